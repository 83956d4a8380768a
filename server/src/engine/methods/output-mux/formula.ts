// The 0/1 model of Senhadji-Navarro and Garcia-Vargas, as clauses. Their variable for each choice of two data and a
// select is factored into three choices, and the codes are made distinct by counting, and only where a solution crowds
// them.
import { groupBy, range } from '../../base/collections.js';
import { requireAtMost } from '../../base/sat/cardinality.js';
import type { Literal, Solver } from '../../base/sat/solver.js';
import type { Bits, Cube } from '../../model/machine/cube.js';
import { ANY_STATE } from '../../model/machine/machine.js';
import { candidatesForOutput, candidatesForStateBit, type Candidates, type MappingProblem } from './candidates.js';
import type { SignalOrigin, StateResponse } from './mapping.js';

/** The variables of one signal. The maps are by the signal that is read. */
interface Choice {
  readonly isCopy: Literal;
  readonly isMux: Literal;
  readonly isMapped: Literal;
  readonly originals: Map<number, Literal>;
  readonly data: readonly Map<number, Literal>[];
  readonly selects: readonly Literal[];
}

export class MappingFormula {
  readonly choices: readonly Choice[];
  private readonly truth: Literal;
  private readonly bits: Literal[][];
  private readonly values = new Map<StateResponse, Literal[]>();
  private readonly agreements = new Map<number, Literal>();

  constructor(
    private readonly problem: MappingProblem,
    private readonly solver: Solver,
  ) {
    const { steps, width, outputCount, live, codes } = problem;
    this.truth = solver.newVariable();
    solver.addClause([this.truth]);
    this.bits = steps.map((_, state) => range(width).map((bit) => this.literalFor(codes?.[state][bit] ?? '-')));
    const forStateBit = candidatesForStateBit(problem);
    const forOutputs = range(outputCount).map((output) =>
      live.includes(output) ? candidatesForOutput(problem, output) : { originals: [], pairs: [] },
    );
    this.choices = [...range(width).map(() => forStateBit), ...forOutputs].map((among) => this.choiceAmong(among));
    this.choices.forEach((choice, signal) => this.requireValues(choice, signal));
    for (const output of live) this.requireSource(width + output);
    if (!codes) for (let bit = 1; bit < width; bit++) this.requireOrder(this.choices[bit - 1], this.choices[bit]);
  }

  /** The mapping of the last solution. Constant outputs count as computed. */
  sources(): SignalOrigin[] {
    const chosen = (options: Map<number, Literal>): number =>
      [...options].filter(([, literal]) => this.solver.value(literal))[0][0];
    return this.choices.map(({ isCopy, isMux, originals, data, selects }): SignalOrigin => {
      if (this.solver.value(isCopy)) return { kind: 'copy', of: chosen(originals) };
      if (!this.solver.value(isMux)) return { kind: 'computed' };
      return {
        kind: 'mux',
        select: selects.findIndex((select) => this.solver.value(select)),
        data: [chosen(data[0]), chosen(data[1])],
      };
    });
  }

  /** Some bits of each state's code in the last solution. */
  codes(columns: readonly number[]): Bits[] {
    return this.bits.map((bits) => columns.map((column) => Number(this.solver.value(bits[column]))).join(''));
  }

  /** No more states may have this pattern in these bits than the other bits can tell apart. */
  limitCrowd(columns: readonly number[], pattern: Bits): void {
    const members = this.bits.map((bits) => {
      const literals = columns.map((column, place) => (pattern[place] === '1' ? bits[column] : -bits[column]));
      if (literals.length === 1) return literals[0];
      const member = this.solver.newVariable();
      this.add([...literals.map((literal) => -literal), member]);
      return member;
    });
    requireAtMost(this.solver, members, 2 ** (this.problem.width - columns.length));
  }

