// Where the states lie in the main memory. A frame's code is a row, which is as wide as a page, and a column.
import { range } from '../../../base/collections.js';
import { toBits, type Bits } from '../../../model/machine/cube.js';
import type { StateId } from '../../../model/machine/machine.js';
import { bitsToTell } from '../rom/contents.js';
import { slotCount, type MemoryPaging, type Page } from './pages.js';
import type { UpdateProblem } from './update-states.js';

export interface Frames {
  readonly rowBits: number;
  readonly columnBits: number;
  /** The residents of LUT RAM, in the rows after the slots. */
  readonly fixedRows: readonly (readonly StateId[])[];
  /** Flip-flops make only one row. The residents are then constants, in the columns after it. */
  readonly wired: readonly StateId[];
  /** Of a resident, or of a state in this page or in those that stay beside it. */
  readonly codeOf: (state: StateId, page?: Page) => Bits;
}

export function framesOf({ rowsPerRam }: UpdateProblem, paging: MemoryPaging): Frames {
  const { residents, pageSize } = paging;
  const slots = slotCount(paging);
  const wired = rowsPerRam > 1 ? [] : residents;
  const fixedRows = range(Math.ceil((residents.length - wired.length) / pageSize)).map((row) =>
    residents.slice(row * pageSize, (row + 1) * pageSize),
  );
  const rowBits = bitsToTell(slots + fixedRows.length);
  const columns = pageSize + wired.length;
  const columnBits = bitsToTell(columns);
  const code = (frame: number): Bits =>
    toBits(Math.floor(frame / columns), rowBits) + toBits(frame % columns, columnBits);
  const codeOf = (state: StateId, page?: Page): Bits => {
    if (!page || residents.includes(state)) return code(slots * pageSize + residents.indexOf(state));
    const column = page.states.indexOf(state);
    return column < 0 ? codeOf(state, page.parent) : code(page.slot * pageSize + column);
  };
  return { rowBits, columnBits, fixedRows, wired, codeOf };
}
