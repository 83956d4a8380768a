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
import { LEG, Race } from './race.js';
import type { Objective } from './walk.js';

export interface LutSearchOptions extends SearchOptions {
  readonly lutSize: number;
  /** Without them, encodings race each other. */
  readonly codes?: readonly Bits[];
  /** Keeps every state bit, so that the circuit's codes are an encoding of the machine. */
  readonly keepBits?: boolean;
  /** Looks for the least depth first, and for few LUTs only then. */
  readonly shallowest?: boolean;
  /** The result is deeper only if no such network was found. */
  readonly maxDepth?: number;
  readonly safe?: boolean;
}

export const LUT_TASKS: readonly Task<never, unknown>[] = [LEG];

interface SearchEffort {
  /** A core takes some 400 million steps a second. */
  readonly stepsPerLut: number;
  readonly mostSteps: number;
  /** The runners of the last rounds. */
  readonly finalists: number;
  /** The largest table to search, as patterns times sinks. A larger one is only mapped. */
  readonly mostEntries: number;
}

const BUDGETS: Record<Effort, SearchEffort> = {
  quick: { stepsPerLut: 4e6, mostSteps: 4e8, finalists: 1, mostEntries: 4e4 },
  normal: { stepsPerLut: 1e8, mostSteps: 1.2e10, finalists: 4, mostEntries: 2e5 },
  max: { stepsPerLut: 6e8, mostSteps: 8e10, finalists: 8, mostEntries: 5e5 },
};

/** The proof of a netlist takes time by its states times its LUTs. */
const MOST_LOGIC_SIZE = 500_000;

const HEATS_SHARE = 0.35;
const ROUNDS = 6;
const MOST_RUNNERS = 600;
const PROBE_STEPS_PER_ENTRY = 2000;
/** A level beyond the default depth must save this share of the LUTs. One beyond the user's bound never pays. */
const SOFT_PENALTY = 0.15;
const HARD_PENALTY = 100;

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
  const budget = BUDGETS[options.effort];
  const care = careSetOf(machine, safe);
  const width = codes?.[0].length ?? bitsFor(machine.states.length);
  const patterns = care.transitions.length + (safe ? (machine.states.length * width) / 2 : 0);
  const entries = patterns * (width + machine.outputCount);
  if (entries > budget.mostEntries) {
    const logic = readableCircuit(machine, codes ?? adjacencyCodes(machine, { seed }), { safe });
    return mapToLuts(logic, lutSize, options.shallowest ? 0 : options.maxDepth);
  }
  const race = new Race(
    { machine, care, codes, dropsBits: !options.keepBits && !safe },
    seed,
    options.effort !== 'quick',
    context,
  );
  await race.enter(
    1,
    Math.min(PROBE_STEPS_PER_ENTRY * entries, budget.mostSteps / 16),
    objectiveFor(entries / 32, options),
  );
  await runRounds(race, budget, () => objectiveFor(race.leader.luts.length, options), context);
  if (options.shallowest) await lowerDepth(race, budget, lutSize, context);
  return netlistCircuit(machine, race.leader);
}

function objectiveFor(luts: number, { lutSize, maxDepth }: LutSearchOptions): Objective {
  if (maxDepth !== undefined) return { lutSize, depth: maxDepth, latePenalty: HARD_PENALTY };
  return { lutSize, depth: usualDepth(luts, lutSize), latePenalty: SOFT_PENALTY };
}

/** Grows with the logarithm of the size. Further levels save few LUTs, and cost clock rate. */
function usualDepth(luts: number, lutSize: number): number {
  const limits = lutSize > 4 ? [0, 12, 30, 70, 250, 1000] : [0, 8, 20, 45, 110, 300, 1000];
  return 1 + limits.filter((limit) => luts > limit).length;
}

/** Heats with many runners, then rounds in which ever fewer get ever longer. */
async function runRounds(
  race: Race,
  budget: SearchEffort,
  objective: () => Objective,
  context: SearchContext,
): Promise<void> {
  const size = (): number => Math.max(1, race.leader.luts.length);
  const allSteps = (): number => Math.min(budget.mostSteps, budget.stepsPerLut * size());
  const report = (fraction: number): void =>
    context.report({
      message: `Searching: ${counted(race.leader.luts.length, 'LUT')}, depth ${race.leader.depth}`,
      fraction,
    });
  // Runners enter in batches, so that a stop or a far better encoding takes effect soon.
  for (
    let spent = 0;
    spent < HEATS_SHARE * allSteps() && race.standings.length < MOST_RUNNERS && !isOver(race, context);
  ) {
    report(spent / allSteps());
    const steps = Math.min(3e4 * size() ** 2, 6e5 * size(), allSteps() / 10) + 2e5;
    await race.enter(4 * budget.finalists, steps, objective());
    spent += 4 * budget.finalists * (steps + 2e6);
  }
  for (let round = 0; round < ROUNDS && !isOver(race, context); round++) {
    report(HEATS_SHARE + ((1 - HEATS_SHARE) * round) / ROUNDS);
    const survivors = Math.ceil(race.standings.length / (race.standings.length > budget.finalists ? 3 : 2));
    const places = Math.max(budget.finalists, survivors);
    await race.advance(survivors, places, ((1 - HEATS_SHARE) * allSteps()) / ROUNDS / places, objective());
  }
}

/** Asks for one level less until that fails. The deeper leader stays in the race, and wins if it does. */
async function lowerDepth(race: Race, budget: SearchEffort, lutSize: number, context: SearchContext): Promise<void> {
  const share = { ...budget, stepsPerLut: budget.stepsPerLut / 2, mostSteps: budget.mostSteps / 3 };
  while (race.leader.depth > 1 && !isOver(race, context)) {
    const before = race.leader;
    race.restartForDepth();
    await runRounds(race, share, () => ({ lutSize, depth: before.depth - 1, latePenalty: HARD_PENALTY }), context);
    if (race.leader.depth < before.depth) continue;
    if (race.leader.depth > before.depth || race.leader.luts.length > before.luts.length) race.standings = [before];
    return;
  }
}

function isOver(race: Race, context: SearchContext): boolean {
  return race.leader.luts.length === 0 || context.stopRequested();
}
