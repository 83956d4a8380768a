// The formats of other tools that hold a machine. Their readers are listed in language/read.ts.
import { hasStateHeadings } from './csv-headings.js';

export interface ImportedKind {
  /** As `kindOfText` names it. */
  readonly name: string;
  /** The menus in package.json list these too. */
  readonly extensions: readonly string[];
  /** Tells the files that hold a machine from others with such an extension, where a command has to guess. */
  readonly sign: Pick<RegExp, 'test'>;
  /** Synthesis writes such files, so one may be a machine's design rather than its source. */
  readonly isDesign?: boolean;
}

export const IMPORTED_KINDS = [
  { name: 'blif', extensions: ['.blif'], sign: /^[^\S\n]*\.(start_kiss|i|names)\b/im, isDesign: true },
  { name: 'pla', extensions: ['.pla'], sign: /^[^\S\n]*\.i\b/im, isDesign: true },
  { name: 'dot', extensions: ['.dot', '.gv'], sign: /__start\d|doublecircle|label\s*=\s*"[^"\n/]{1,200}\// },
  { name: 'csv', extensions: ['.csv', '.tsv'], sign: { test: hasStateHeadings } },
] as const satisfies readonly ImportedKind[];

export type ImportedName = (typeof IMPORTED_KINDS)[number]['name'];

export function importedKindOf(fileName: string): ImportedKind | undefined {
  const name = fileName.toLowerCase();
  return IMPORTED_KINDS.find(({ extensions }) => extensions.some((extension) => name.endsWith(extension)));
}

/** Such a table is KISS2, and the netlist around it is not read. */
export function hasWrappedTable(text: string): boolean {
  return /^[^\S\r\n]*\.start_kiss\b/im.test(text);
}
