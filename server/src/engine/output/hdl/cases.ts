// The process that a cases cell becomes, which the languages share up to their syntax.
import { groupBy } from '../../base/collections.js';
import type { Action, Branch, CasesCell, CommonRule, Condition } from '../../model/circuit/cases.js';
import type { Circuit } from '../../model/circuit/circuit.js';
import { contains, lowestVector, type Bits, type Cube } from '../../model/machine/cube.js';
import { sumText } from './expressions.js';
import { outputStatements, type OutputStatements } from './outputs.js';
import type { Signals } from './signals.js';
import type { StateConstant } from './states.js';
import type { Arm, Syntax } from './syntax.js';
import { cubeFactors, type VectorSyntax } from './vectors.js';

export interface CaseItem {
  readonly label: string;
  readonly body: readonly string[];
}

export interface CaseSyntax extends Syntax, VectorSyntax {
  /** Without a statement, the other values do nothing. The comment says what they are or what happens then. */
  readonly caseOf: (
    selector: string,
    items: readonly CaseItem[],
    others: { statement?: string; comment: string },
  ) => string[];
}

/** A state, with the place of its branch in the cell. */
interface PlacedState extends StateConstant {
  readonly place: number;
}

/** Each `else if` nests one deeper, and parsers run out of stack. */
const LONGEST_CHAIN = 100;

/** The body of the combinational process: the defaults, the common rules, and a branch for each state. */
export function caseStatements(cell: CasesCell, signals: Signals, syntax: CaseSyntax): string[] {
  return new CaseWriter(cell, signals, syntax).statements();
}

/** Then a state's constant is the `hotIndex` of its code, not the code. */
export function isOneHot({ cells }: Circuit): boolean {
  return cells.some((cell) => cell.kind === 'cases' && cell.oneHot);
}

export function hotIndex(code: Bits): number {
  return code.length - 1 - code.indexOf('1');
}

class CaseWriter {
  private readonly state: string;
  private readonly next: string;
  private readonly states: readonly PlacedState[];
  private readonly constants: ReadonlyMap<Bits, string>;
  private readonly outputs: OutputStatements;
  private readonly factorsOf: (cube: Cube) => string[];

  constructor(
    private readonly cell: CasesCell,
    signals: Signals,
    private readonly syntax: CaseSyntax,
  ) {
    const [{ q, next }] = signals.banks;
    const places = new Map(cell.branches.map(({ code }, place) => [code, place]));
    this.state = q.name;
    this.next = next;
    this.states = signals.states.map((state) => ({ ...state, place: places.get(state.code)! }));
    this.constants = new Map(signals.states.map(({ code, name }) => [code, name]));
    this.outputs = outputStatements(cell, signals, syntax);
    this.factorsOf = cubeFactors(cell.inputs.slice(q.nets.length), signals, syntax);
  }

  statements(): string[] {
    const { cell, syntax } = this;
    const cleared = cell.oneHot ? [syntax.assign(this.next, syntax.zeros(cell.defaultNext.length))] : [];
    const defaults = [...cleared, ...this.outputs.defaults];
    const isFull = cell.branches.length === 2 ** cell.defaultNext.length;
    const table = this.byState((state) => this.branch(state), {
      statement: this.load(cell.defaultNext),
      comment: isFull ? 'every code is a state, so only an unknown one gets here' : 'a code that is no state',
    });
    if (cell.rules.length === 0) return [...defaults, ...table];
    const steady = this.outputsByState(({ place }) => this.outputs.flip(cell.branches[place].steady));
    return [
      ...defaults,
      ...(steady.length > 0 ? [syntax.comment('Outputs that the state alone decides'), ...steady] : []),
      syntax.comment('What holds in every state comes first'),
      ...syntax.ifChain([...cell.rules.map((rule) => this.rule(rule)), { body: table }]),
    ];
  }

  private rule(rule: CommonRule): Arm {
    const { cell, outputs } = this;
    const steady = [...new Set(cell.branches.flatMap((branch) => branch.steady))];
    const comments = this.states.flatMap(({ rows }) =>
      rows.flatMap(({ input, comments }) => (this.ruleFor(input) === rule ? comments : [])),
    );
    return this.arm(rule.when, [
      ...[...new Set(comments)].map(this.syntax.comment),
      ...outputs.flip(rule.columns, [], steady),
      rule.next === undefined ? this.syntax.assign(this.next, this.state) : this.load(rule.next),
      ...this.outputsByState(({ place }) => {
        const own = rule.outputs[place];
        const flipped = [...rule.columns, ...cell.branches[place].steady];
        return [...outputs.flip(own.steady, flipped), ...this.actions(own.actions, [...flipped, ...own.steady])];
      }),
    ]);
  }

