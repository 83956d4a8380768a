import { groupBy, range } from '../../../base/collections.js';
import type { SearchContext, SearchOptions } from '../../../base/context.js';
import { InputError } from '../../../base/errors.js';
import { Random } from '../../../base/random.js';
import { counted } from '../../../base/wording.js';
import { fullCube, lowestVector, meet, type Bits } from '../../../model/machine/cube.js';
import { ANY_STATE, type Machine } from '../../../model/machine/machine.js';
import { guaranteeFor } from '../coverage.js';
import { MISSED, UNDECIDED, UNDETECTABLE, type Fault, type FaultId, type FaultSimulator } from '../fault-model.js';
import type { GeneratedSuite, ProbeReading, Probing, Verdicts } from '../fault-model.js';
import { checkedPart, type Sequence, type Stimulus } from '../suite.js';
import { CLASSICAL_METHODS, classicalTests } from './classical.js';
import { scanTests, sequentialTests } from './compact.js';
import { simulateClasses } from './fault-simulation.js';
import { describeFault, type ClassId } from './faults.js';
import { NO_FAULT, type Stuck } from './frame.js';
import type { TestedNetlist } from './netlist.js';
import { pairAt, PairSearch } from './pair-search.js';
import { guideProbe } from './probe.js';
import { TestSubject, type TestPosition } from './subject.js';
import { surveyFaults, type Survey } from './survey.js';
import { WordSimulator } from './words.js';

export interface StuckAtOptions extends SearchOptions {
  readonly scan: boolean;
  readonly method?: string;
}

/** The stuck-at faults of a netlist, under the inputs that a table specifies and at the outputs that it specifies. */
export class StuckAtSimulator implements FaultSimulator {
  readonly faultCount: number;
  readonly latency: 0 | 1;
  readonly scanWidth?: number;
  readonly subject: TestSubject;
  private readonly words: WordSimulator;
  private loadable?: ReadonlyMap<Bits, readonly TestPosition[]>;

  constructor(
    tested: TestedNetlist,
    table: Machine,
    private readonly options: StuckAtOptions,
    private readonly context: SearchContext,
    readonly notes: readonly string[] = [],
    readonly netlist?: string,
  ) {
    this.subject = new TestSubject(tested, table);
    this.words = new WordSimulator(this.subject.frame);
    this.faultCount = this.subject.faults.classOf.length;
    this.latency = tested.gates.latency;
    // Without a register there is nothing to load, and every test is combinational.
    if (options.scan && this.subject.frame.next.length > 0) this.scanWidth = this.subject.frame.next.length;
  }

  describe(fault: FaultId): Fault {
    return describeFault(this.subject.netlist, fault);
  }

  generate(): GeneratedSuite {
    const { tests, settled } = this.chooseTests();
    this.context.report({ message: 'Simulating the faults' });
    const sequences = tests.map((test) => this.respond(test));
    // The verdicts come from a simulation of the finished suite, never from the method that made it.
    const isUndetectable = (id: ClassId): boolean => settled.get(id) === 'none';
    const open = this.allClasses().filter((id) => !isUndetectable(id));
    const simulated = simulateClasses(this.subject, sequences, open);
    const verdicts = this.perFault(simulated.map((verdict, id) => (isUndetectable(id) ? UNDETECTABLE : verdict)));
    const test = this.scanWidth ? 'scan test' : 'input sequence';
    const claim = `Detects every single stuck-at fault that any specified ${test} can show.`;
    const classes = counted(this.subject.faults.classes.length, 'class', 'classes');
    const notes = [`The ${this.faultCount} faults collapse into ${classes} of equivalent ones.`];
    return { sequences, verdicts, guarantee: guaranteeFor(verdicts, claim), notes };
  }

  simulate(sequences: readonly Sequence[]): Verdicts {
    return this.perFault(simulateClasses(this.subject, sequences, this.allClasses()));
  }

  decide(verdicts: Verdicts): void {
    const { classOf, classes } = this.subject.faults;
    const search = this.newSearch();
    const open = range(verdicts.length).filter((fault) => verdicts[fault] === UNDECIDED);
    for (const [id, members] of groupBy(open, (fault) => classOf[fault])) {
      const outcome = search.fromReset(classes[id], this.scanWidth !== undefined);
      if (outcome === 'undecided') continue;
      for (const fault of members) verdicts[fault] = outcome === 'none' ? UNDETECTABLE : MISSED;
    }
  }

