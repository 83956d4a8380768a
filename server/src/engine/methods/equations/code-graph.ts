// From next-state logic back to a graph on all codes, after Shalyto, "SWITCH-technology", chapter 4.
import { range } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { Frontier, reachableFrom } from '../../base/graph-search.js';
import { DecisionDiagram, type Decision } from '../../logic/graphs/decision-diagram.js';
import { flipped } from '../../logic/verify/flips.js';
import { anyOf, inCube } from '../../model/circuit/algebra.js';
import { toBits, type Bits } from '../../model/machine/cube.js';
import { ANY_STATE, rowsFromSingleStates, type Machine, type Row } from '../../model/machine/machine.js';

/** The next value of each state bit, as a function of the inputs, from one code. */
export type NextState = (
  diagram: DecisionDiagram,
  inputs: readonly Decision[],
  state: readonly Decision[],
) => Decision[];

/**
 * Up to this many state bits every code is followed. Beyond, those one upset away from a state, and where they lead.
 */
export const MOST_LISTED_BITS = 10;
export const MOST_FOLLOWED_CODES = 4096;

export interface CodeGraph {
  readonly diagram: DecisionDiagram;
  readonly inputs: readonly Decision[];
  /** Per code, the inputs that lead to each next code. */
  readonly arcs: ReadonlyMap<Bits, ReadonlyMap<Bits, Decision>>;
}

export interface Recovery {
  readonly code: Bits;
  /** Whether all, some or no sequences of inputs lead to a state. */
  readonly grade: 'always' | 'sometimes' | 'never';
  /** The most clocks that it takes where it always recovers, else the fewest. */
  readonly clocks?: number;
}

export function codeGraph(next: NextState, inputCount: number, codes: readonly Bits[]): CodeGraph {
  const diagram = new DecisionDiagram('following the codes');
  const inputs = range(inputCount).map((column) => diagram.variable(column));
  const frontier = new Frontier(startingCodes(codes), (code) => code);
  const arcs = new Map<Bits, Map<Bits, Decision>>();
  for (const code of frontier) {
    const state = [...code].map((value) => (value === '1' ? diagram.one : diagram.zero));
    const ways = conditionsOfCodes(diagram, next(diagram, inputs, state));
    arcs.set(code, ways);
    for (const to of ways.keys()) frontier.add(to);
    if (frontier.size > MOST_FOLLOWED_CODES) {
      throw new InputError(
        `upsets of one bit lead to more than ${MOST_FOLLOWED_CODES} codes, the most that are followed; ` +
          '--safe leaves no such ways',
      );
    }
  }
  return { diagram, inputs, arcs };
}

function startingCodes(codes: readonly Bits[]): Bits[] {
  const width = codes[0].length;
  if (width <= MOST_LISTED_BITS) return range(2 ** width).map((code) => toBits(code, width));
  const upsets = codes.flatMap((code) => range(width).map((bit) => flipped(code, [bit])));
  return [...codes, ...upsets];
}

/** Each code that the bits can spell, with the inputs under which they do. */
function conditionsOfCodes(diagram: DecisionDiagram, bits: readonly Decision[]): Map<Bits, Decision> {
  let ways: [Bits, Decision][] = [['', diagram.one]];
  for (const bit of bits) {
    const longer = ways.flatMap(([head, when]): [Bits, Decision][] => [
      [`${head}0`, diagram.without(when, bit)],
      [`${head}1`, diagram.and(when, bit)],
    ]);
    ways = longer.filter(([, when]) => when !== diagram.zero);
  }
  return new Map(ways);
}

/** For each code of the graph that is no state. */
export function recoveries({ arcs }: CodeGraph, codes: readonly Bits[]): Recovery[] {
  const clocksFrom = (quantifier: 'every' | 'some'): Map<Bits, number> => {
    const clocks = new Map(codes.map((code) => [code, 0]));
    for (let round = 1, known = 0; clocks.size > known; round++) {
      known = clocks.size;
      const reached = [...arcs].filter(
        ([code, ways]) => !clocks.has(code) && [...ways.keys()][quantifier]((to) => clocks.has(to)),
      );
      for (const [code] of reached) clocks.set(code, round);
    }
    return clocks;
  };
  const most = clocksFrom('every');
  const fewest = clocksFrom('some');
  const illegal = [...arcs.keys()].filter((code) => most.get(code) !== 0);
  return illegal.sort().map((code): Recovery => {
    if (most.has(code)) return { code, grade: 'always', clocks: most.get(code) };
    return { code, grade: fewest.has(code) ? 'sometimes' : 'never', clocks: fewest.get(code) };
  });
}

/** The codes that some inputs lead to from this one, itself included. */
export function reachableCodes({ arcs }: CodeGraph, start: Bits): Set<Bits> {
  return reachableFrom([start], (code) => arcs.get(code)?.keys() ?? []);
}

/** The rows whose next state the logic does not give, each with the state in which it fails. */
export function brokenRows({ diagram, inputs, arcs }: CodeGraph, machine: Machine, codes: readonly Bits[]): Row[] {
  const isBroken = ({ input, from, to }: Row): boolean => {
    if (to === ANY_STATE) return false;
    const ways = [...(arcs.get(codes[from]) ?? [])];
    const wrong = ways.filter(([code]) => code !== codes[to]).map(([, when]) => when);
    return diagram.and(inCube(diagram, input, inputs), anyOf(diagram, wrong)) !== diagram.zero;
  };
  return rowsFromSingleStates(machine).filter(isBroken);
}
