// Additional states take clocks, so the result is not equivalent to its source. This is the relation that does hold,
// and its proof.
import { Frontier } from '../../base/graph-search.js';
import { counted } from '../../base/wording.js';
import type { Bound, Treatment } from '../../model/flowchart.js';
import {
  contains,
  inputCubes,
  intersects,
  lowestVector,
  meet,
  uncovered,
  type Cube,
} from '../../model/machine/cube.js';
import { ANY_STATE, idleOutputOf, rowsByState, type Machine, type StateId } from '../../model/machine/machine.js';
import type { Row } from '../../model/machine/machine.js';
import { responsesByState, type Response } from '../../model/machine/response.js';
import { controllerOf, isWaiting, stateOutputsOf } from './controller.js';
import { tabulate, type Tabulation } from './tabulate.js';

export interface Bounded {
  readonly machine: Machine;
  /** What the user should know, in a sentence. */
  readonly note: string;
}

const IN_BETWEEN: Readonly<Record<Treatment, string>> = {
  zero: 'are 0',
  hold: 'are held by a register',
  repeat: 'repeat those of the clock before',
};

/** A machine in which no transition tests more inputs than the bound allows, proved to follow its source. */
export function withAdditionalStates(given: Machine, bound: Bound): Bounded {
  const source = bound.outputs === 'zero' ? withoutWaits(given) : given;
  const result = tabulate(controllerOf(source, { openOutputs: bound.outputs === 'zero' ? 'keep' : 'zero' }), bound);
  const breach = findBreach(source, result, bound.outputs);
  if (breach !== undefined) throw new Error(`the additional states failed their proof ${breach}`);
  const added = counted(result.machine.states.length - source.states.length, 'additional state');
  const between = bound.outputs === 'zero' && source.outputDefaults ? 'have their defaults' : IN_BETWEEN[bound.outputs];
  const note =
    `With ${added}, a transition tests at most ${counted(bound.conditions, 'input')}. ` +
    'It is proved to follow the source if the inputs stay unchanged through the added clocks, ' +
    `in which the outputs ${between}.` +
    (source.rows.some(({ waits }) => waits) ? ' The same goes for the clocks in which the chart waits.' : '');
  return { machine: result.machine, note };
}

/** The machine as a plain table, in which a clock that waits is one like any other. */
export function withoutWaits(machine: Machine): Machine {
  return { ...machine, rows: machine.rows.map(({ waits, ...row }) => row) };
}

/**
 * Undefined if this holds from reset: under unchanged inputs, each clock of the source is matched by one or more clocks
 * of the result. One of them gives the source's outputs: the first if the source is a Moore machine, else the last. The
 * others give what the treatment says, and so do all of them where the source only waits.
 */
export function findBreach(
  source: Machine,
  { machine, completing }: Tabulation,
  treatment: Treatment,
): string | undefined {
  const isMoore = stateOutputsOf(source) !== undefined;
  const demands = responsesByState(source);
  const rowsOf = rowsByState(machine);
  const idle = idleOutputOf(source);
  // A state of the source, the result's own state, and the outputs that would be repeated or held.
  const start = { state: source.reset, own: machine.reset, shown: idle };
  const pairs = new Frontier([start], ({ state, own, shown }) => `${state} ${own} ${shown}`);

  /** A holding register takes the outputs only where the last one enables it. */
  const outputOf = (row: Row, shown: Cube): Cube => {
    if (treatment !== 'hold') return row.output;
    return row.output.endsWith('1') ? row.output.slice(0, -1) : shown;
  };
  const inBetween = (shown: Cube): Cube => (treatment === 'zero' ? idle : shown);

  const follows = (demand: Response, own: StateId, within: Cube, shown: Cube, clock: number): boolean => {
    if (clock > source.inputCount) return false;
    const rows = own === ANY_STATE ? [] : rowsOf[own].filter(({ input }) => intersects(input, within));
    if (!uncovered(inputCubes(rows), within).next().done) return false;
    return rows.every((row) => {
      const output = outputOf(row, shown);
      const isKept = treatment !== 'zero' && isWaiting(demand);
      const isBasic = !isKept && (isMoore ? clock === 0 : completing.has(row));
      if (!contains(isBasic ? demand.output : inBetween(shown), output)) return false;
      if (!completing.has(row)) return follows(demand, row.to, meet(within, row.input), output, clock + 1);
      if (demand.to !== ANY_STATE) pairs.add({ state: demand.to, own: row.to, shown: inBetween(output) });
      return true;
    });
  };

  for (const { state, own, shown } of pairs) {
    const failed = demands[state].find((demand) => !follows(demand, own, demand.input, shown, 0));
    if (failed) return `in ${source.states[state]} under ${lowestVector(failed.input)}`;
  }
  return undefined;
}
