import { Budget } from '../../base/budget.js';
import { largest, sum } from '../../base/collections.js';
import type { Effort, SearchOptions } from '../../base/context.js';
import { InputError } from '../../base/errors.js';
import { Random } from '../../base/random.js';
import { Choices, type LevelSignal } from './choices.js';
import { allRows, type ColumnTable, type OutputDemand, type TruthColumn } from './columns.js';
import type { NetworkDraft } from './draft.js';
import type { Gate } from './gate-set.js';
import { LevelTable, MOST_FUNCTIONS, type LevelRules } from './levels.js';
import { DraftSearch, type Strategy } from './strategies.js';

/** For the search. The level table gets `tableSteps` beside them. */
export const DEPTH_STEPS: Record<Effort, number> = { quick: 1e7, normal: 2e8, max: 4e9 };
/** A step of the table combines two columns and stores the result. It counts as so many steps of the search. */
const TABLE_STEP_WEIGHT = 4;

/** A level is a bit of one word in the search. */
export const MOST_LEVELS = 30;

export interface DepthOptions extends LevelRules, SearchOptions {
  readonly strategy: Strategy;
  readonly longLinks: boolean;
  /** Builds one output after another, with all that is there as level 0. */
  readonly overlay: boolean;
  /** The most levels that each output may take. Without them, each gets its least. */
  readonly depths?: readonly number[];
  readonly stopRequested?: () => boolean;
}

export interface PlacedGate {
  readonly gate: Gate;
  /** The operands of each AND. */
  readonly groups: readonly (readonly number[])[];
  readonly value: TruthColumn;
  readonly level: number;
}

/** Signals are numbered: the inputs, then the gates. */
export interface GateNetwork {
  readonly gates: readonly PlacedGate[];
  readonly outputs: readonly (number | 'low' | 'high')[];
  readonly depths: readonly number[];
  readonly cost: number;
  /** Proved: no output can be had on a lower level. */
  readonly shallowest: boolean;
  /** Proved: nothing is cheaper within the depths, the span and the kind of table. */
  readonly optimal: boolean;
  readonly ranOut: boolean;
  readonly histogram: ReadonlyMap<number, number>;
}

/** An output that is no constant. */
interface WantedOutput {
  readonly signal: LevelSignal;
  /** The first level that has it. */
  readonly least: number;
  /** The last level that it may take. */
  readonly depth: number;
}

export function levelTable({ inputs, rowCount }: ColumnTable, options: LevelRules & SearchOptions): LevelTable {
  return new LevelTable(inputs, allRows(rowCount), options, tableSteps(options.effort));
}

function tableSteps(effort: Effort): number {
  return DEPTH_STEPS[effort] / TABLE_STEP_WEIGHT;
}

/** `names` are the outputs', for messages. */
export function depthNetwork(table: ColumnTable, names: readonly string[], options: DepthOptions): GateNetwork {
  const budget = (): Budget =>
    new Budget(DEPTH_STEPS[options.effort] / (options.overlay ? names.length : 1), options.stopRequested);
  if (!options.overlay || names.length < 2) return extended([], table, names, options, budget());
  const parts: GateNetwork[] = [];
  for (const [index, demand] of table.outputs.entries()) {
    parts.push(extended(parts.at(-1)?.gates ?? [], { ...table, outputs: [demand] }, [names[index]], options, budget()));
  }
  return {
    ...parts[parts.length - 1],
    outputs: parts.flatMap(({ outputs }) => outputs),
    depths: parts.flatMap(({ depths }) => depths),
    shallowest: false,
    optimal: false,
    ranOut: parts.some(({ ranOut }) => ranOut),
    histogram: new Map(),
  };
}

