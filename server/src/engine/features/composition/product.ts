import { Budget } from '../../base/budget.js';
import { InputError } from '../../base/errors.js';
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

/** The machine that a sound network is, as far as reset leads. */
export function productOf(
  members: readonly Member[],
  { inputs, outputs }: Required<Ports>,
  stopRequested?: () => boolean,
): ProductMachine {
  const nets = [...inputs, ...members.flatMap(outputsOf)];
  const parts = members.map((member) => ({
    reads: inputsOf(member).map((net) => nets.indexOf(net)),
    drives: outputsOf(member).map((net) => nets.indexOf(net)),
    responses: responsesByState(member.machine),
  }));
  const budget = new Budget(MOST_STEPS, stopRequested);
  const tuples: (readonly StateId[])[] = [];
  const ids = new Map<string, StateId>();
  const idOf = (tuple: readonly StateId[]): StateId => {
    if (tuple.includes(ANY_STATE)) return ANY_STATE;
    if (!ids.has(tuple.join())) ids.set(tuple.join(), tuples.push(tuple) - 1);
    return ids.get(tuple.join()) ?? ANY_STATE;
  };
  const openNets = new Set<string>();

  /** One response of each machine, such that all agree on every net. Without loops, an input vector has one such set at most. */
  function* agreeing(
    tuple: readonly StateId[],
    chosen: readonly Response[],
    values: Cube,
  ): Generator<[readonly Response[], Cube]> {
    if (chosen.length === parts.length) {
      yield [chosen, values];
      return;
    }
    const { reads, drives, responses } = parts[chosen.length];
    for (const response of responses[tuple[chosen.length]]) {
      const narrowed = budget.spend(1)
        ? withValues(values, [...reads, ...drives], response.input + response.output)
        : undefined;
      if (narrowed !== undefined) yield* agreeing(tuple, [...chosen, response], narrowed);
    }
  }

  const rows: Row[] = [];
  idOf(members.map(({ machine }) => machine.reset));
  for (const [from, tuple] of tuples.entries()) {
    const own: Row[] = [];
    for (const [chosen, values] of agreeing(tuple, [], fullCube(nets.length))) {
      const driven = values.slice(0, inputs.length) + chosen.map(({ output }) => output).join('');
      const open = nets.filter((_, net) => driven[net] !== values[net]);
      for (const net of open) openNets.add(net);
      if (open.length > 0) continue;
      const output = outputs.map((net) => values[nets.indexOf(net)]).join('');
      own.push({ input: values.slice(0, inputs.length), from, to: idOf(chosen.map(({ to }) => to)), output });
      if (rows.length + own.length > MOST_PRODUCT_ROWS)
        throw new InputError(`the product has more than ${MOST_PRODUCT_ROWS} rows`);
    }
    for (const row of withNeighboursJoined(own)) rows.push(row);
  }
  if (budget.spent)
    throw new InputError(`the product was not finished: it was stopped, or takes more than ${MOST_STEPS} steps`);
  const states = distinct(
    tuples.map((tuple) => tuple.map((state, index) => members[index].machine.states[state]).join('_')),
  );
  const ports = { inputCount: inputs.length, outputCount: outputs.length, inputNames: inputs, outputNames: outputs };
  return { machine: { name: 'network', ...ports, states, reset: 0, rows }, openNets: [...openNets] };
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