  respond({ inputs, load }: Stimulus, fault?: FaultId): Sequence {
    const { words, subject } = this;
    const { frame } = subject;
    words.forces.only(fault === undefined ? NO_FAULT : this.stuckFor(fault));
    let registers = load ?? frame.reset;
    // States that were merged share a code, so a loaded code answers for all of them.
    const starts = load === undefined ? [subject.reset] : this.positionsByCode().get(load);
    if (!starts) throw new InputError(`a test loads ${load}, which is the code of no state that reset leads to`);
    let states = starts.map(({ state }) => state);
    const outputs = inputs.map((vector) => {
      const responses = states.flatMap((state) => subject.responseTo(state, vector) ?? []);
      words.apply(vector + registers);
      words.run();
      registers = words.bitsAt(frame.next);
      states = [...new Set(responses.map(({ to }) => to))].filter((state) => state !== ANY_STATE);
      const specified = responses.map(({ output }) => output).reduce(meet, fullCube(frame.outputs.length));
      return checkedPart(words.bitsAt(frame.outputs), specified);
    });
    if (load === undefined) return { inputs, outputs };
    return { load, inputs, outputs, unload: states.length > 0 ? registers : fullCube(load.length) };
  }

  tellApart(first: FaultId, second: FaultId): Stimulus | undefined {
    const faults = [this.stuckFor(first), this.stuckFor(second)] as const;
    if (faults[0] === faults[1]) return undefined;
    const scans = this.scanWidth !== undefined;
    const positions = scans ? [...this.positionsByCode().values()].flat() : [this.subject.reset];
    const starts = positions.map((position) => pairAt(position));
    const outcome = this.newSearch().find({ faults, starts, seesRegisters: scans, oneClock: scans });
    if (typeof outcome === 'string') return undefined;
    const inputs = outcome.inputs.map(lowestVector);
    return scans ? { load: outcome.start.registers[0], inputs } : { inputs };
  }

  probe(candidates: readonly FaultId[], observed: readonly Sequence[], readings: readonly ProbeReading[]): Probing {
    const expected = observed.map((sequence) => this.respond(sequence));
    return guideProbe(this.subject, { candidates, observed, readings, expected });
  }

  private chooseTests(): { tests: readonly Stimulus[]; settled: Survey['settled'] } {
    const { subject, context } = this;
    const { method, effort, seed } = this.options;
    const random = new Random(seed);
    const isCombinational = subject.frame.next.length === 0 && subject.responses.length === 1;
    const classical = CLASSICAL_METHODS.find(({ name }) => name === method);
    if (classical && !this.scanWidth && !isCombinational) {
      throw new InputError(
        `the method ${classical.name} makes combinational tests, so a machine with states needs --scan`,
      );
    }
    const asApplied = (tests: readonly Stimulus[]): readonly Stimulus[] =>
      this.scanWidth ? tests : this.joined(tests);
    if (classical) {
      const { tests, settled } = classicalTests(subject, classical, this.newSearch(), random);
      return { tests: asApplied(tests), settled };
    }
    const survey = surveyFaults(subject, this.newSearch(), effort, random, context);
    const tests =
      this.scanWidth || isCombinational
        ? asApplied(scanTests(survey, effort, random, context))
        : sequentialTests(survey, effort, random, context);
    return { tests, settled: survey.settled };
  }

  /** Combinational vectors need a reset between them only where the table leaves the next state open. */
  private joined(tests: readonly Stimulus[]): Stimulus[] {
    const runs: Bits[][] = [[]];
    for (const vector of tests.flatMap(({ inputs }) => inputs)) {
      runs[runs.length - 1].push(vector);
      if (!this.subject.move(this.subject.reset, vector).next) runs.push([]);
    }
    return runs.filter((inputs) => inputs.length > 0).map((inputs) => ({ inputs }));
  }

  private positionsByCode(): ReadonlyMap<Bits, readonly TestPosition[]> {
    // A stop must not cut this short, or the tests that were made already would lose their responses.
    this.loadable ??= groupBy(
      new PairSearch(this.subject, 'max', () => false).reachable().positions,
      ({ registers }) => registers,
    );
    return this.loadable;
  }

  private newSearch(): PairSearch {
    return new PairSearch(this.subject, this.options.effort, this.context.stopRequested);
  }

  private allClasses(): ClassId[] {
    return range(this.subject.faults.classes.length);
  }

  private stuckFor(fault: FaultId): Stuck {
    return this.subject.faults.classes[this.subject.faults.classOf[fault]];
  }

  private perFault(perClass: Verdicts): Verdicts {
    return this.subject.faults.classOf.map((id) => perClass[id]);
  }
}
