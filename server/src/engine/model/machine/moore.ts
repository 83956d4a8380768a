// Between Mealy and Moore machines. A Moore machine shows an output in the clock after the transition that earned it.
import { groupBy } from '../../base/collections.js';
import { Numbering } from '../../base/graph-search.js';
import { fullCube, hasLiteral, inputCubes, intersects, meet, uncovered, type Cube } from './cube.js';
import { ANY_STATE, idleOutputOf, rowsByState, type Machine, type Row, type StateId } from './machine.js';
import { responsesByState, type Response } from './response.js';
import { unusedInputCodes } from './symbols.js';

/** The output of each state, if no state has rows that ask for different values of an output. */
export function mooreOutputsOf(machine: Machine): Cube[] | undefined {
  const outputs = rowsByState(machine).map((rows) => commonOutput(rows, machine.outputCount));
  return outputs.every((output) => output !== undefined) ? outputs : undefined;
}

/** What all the rows ask for together, if they agree. */
export function commonOutput(rows: readonly Row[], outputCount: number): Cube | undefined {
  let common = fullCube(outputCount);
  for (const { output } of rows) {
    if (!intersects(common, output)) return undefined;
    if (common !== output) common = meet(common, output);
  }
  return common;
}

/**
 * The Moore machine that gives the same outputs one clock later, and `first` in the first clock. It has a state for
 * each way into one.
 */
export function delayedAsMoore(machine: Machine, first: Cube = idleOutputOf(machine)): Machine {
  const responses = responsesByState(machine);
  const everything = fullCube(machine.inputCount);
  const entries = new Numbering<{ state: StateId; output: Cube; line?: number }>(
    ({ state, output }) => `${state} ${output}`,
  );
  const entry = (state: StateId, output: Cube, line?: number): StateId =>
    state === ANY_STATE && !hasLiteral(output) ? ANY_STATE : entries.numberOf({ state, output, line });
  entry(machine.reset, first);
  const unused = unusedInputCodes(machine);
  const gapsIn = (list: readonly Response[]): Cube[] => [...uncovered([...inputCubes(list), ...unused], everything)];
  const gaps = responses.map(gapsIn);
  const rows: Row[] = [];
  for (const [from, { state, output, line }] of entries.items.entries()) {
    for (const way of responses[state] ?? []) {
      rows.push({ input: way.input, from, to: entry(way.to, way.output, way.rows[0].line), output, line });
    }
    // The output is due whatever the next input is, also one that the source leaves open.
    if (hasLiteral(output)) {
      for (const input of gaps[state] ?? gapsIn([])) rows.push({ input, from, to: ANY_STATE, output, line });
    }
  }
  const states = numbered(entries.items.map(({ state }) => machine.states[state] ?? 'last'));
  return { ...machine, states, reset: 0, rows, codes: undefined, ...(machine.inputSymbols && { isMoore: true }) };
}

/**
 * The Mealy machine that gives a Moore machine's outputs one clock earlier, on the way into each state. States that
 * differed only in their outputs become one.
 */
export function advancedAsMealy(machine: Machine, outputs: readonly Cube[]): Machine {
  const rowsOf = rowsByState(machine).map((rows) => rows.filter(({ to }) => to !== ANY_STATE));
  const alike = groupBy(machine.states.keys(), (state) =>
    rowsOf[state].map(({ input, to }) => `${input} ${to}`).join(),
  );
  const groups = [...alike]
    .filter(([rows, group]) => rows !== '' || group.includes(machine.reset))
    .map(([, group]) => group);
  const ids = new Map(groups.flatMap((group, id) => group.map((state) => [state, id])));
  const rows = groups.flatMap(([state], from) =>
    rowsOf[state].map((row) => ({ ...row, from, to: ids.get(row.to) ?? ANY_STATE, output: outputs[row.to] })),
  );
  return {
    ...machine,
    states: groups.map(([state]) => machine.states[state]),
    reset: ids.get(machine.reset)!,
    rows,
    codes: undefined,
    ...(machine.isMoore && { isMoore: false }),
  };
}

/** The second and later uses of a name get a number. */
function numbered(names: readonly string[]): string[] {
  const taken = new Set(names);
  const uses = new Map<string, number>();
  return names.map((name) => {
    let count = (uses.get(name) ?? 0) + 1;
    while (count > 1 && taken.has(`${name}_${count}`)) count++;
    uses.set(name, count);
    return count === 1 ? name : `${name}_${count}`;
  });
}
