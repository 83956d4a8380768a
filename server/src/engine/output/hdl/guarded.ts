// The process that a guarded cell becomes, which the languages share up to their syntax.
import { groupBy } from '../../base/collections.js';
import type { GuardedAction, GuardedBlock, GuardedCell } from '../../model/circuit/guarded.js';
import { hasLiteral } from '../../model/machine/cube.js';
import { sumText } from './expressions.js';
import { paragraphs } from './layout.js';
import { outputStatements } from './outputs.js';
import type { Signals } from './signals.js';
import type { Arm, Syntax } from './syntax.js';
import { cubeFactors, type VectorSyntax } from './vectors.js';

/** The body of the combinational process: the defaults, and then a paragraph for each branch. */
export function guardedStatements(cell: GuardedCell, signals: Signals, syntax: Syntax & VectorSyntax): string[] {
  const stateBits = cell.defaultNext.length;
  const outputs = outputStatements({ ...cell, oneHot: true }, signals, syntax);
  const factorsOf = cubeFactors(cell.inputs, signals, syntax);
  const effectsOf = ({ columns }: GuardedAction): string[] => {
    const next = columns.filter((column) => column < stateBits).reverse();
    return [
      ...outputs.flip(columns.filter((column) => column >= stateBits).map((column) => column - stateBits)),
      ...next.map((bit) => syntax.assign(signals.of(cell.outputs[bit]), syntax.bit('1'))),
    ];
  };
  const testOf = ({ cubes }: GuardedAction): string => sumText(cubes.map(factorsOf), syntax);
  const isTested = ({ cubes }: GuardedAction): boolean => cubes.every(hasLiteral);
  const statementsOf = (action: GuardedAction): string[] =>
    isTested(action) ? syntax.ifChain([{ condition: testOf(action), body: effectsOf(action) }]) : effectsOf(action);
  const armOf = ({ guard, actions }: GuardedBlock): Arm => {
    const isActive = syntax.isAt(signals.of(cell.inputs[guard]), '1');
    const [only] = actions;
    if (actions.length > 1 || !isTested(only)) return { condition: isActive, body: actions.flatMap(statementsOf) };
    const test = only.cubes.length > 1 ? `(${testOf(only)})` : testOf(only);
    return { condition: isActive + syntax.and + test, body: effectsOf(only) };
  };
  const branches = [...groupBy(cell.blocks, ({ title }) => title)].map(([title, blocks]) => [
    syntax.comment(title),
    ...blocks.flatMap((block) => syntax.ifChain([armOf(block)])),
  ]);
  return paragraphs([syntax.assign(signals.banks[0].next, syntax.zeros(stateBits)), ...outputs.defaults], ...branches);
}