  private branch({ place, comments, rows }: PlacedState): string[] {
    const { cell, outputs, syntax } = this;
    const branch = cell.branches[place];
    const { steady, actions, transitions, otherwise } = branch;
    const steps = [...transitions, otherwise];
    const open = actions.flatMap(({ columns }) => columns);
    // A vector that the transitions assign shows its steady bits there, as the rows do.
    const own = cell.rules.length > 0 ? [] : steady;
    const moved = outputs.sharingVectors(
      own,
      steps.map(({ columns }) => columns),
      open,
    );
    const said = groupBy(
      rows.filter(({ input }) => !this.ruleFor(input)),
      ({ input }) => armFor(branch, input),
    );
    const bodies = steps.map(({ next, columns }, index) => [
      ...[...new Set(said.get(index)?.flatMap((row) => row.comments))].map(syntax.comment),
      ...outputs.flip([...columns, ...moved], steady, open),
      this.goTo(next),
    ]);
    const arms = transitions.map(({ when }, index) => this.arm(when, bodies[index]));
    return [
      ...comments.map(syntax.comment),
      ...outputs.flip(own.filter((column) => !moved.includes(column))),
      ...this.actions(actions, steady),
      ...this.choice(arms, bodies[transitions.length]),
    ];
  }

  private choice(arms: readonly Arm[], otherwise: readonly string[]): readonly string[] {
    if (arms.length === 0) return otherwise;
    if (arms.length <= LONGEST_CHAIN) return this.syntax.ifChain([...arms, { body: otherwise }]);
    // Halves nest only as deep as the logarithm of their number.
    const first = arms.slice(0, Math.ceil(arms.length / 2));
    const anyOfFirst = sumText(
      first.map(({ condition }) => [`(${condition})`]),
      this.syntax,
    );
    return this.syntax.ifChain([
      { condition: anyOfFirst, body: this.choice(first.slice(0, -1), first[first.length - 1].body) },
      { body: this.choice(arms.slice(first.length), otherwise) },
    ]);
  }

  private actions(actions: readonly Action[], flipped: readonly number[]): string[] {
    return actions.flatMap((action) => {
      const open = actions.flatMap((other) => (other === action ? [] : other.columns));
      return this.syntax.ifChain([this.arm(action.when, this.outputs.flip(action.columns, flipped, open))]);
    });
  }

  private outputsByState(bodyOf: (state: PlacedState) => string[]): string[] {
    return this.byState(bodyOf, { comment: 'the other states change no output here' });
  }

  /** Leaves out the states that have nothing to do. */
  private byState(bodyOf: (state: PlacedState) => string[], others: Parameters<CaseSyntax['caseOf']>[2]): string[] {
    const { syntax } = this;
    const items = this.states
      .map((state) => ({ label: state.name, body: bodyOf(state) }))
      .filter(({ body }) => body.length > 0);
    if (!this.cell.oneHot) return items.length > 0 ? syntax.caseOf(this.state, items, others) : [];
    return items.flatMap(({ label, body }) =>
      syntax.ifChain([{ condition: syntax.isAt(syntax.element(this.state, label), '1'), body }]),
    );
  }

  private ruleFor(input: Cube): CommonRule | undefined {
    return this.cell.rules.find(({ when }) => holdsOn(when, input));
  }

  private arm({ cubes, negated }: Condition, body: readonly string[]): Arm {
    const sum = sumText(cubes.map(this.factorsOf), this.syntax);
    return { condition: negated ? this.syntax.not(`(${sum})`) : sum, body };
  }

  private load(code: Bits): string {
    const { cell, syntax } = this;
    const value = this.constants.get(code) ?? syntax.vector(code);
    return syntax.assign(this.next, cell.oneHot ? syntax.oneHot(code.length, value) : value);
  }

  private goTo(code: Bits): string {
    const { cell, syntax } = this;
    if (!cell.oneHot) return this.load(code);
    return syntax.assign(syntax.element(this.next, this.constants.get(code)!), syntax.bit('1'));
  }
}

/** The place of the transition that a row of the source belongs to. `otherwise` comes last. */
function armFor({ transitions }: Branch, input: Cube): number {
  const place = transitions.findIndex(({ when }) => holdsOn(when, lowestVector(input)));
  return place < 0 ? transitions.length : place;
}

function holdsOn({ cubes, negated }: Condition, input: Cube): boolean {
  return cubes.some((cube) => contains(cube, input)) !== negated;
}
