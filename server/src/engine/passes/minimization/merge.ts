import { UNLIMITED } from '../../base/budget.js';
import { range } from '../../base/collections.js';
import { Frontier } from '../../base/graph-search.js';
import { compactRows } from '../../logic/rows/tidy-rows.js';
import { ANY_STATE, rowsByState, type Machine, type Row, type StateId } from '../../model/machine/machine.js';
import { classesByState, movesOfClass, type Classes, type ClassMove } from './closure.js';

/** The machine with one state for each class of a closed cover. Reset is the first class that holds the old one. */
export function mergedMachine(machine: Machine, classes: Classes): Machine {
  const homes = classesByState(classes, machine.states.length);
  const reset = homes[machine.reset][0];
  const staysShared = (row: Row): boolean =>
    row.from === ANY_STATE && (row.to === ANY_STATE || homes[row.to].length === 1);
  const sharedRows = machine.rows.filter(staysShared).map(({ input, from, to, output }) => ({
    input,
    from,
    to: to === ANY_STATE ? to : homes[to][0],
    output,
  }));
  const ownRows = movesByClass(machine, classes).flatMap((moves, from) => {
    const own = moves.filter(({ row }) => !staysShared(row));
    return compactRows(own.map(({ row, input, to }) => ({ input, from, to, output: row.output })));
  });
  return {
    ...machine,
    states: classNames(machine, classes, reset),
    reset,
    rows: [...sharedRows, ...ownRows],
    codes: undefined,
  };
}

/** Drops each member that its class never stands for on a run from reset. Its demands would only cost don't-cares. */
export function withoutIdleMembers(machine: Machine, classes: Classes): Classes {
  const moves = movesByClass(machine, classes);
  const keyOf = (home: number, state: StateId): number => home * machine.states.length + state;
  const start = { home: classes.findIndex((members) => members.includes(machine.reset)), state: machine.reset };
  const needed = new Frontier([start], ({ home, state }) => keyOf(home, state));
  for (const { home, state } of needed) {
    for (const { row, to } of moves[home]) {
      if (to !== ANY_STATE && (row.from === state || row.from === ANY_STATE)) needed.add({ home: to, state: row.to });
    }
  }
  return classes
    .map((members, home) => members.filter((state) => needed.hasKey(keyOf(home, state))))
    .filter((members) => members.length > 0);
}

function movesByClass(machine: Machine, classes: Classes): ClassMove[][] {
  const rowsOf = rowsByState(machine);
  const homes = classesByState(classes, machine.states.length);
  const isPartition = homes.every((list) => list.length === 1);
  return classes.map((members) => {
    const rows = [...new Set(members.flatMap((state) => rowsOf[state]))];
    if (!isPartition) return movesOfClass(rows, homes, UNLIMITED).moves;
    return rows.map((row) => ({ row, input: row.input, to: row.to === ANY_STATE ? ANY_STATE : homes[row.to][0] }));
  });
}

/** Small classes choose first. One whose members' names are all taken gets a number after its first. */
function classNames(machine: Machine, classes: Classes, reset: number): string[] {
  const names = classes.map(() => '');
  names[reset] = machine.states[machine.reset];
  const taken = new Set([names[reset]]);
  for (const index of range(classes.length).sort((a, b) => classes[a].length - classes[b].length)) {
    if (index === reset) continue;
    const memberNames = classes[index].map((state) => machine.states[state]);
    let name = memberNames.find((candidate) => !taken.has(candidate));
    for (let number = 2; name === undefined; number++) {
      const candidate = `${memberNames[0]}_${number}`;
      if (!taken.has(candidate) && !machine.states.includes(candidate)) name = candidate;
    }
    names[index] = name;
    taken.add(name);
  }
  return names;
}
