import { InputError } from '../../base/errors.js';
import { Frontier } from '../../base/graph-search.js';
import { counted } from '../../base/wording.js';
import {
  busiestColumn,
  contains,
  fullCube,
  inputCubes,
  intersects,
  lowestVector,
  meet,
  shareTesting,
  uncovered,
  withColumn,
  type Cube,
} from '../../model/machine/cube.js';
import { ANY_STATE, type Machine, type StateId } from '../../model/machine/machine.js';
import { responsesByState, type Response } from '../../model/machine/response.js';
import type { Ports } from '../../model/machine/timing.js';
import { stepsThrough, type Counterexample, type Visit } from './counterexample.js';

/** Lists this short are compared pair by pair. */
const FEW_RESPONSES = 16;
/** Longer ones are divided on a column if more than this share of the demands test it. The rest go to both halves. */
const LEAST_TESTING_SHARE = 0.5;

interface PairVisit extends Visit {
  readonly otherState: StateId;
}

/**
 * Undefined if `other` covers `spec`: from reset, it gives every specified output on every specified input sequence.
 * What `other` leaves open could be anything, so it meets no demand.
 */
export function findCounterexample(spec: Machine, other: Machine): Counterexample | undefined {
  requireSamePorts(spec, other);
  const demands = responsesByState(spec);
  const offers = responsesByState(other);
  const nothing: Response = { input: '', to: ANY_STATE, output: fullCube(spec.outputCount), rows: [] };
  const keyOf = (state: StateId, otherState: StateId): number => state * (other.states.length + 1) + otherState + 1;
  const start = { state: spec.reset, otherState: other.reset };
  const visits = new Frontier<PairVisit>([start], ({ state, otherState }) => keyOf(state, otherState));
  for (const visit of visits) {
    const offered = visit.otherState === ANY_STATE ? [] : offers[visit.otherState];
    for (const [cube, demand, offer = nothing] of meetings(demands[visit.state], offered, fullCube(spec.inputCount))) {
      if (!contains(demand.output, offer.output)) {
        const line = demand.rows.find((row) => !contains(row.output, offer.output))?.line;
        return { steps: stepsThrough(visit, lowestVector(cube)), expected: demand.output, actual: offer.output, line };
      }
      if (demand.to === ANY_STATE || visits.hasKey(keyOf(demand.to, offer.to))) continue;
      visits.add({ state: demand.to, otherState: offer.to, parent: visit, input: lowestVector(cube) });
    }
  }
  return undefined;
}

export function requireSamePorts(spec: Ports, other: Ports): void {
  if (spec.inputCount !== other.inputCount || spec.outputCount !== other.outputCount) {
    throw new InputError(`the machines cannot be compared: ${describePorts(spec)}, but ${describePorts(other)}`);
  }
}

/** Each demand with each offer that it meets, and once alone if some of its inputs have no offer. */
export function* meetings<Item extends Response>(
  demands: readonly Item[],
  offers: readonly Item[],
  within: Cube,
): Generator<[Cube, Item, Item?]> {
  const isLong = Math.min(demands.length, offers.length) > FEW_RESPONSES;
  const column = isLong ? busiestColumn(inputCubes(demands), within) : -1;
  if (column >= 0 && shareTesting(demands, column) > LEAST_TESTING_SHARE) {
    for (const value of ['0', '1']) {
      const half = withColumn(within, column, value);
      const inside = ({ input }: Response): boolean => intersects(input, half);
      yield* meetings(demands.filter(inside), offers.filter(inside), half);
    }
    return;
  }
  for (const demand of demands) {
    const cube = meet(demand.input, within);
    const met = offers.filter((offer) => intersects(offer.input, cube));
    for (const offer of met) yield [meet(offer.input, cube), demand, offer];
    const gap = uncovered(inputCubes(met), cube).next();
    if (!gap.done) yield [gap.value, demand];
  }
}

function describePorts(machine: Ports): string {
  return `${machine.name} has ${counted(machine.inputCount, 'input')} and ${counted(machine.outputCount, 'output')}`;
}