/** The gates that are built already, and further ones for the outputs of the table. */
function extended(
  built: readonly PlacedGate[],
  table: ColumnTable,
  names: readonly string[],
  options: DepthOptions,
  budget: Budget,
): GateNetwork {
  const given = [...table.inputs, ...built.map(({ value }) => value)];
  const choices = new Choices(levelTable({ ...table, inputs: given }, options), options.longLinks, budget);
  const wanted = table.outputs.map((demand, index) => {
    const isConstant = demand.on === 0 || demand.off === 0;
    return isConstant ? undefined : wantedOutput(choices, demand, names[index], options, options.depths?.[index]);
  });
  const start: NetworkDraft = {
    deadlines: new Map(wanted.flatMap((output) => (output ? [[output.signal, output.depth + 1]] : []))),
    chosen: new Map(),
    cost: 0,
  };
  const search = new DraftSearch(choices, new Random(options.seed), budget);
  search.run(options.strategy, start);
  if (!search.best) {
    throw new InputError(`found no network within ${DEPTH_STEPS[options.effort]} steps; a higher effort may find one`);
  }

  const { gates, outputs, depths } = placed(search.best, wanted, built, table);
  const exhaustive = ['exact', 'all'].includes(options.strategy) && !options.longLinks;
  return {
    gates,
    outputs,
    depths,
    cost: sum(gates.map(({ gate }) => gate.cost)),
    shallowest: wanted.every((output, index) => !output || depths[index] === output.least),
    optimal: exhaustive && choices.complete && !budget.spent,
    ranOut: budget.spent || !choices.complete,
    histogram: search.histogram,
  };
}

/** Numbers the gates of a finished draft after those that are built already, each after its operands. */
function placed(
  { chosen }: NetworkDraft,
  wanted: readonly (WantedOutput | undefined)[],
  built: readonly PlacedGate[],
  table: ColumnTable,
): Pick<GateNetwork, 'gates' | 'outputs' | 'depths'> {
  const given = [...table.inputs, ...built.map(({ value }) => value)];
  const gates = [...built];
  const levelOf = (signal: number): number => gates[signal - table.inputs.length]?.level ?? 0;
  const numbers = new Map<LevelSignal, number>();
  const numberOf = (signal: LevelSignal): number => {
    const choice = chosen.get(signal);
    if (!choice) return given.indexOf(signal.value);
    if (!choice.gate) return numberOf(choice.groups[0][0]);
    const known = numbers.get(signal);
    if (known !== undefined) return known;
    const groups = choice.groups.map((group) => group.map(numberOf));
    const number = table.inputs.length + gates.length;
    numbers.set(signal, number);
    gates.push({ gate: choice.gate, groups, value: signal.value, level: 1 + largest(groups.flat().map(levelOf)) });
    return number;
  };
  const outputs = wanted.map((output, index) => {
    if (output) return numberOf(output.signal);
    return table.outputs[index].on === 0 ? 'low' : 'high';
  });
  return { gates, outputs, depths: outputs.map((signal) => (typeof signal === 'number' ? levelOf(signal) : 0)) };
}

function wantedOutput(
  choices: Choices,
  demand: OutputDemand,
  name: string,
  options: DepthOptions,
  allowed?: number,
): WantedOutput {
  const roots = signalsMeeting(demand, allowed ?? 0, choices);
  if (roots.length === 0) throw new InputError(whyNotFound(name, choices.table, options));
  const least = roots[0].level;
  if (allowed !== undefined && allowed < least) {
    throw new InputError(`${name} needs depth ${least}, so ${allowed} cannot be met`);
  }
  const ways = roots.map((root) => ({ cost: 0, groups: [[root]], needs: root.level > 0 ? [root] : [] }));
  return {
    signal: { value: 0, level: 0, leastCost: 0, choices: new Map([[0, ways]]), stamp: 0 },
    least,
    depth: allowed ?? least,
  };
}

/** Those up to `lastLevel`, or up to the first level that has any. Grows the table as far as that takes. */
function signalsMeeting(demand: OutputDemand, lastLevel: number, choices: Choices): LevelSignal[] {
  const { table } = choices;
  const roots: LevelSignal[] = [];
  for (let level = 0; level <= MOST_LEVELS && (roots.length === 0 || level <= lastLevel); level++) {
    const isListed = level < table.levels.length || table.grow();
    if (!isListed && table.closed) break;
    for (const root of choices.meeting(demand, level)) roots.push(root);
    if (isListed) continue;
    // A level that is too large to list can still be searched, but none above it.
    if (level < lastLevel) choices.complete = false;
    break;
  }
  return roots;
}

function whyNotFound(name: string, table: LevelTable, { span, effort }: DepthOptions): string {
  const within = span < Infinity ? ` with a span of ${span}` : '';
  if (table.closed) return `${name} cannot be built from these gates${within}`;
  const limits = `${tableSteps(effort)} steps, ${MOST_FUNCTIONS} functions a level or ${MOST_LEVELS} levels`;
  const reason = `${name} was not found up to level ${table.levels.length}, where the level table stops (at ${limits})`;
  return `${reason}; try wider gates or a higher effort`;
}
