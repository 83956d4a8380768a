import { groupBy } from '../../base/collections.js';
import { fullCube, type Bits, type Cube } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine, type Row, type StateId } from '../../model/machine/machine.js';
import { respond } from '../../model/machine/response.js';
import { RESET } from '../../model/vectors/read.js';

export { RESET };

/** One clock period. */
export interface Cycle {
  /** ANY_STATE once the table has left the state open. */
  readonly state: StateId;
  /** A vector, or RESET. */
  readonly input: Bits;
  readonly output: Cube;
  readonly next: StateId;
  /** The rows that apply. */
  readonly rows: readonly Row[];
}

/** What the table says for each clock of a sequence from reset. After an open next state, only a reset is known. */
export function trace(machine: Machine, vectors: readonly Bits[]): Cycle[] {
  const rowsFrom = groupBy(machine.rows, (row) => row.from);
  const everywhere = rowsFrom.get(ANY_STATE) ?? [];
  const unknown = { output: fullCube(machine.outputCount), rows: [] };
  let state = machine.reset;
  return vectors.map((input) => {
    const asks = input !== RESET && state !== ANY_STATE;
    const response = asks ? respond((rowsFrom.get(state) ?? []).concat(everywhere), input) : undefined;
    const { output, rows } = response ?? unknown;
    const cycle = { state, input, output, rows, next: input === RESET ? machine.reset : (response?.to ?? ANY_STATE) };
    state = cycle.next;
    return cycle;
  });
}
