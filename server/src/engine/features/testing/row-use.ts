import { sum } from '../../base/collections.js';
import type { Machine } from '../../model/machine/machine.js';
import { stepsOf, type Place, type Sequence } from './suite.js';

/** What the tests do with the rows on one source line. Unlike a row's own faults, every fault model has this. */
export interface RowUse {
  readonly line: number;
  /** The clocks in which one of the rows applies, and the first of them. */
  readonly taken: number;
  readonly first?: Place;
  /** The faults, wherever they lie, that are first detected in those clocks. */
  readonly caught: number;
}

/** Every line that holds a row, in source order; none for scan tests, which do not walk the table. */
export function rowUseOf(machine: Machine, sequences: readonly Sequence[], curve: readonly number[]): RowUse[] {
  if (sequences.some(({ load }) => load !== undefined)) return [];
  const lines = [...new Set(machine.rows.flatMap(({ line }) => line ?? []))].sort((a, b) => a - b);
  const uses = new Map<number | undefined, RowUse>(lines.map((line) => [line, { line, taken: 0, caught: 0 }]));
  let start = 0;
  stepsOf(machine, sequences).forEach((steps, sequence) => {
    steps.forEach(({ rows, clocks }, vector) => {
      const caught = curve[start + vector] - (curve[start + vector - 1] ?? 0);
      for (const line of new Set(rows.map((row) => row.line))) {
        const use = uses.get(line);
        if (!use) continue;
        const first = use.first ?? { sequence, vector };
        const taken = clocks ? sum(clocks.filter((_, index) => rows[index].line === line)) : 1;
        uses.set(line, { line: use.line, taken: use.taken + taken, first, caught: use.caught + caught });
      }
    });
    start += sequences[sequence].inputs.length;
  });
  return [...uses.values()];
}
