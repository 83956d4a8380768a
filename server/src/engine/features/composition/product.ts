import { Budget } from '../../base/budget.js';
import { InputError } from '../../base/errors.js';
import { Numbering } from '../../base/graph-search.js';
import { withNeighboursJoined } from '../../logic/rows/tidy-rows.js';
import { fullCube, withColumn, type Cube } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine, type Row, type StateId } from '../../model/machine/machine.js';
import { responsesByState, type Response } from '../../model/machine/response.js';
import { inputsOf, outputsOf, type Member, type Ports } from './network.js';

export const MOST_PRODUCT_ROWS = 100_000;
const MOST_STEPS = 30_000_000;

export interface ProductMachine {
  readonly machine: Machine;
  /** The nets that one machine tests while its driver leaves them open. The product leaves those cases unspecified. */
  readonly openNets: readonly string[];
}

/** A machine of the network, with its nets by number. */
interface WiredMember {
  /** Its inputs, then its outputs. */
  readonly nets: readonly number[];
  readonly responses: readonly (readonly Response[])[];
}

/** A state of each machine. */
type StateTuple = readonly StateId[];

/** One response of each of the first machines, and the values that they give the nets. */
interface JointResponse {
  readonly chosen: readonly Response[];
  readonly values: Cube;
}

/** The one machine that acts as a sound network does, in the states that reset leads to. */
export function productOf(
  members: readonly Member[],
  { inputs, outputs }: Required<Ports>,
  stopRequested?: () => boolean,
): ProductMachine {
  const nets = [...inputs, ...members.flatMap(outputsOf)];
  const wired = members.map((member) => ({
    nets: [...inputsOf(member), ...outputsOf(member)].map((net) => nets.indexOf(net)),
    responses: responsesByState(member.machine),
  }));
  const budget = new Budget(MOST_STEPS, stopRequested);
  const tuples = new Numbering<StateTuple>((tuple) => tuple.join());
  const idOf = (tuple: StateTuple): StateId => (tuple.includes(ANY_STATE) ? ANY_STATE : tuples.numberOf(tuple));
  const reset = idOf(members.map(({ machine }) => machine.reset));
  const openNets = new Set<string>();
  const rows: Row[] = [];
  for (const [from, tuple] of tuples.items.entries()) {
    const own: Row[] = [];
    for (const { chosen, values } of agreeing(wired, tuple, { chosen: [], values: fullCube(nets.length) }, budget)) {
      const input = values.slice(0, inputs.length);
      const driven = input + chosen.map(({ output }) => output).join('');
      const open = nets.filter((_, net) => driven[net] !== values[net]);
      for (const net of open) openNets.add(net);
      if (open.length > 0) continue;
      const output = outputs.map((net) => values[nets.indexOf(net)]).join('');
      own.push({ input, from, to: idOf(chosen.map(({ to }) => to)), output });
      if (rows.length + own.length > MOST_PRODUCT_ROWS) {
        throw new InputError(`the product has more than ${MOST_PRODUCT_ROWS} rows`);
      }
    }
    for (const row of withNeighboursJoined(own)) rows.push(row);
  }
  if (budget.spent) {
    throw new InputError(`the product was not finished: it was stopped, or takes more than ${MOST_STEPS} steps`);
  }
  const nameOf = (tuple: StateTuple): string =>
    tuple.map((state, index) => members[index].machine.states[state]).join('_');
  const states = distinct(tuples.items.map(nameOf));
  const ports = { inputCount: inputs.length, outputCount: outputs.length, inputNames: inputs, outputNames: outputs };
  return { machine: { name: 'network', ...ports, states, reset, rows }, openNets: [...openNets] };
}

/**
 * The ways to extend a joint response to all machines so that they agree on every net. Without loops, an input vector
 * has one at most.
 */
function* agreeing(
  members: readonly WiredMember[],
  tuple: StateTuple,
  partial: JointResponse,
  budget: Budget,
): Generator<JointResponse> {
  const index = partial.chosen.length;
  if (index === members.length) {
    yield partial;
    return;
  }
  const { nets, responses } = members[index];
  for (const response of responses[tuple[index]]) {
    if (!budget.spend(1)) return;
    const values = withValues(partial.values, nets, response.input + response.output);
    if (values !== undefined) {
      yield* agreeing(members, tuple, { chosen: [...partial.chosen, response], values }, budget);
    }
  }
}

/** Undefined where a net has the opposite value already. */
function withValues(values: Cube, nets: readonly number[], cube: Cube): Cube | undefined {
  let result = values;
  for (const [column, net] of nets.entries()) {
    if (cube[column] === '-' || cube[column] === result[net]) continue;
    if (result[net] !== '-') return undefined;
    result = withColumn(result, net, cube[column]);
  }
  return result;
}

/** A name that is taken gets a number. */
export function distinct(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let free = name;
    for (let number = 2; taken.has(free); number++) free = `${name}_${number}`;
    taken.add(free);
    return free;
  });
}
