import { counted } from '../../base/wording.js';
import type { Figures } from '../../model/figures.js';
import type { Goal } from '../../model/options.js';
import type { Choice } from './candidates.js';

/** The most that a design may take. A missing limit does not bind, but block RAM is spent only where offered. */
export interface DesignLimits {
  readonly maxBlocks?: number;
  readonly maxLuts?: number;
  readonly maxDepth?: number;
  readonly maxFlipFlops?: number;
  readonly maxLatency?: number;
}

/** A design that was built and proved. */
export interface Measured extends Choice, Figures {
  /** The state bits that change in a clock, on average, under random inputs. */
  readonly bitFlips: number;
  /** By the name of the state. */
  readonly codes: Readonly<Record<string, string>>;
  readonly notes: readonly string[];
}

export interface Candidate extends Measured {
  /** The limits that it passes, in words. Empty where it fits. */
  readonly exceeds: readonly string[];
  /** It fits, and no other that fits is better in one of LUTs, depth and blocks without being worse in another. */
  readonly pareto: boolean;
}

type Figure = 'luts' | 'depth' | 'plaArea' | 'bitFlips' | 'memoryBlocks' | 'romBits' | 'flipFlops' | 'latency';

const LIMITED: readonly { limit: keyof DesignLimits; figure: Figure; describe: (most: number) => string }[] = [
  { limit: 'maxBlocks', figure: 'memoryBlocks', describe: (most) => counted(most, 'memory block') },
  { limit: 'maxLuts', figure: 'luts', describe: (most) => counted(most, 'LUT') },
  { limit: 'maxDepth', figure: 'depth', describe: (most) => `depth ${most}` },
  { limit: 'maxFlipFlops', figure: 'flipFlops', describe: (most) => counted(most, 'flip-flop') },
  { limit: 'maxLatency', figure: 'latency', describe: (most) => `latency ${most}` },
];

/** A design without the goal's figure comes last. */
const GOAL_FIGURES: Record<Goal, Figure> = { luts: 'luts', depth: 'depth', area: 'plaArea', power: 'bitFlips' };
const TIE_BREAKERS: readonly Figure[] = ['luts', 'plaArea', 'memoryBlocks', 'latency', 'depth', 'flipFlops', 'romBits'];
const TRADED: readonly Figure[] = ['luts', 'depth', 'plaArea', 'memoryBlocks'];

/** Best first: those within the limits, by the goal. Equals keep their order. */
export function ranked(designs: readonly Measured[], goal: Goal, limits: DesignLimits): Candidate[] {
  const judged = designs.map((design) => ({
    ...design,
    exceeds: exceeded(design, { ...limits, maxBlocks: limits.maxBlocks ?? 0 }),
  }));
  const fitting = judged.filter(({ exceeds }) => exceeds.length === 0);
  const costs = (design: (typeof judged)[number]): number[] => [
    Math.sign(design.exceeds.length),
    design[GOAL_FIGURES[goal]] ?? Number.MAX_VALUE,
    ...TIE_BREAKERS.map((figure) => design[figure] ?? 0),
  ];
  const isPareto = (design: (typeof judged)[number]): boolean =>
    fitting.includes(design) && !fitting.some((other) => dominates(other, design));
  return judged
    .toSorted((a, b) => firstDifference(costs(a), costs(b)))
    .map((design) => ({ ...design, pareto: isPareto(design) }));
}

function firstDifference(a: readonly number[], b: readonly number[]): number {
  return a.map((cost, index) => cost - b[index]).find((difference) => difference !== 0) ?? 0;
}

function exceeded(design: Measured, limits: DesignLimits): string[] {
  return LIMITED.flatMap(({ limit, figure, describe }) => {
    const most = limits[limit];
    return most !== undefined && (design[figure] ?? 0) > most ? [describe(most)] : [];
  });
}

function dominates(a: Measured, b: Measured): boolean {
  const cost = (design: Measured, figure: Figure): number =>
    design[figure] ?? (figure === 'memoryBlocks' ? 0 : Infinity);
  return (
    TRADED.every((figure) => cost(a, figure) <= cost(b, figure)) &&
    TRADED.some((figure) => cost(a, figure) < cost(b, figure))
  );
}
