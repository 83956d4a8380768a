import type { Candidate } from './ranking.js';

export interface FigureColumn {
  /** The key in JSON, and the heading in CSV. */
  readonly key: Exclude<keyof Candidate, 'codes' | 'notes' | 'exceeds' | 'pareto'>;
  readonly title: string;
}

export const COLUMNS: readonly FigureColumn[] = [
  { key: 'arch', title: 'Architecture' },
  { key: 'encoding', title: 'Encoding' },
  { key: 'luts', title: 'LUTs' },
  { key: 'depth', title: 'Depth' },
  { key: 'plas', title: 'PLAs' },
  { key: 'terms', title: 'Terms' },
  { key: 'plaArea', title: 'PLA area' },
  { key: 'flipFlops', title: 'Flip-flops' },
  { key: 'romBits', title: 'Memory bits' },
  { key: 'memoryBlocks', title: 'Memory blocks' },
  { key: 'latency', title: 'Latency' },
  { key: 'states', title: 'States' },
  { key: 'bitFlips', title: 'Flips/clock' },
];

/** The columns in which some candidate has something to say. */
export function columnsOf(candidates: readonly Candidate[]): FigureColumn[] {
  const saysSomething = (candidate: Candidate, key: FigureColumn['key']): boolean =>
    candidate[key] !== undefined && !(key === 'latency' && candidate[key] === 0);
  return COLUMNS.filter(({ key }) => candidates.some((candidate) => saysSomething(candidate, key)));
}

export function cellOf(candidate: Candidate, { key }: FigureColumn): string {
  return key === 'bitFlips' ? candidate.bitFlips.toFixed(2) : String(candidate[key] ?? '');
}
