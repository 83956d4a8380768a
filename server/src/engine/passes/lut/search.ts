// The search for a small and shallow network of LUTs. A candidate is a netlist that is right, under codes of its own.
// A random walk (walk.ts) improves it, and the pool (pool.ts) keeps the candidates in order of cost. The phases are:
//   1. Probe: one candidate shows about how large the network is, which sets the steps and the depth to aim for.
//   2. Sample: many more candidates, from different codes, get a short walk each.
//   3. Refine: each round keeps the best candidates and walks on from them, so that ever fewer get ever more steps.
//   4. For the least depth only: sample and refine again with one level less, until that fails.
import type { Effort, SearchContext, SearchOptions, Task } from '../../base/context.js';
import { counted } from '../../base/wording.js';
import { mapToLuts } from '../../logic/graphs/cut-mapper.js';
import type { Circuit } from '../../model/circuit/circuit.js';
import { bitsFor } from '../../model/machine/codes.js';
import type { Bits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import { requireLogicSize } from '../../model/machine/size.js';
import { adjacencyCodes } from '../encoding/adjacency.js';
import { readableCircuit } from '../readable/circuit.js';
import { netlistCircuit } from './netlist.js';
import { careSetOf } from './patterns.js';
import { CandidatePool, WALK_TASK } from './pool.js';
import { SOFT_LATE_PENALTY, type Objective } from './walk.js';

export interface LutSearchOptions extends SearchOptions {
  readonly lutSize: number;
  /** Without them, the search tries many encodings. */
  readonly codes?: readonly Bits[];
  /** Keeps every state bit, so that the circuit's codes are an encoding of the machine. */
  readonly keepBits?: boolean;
  /** Looks for the least depth first, and for few LUTs only then. */
  readonly shallowest?: boolean;
  /** The result is deeper only if no such network was found. */
  readonly maxDepth?: number;
  readonly safe?: boolean;
}

export const LUT_TASKS: readonly Task<never, unknown>[] = [WALK_TASK];

interface SearchEffort {
  /** A core takes some 400 million steps a second. */
  readonly stepsPerLut: number;
  readonly mostSteps: number;
  /** The fewest walks in a round. */
  readonly leastWalks: number;
  /** The largest table to search, as patterns times sinks. A larger one is only mapped. */
  readonly mostEntries: number;
}

const SEARCH_EFFORTS: Record<Effort, SearchEffort> = {
  quick: { stepsPerLut: 4e6, mostSteps: 4e8, leastWalks: 1, mostEntries: 4e4 },
  normal: { stepsPerLut: 1e8, mostSteps: 1.2e10, leastWalks: 4, mostEntries: 2e5 },
  max: { stepsPerLut: 6e8, mostSteps: 8e10, leastWalks: 8, mostEntries: 5e5 },
};

/** The proof of a netlist takes time by its states times its LUTs. */
const MOST_LOGIC_SIZE = 500_000;

/** The probe's steps per table entry, and the most that it may take of all steps. */
const PROBE_STEPS_PER_ENTRY = 2000;
const MOST_PROBE_SHARE = 1 / 16;
/** A guess at the size of the network, before there is any. */
const ENTRIES_PER_LUT = 32;

/** The share of the steps that goes to trying more codes, and not to longer walks under the best. */
const SAMPLING_SHARE = 0.35;
const MOST_CANDIDATES = 600;
/** Candidates are added in batches of this many times `leastWalks`, so that a stop or far better codes tell soon. */
const BATCH_FACTOR = 4;
/** A first walk grows with the LUTs, at first by their square, but the steps must do for `leastCount` such walks. */
const FIRST_WALK = { perLutSquared: 3e4, perLut: 6e5, leastCount: 10, base: 2e5 };
/** What a candidate's codes and first network are taken to cost. */
const STEPS_PER_START = 2e6;

const ROUNDS = 6;
/** A round keeps one candidate in so many: while there are more than `leastWalks`, and after that. */
const KEEP_ONE_IN = { early: 3, late: 2 };

/** So large that a level beyond a bound on the depth never pays. */
const HARD_LATE_PENALTY = 100;
/** Each of these sizes that a network exceeds allows it one more level. */
const SIZES_PER_LEVEL = { wideLuts: [0, 12, 30, 70, 250, 1000], narrowLuts: [0, 8, 20, 45, 110, 300, 1000] };
/** By how much each try for one level less divides the effort. */
const DEPTH_TRY_DIVISORS = { stepsPerLut: 2, mostSteps: 3 };

/** A small and shallow network of LUTs for the machine. */
export async function searchLuts(
  machine: Machine,
  options: LutSearchOptions,
  context: SearchContext,
): Promise<Circuit> {
  requireLogicSize(
    machine,
    MOST_LOGIC_SIZE,
    'a netlist of LUTs',
    'write readable HDL with synth, and let your synthesis tool map it',
  );
  const { codes, lutSize, seed, safe = false } = options;
  const effort = SEARCH_EFFORTS[options.effort];
  const care = careSetOf(machine, safe);
  const width = codes?.[0].length ?? bitsFor(machine.states.length);
  const patterns = care.transitions.length + (safe ? (machine.states.length * width) / 2 : 0);
  const entries = patterns * (width + machine.outputCount);
  if (entries > effort.mostEntries) {
    const logic = readableCircuit(machine, codes ?? adjacencyCodes(machine, { seed }), { safe });
    return mapToLuts(logic, lutSize, options.shallowest ? 0 : options.maxDepth);
  }
  const problem = { machine, care, codes, dropsBits: !options.keepBits && !safe };
  const pool = new CandidatePool(problem, { seed, inThreads: options.effort !== 'quick' }, context);
  const probeSteps = Math.min(PROBE_STEPS_PER_ENTRY * entries, MOST_PROBE_SHARE * effort.mostSteps);
  await pool.addCandidates(1, probeSteps, objectiveFor(entries / ENTRIES_PER_LUT, options));

  const search = { pool, effort, context, objective: () => objectiveFor(pool.best.luts.length, options) };
  await sample(search);
  await refine(search);
  if (options.shallowest) await lowerDepth(search, lutSize);
  return netlistCircuit(machine, pool.best);
}

/** What the phases share. */
interface Search {
  readonly pool: CandidatePool;
  readonly effort: SearchEffort;
  readonly context: SearchContext;
  /** May change as the best candidate shrinks. */
  readonly objective: () => Objective;
}

async function sample(search: Search): Promise<void> {
  const { pool, effort, objective } = search;
  const batchSize = BATCH_FACTOR * effort.leastWalks;
  let spent = 0;
  while (spent < SAMPLING_SHARE * totalSteps(search) && pool.size < MOST_CANDIDATES && !isOver(search)) {
    report(search, spent / totalSteps(search));
    const steps = firstWalkSteps(search);
    await pool.addCandidates(batchSize, steps, objective());
    spent += batchSize * (steps + STEPS_PER_START);
  }
}

async function refine(search: Search): Promise<void> {
  const { pool, effort, objective } = search;
  const share = 1 - SAMPLING_SHARE;
  for (let round = 0; round < ROUNDS && !isOver(search); round++) {
    report(search, SAMPLING_SHARE + (share * round) / ROUNDS);
    const keep = Math.ceil(pool.size / (pool.size > effort.leastWalks ? KEEP_ONE_IN.early : KEEP_ONE_IN.late));
    const walks = Math.max(effort.leastWalks, keep);
    const roundSteps = (share * totalSteps(search)) / ROUNDS;
    await pool.improveBest(keep, walks, roundSteps / walks, objective());
  }
}

/** Asks for one level less until that fails. The try that fails may still find fewer LUTs at the same depth. */
async function lowerDepth(search: Search, lutSize: number): Promise<void> {
  const { pool } = search;
  const effort = {
    ...search.effort,
    stepsPerLut: search.effort.stepsPerLut / DEPTH_TRY_DIVISORS.stepsPerLut,
    mostSteps: search.effort.mostSteps / DEPTH_TRY_DIVISORS.mostSteps,
  };
  while (pool.best.depth > 1 && !isOver(search)) {
    const before = pool.best;
    const objective = { lutSize, depth: before.depth - 1, latePenalty: HARD_LATE_PENALTY };
    const shallower = { ...search, effort, objective: () => objective };
    pool.restartForDepth();
    await sample(shallower);
    await refine(shallower);
    if (pool.best.depth < before.depth) continue;
    if (pool.best.depth > before.depth || pool.best.luts.length > before.luts.length) pool.keepOnly(before);
    return;
  }
}

function objectiveFor(luts: number, { lutSize, maxDepth }: LutSearchOptions): Objective {
  if (maxDepth !== undefined) return { lutSize, depth: maxDepth, latePenalty: HARD_LATE_PENALTY };
  return { lutSize, depth: usualDepth(luts, lutSize), latePenalty: SOFT_LATE_PENALTY };
}

/** Grows with the logarithm of the size. Further levels save few LUTs, and cost clock rate. */
function usualDepth(luts: number, lutSize: number): number {
  const sizes = lutSize > 4 ? SIZES_PER_LEVEL.wideLuts : SIZES_PER_LEVEL.narrowLuts;
  return 1 + sizes.filter((size) => luts > size).length;
}

/** The steps for sampling and refining together. They shrink with the best candidate. */
function totalSteps({ pool, effort }: Search): number {
  return Math.min(effort.mostSteps, effort.stepsPerLut * pool.best.luts.length);
}

function firstWalkSteps(search: Search): number {
  const { perLutSquared, perLut, leastCount, base } = FIRST_WALK;
  const luts = search.pool.best.luts.length;
  return base + Math.min(perLutSquared * luts ** 2, perLut * luts, totalSteps(search) / leastCount);
}

function isOver({ pool, context }: Search): boolean {
  return pool.best.luts.length === 0 || context.stopRequested();
}

function report({ pool, context }: Search, fraction: number): void {
  const { luts, depth } = pool.best;
  context.report({ message: `Searching: ${counted(luts.length, 'LUT')}, depth ${depth}`, fraction });
}