  private choiceAmong({ originals, pairs }: Candidates): Choice {
    const { width } = this.problem;
    const fresh = (): Literal => this.solver.newVariable();
    const variables = (outputs: Iterable<number>): Map<number, Literal> =>
      new Map([...outputs].map((output) => [width + output, fresh()]));
    const partners = groupBy(pairs, ([low]) => low);
    const choice = {
      isCopy: fresh(),
      isMux: fresh(),
      isMapped: fresh(),
      originals: variables(originals),
      data: [variables(partners.keys()), variables(partners.keys())],
      selects: range(width).map(fresh),
    };
    this.requireAnyIff(choice.isMapped, [choice.isCopy, choice.isMux]);
    this.add([-choice.isCopy, -choice.isMux]);
    for (const options of [choice.originals, ...choice.data, choice.selects]) {
      this.requireAnyIff(options === choice.originals ? choice.isCopy : choice.isMux, [...options.values()]);
      requireAtMost(this.solver, [...options.values()], 1);
    }
    // One of the data needs one of its partners on the other side.
    for (const [side, options] of choice.data.entries()) {
      const otherSide = choice.data[1 - side];
      for (const [signal, literal] of options) {
        const ownPairs = partners.get(signal - width) ?? [];
        this.add([-literal, ...ownPairs.flatMap(([, partner]) => otherSide.get(width + partner) ?? [])]);
      }
    }
    return choice;
  }

  /** In each state a signal agrees with the output that it shows there. */
  private requireValues({ originals, data, selects }: Choice, signal: number): void {
    this.bits.forEach((bits, state) => {
      originals.forEach((chosen, other) => this.add([-chosen, this.agreement(signal, other, state)]));
      if (data[0].size === 0) return;
      const code: Cube | undefined = this.problem.codes?.[state];
      const shows = [this.solver.newVariable(), this.solver.newVariable()];
      this.add(shows);
      data.forEach((options, side) => {
        const maySelect = (bit: number): Literal => {
          if (code?.[bit] === '-') return this.truth;
          return side === 1 ? bits[bit] : -bits[bit];
        };
        selects.forEach((select, bit) => this.add([-select, -maySelect(bit), shows[side]]));
        options.forEach((chosen, other) => this.add([-chosen, -shows[side], this.agreement(signal, other, state)]));
      });
    });
  }

  /** A LUT's output is wired to one dedicated multiplexer, and such multiplexers are not chained. */
  private requireSource(signal: number): void {
    const { isCopy, isMapped } = this.choices[signal];
    const pins = this.choices.flatMap(({ data }) => data.flatMap((options) => options.get(signal) ?? []));
    requireAtMost(this.solver, [isMapped, ...pins], 1);
    for (const copy of this.choices.flatMap(({ originals }) => originals.get(signal) ?? [])) this.add([-copy, -isCopy]);
  }

  /** State bits could change places. Copies stand first and multiplexers next, each in the order of what they read. */
  private requireOrder(earlier: Choice, later: Choice): void {
    const upTo = (options: Map<number, Literal>, last: number): Literal[] =>
      [...options].flatMap(([signal, literal]) => (signal <= last ? [literal] : []));
    later.originals.forEach((chosen, signal) => this.add([-chosen, ...upTo(earlier.originals, signal)]));
    later.data[0].forEach((chosen, signal) =>
      this.add([-chosen, earlier.isCopy, ...upTo(earlier.data[0], signal - 1)]),
    );
  }

  /** Implies that two signals are equal in every step of a state. */
  private agreement(a: number, b: number, state: number): Literal {
    const key = (state * this.choices.length + Math.min(a, b)) * this.choices.length + Math.max(a, b);
    const known = this.agreements.get(key);
    if (known !== undefined) return known;
    const pairs = this.problem.steps[state]
      .map((step) => [this.valueOf(a, step), this.valueOf(b, step)])
      .filter(([x, y]) => x !== y);
    let agrees = this.truth;
    if (pairs.length > 0) agrees = pairs.some(([x, y]) => x === -y) ? -this.truth : this.solver.newVariable();
    for (const [x, y] of pairs) for (const sign of [1, -1]) this.add([-agrees, sign * x, -sign * y]);
    this.agreements.set(key, agrees);
    return agrees;
  }

  private valueOf(signal: number, step: StateResponse): Literal {
    const { width } = this.problem;
    if (signal < width && step.to !== ANY_STATE) return this.bits[step.to][signal];
    const values = this.values.get(step) ?? [];
    this.values.set(step, values);
    values[signal] ??= this.literalFor(signal < width ? '-' : step.output[signal - width]);
    return values[signal];
  }

  private literalFor(value: string): Literal {
    if (value === '-') return this.solver.newVariable();
    return value === '1' ? this.truth : -this.truth;
  }

  private requireAnyIff(whole: Literal, parts: readonly Literal[]): void {
    this.add([-whole, ...parts]);
    for (const part of parts) this.add([-part, whole]);
  }

  private add(clause: readonly Literal[]): void {
    if (!clause.includes(this.truth)) this.solver.addClause(clause.filter((literal) => literal !== -this.truth));
  }
}
