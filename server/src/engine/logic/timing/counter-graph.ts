// A finite graph whose moves test and drive counters. Questions about timed machines are put as searches in one.
import type { Budget } from '../../base/budget.js';
import { groupBy } from '../../base/collections.js';
import { Numbering, reachableFrom } from '../../base/graph-search.js';
import type { Cube } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine } from '../../model/machine/machine.js';
import { responsesByState, type Response } from '../../model/machine/response.js';
import { portsOf, type CounterValues } from '../../model/machine/timing.js';

export interface LimitTest {
  readonly counter: number;
  readonly value: number;
  readonly isEqual: boolean;
}

export interface Command {
  readonly clears: boolean;
  /** 0 or 1, added after clearing. */
  readonly adds: number;
}

export interface Counting {
  readonly tests: readonly LimitTest[];
  /** One for each counter, unless the run ends. */
  readonly commands: readonly Command[];
}

/** One clock. */
export interface Move extends Counting {
  readonly input: Cube;
  /** None where the run ends with this clock. */
  readonly to?: number;
  /** The clocks that a search looks for. Only wanted moves may follow a wanted move. */
  readonly isWanted: boolean;
}

/** The moves from each node. Runs start at the first. */
export type CounterGraph = readonly (readonly Move[])[];

/** Its `input` and `output` are the ports alone. */
export type CountedResponse = Response & Counting;

export function countedResponses(machine: Machine): CountedResponse[][] {
  const counters = machine.timing?.counters ?? [];
  const { inputCount, outputCount } = portsOf(machine);
  const counted = ({ input, output, to, rows }: Response): CountedResponse => ({
    input: input.slice(0, inputCount),
    output: output.slice(0, outputCount),
    to,
    rows,
    tests: counters.flatMap(({ limits }, counter) =>
      limits
        .filter(({ column }) => input[column] !== '-')
        .map(({ count, column }) => ({ counter, value: count.value - 1, isEqual: input[column] === '1' })),
    ),
    commands: counters.map(({ clear, step }) => {
      const clears = output[clear] === '1';
      return { clears, adds: Number(step === undefined ? !clears : output[step]) };
    }),
  });
  return responsesByState(machine).map((responses) => responses.map(counted));
}

/** All that the start leads to if the counters could have any value. */
export function graphFrom(start: number, movesOf: (node: number) => readonly Move[], budget: Budget): CounterGraph {
  const nodes = new Numbering<number>((node) => node);
  nodes.numberOf(start);
  const graph: Move[][] = [];
  for (const node of nodes.items) {
    const moves = movesOf(node);
    budget.spendOrGiveUp(1 + moves.length);
    graph.push(moves.map((move) => (move.to === undefined ? move : { ...move, to: nodes.numberOf(move.to) })));
  }
  return graph;
}

/** A clock that is not wanted, where the nodes are the states. There is none if the next state is open. */
export function ordinaryMoves({ input, tests, commands, to }: CountedResponse): Move[] {
  return to === ANY_STATE ? [] : [{ input, tests, commands, to, isWanted: false }];
}

/** A wanted clock after which nothing matters. */
export function lastMove(input: Cube, tests: readonly LimitTest[]): Move {
  return { input, tests, commands: [], isWanted: true };
}

export function passesTests({ tests }: Counting, values: CounterValues): boolean {
  return tests.every(({ counter, value, isEqual }) => (values[counter] === value) === isEqual);
}

export function commanded({ commands }: Counting, values: CounterValues): number[] {
  return commands.map(({ clears, adds }, counter) => (clears ? 0 : values[counter]) + adds);
}

/** For each node, the values for which a counter can be tested before it is cleared. */
export function testsAhead(graph: CounterGraph, budget: Budget): LimitTest[][] {
  const moves = graph.flatMap((leaving, from) => leaving.map((move) => ({ from, move })));
  const arriving = groupBy(moves, ({ move }) => move.to);
  const tested = moves.flatMap(({ from, move }) => move.tests.map((test) => ({ from, test })));
  const ahead = graph.map((): LimitTest[] => []);
  for (const alike of groupBy(tested, ({ test }) => `${test.counter} ${test.value}`).values()) {
    const { test } = alike[0];
    const keeping = (node: number): number[] =>
      (arriving.get(node) ?? []).filter(({ move }) => !move.commands[test.counter].clears).map(({ from }) => from);
    const testing = alike.map(({ from }) => from);
    const nodes = reachableFrom(testing, keeping);
    budget.spendOrGiveUp(nodes.size);
    for (const node of nodes) ahead[node].push(test);
  }
  return ahead;
}
