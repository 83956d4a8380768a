// One step of Barkalov and Krasichkov, "Decomposition of Boolean functions by a method of expansion": a LUT G joins the
// signals, and others drop out.
import { bitCount } from '../../base/bits.js';
import type { Budget } from '../../base/budget.js';
import { lutOf } from './lut.js';
import { expanded, FREE, MOST_TABLE_SIGNALS, signalsIn, subsetsOf, trimmed, type Remainder } from './remainder.js';

/** Masks of signals: G's inputs, and those of them that the rest does without. */
export interface ExpansionStep {
  readonly inputs: number;
  readonly dropped: number;
}

export interface StepRules {
  readonly lutSize: number;
  /** Roth and Karp: no input of G may be read again. */
  readonly disjoint: boolean;
}

// What the work costs the budget, in units of one look at an entry of the table.
const STEPS_PER_TEST = 100;
const STEPS_PER_REMAINDER_ENTRY = 20;
const STEPS_PER_LUT_ENTRY = 100;

/** The bits of 0 and 1 in a set of values. */
const BOTH_VALUES = 0b11;

// A forest on the values of G's inputs. `flips` says whether G differs from its value at the parent.
const parents = new Int32Array(2 ** MOST_TABLE_SIGNALS);
const flips = new Uint8Array(2 ** MOST_TABLE_SIGNALS);

/** The possible steps that drop at least so many signals, those that drop most first. */
export function stepsOf(
  remainder: Remainder,
  least: number,
  { lutSize, disjoint }: StepRules,
  budget: Budget,
): ExpansionStep[] {
  const steps: ExpansionStep[] = [];
  const masks = subsetsOf(remainder.values.length - 1);
  const grow = (inputs: number, dropped: number, candidates: number): void => {
    for (let rest = candidates; rest !== 0 && bitCount(dropped | rest) >= least && !budget.spent; rest &= rest - 1) {
      const step = { inputs, dropped: dropped | (rest & -rest) };
      // What cannot be dropped alone cannot be dropped with more.
      if (!separates(remainder, step, budget)) continue;
      if (bitCount(step.dropped) >= least) steps.push(step);
      grow(inputs, step.dropped, rest & (rest - 1));
    }
  };
  for (const inputs of masks) {
    const size = bitCount(inputs);
    if (!disjoint) {
      if (size === lutSize) grow(inputs, 0, inputs);
    } else if (size >= Math.max(2, least) && size <= lutSize && !budget.spent) {
      const step = { inputs, dropped: inputs };
      if (separates(remainder, step, budget)) steps.push(step);
    }
  }
  return steps.sort((a, b) => bitCount(b.dropped) - bitCount(a.dropped));
}

/** What is left after a possible step, for each function that G may have. G is 0 where all its inputs are. */
export function* remaindersAfter(remainder: Remainder, step: ExpansionStep, budget: Budget): Generator<Remainder> {
  separates(remainder, step, budget);
  const entries = subsetsOf(step.inputs);
  const places = entries.map(rootOf);
  const reached = new Set<number>();
  remainder.values.forEach((value, entry) => {
    if (value !== FREE) reached.add(rootOf(entry & step.inputs) >> 1);
  });
  // Each tree of the forest can be inverted on its own. Inverting all would only invert G, so the first stays.
  const open = [...reached].slice(1);
  const entryOf = new Map(entries.map((entry, index) => [entry, index]));
  for (let colouring = 0; colouring < 2 ** open.length; colouring++) {
    const inversionOf = (root: number): number =>
      open.includes(root) ? Math.floor(colouring / 2 ** open.indexOf(root)) % 2 : 0;
    const colours = places.map((place) => (place & 1) ^ inversionOf(place >> 1));
    const valueAt = (index: number): number => colours[index] ^ colours[0];
    const added = lutOf(signalsIn(remainder, step.inputs), valueAt, { dropped: signalsIn(remainder, step.dropped) });
    budget.spend(STEPS_PER_REMAINDER_ENTRY * remainder.values.length + STEPS_PER_LUT_ENTRY * entries.length);
    // A G that only repeats a signal is no step.
    if (remainder.signals.includes(added)) continue;
    const widened = expanded(remainder, added, (entry) => valueAt(entryOf.get(entry & step.inputs) ?? 0));
    yield trimmed(widened, step.dropped);
  }
}

/**
 * Whether some G tells apart all entries that differ in value and agree on the kept signals. That is so if two colours
 * suffice for the graph of those pairs. The colouring is left in the forest.
 */
export function separates({ values }: Remainder, { inputs, dropped }: ExpansionStep, budget: Budget): boolean {
  for (const entry of subsetsOf(inputs)) {
    parents[entry] = entry;
    flips[entry] = 0;
  }
  const variants = subsetsOf(dropped);
  const keptMask = (values.length - 1) & ~dropped;
  let steps = STEPS_PER_TEST;
  let isPossible = true;
  let kept = 0;
  do {
    let occurring = 0;
    for (const variant of variants) occurring |= 1 << values[kept | variant];
    steps += variants.length;
    if ((occurring & BOTH_VALUES) === BOTH_VALUES) isPossible = tellApart(values, kept, variants, inputs);
    kept = (kept - keptMask) & keptMask;
  } while (kept !== 0 && isPossible);
  budget.spend(steps);
  return isPossible;
}

/** Records that G follows the function, or its complement, on these variants. False if the forest says otherwise. */
function tellApart(values: Uint8Array, kept: number, variants: readonly number[], inputs: number): boolean {
  let anchor = -1;
  for (const variant of variants) {
    const value = values[kept | variant];
    if (value === FREE) continue;
    const place = rootOf((kept | variant) & inputs) ^ value;
    if (anchor < 0) anchor = place;
    else if ((place ^ anchor) === 1) return false;
    else if (place !== anchor) {
      parents[place >> 1] = anchor >> 1;
      flips[place >> 1] = (place ^ anchor) & 1;
    }
  }
  return true;
}

/** Twice the root of the entry's tree, plus one if G differs between the two. */
function rootOf(entry: number): number {
  let flip = 0;
  let at = entry;
  for (; parents[at] !== at; at = parents[at]) flip ^= flips[at];
  return 2 * at + flip;
}
