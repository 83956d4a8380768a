// Compares machines of which one or both have counters, by a search in their product.
import { Budget } from '../../base/budget.js';
import { contains, fullCube, type Cube } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine, type StateId } from '../../model/machine/machine.js';
import { mergedPieces, type FoundRun } from '../../model/machine/pieces.js';
import { resetOf } from '../../model/machine/runner.js';
import { portsOf } from '../../model/machine/timing.js';
import { countedResponses, graphFrom, lastMove, type CountedResponse, type Move } from '../timing/counter-graph.js';
import { earliestStreak } from '../timing/streak-search.js';
import { writtenOut } from '../timing/written-out.js';
import type { Counterexample } from './counterexample.js';
import { findCounterexample, meetings, requireSamePorts } from './machines.js';

const STEPS = 1_000_000;

/** A shortest run from reset whose last clock gets a wrong output. */
export interface TimedCounterexample extends Omit<Counterexample, 'steps'> {
  readonly run: FoundRun;
}

type Fault = Omit<TimedCounterexample, 'run'>;

/**
 * As `findCounterexample`. Counters that rise together are leapt over together. Where the machines count so differently
 * that the search runs out, both are written out, which throws an InputError past the limits.
 */
export function findTimedCounterexample(spec: Machine, other: Machine, steps = STEPS): TimedCounterexample | undefined {
  requireSamePorts(portsOf(spec), portsOf(other));
  const searched = new Budget(steps).attempt((budget) => ({ wrong: searchProduct(spec, other, budget) }));
  return searched ? searched.wrong : compareWrittenOut(spec, other);
}

function searchProduct(spec: Machine, other: Machine, budget: Budget): TimedCounterexample | undefined {
  const [demands, offers] = [countedResponses(spec), countedResponses(other)];
  const [ours, theirs] = [resetOf(spec).values, resetOf(other).values];
  const { inputCount, outputCount } = portsOf(spec);
  const commands = theirs.map(() => ({ clears: false, adds: 0 }));
  const nothing: CountedResponse = {
    input: '',
    to: ANY_STATE,
    output: fullCube(outputCount),
    rows: [],
    tests: [],
    commands,
  };
  const width = other.states.length + 1;
  const nodeOf = (state: StateId, otherState: StateId): number => state * width + otherState + 1;
  const faults = new Map<Move, Fault>();

  const together = (input: Cube, demand: CountedResponse, offer = nothing): Move[] => {
    const tests = [...demand.tests, ...offer.tests.map((test) => ({ ...test, counter: ours.length + test.counter }))];
    if (contains(demand.output, offer.output)) {
      const both = [...demand.commands, ...offer.commands];
      return demand.to === ANY_STATE
        ? []
        : [{ input, tests, commands: both, to: nodeOf(demand.to, offer.to), isWanted: false }];
    }
    const move = lastMove(input, tests);
    const line = demand.rows.find((row) => !contains(row.output, offer.output))?.line;
    faults.set(move, { expected: demand.output, actual: offer.output, line });
    return [move];
  };
  const movesOf = (node: number): Move[] => {
    const [state, otherState] = [Math.floor(node / width), (node % width) - 1];
    const met = meetings(demands[state], otherState === ANY_STATE ? [] : offers[otherState], fullCube(inputCount));
    return [...met].flatMap(([input, demand, offer]) => together(input, demand, offer));
  };
  const graph = graphFrom(nodeOf(spec.reset, other.reset), movesOf, budget);
  const found = earliestStreak(graph, [...ours, ...theirs], 1, budget);
  return found && { ...faults.get(found.wanted)!, run: found.run };
}

function compareWrittenOut(spec: Machine, other: Machine): TimedCounterexample | undefined {
  const wrong = findCounterexample(writtenOut(spec), writtenOut(other));
  if (!wrong) return undefined;
  const { steps, ...fault } = wrong;
  const pieces = mergedPieces(steps.map(({ input }) => ({ input, clocks: 1 })));
  return { ...fault, run: { clocks: steps.length, pieces } };
}
