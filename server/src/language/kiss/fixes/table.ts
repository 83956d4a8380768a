// Changes to the whole table. Each gives no fix where it would change nothing, or cannot be worked out quickly.
import { withinBudget } from '../../../engine/logic/analysis/budget.js';
import { missingInputs } from '../../../engine/logic/analysis/coverage.js';
import { findEquivalentStates } from '../../../engine/logic/analysis/equivalence.js';
import { findRedundantRows, joinAdjacentRows } from '../../../engine/logic/analysis/redundancy.js';
import { ANY_STATE, rowsByState, type Machine, type Row, type StateId } from '../../../engine/model/machine/machine.js';
import { distancesFromReset, reachablePart } from '../../../engine/model/machine/reachability.js';
import { binaryOutputCount, withRowPerSymbol } from '../../../engine/model/machine/symbols.js';
import { offer, type Edit, type Fix } from '../../common/edits.js';
import { remembered } from '../../common/maps.js';
import { quoted, quotedList } from '../../common/problems.js';
import type { ModelWithMachine } from '../reading/model.js';
import { rewriteRows } from './rewrite.js';

/** An edit that adds more rows than this would help nobody. */
const MOST_NEW_ROWS = 100_000;

/** Unreachable states go together, since rows of one may lead to another. */
export function removeUnreachableStates(model: ModelWithMachine): Fix[] {
  const { machine } = model;
  const distances = distancesFromReset(machine);
  const lost = machine.states.filter((_, state) => distances[state] === Infinity);
  const changes = new Map(machine.rows.filter((row) => distances[row.from] === Infinity).map((row) => [row, []]));
  const subject = lost.length === 1 ? `the unreachable state ${quoted(lost[0])}` : `${lost.length} unreachable states`;
  return offer(`Remove ${subject}`, rewriteRows(model, changes));
}

/**
 * Adds rows for the missing inputs of some states, or of all.
 * Their outputs are 0, as with `--unspecified`; symbols stay open.
 */
export function completeStates(model: ModelWithMachine, names?: readonly string[]): Fix[] {
  const { machine } = model;
  const wanted = new Set(names ?? machine.states);
  const gaps = withinBudget(machine, (budget) =>
    rowsByState(machine).flatMap((rows, from) => {
      if (!wanted.has(machine.states[from])) return [];
      return missingInputs(machine, rows, budget).map((input) => ({ input, from }));
    }),
  );
  if (!gaps || gaps.length > MOST_NEW_ROWS) return [];
  const lastRowOf = new Map(machine.rows.map((row) => [row.from, row]));
  const output = '0'.repeat(binaryOutputCount(machine)).padEnd(machine.outputCount, '-');
  const completion = (how: string, targetOf: (from: StateId) => StateId): Fix[] => {
    const changes = new Map<Row, Row[]>();
    for (const { input, from } of gaps) {
      const anchor = lastRowOf.get(from) ?? machine.rows[machine.rows.length - 1];
      remembered(changes, anchor, () => [anchor]).push({ input, from, to: targetOf(from), output });
    }
    return offer(`Complete ${subjectOf(names)}: on a missing input, ${how}`, rewriteRows(model, changes));
  };
  return [
    ...completion('stay in the state', (from) => from),
    ...completion(`go to the reset state ${quoted(machine.states[machine.reset])}`, () => machine.reset),
  ];
}

function subjectOf(names: readonly string[] | undefined): string {
  if (!names) return 'the table';
  return names.length === 1 ? quoted(names[0]) : `these ${names.length} states`;
}

/** Merges the sets of equivalent states that hold these names, each into its first state, or into reset. */
export function mergeEquivalentStates(model: ModelWithMachine, names: readonly string[]): Fix[] {
  const { machine } = model;
  const reachable = reachablePart(withRowPerSymbol(machine));
  const ids = new Map(machine.states.map((name, state) => [name, state]));
  const wanted = new Set(names);
  const sets = (withinBudget(reachable, (budget) => findEquivalentStates(reachable, budget)) ?? [])
    .map((set) => set.toSorted((a, b) => Number(b === reachable.reset) - Number(a === reachable.reset)))
    .map((set) => set.map((state) => reachable.states[state]))
    .filter(([kept]) => wanted.has(kept));
  const keptFor = new Map(sets.flatMap(([kept, ...others]) => others.map((other) => [ids.get(other), ids.get(kept)])));
  const changes = new Map<Row, Row[]>();
  for (const row of machine.rows) {
    const to = keptFor.get(row.to);
    if (keptFor.has(row.from)) changes.set(row, []);
    else if (to !== undefined) changes.set(row, [{ ...row, to }]);
  }
  const title =
    sets.length === 1
      ? `Merge ${quotedList(sets[0].slice(1))} into ${quoted(sets[0][0])}`
      : 'Merge all equivalent states';
  return offer(title, rewriteRows(model, changes));
}

/** The redundant row on a line, or all of them. */
export function removeRedundantRows(model: ModelWithMachine, line: number): Fix[] {
  const redundant = redundantRowsOf(model.machine);
  const without = (rows: readonly Row[]): Edit[] => rewriteRows(model, new Map(rows.map((row) => [row, []])));
  return [
    ...offer('Remove this row', without(redundant.filter((row) => row.line === line))),
    ...(redundant.length > 1 ? offer(`Remove all ${redundant.length} redundant rows`, without(redundant)) : []),
  ];
}

/** Joins rows that differ in one input, and then drops those that add nothing. */
export function mergeRows(model: ModelWithMachine): Fix[] {
  const { machine } = model;
  // Codes that differ in one bit are still two symbols, which no one field can say.
  if (machine.inputSymbols) return [];
  const changes = joinAdjacentRows(machine);
  const origins = new Map(machine.rows.flatMap((row) => (changes.get(row) ?? [row]).map((result) => [result, row])));
  for (const row of redundantRowsOf({ ...machine, rows: [...origins.keys()] })) {
    changes.set(origins.get(row) ?? row, []);
  }
  const count = machine.rows.filter((row) => changes.get(row)?.length !== 0).length;
  return offer(`Merge rows (${machine.rows.length} become ${count})`, rewriteRows(model, changes));
}

export function expandStarRows(model: ModelWithMachine): Fix[] {
  const { rows, states } = model.machine;
  const starRows = rows.filter((row) => row.from === ANY_STATE);
  if (starRows.length * states.length > MOST_NEW_ROWS) return [];
  const changes = new Map(starRows.map((row) => [row, states.map((_, from) => ({ ...row, from }))]));
  return offer('Expand * into a row for each state', rewriteRows(model, changes));
}

function redundantRowsOf(machine: Machine): Row[] {
  return withinBudget(machine, (budget) => [...findRedundantRows(machine, budget).keys()]) ?? [];
}
