// The search that proves hardware against a table: it visits every reachable pair of a state and a register value, and
// decides each row for all of its input vectors.
import { UNLIMITED, type Budget } from '../../base/budget.js';
import { Frontier } from '../../base/graph-search.js';
import { inCube } from '../../model/circuit/algebra.js';
import {
  busiestColumn,
  inputCubes,
  intersects,
  meet,
  shareTesting,
  withColumn,
  type Bits,
  type Cube,
} from '../../model/machine/cube.js';
import { ANY_STATE, type Row, type StateId } from '../../model/machine/machine.js';
import { Aig, type AigEdge } from '../graphs/aig.js';
import { satisfyWithin } from '../graphs/satisfy.js';
import { stepsThrough, type Counterexample, type Visit } from './counterexample.js';
import { edgesWithin } from './settling.js';

/** More rows than this are first divided on an input, so that each is checked against a small graph. */
const FEW_ROWS = 4;
/** The share of the rows that must test that input. The others are checked in both halves. */
const LEAST_TESTING_SHARE = 0.75;

/** A step of a budget is about the time to evaluate one node. */
const STEPS_PER_QUESTION = 300;
const STEPS_PER_ASKED_NODE = 10;
const CONFLICTS_AT_ONCE = 1000;

/** One clock cycle from known register values, as functions of the inputs within a cube. */
export interface Cycle {
  /** Its first inputs are the table's. The outputs must be right whatever any further ones are. */
  readonly aig: Aig;
  readonly within: Cube;
  /** The outputs that answer this cycle's inputs. */
  readonly outputs: readonly AigEdge[];
  readonly next: readonly AigEdge[];
}

export interface Hardware {
  /** What the registers may hold after reset. */
  readonly starts: readonly Cube[];
  readonly cyclesFrom: (rows: readonly Row[], registers: Cube) => Iterable<[Row, Cycle]>;
  /** Every value that the registers can take next, each after a vector that leads to it. */
  readonly successors: (cycle: Cycle) => Iterable<[Bits, Cube]>;
}

interface PairVisit extends Visit {
  readonly registers: Cube;
}

/** Undefined if the hardware conforms. With a budget, it must run within `attempt`. */
export function searchProduct(
  reset: StateId,
  rowsOf: (state: StateId) => readonly Row[],
  { starts, cyclesFrom, successors }: Hardware,
  budget = UNLIMITED,
): Counterexample | undefined {
  const firsts = starts.map((registers) => ({ state: reset, registers }));
  const visits = new Frontier<PairVisit>(firsts, ({ state, registers }) => `${state} ${registers}`);
  for (const visit of visits) {
    for (const [row, cycle] of cyclesFrom(rowsOf(visit.state), visit.registers)) {
      const { aig, outputs, within } = cycle;
      const wrong = satisfyOrGiveUp(aig, aig.not(inCube(aig, row.output, outputs)), budget);
      if (wrong !== undefined) {
        const steps = stepsThrough(visit, meet(within, wrong));
        return { steps, expected: row.output, actual: aig.bitsUnder(wrong, outputs), line: row.line };
      }
      if (row.to === ANY_STATE) continue;
      for (const [vector, registers] of successors(cycle)) {
        if (visits.hasKey(`${row.to} ${registers}`)) continue;
        visits.add({ state: row.to, registers, parent: visit, input: meet(within, vector) });
      }
    }
  }
  return undefined;
}

/** Each row with the cycle under its inputs. A row may come in parts. */
export function* cyclesOfRows(rows: readonly Row[], cycle: Cycle, budget = UNLIMITED): Generator<[Row, Cycle]> {
  const column = rows.length > FEW_ROWS ? busiestColumn(inputCubes(rows), cycle.within) : -1;
  if (column >= 0 && shareTesting(rows, column) >= LEAST_TESTING_SHARE) {
    for (const value of ['0', '1']) {
      const half = withColumn(cycle.within, column, value);
      const inside = rows.filter((row) => intersects(row.input, half));
      yield* cyclesOfRows(inside, restricted(cycle, half, budget), budget);
    }
  } else {
    for (const row of rows) yield [row, restricted(cycle, meet(row.input, cycle.within), budget)];
  }
}

function restricted(cycle: Cycle, within: Cube, budget: Budget): Cycle {
  if (within === cycle.within) return cycle;
  budget.spendOrGiveUp(STEPS_PER_QUESTION + cycle.aig.size);
  const aig = new Aig(cycle.aig.inputs.length);
  const inputs = edgesWithin(aig, within.padEnd(aig.inputs.length, '-'));
  const edges = cycle.aig.evaluate(aig, inputs, [...cycle.outputs, ...cycle.next]);
  return { aig, within, outputs: edges.slice(0, cycle.outputs.length), next: edges.slice(cycle.outputs.length) };
}

/** Every value that a word can take, each after a vector that gives it. */
export function* valuesOf(aig: Aig, word: readonly AigEdge[], budget = UNLIMITED): Generator<[Bits, Bits]> {
  if (word.every((edge) => edge === aig.zero || edge === aig.one)) {
    yield ['0'.repeat(aig.inputs.length), word.map((edge) => (edge === aig.one ? '1' : '0')).join('')];
    return;
  }
  for (let unseen: AigEdge = aig.one; ;) {
    const vector = satisfyOrGiveUp(aig, unseen, budget);
    if (vector === undefined) return;
    const value = aig.bitsUnder(vector, word);
    yield [vector, value];
    unseen = aig.and(unseen, aig.not(inCube(aig, value, word)));
  }
}

/** As `satisfy`, paid from the budget. */
export function satisfyOrGiveUp(aig: Aig, goal: AigEdge, budget: Budget): Bits | undefined {
  budget.spendOrGiveUp(STEPS_PER_QUESTION + (goal === aig.zero ? 0 : STEPS_PER_ASKED_NODE * aig.size));
  return satisfyWithin(aig, goal, budget === UNLIMITED ? Infinity : CONFLICTS_AT_ONCE, () => {
    budget.spendOrGiveUp(CONFLICTS_AT_ONCE * (STEPS_PER_QUESTION + aig.size));
    return true;
  });
}
