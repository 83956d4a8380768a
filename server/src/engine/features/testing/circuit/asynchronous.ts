// After K. Sapiecha, "Diagnostic models of asynchronous finite automata".
import { Budget } from '../../../base/budget.js';
import { groupBy, largest, range } from '../../../base/collections.js';
import type { Effort, SearchContext, SearchOptions } from '../../../base/context.js';
import { InputError } from '../../../base/errors.js';
import { Frontier, pathTo } from '../../../base/graph-search.js';
import { Random } from '../../../base/random.js';
import { contains, intersects, toBits, type Bits, type Cube } from '../../../model/machine/cube.js';
import { guaranteeFor } from '../coverage.js';
import { MISSED, UNDECIDED, UNDETECTABLE, type FaultId, type GeneratedSuite, type Verdicts } from '../fault-model.js';
import type { Sequence } from '../suite.js';
import { collapsedFaults, type ClassId, type FaultList } from './faults.js';
import { frameOf, NO_FAULT, type GateFrame } from './frame.js';
import type { TestedNetlist } from './netlist.js';
import { Settling, type Rest } from './settling.js';
import { neighboursOf, randomChanges } from './single-changes.js';
import { TernarySimulator } from './ternary.js';

/** The good circuit, and the faulty ones that are not yet told from it, after the same inputs. */
interface Stage {
  readonly vector: Bits;
  readonly good: Rest;
  readonly hidden: readonly { readonly id: ClassId; readonly rest: Rest }[];
  readonly parent?: Stage;
}

/** Every first vector is tried. */
const MOST_INPUTS = 14;
/** For the faults one by one, and then for all at once. A step is one line of one circuit after one change. */
const SINGLE_STEPS: Record<Effort, number> = { quick: 1e7, normal: 1e8, max: 2e9 };
const JOINT_STEPS: Record<Effort, number> = { quick: 1e6, normal: 1e7, max: 2e8 };
/** Random tests take over where those steps or the time ran out, so a stop does not end them. */
const RANDOM = { steps: 5e6, mostTests: 100, length: 64 };

const CLAIM =
  'Detects every single stuck-at fault that changes of one input at a time can show whatever the delays and the ' +
  'state at power-up.';

/**
 * Tests for a circuit with feedback. It powers up in an unknown state, one input changes at a time, and it comes to
 * rest between the changes.
 */
export class AsynchronousTester {
  private readonly frame: GateFrame;
  private readonly faults: FaultList;
  private readonly good: Settling;
  private readonly faulty: readonly Settling[];

  constructor(
    netlist: TestedNetlist,
    private readonly barred: readonly Cube[],
  ) {
    this.frame = frameOf(netlist.gates);
    const { inputCount } = this.frame;
    if (inputCount > MOST_INPUTS) {
      throw new InputError(`an asynchronous circuit may have ${MOST_INPUTS} inputs, and this has ${inputCount}`);
    }
    this.faults = collapsedFaults(netlist, this.frame);
    const simulator = new TernarySimulator(this.frame);
    this.good = new Settling(simulator, NO_FAULT);
    this.faulty = this.faults.classes.map((stuck) => new Settling(simulator, stuck));
  }

  generate({ effort, seed }: SearchOptions, { stopRequested }: SearchContext): GeneratedSuite {
    const single = new Budget(SINGLE_STEPS[effort], stopRequested);
    const joint = new Budget(JOINT_STEPS[effort], stopRequested);
    const witnesses = new Map<ClassId, Bits[]>();
    const undetectable = new Set<ClassId>();
    for (const id of range(this.faulty.length)) {
      const found = this.search(this.starts([id]), single);
      if (found) witnesses.set(id, vectorsOf(found));
      else if (!single.spent) undetectable.add(id);
    }
    const shortest = witnesses.size > 0 ? this.search(this.starts([...witnesses.keys()]), joint) : undefined;
    const tests = shortest
      ? [vectorsOf(shortest)]
      : this.chained(witnesses, new Budget(SINGLE_STEPS[effort], stopRequested));
    const open = range(this.faulty.length).filter((id) => !witnesses.has(id) && !undetectable.has(id));
    const { sequences, verdicts } = this.grade([...tests, ...this.randomTests(open, new Random(seed))]);
    this.faults.classOf.forEach((id, fault) => {
      if (undetectable.has(id)) verdicts[fault] = UNDETECTABLE;
    });
    const notes = shortest && open.length === 0 ? ['No shorter sequence detects them all.'] : [];
    return { sequences, verdicts, guarantee: guaranteeFor(verdicts, CLAIM), notes };
  }

  /** Each test starts at power-up, and its vectors differ from one to the next in at most one input. */
  grade(tests: readonly (readonly Bits[])[]): { sequences: Sequence[]; verdicts: Verdicts } {
    const sequences = tests.map((inputs) => this.respond(inputs));
    return { sequences, verdicts: this.simulate(sequences) };
  }

  respond(inputs: readonly Bits[], fault?: FaultId): Sequence {
    const circuit = fault === undefined ? this.good : this.faulty[this.faults.classOf[fault]];
    return { inputs, outputs: Array.from(restsUnder(circuit, inputs), ({ outputs }) => outputs) };
  }

  simulate(sequences: readonly Sequence[]): Verdicts {
    const verdicts = this.faulty.map((circuit) => firstFailure(circuit, sequences));
    return this.faults.classOf.map((id) => verdicts[id]);
  }

