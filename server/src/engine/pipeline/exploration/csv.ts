import { writeCsv } from '../../output/text/csv.js';
import { COLUMNS } from './columns.js';
import type { Exploration } from './explore.js';

export interface Explored extends Omit<Exploration, 'pending'> {
  readonly file: string;
  readonly target: string;
}

/** A row per candidate, best first within each file. The columns are always the same. */
export function explorationsCsv(reports: readonly Explored[]): string {
  const rows = reports.flatMap(({ file, target, candidates }) =>
    candidates.map((candidate, index) => [
      file,
      target,
      index + 1,
      ...COLUMNS.map(({ key }) => candidate[key] ?? ''),
      Number(candidate.exceeds.length === 0),
      Number(candidate.pareto),
    ]),
  );
  return writeCsv([['file', 'target', 'rank', ...COLUMNS.map(({ key }) => key), 'fits', 'pareto'], ...rows]);
}
