import type { Bits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import type { Part } from '../../model/sheet.js';

export const MOST_ROWS = 500;

export function codeTable({ states }: Machine, codes: readonly Bits[]): Part {
  return {
    kind: 'table',
    caption: 'State codes',
    columns: ['state', 'code'],
    rows: states.map((name, state) => [name, codes[state]]),
  };
}

/** No table where there are no rows. */
export function firstRows(caption: string, columns: readonly string[], rows: readonly (readonly string[])[]): Part[] {
  const shown = rows.length > MOST_ROWS ? `${caption}: the first ${MOST_ROWS} of ${rows.length}` : caption;
  return rows.length === 0 ? [] : [{ kind: 'table', caption: shown, columns, rows: rows.slice(0, MOST_ROWS) }];
}
