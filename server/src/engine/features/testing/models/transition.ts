import { Budget } from '../../../base/budget.js';
import { Random } from '../../../base/random.js';
import { writtenOut } from '../../../logic/timing/written-out.js';
import type { PipelineContext } from '../../../model/catalog.js';
import { lowestVector, type Bits } from '../../../model/machine/cube.js';
import type { Machine } from '../../../model/machine/machine.js';
import { isTimed } from '../../../model/machine/timing.js';
import { DEFAULT_SYNTHESIS } from '../../../model/options.js';
import { boundIn, specificationFor } from '../../../pipeline/synthesis/bounded.js';
import { synthesize } from '../../../pipeline/synthesis/synthesize.js';
import { completeSuite, type CompleteMethod } from '../complete/complete.js';
import { guaranteeFor } from '../coverage.js';
import { MISSED, type Fault, type FaultId, type FaultModel, type FaultSimulator } from '../fault-model.js';
import type { GeneratedSuite, Verdicts } from '../fault-model.js';
import type { TestOptions } from '../options.js';
import { checkedPart, type Sequence, type Stimulus } from '../suite.js';
import { compactSuite, DECIDING_STEPS, proofsIn } from '../table/compact.js';
import { FaultSearch } from '../table/fault-search.js';
import { TableFaults } from '../table/faults.js';
import { Simulation } from '../table/simulation.js';
import { Table } from '../table/table.js';
import { transitionTour } from '../table/tour.js';
import { detectingWalk } from '../table/walk.js';
import { TIMED_METHODS, TimedSimulator } from '../timed/simulator.js';

export const COMPLETE_METHODS: readonly { readonly name: CompleteMethod; readonly description: string }[] = [
  { name: 'spy', description: 'complete: detects any number of faults; the shortest of the complete methods' },
  { name: 'hsi', description: 'complete, with harmonised state identifiers' },
  { name: 'wp', description: 'complete, by the partial W-method' },
  { name: 'w', description: 'complete, by the W-method' },
];

export const TRANSITION_FAULTS: FaultModel = {
  name: 'transition',
  description: 'one row of the table has a wrong output bit or a wrong next state',
  methods: [
    { name: 'compact', description: 'detects every detectable single fault, in few vectors' },
    { name: 'tour', description: 'the shortest walk over every row; it may miss wrong next states' },
    { name: 'closed-tour', description: 'the same, ending in the reset state so that it can be repeated' },
    ...COMPLETE_METHODS,
  ],
  async prepare(machine, options, context) {
    const latency = await latencyOf(machine, options, context);
    const keepsCounters = isTimed(machine) && TIMED_METHODS.includes(options.method ?? 'compact') && !boundIn(options);
    if (keepsCounters) return new TimedSimulator(machine, options, context, latency);
    return new TableSimulator(writtenOut(machine), options, context, latency);
  },
};

/** Plain logic has no latency of its own. Any other architecture is built, to see. */
async function latencyOf(machine: Machine, options: TestOptions, context: PipelineContext): Promise<0 | 1> {
  if (options.registeredOutputs || boundIn(options)?.outputs === 'hold') return 1;
  if (options.arch === DEFAULT_SYNTHESIS.arch) return 0;
  return (await synthesize(machine, { ...options, effort: 'quick', maxDepth: undefined }, context)).circuit.latency;
}

/** For finding a test that tells two faults apart. A diagnosis asks for many such tests. */
const TELLING_STEPS = 3e6;

class TableSimulator implements FaultSimulator {
  readonly faultCount: number;
  readonly notes: readonly string[];
  private readonly table: Table;
  private readonly faults: TableFaults;
  private readonly search: FaultSearch;

  constructor(
    machine: Machine,
    private readonly options: TestOptions,
    private readonly context: PipelineContext,
    readonly latency: 0 | 1,
  ) {
    const specification = specificationFor(machine, options);
    this.table = new Table(specification);
    this.faults = new TableFaults(this.table);
    this.search = new FaultSearch(this.faults);
    this.faultCount = this.faults.count;
    this.notes = this.faults.notes;
  }

  describe(fault: FaultId): Fault {
    return this.faults.describe(fault);
  }

  generate(): GeneratedSuite {
    const { options, context } = this;
    context.report({ message: 'Generating tests' });
    if (options.method === 'tour' || options.method === 'closed-tour') {
      return this.tour(options.method === 'closed-tour');
    }
    const method = COMPLETE_METHODS.find(({ name }) => name === options.method)?.name;
    return method ? this.complete(method) : this.compact();
  }

