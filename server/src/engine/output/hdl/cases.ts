import { groupBy } from '../../base/collections.js';
import { normalized, type Action, type Branch, type CasesCell, type Condition } from '../../model/circuit/cases.js';
import type { Circuit } from '../../model/circuit/circuit.js';
import type { Bits } from '../../model/machine/cube.js';
import { factorsOf, sumText } from './expressions.js';
import { outputStatements } from './outputs.js';
import type { Signals } from './signals.js';
import type { Arm, Syntax } from './syntax.js';

/** The parts of the process that a cases cell becomes, which Verilog and VHDL share up to their syntax. */
export interface CaseStatements {
  readonly defaults: readonly string[];
  /** The name of the state register. */
  readonly selector: string;
  readonly branches: readonly { readonly label: string; readonly body: readonly string[] }[];
  /** They follow the branches, and so win over them. */
  readonly overrides: readonly string[];
}

/** Each `else if` nests one deeper, and parsers run out of stack. */
const LONGEST_CHAIN = 100;

export function caseStatements(cell: CasesCell, signals: Signals, syntax: Syntax): CaseStatements {
  const [{ q, next: nextName }] = signals.banks;
  const constants = new Map(signals.states.map(({ code, name }) => [code, name]));
  const valueOf = (code: Bits): string => constants.get(code) ?? syntax.vector(code);
  const inputs = cell.inputs.slice(q.nets.length).map(signals.of);
  const outputs = outputStatements(cell, signals, syntax);
  const arm = (when: Condition, body: readonly string[]): Arm => ({
    condition: conditionText(when, inputs, syntax),
    body,
  });

  const load = (code: Bits): string =>
    syntax.assign(nextName, cell.oneHot ? syntax.oneHot(code.length, valueOf(code)) : valueOf(code));
  const goTo = (code: Bits): string =>
    cell.oneHot ? syntax.assign(syntax.element(nextName, valueOf(code)), syntax.bit('1')) : load(code);
  const choice = (arms: readonly Arm[], otherwise: readonly string[]): readonly string[] => {
    if (arms.length === 0) return otherwise;
    if (cell.oneHot || arms.length <= LONGEST_CHAIN) return syntax.ifChain([...arms, { body: otherwise }]);
    // The last assignment wins, so separate tests in reverse order keep the priority.
    return [...otherwise, ...arms.toReversed().flatMap((each) => syntax.ifChain([each]))];
  };
  const bodyOf = (branch: Branch): string[] => {
    const { apart, withFirst, withOtherwise } = placeActions(branch);
    const arms = branch.transitions.map(({ when, next }, index) =>
      arm(when, [...outputs.flipped(index > 0 ? [] : withFirst), goTo(next)]),
    );
    return [
      ...outputs.steady(branch.steady),
      ...apart.flatMap(({ when, columns }) => syntax.ifChain([arm(when, outputs.flipped(columns))])),
      ...choice(arms, [...outputs.flipped(withOtherwise), goTo(branch.otherwise)]),
    ];
  };
  const overrides = cell.overrides.map(({ when, next }) =>
    arm(when, [next === undefined ? syntax.assign(nextName, q.name) : load(next)]),
  );
  return {
    defaults: [
      cell.oneHot ? syntax.assign(nextName, syntax.zeros(q.nets.length)) : load(cell.defaultNext),
      ...outputs.defaults,
    ],
    selector: q.name,
    branches: cell.branches.map((branch) => ({ label: valueOf(branch.code), body: bodyOf(branch) })),
    overrides: overrides.length > 0 ? [syntax.comment('In every state'), ...syntax.ifChain(overrides)] : [],
  };
}

/** Then a state's constant is the `hotIndex` of its code, not the code. */
export function isOneHot({ cells }: Circuit): boolean {
  return cells.some((cell) => cell.kind === 'cases' && cell.oneHot);
}

export function hotIndex(code: Bits): number {
  return code.length - 1 - code.indexOf('1');
}

type Place = 'apart' | 'first' | 'otherwise';

/** Outputs that change just when the first transition is taken, or just when the only one is not, share its `if`. */
function placeActions({ actions, transitions }: Branch): {
  apart: Action[];
  withFirst: number[];
  withOtherwise: number[];
} {
  const placeOf = ({ when }: Action): Place => {
    if (transitions.length === 0) return 'apart';
    const mine = normalized(when);
    const first = normalized(transitions[0].when);
    if (mine.cubes.join() !== first.cubes.join()) return 'apart';
    if (mine.negated === first.negated) return 'first';
    return transitions.length === 1 ? 'otherwise' : 'apart';
  };
  const places = groupBy(actions, placeOf);
  const columnsAt = (place: Place): number[] => places.get(place)?.flatMap(({ columns }) => columns) ?? [];
  return { apart: places.get('apart') ?? [], withFirst: columnsAt('first'), withOtherwise: columnsAt('otherwise') };
}

function conditionText({ cubes, negated }: Condition, inputs: readonly string[], syntax: Syntax): string {
  const products = cubes.map((cube) => factorsOf(cube, (column, value) => syntax.isAt(inputs[column], value)));
  return negated ? syntax.not(`(${sumText(products, syntax)})`) : sumText(products, syntax);
}