  decide(verdicts: Verdicts, effort: Effort, { stopRequested }: SearchContext): void {
    const budget = new Budget(SINGLE_STEPS[effort], stopRequested);
    const open = range(verdicts.length).filter((fault) => verdicts[fault] === UNDECIDED);
    for (const [id, members] of groupBy(open, (fault) => this.faults.classOf[fault])) {
      const found = this.search(this.starts([id]), budget);
      if (!found && budget.spent) return;
      for (const fault of members) verdicts[fault] = found ? MISSED : UNDETECTABLE;
    }
  }

  /** Each goes up to its last vector that detects one of the classes. */
  private randomTests(classes: readonly ClassId[], random: Random): Bits[][] {
    const budget = new Budget(RANDOM.steps);
    const tests: Bits[][] = [];
    let open = classes;
    for (let made = 0; made < RANDOM.mostTests && open.length > 0 && !budget.spent; made++) {
      const test = this.respond(randomChanges(this.frame.inputCount, this.barred, RANDOM.length, random));
      const failures = open.map((id) => firstFailure(this.faulty[id], [test]));
      const length = largest(failures.map((clock) => clock + 1));
      if (length > 0) tests.push(test.inputs.slice(0, length));
      budget.spend(open.length * RANDOM.length * this.frame.size);
      open = open.filter((_, place) => failures[place] === UNDECIDED);
    }
    return tests;
  }

  /** Always goes on to the fault with the longest test of its own, and powers up anew where there is no way. */
  private chained(witnesses: ReadonlyMap<ClassId, readonly Bits[]>, budget: Budget): Bits[][] {
    const tests: Bits[][] = [];
    let stage: Stage | undefined;
    let open = [...witnesses].sort(([, a], [, b]) => b.length - a.length).map(([id]) => id);
    while (open.length > 0) {
      const onward = stage && this.search([{ ...stage, hidden: stage.hidden.slice(0, 1), parent: undefined }], budget);
      const [first, ...rest] = onward ? vectorsOf(onward) : (witnesses.get(open[0]) ?? []);
      if (!stage || !onward) {
        stage = this.start(first, open);
        tests.push([first]);
      }
      for (const vector of rest) stage = this.after(stage, vector);
      tests[tests.length - 1].push(...rest);
      open = stage.hidden.map(({ id }) => id);
    }
    return tests;
  }

  /** Breadth first, to a stage that hides no fault. Undefined proves that there is none, unless the budget is spent. */
  private search(starts: Iterable<Stage>, budget: Budget): Stage | undefined {
    const stages = new Frontier<Stage>([], stageKey);
    const onward = (stage: Stage): Stage[] =>
      neighboursOf(stage.vector, this.barred).map((vector) => this.after(stage, vector));
    function* candidates(): Generator<Stage> {
      yield* starts;
      for (const stage of stages) yield* onward(stage);
    }
    for (const stage of candidates()) {
      if (stage.hidden.length === 0) return stage;
      if (!budget.spend((stage.hidden.length + 1) * this.frame.size)) return undefined;
      stages.add(stage);
    }
    return undefined;
  }

  private *starts(classes: readonly ClassId[]): Generator<Stage> {
    for (let value = 0; value < 2 ** this.frame.inputCount; value++) {
      const vector = toBits(value, this.frame.inputCount);
      if (this.isAllowed(vector)) yield this.start(vector, classes);
    }
  }

  private start(vector: Bits, classes: readonly ClassId[]): Stage {
    const good = this.good.poweredUp(vector);
    const faulty = classes.map((id) => ({ id, rest: this.faulty[id].poweredUp(vector) }));
    return stageOf(vector, good, faulty);
  }

  private after(previous: Stage, vector: Bits): Stage {
    const column = changedColumn(previous.vector, vector);
    const faulty = previous.hidden.map(({ id, rest }) => ({ id, rest: this.faulty[id].changed(rest, column) }));
    return { ...stageOf(vector, this.good.changed(previous.good, column), faulty), parent: previous };
  }

  private isAllowed(vector: Bits): boolean {
    return !this.barred.some((cube) => contains(cube, vector));
  }
}

/** -1 where the vector is held. */
function changedColumn(before: Bits, after: Bits): number {
  return [...after].findIndex((bit, place) => bit !== before[place]);
}

function* restsUnder(circuit: Settling, inputs: readonly Bits[]): Generator<Rest> {
  let rest: Rest | undefined;
  for (const [clock, vector] of inputs.entries()) {
    const column = changedColumn(inputs[clock - 1] ?? vector, vector);
    rest ??= circuit.poweredUp(vector);
    if (column >= 0) rest = circuit.changed(rest, column);
    yield rest;
  }
}

/** The first vector, through all sequences, at which an output is known to be wrong. Else UNDECIDED. */
function firstFailure(circuit: Settling, sequences: readonly Sequence[]): number {
  let count = 0;
  for (const { inputs, outputs } of sequences) {
    let clock = 0;
    for (const rest of restsUnder(circuit, inputs)) {
      if (!intersects(rest.outputs, outputs[clock++])) return count;
      count++;
    }
  }
  return UNDECIDED;
}

function stageOf(vector: Bits, good: Rest, faulty: Stage['hidden']): Stage {
  return { vector, good, hidden: faulty.filter(({ rest }) => intersects(rest.outputs, good.outputs)) };
}

function stageKey({ good, hidden }: Stage): string {
  return [good.id, ...hidden.map(({ id, rest }) => `${id}:${rest.id}`)].join();
}

function vectorsOf(last: Stage): Bits[] {
  return pathTo(last).map(({ vector }) => vector);
}
