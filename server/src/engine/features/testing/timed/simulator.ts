import type { SearchContext } from '../../../base/context.js';
import { randomPieces } from '../../../logic/timing/simulation.js';
import { fullCube, type Cube } from '../../../model/machine/cube.js';
import type { CountedState } from '../../../model/machine/runner.js';
import type { TimedMachine } from '../../../model/machine/timing.js';
import type { RecordedTest } from '../../../model/vectors/recording.js';
import { guaranteeFor } from '../coverage.js';
import { UNDECIDED, type Fault, type FaultId, type FaultSimulator } from '../fault-model.js';
import type { GeneratedSuite, Holding, Verdicts } from '../fault-model.js';
import type { TestOptions } from '../options.js';
import { passage, type Use } from '../passage.js';
import { CHANGING, checkedPart, firstVectors, piecesOf, type Sequence, type Stimulus } from '../suite.js';
import { TimedFaults } from './faults.js';
import { steadyOutput } from './responses.js';
import { isUsable, TimedSearch, verdictAfter } from './search.js';
import { TimedSimulation } from './simulation.js';
import { TimedWalk } from './walk.js';

/** The methods that need not write the counts out. */
export const TIMED_METHODS = ['compact', 'tour'];

const LONG_RUN_NOTE =
  'Some faults lie behind a loop whose inputs must change more often than a test can list; ' +
  'test those with a smaller count, through --define.';

/** The transition faults of a machine with counters. */
export class TimedSimulator implements FaultSimulator, Holding {
  readonly faultCount: number;
  readonly notes: readonly string[];
  readonly holding: Holding = this;
  private readonly faults: TimedFaults;
  private readonly search: TimedSearch;

  constructor(
    machine: TimedMachine,
    private readonly options: TestOptions,
    private readonly context: SearchContext,
    readonly latency: 0 | 1,
  ) {
    this.faults = new TimedFaults(machine);
    this.search = new TimedSearch(this.faults, options.effort, context.stopRequested);
    this.faultCount = this.faults.count;
    this.notes = this.faults.ofRows.notes;
  }

  describe(fault: FaultId): Fault {
    return this.faults.describe(fault);
  }

  generate(): GeneratedSuite {
    const { faults, search, context } = this;
    const isTour = this.options.method === 'tour';
    context.report({ message: 'Generating tests' });
    const walk = new TimedWalk(faults, search);
    const sequences = isTour ? walk.tour() : walk.detecting();
    // The verdicts come from a simulation of the finished suite, never from the method that made it.
    context.report({ message: 'Simulating the faults' });
    const { verdicts, taken } = new TimedSimulation(faults).run(sequences);
    for (const [fault, verdict] of verdicts.entries()) {
      if (verdict === UNDECIDED) verdicts[fault] = walk.settled.get(fault) ?? verdictAfter(search.testFor(fault));
    }
    const notes = search.hasMetLongRun ? [LONG_RUN_NOTE] : [];
    if (isTour) {
      const isWhole = faults.machine.rows.every((row) => taken.has(row) || search.runTo(row) === 'impossible');
      const rows = isWhole ? 'every reachable row' : `${taken.size} of the ${faults.machine.rows.length} rows`;
      return { sequences, verdicts, notes, guarantee: `Takes ${rows} of the control. It may miss faults.` };
    }
    const transfer = this.notes.length > 0 ? 'sampled transfer' : 'transfer';
    const claim =
      `Detects every single output, ${transfer} or counter fault of the control, ` +
      'and every count that is off by one, that any input sequence can show.';
    return { sequences, verdicts, notes, guarantee: guaranteeFor(verdicts, claim) };
  }

  simulate(sequences: readonly Sequence[]): Verdicts {
    return new TimedSimulation(this.faults).run(sequences).verdicts;
  }

  decide(verdicts: Verdicts): void {
    for (const [fault, verdict] of verdicts.entries()) {
      if (verdict === UNDECIDED) verdicts[fault] = verdictAfter(this.search.testFor(fault));
    }
  }

  respond(stimulus: Stimulus, fault?: FaultId): Sequence {
    const { good } = this.faults;
    const device = fault === undefined ? undefined : this.faults.deviceWith(fault);
    let at = good.reset;
    let faultyAt: CountedState | undefined = at;
    const outputs = piecesOf(stimulus).map((piece) => {
      const { to, uses } = good.after(at, piece);
      const expected = steadyOutput(uses);
      at = to;
      if (!device) return expected;
      const faulty = faultyAt && passage(device, faultyAt, piece);
      faultyAt = faulty?.to;
      return faulty?.to ? checkedPart(shownOutput(faulty.uses), expected) : fullCube(expected.length);
    });
    return { inputs: stimulus.inputs, outputs, clocks: stimulus.clocks };
  }

  tellApart(first: FaultId, second: FaultId): Stimulus | undefined {
    const { faults } = this;
    const [one, other] = [first, second].map((fault) => ({ device: faults.deviceWith(fault), at: faults.good.reset }));
    const run = this.search.difference(one, other);
    if (!isUsable(run)) return undefined;
    // The clock in which they differ gets a vector of its own.
    const { input, clocks } = run.pieces[run.pieces.length - 1];
    const ending = [clocks - 1, 1].filter((part) => part > 0).map((part) => ({ input, clocks: part }));
    const test = faults.good.sequenceOf([...run.pieces.slice(0, -1), ...ending]);
    return this.respond(test, first).outputs.at(-1) === this.respond(test, second).outputs.at(-1) ? undefined : test;
  }

  cutAtChanges(test: RecordedTest): RecordedTest {
    return this.faults.good.cutAtChanges(test);
  }

  randomTest(vectors: number, seed: number): Sequence {
    const { machine, good } = this.faults;
    return firstVectors(good.sequenceOf(randomPieces(machine, vectors, seed, true)), vectors);
  }
}

/** What a tester sees for certain while the responses are given. */
function shownOutput(uses: readonly Use[]): Cube {
  const both = (a: Cube, b: Cube): Cube =>
    a.replace(/./g, (bit, column: number) => {
      if (bit === '-') return b[column];
      return b[column] === '-' || b[column] === bit ? bit : CHANGING;
    });
  return [...new Set(uses.map(({ response }) => response.output))].reduce(both);
}
