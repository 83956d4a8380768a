import { Budget } from '../../../base/budget.js';
import { range } from '../../../base/collections.js';
import type { Effort, SearchContext } from '../../../base/context.js';
import { Random } from '../../../base/random.js';
import type { Bits } from '../../../model/machine/cube.js';
import { ANY_STATE } from '../../../model/machine/machine.js';
import type { Sequence, Stimulus } from '../suite.js';
import { GrowingSuite } from './growing-suite.js';
import type { TestPosition, TestSubject } from './subject.js';

/** How one walk draws its vectors. */
interface Bias {
  /** Per input, the chance of a 1. */
  readonly ones: readonly number[];
  /** The chance that an input keeps its value from the clock before. */
  readonly keeping: number;
  /** Each clock takes any row of the state, however narrow its cube. */
  readonly byRows: boolean;
  readonly length: number;
}

/** A counter or a shift register gets far only while some inputs, such as its clear, hardly ever change. */
const ONES = [1 / 256, 1 / 16, 1 / 2, 1 / 2, 15 / 16, 255 / 256];
const KEEPING = [0, 0, 1 / 2, 7 / 8];
const LENGTHS = [16, 32, 64, 128, 256, 512];
const PLAIN_LENGTH = 64;
/** The shares of walks that have no bias, and that vary one of the last biases that detected something. */
const SHARE = { plain: 1 / 8, varied: 5 / 8 };
const REMEMBERED = 16;
/** The chance that varying a bias draws one of its values anew. */
const VARIATION = 1 / 5;
const STEPS: Record<Effort, number> = { quick: 5e8, normal: 5e9, max: 1e11 };
/** A stop is obeyed only after so many steps, as the time may be up before the search begins. */
const LEAST_STEPS = 1e8;
/** The search ends when nothing was detected in so many clocks for each class. */
const IDLE_CLOCKS_PER_CLASS: Record<Effort, number> = { quick: 4, normal: 16, max: 64 };

/** Weighted random walks through the table. They cost one fault simulation each, however many states there are. */
export class RandomSearch {
  readonly suite: GrowingSuite;
  private readonly random: Random;
  private readonly budget: Budget;
  private readonly fruitful: Bias[] = [];
  private readonly mostIdle: number;
  private clocks = 0;
  private lastGain = 0;

  /** With `alone`, each clock of a walk becomes a test of its own: a scan test, or a combinational vector. */
  constructor(
    private readonly subject: TestSubject,
    { effort, seed }: { readonly effort: Effort; readonly seed: number },
    private readonly context: SearchContext,
    private readonly alone?: (stimulus: Stimulus) => Sequence,
  ) {
    const { length } = subject.faults.classes;
    this.suite = new GrowingSuite(subject, range(length));
    this.random = new Random(seed);
    this.mostIdle = IDLE_CLOCKS_PER_CLASS[effort] * length;
    this.budget = new Budget(
      STEPS[effort],
      () => STEPS[effort] - this.budget.left > LEAST_STEPS && context.stopRequested(),
    );
  }

  /** Goes on until so many clocks are tried in all, or little is gained any more. */
  run(mostClocks = Infinity): void {
    const { suite, budget, fruitful } = this;
    let open = suite.undetected.length;
    while (open > 0 && !budget.spent && this.clocks < Math.min(mostClocks, this.lastGain + this.mostIdle)) {
      const bias = this.nextBias();
      let detected = 0;
      for (const test of this.testsBy(bias)) if (!budget.spent) detected += suite.add(test, budget);
      // A walk that meets a dead end counts in full, so that the search ends also where no vector is specified.
      this.clocks += bias.length;
      if (detected === 0) continue;
      open -= detected;
      this.lastGain = this.clocks;
      if (fruitful.push(bias) > REMEMBERED) fruitful.shift();
      this.context.report({ message: `Trying random tests: ${open} classes of faults are left` });
    }
  }

  private nextBias(): Bias {
    const { random, fruitful } = this;
    const columns = range(this.subject.frame.inputCount);
    const lot = random.fraction();
    if (this.clocks === 0 || lot < SHARE.plain) {
      return { ones: columns.map(() => 1 / 2), keeping: 0, byRows: true, length: PLAIN_LENGTH };
    }
    const model = fruitful.length > 0 && lot < SHARE.plain + SHARE.varied ? random.pick(fruitful) : undefined;
    const drawn = <Value>(choices: readonly Value[], old?: Value): Value =>
      old === undefined || random.fraction() < VARIATION ? random.pick(choices) : old;
    return {
      ones: columns.map((column) => drawn(ONES, model?.ones[column])),
      keeping: drawn(KEEPING, model?.keeping),
      byRows: drawn([true, false], model?.byRows),
      length: drawn(LENGTHS, model?.length),
    };
  }

  private testsBy(bias: Bias): Sequence[] {
    const { subject, alone } = this;
    const steps: { load: Bits; vector: Bits; output: string }[] = [];
    let position: TestPosition | undefined = subject.reset;
    while (position && subject.responses[position.state].length > 0 && steps.length < bias.length) {
      const vector = this.vectorAt(position, bias, steps.at(-1)?.vector);
      const { output, next } = subject.move(position, vector);
      steps.push({ load: position.registers, vector, output });
      position = next;
    }
    this.budget.spend(steps.length * subject.cost);
    if (alone) return steps.map(({ load, vector }) => alone({ load, inputs: [vector] }));
    return [{ inputs: steps.map(({ vector }) => vector), outputs: steps.map(({ output }) => output) }];
  }

  private vectorAt({ state }: TestPosition, { ones, keeping, byRows }: Bias, previous?: Bits): Bits {
    const { random, subject } = this;
    const bits = ones.map((chance, column) => {
      if (previous && random.fraction() < keeping) return previous[column];
      return random.fraction() < chance ? '1' : '0';
    });
    const drawn = byRows ? undefined : subject.responseTo(state, bits.join(''));
    const { input } = drawn && drawn.to !== ANY_STATE ? drawn : random.pick(subject.responses[state]);
    return bits.map((bit, column) => (input[column] === '-' ? bit : input[column])).join('');
  }
}
