// Chooses where a panel or a result opens. It knows nothing of VS Code, whose columns count from 1.

export interface Column {
  /** `other` is a page of the workbench, such as the walkthrough. */
  readonly shows: 'source' | 'diagram' | 'text' | 'panel' | 'other' | 'nothing';
  readonly isActive: boolean;
}

/** With more, none is wide enough to read. */
const MOST_COLUMNS = 3;

/**
 * Never the column of the source or of a diagram. What comes late, at the end of a job, never covers the text that has
 * the keyboard either, since the next keys would land in it.
 */
export function columnBeside(columns: readonly Column[], { comesLate }: { readonly comesLate: boolean }): number {
  const source = columns.findIndex(({ shows }) => shows === 'source');
  const coverable = columns
    .map((column, index) => ({ ...column, number: index + 1, isAfter: index > source }))
    .filter(({ shows }) => shows !== 'source' && shows !== 'diagram')
    .filter(({ shows, isActive }) => !(comesLate && isActive && shows === 'text'));
  const unused = coverable.find(({ shows, isActive, isAfter }) => shows === 'nothing' || (isAfter && !isActive));
  const lastResort = columns.length >= MOST_COLUMNS ? coverable.at(-1) : undefined;
  return (unused ?? lastResort)?.number ?? columns.length + 1;
}

/** For a machine's own text: the active column, unless that shows something other than text. */
export function columnForText(columns: readonly Column[]): number {
  const holdsText = ({ shows }: Column): boolean => ['source', 'text', 'nothing'].includes(shows);
  const found = columns.find((column) => column.isActive && holdsText(column)) ?? columns.find(holdsText);
  return found ? columns.indexOf(found) + 1 : columnBeside(columns, { comesLate: false });
}