  simulate(sequences: readonly Sequence[]): Verdicts {
    return new Simulation(this.faults).run(sequences).verdicts;
  }

  decide(verdicts: Verdicts): void {
    this.search.decide(verdicts, new Budget(DECIDING_STEPS[this.options.effort], this.context.stopRequested));
  }

  respond({ inputs }: Stimulus, fault?: FaultId): Sequence {
    const good = this.faults.respond(inputs, undefined);
    if (fault === undefined) return { inputs, outputs: good };
    const faulty = this.faults.respond(inputs, this.faults.at(fault));
    return { inputs, outputs: faulty.map((output, index) => checkedPart(output, good[index])) };
  }

  astray(sequences: readonly Sequence[]): FaultId[] {
    // Before the last clock, since a stray may give a don't-care in it and then rejoin the good table.
    const before = sequences.map((one, index) =>
      index + 1 < sequences.length ? one : { ...one, inputs: one.inputs.slice(0, -1) },
    );
    const { strays, lost } = new Simulation(this.faults).run(before);
    return strays.concat(lost).map(({ fault }) => fault);
  }

  tellApart(first: FaultId, second: FaultId): Stimulus | undefined {
    const budget = new Budget(TELLING_STEPS, this.context.stopRequested);
    const cubes = this.search.tellApart(this.faults.at(first), this.faults.at(second), budget);
    return cubes && { inputs: cubes.map(lowestVector) };
  }

  private compact(): GeneratedSuite {
    const { tests, proofs } = compactSuite(this.faults, this.search, this.options, this.context.stopRequested);
    const { sequences, verdicts } = this.graded(tests, proofs);
    return { sequences, verdicts, guarantee: this.singleFaultGuarantee(verdicts) };
  }

  /**
   * One fault in a table that is not minimal can make a machine of more states than the guarantee covers, and a narrow
   * alphabet leaves out vectors. So a complete suite may miss single faults, and then goes on until it has them too.
   */
  private complete(method: CompleteMethod): GeneratedSuite {
    const { table, faults, search, options } = this;
    const { stopRequested } = this.context;
    const { tests, guarantee, notes } = completeSuite(table, search.pairs, method, options, stopRequested);
    let result = this.graded(tests);
    if (result.verdicts.includes(MISSED)) {
      const proofs = proofsIn(result.verdicts);
      const budget = new Budget(DECIDING_STEPS[options.effort], stopRequested);
      const extended = detectingWalk(faults, search, proofs.slice(), new Random(options.seed), budget, tests);
      result = this.graded(extended, proofs);
    }
    return { ...result, guarantee: `${guarantee} ${this.singleFaultGuarantee(result.verdicts)}`, notes };
  }

  private singleFaultGuarantee(verdicts: Verdicts): string {
    const faults =
      this.notes.length > 0 ? 'single output fault and sampled transfer fault' : 'single output or transfer fault';
    return guaranteeFor(verdicts, `Detects every ${faults} that any specified input sequence can show.`);
  }

  private tour(closed: boolean): GeneratedSuite {
    const { table } = this;
    const tests = transitionTour(table, closed);
    const overlaps = table.sites.some(
      ({ from, input }) => table.isReachable(from) && table.crossing(from, input).length > 1,
    );
    const length = closed
      ? 'with the fewest resets, and then the fewest vectors'
      : 'in the fewest clocks, counting one for a reset';
    const guarantee =
      `Takes every reachable row${overlaps ? '' : ` ${length}`}, and so detects every detectable output fault. ` +
      'It may miss transfer faults.';
    const notes = overlaps ? ['Rows that overlap get a clock each, so a shorter tour may exist.'] : [];
    return { ...this.graded(tests), guarantee, notes };
  }

  /** The verdicts come from a simulation of the finished suite, never from the method that made it. */
  private graded(tests: readonly Bits[][], proofs?: Verdicts): Pick<GeneratedSuite, 'sequences' | 'verdicts'> {
    this.context.report({ message: 'Simulating the faults' });
    const sequences = tests.map((inputs) => this.table.sequenceOf(inputs));
    const { verdicts } = new Simulation(this.faults, proofs).run(sequences);
    this.decide(verdicts);
    return { sequences, verdicts };
  }
}
