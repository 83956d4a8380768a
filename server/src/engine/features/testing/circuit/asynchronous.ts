// After K. Sapiecha, "Diagnostic models of asynchronous finite automata".
import { Budget } from '../../../base/budget.js';
import { range } from '../../../base/collections.js';
import type { Effort, SearchContext } from '../../../base/context.js';
import { InputError } from '../../../base/errors.js';
import { counted } from '../../../base/wording.js';
import { contains, intersects, toBits, withColumn, type Bits, type Cube } from '../../../model/machine/cube.js';
import { UNDECIDED, UNDETECTABLE, type Generated, type Verdicts } from '../fault-model.js';
import type { Sequence } from '../suite.js';
import { collapsedFaults, type ClassId, type FaultList } from './faults.js';
import { frameOf, NO_FAULT, type Frame } from './frame.js';
import type { Netlist } from './netlist.js';
import { Settling, type Rest } from './settling.js';
import { TernarySimulator } from './ternary.js';

/** The good circuit, and the faulty ones that are not yet told from it, after the same inputs. */
interface Stage {
  readonly vector: Bits;
  readonly good: Rest;
  readonly hidden: readonly { readonly id: ClassId; readonly rest: Rest }[];
  readonly previous?: Stage;
}

/** Every first vector is tried. */
const MOST_INPUTS = 14;
/** A step is one line of one circuit after one change. The first budget is for all faults one by one, the second for all at once. */
const STEPS: Record<Effort, readonly [number, number]> = { quick: [1e7, 1e6], normal: [1e8, 1e7], max: [2e9, 2e8] };

/** Tests for a circuit with feedback: it powers up in an unknown state, one input changes at a time, and it comes to rest between. */
export class AsynchronousTester {
  private readonly frame: Frame;
  private readonly faults: FaultList;
  private readonly good: Settling;
  private readonly faulty: readonly Settling[];

  constructor(
    netlist: Netlist,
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

  generate(effort: Effort, { stopRequested }: SearchContext): Generated {
    const [single, joint] = STEPS[effort].map((steps) => new Budget(steps, stopRequested));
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
      : this.chained(witnesses, new Budget(STEPS[effort][0], stopRequested));
    const { sequences, verdicts } = this.grade(tests);
    this.faults.classOf.forEach((id, fault) => undetectable.has(id) && (verdicts[fault] = UNDETECTABLE));
    const open = verdicts.filter((verdict) => verdict === UNDECIDED).length;
    const guarantee =
      open === 0
        ? 'Detects every single stuck-at fault that changes of one input at a time can show whatever the delays and the state at power-up.'
        : `The search ended early, with ${counted(open, 'fault')} neither detected nor proved undetectable.`;
    return {
      sequences,
      verdicts,
      guarantee,
      notes: shortest && open === 0 ? ['No shorter sequence detects them all.'] : [],
    };
  }

  /** Each test starts at power-up, and its vectors differ from one to the next in one input. */
  grade(tests: readonly (readonly Bits[])[]): { sequences: Sequence[]; verdicts: Verdicts } {
    const verdicts = new Int32Array(this.faulty.length).fill(UNDECIDED);
    let open = range(this.faulty.length);
    let count = 0;
    const sequences = tests.map((inputs) => {
      let stage: Stage | undefined;
      const outputs = inputs.map((vector) => {
        stage = stage ? this.after(stage, vector) : this.start(vector, open);
        const hidden = new Set(stage.hidden.map(({ id }) => id));
        for (const id of open) if (!hidden.has(id)) verdicts[id] = count;
        open = [...hidden];
        count++;
        return stage.good.outputs;
      });
      return { inputs, outputs };
    });
    return { sequences, verdicts: this.faults.classOf.map((id) => verdicts[id]) };
  }

  /** Goes on to the fault with the longest test of its own, again and again, and powers up anew where there is no way. */
  private chained(witnesses: ReadonlyMap<ClassId, readonly Bits[]>, budget: Budget): Bits[][] {
    const tests: Bits[][] = [];
    let stage: Stage | undefined;
    let open = [...witnesses].sort(([, a], [, b]) => b.length - a.length).map(([id]) => id);
    while (open.length > 0) {
      const onward =
        stage && this.search([{ ...stage, hidden: stage.hidden.slice(0, 1), previous: undefined }], budget);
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

  /** Breadth first, to a stage at which no fault is hidden. Undefined is a proof that there is none, unless the budget is spent. */
  private search(starts: Iterable<Stage>, budget: Budget): Stage | undefined {
    const stages = new Map<string, Stage>();
    const onward = (stage: Stage): Stage[] =>
      range(this.frame.inputCount)
        .map((column) => withColumn(stage.vector, column, stage.vector[column] === '1' ? '0' : '1'))
        .filter((vector) => this.isAllowed(vector))
        .map((vector) => this.after(stage, vector));
    function* candidates(): Generator<Stage> {
      yield* starts;
      for (const stage of stages.values()) yield* onward(stage);
    }
    for (const stage of candidates()) {
      if (stage.hidden.length === 0) return stage;
      if (!budget.spend((stage.hidden.length + 1) * this.frame.size)) return undefined;
      const key = [stage.good.id, ...stage.hidden.map(({ id, rest }) => `${id}:${rest.id}`)].join();
      if (!stages.has(key)) stages.set(key, stage);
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
    return stageOf(
      vector,
      this.good.poweredUp(vector),
      classes.map((id) => ({ id, rest: this.faulty[id].poweredUp(vector) })),
    );
  }

  private after(previous: Stage, vector: Bits): Stage {
    const column = [...vector].findIndex((bit, place) => bit !== previous.vector[place]);
    const faulty = previous.hidden.map(({ id, rest }) => ({ id, rest: this.faulty[id].changed(rest, column) }));
    return { ...stageOf(vector, this.good.changed(previous.good, column), faulty), previous };
  }

  private isAllowed(vector: Bits): boolean {
    return !this.barred.some((cube) => contains(cube, vector));
  }
}

function stageOf(vector: Bits, good: Rest, faulty: Stage['hidden']): Stage {
  return { vector, good, hidden: faulty.filter(({ rest }) => intersects(rest.outputs, good.outputs)) };
}

function vectorsOf(last: Stage): Bits[] {
  const vectors: Bits[] = [];
  for (let stage: Stage | undefined = last; stage; stage = stage.previous) vectors.push(stage.vector);
  return vectors.reverse();
}
