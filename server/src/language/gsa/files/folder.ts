import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { decode, type Decoded } from '../../common/decode.js';
import { overLimit } from '../../common/limits.js';
import { problem, START_OF_FILE } from '../../common/problems.js';
import { MOST_CHARACTERS } from '../chart/forms.js';
import type { SideFiles } from '../chart/model.js';

/**
 * Names are looked up among the folder's entries, so no name in a chart can lead out of it.
 * Nothing is read until it is asked for.
 */
export function sideFilesIn(folder: string): SideFiles {
  let entries: { exact: Set<string>; anyCase: Map<string, string> } | undefined;
  return (name) => {
    if (!entries) {
      const names = namesIn(folder);
      entries = { exact: new Set(names), anyCase: new Map(names.map((entry) => [entry.toLowerCase(), entry])) };
    }
    const entry = entries.exact.has(name) ? name : entries.anyCase.get(name.toLowerCase());
    return entry === undefined ? undefined : readSideFile(join(folder, entry));
  };
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

function readSideFile(path: string): Decoded | undefined {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) return undefined;
    if (stats.size <= MOST_CHARACTERS) return decode(readFileSync(path));
    return { problems: [problem('too-large', START_OF_FILE, `the file has ${overLimit('bytes', MOST_CHARACTERS)}`)] };
  } catch (error) {
    const message = `cannot read the file: ${(error as NodeJS.ErrnoException).code}`;
    return { problems: [problem('unreadable-file', START_OF_FILE, message)] };
  }
}
