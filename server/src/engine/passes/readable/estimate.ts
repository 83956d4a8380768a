// What a synthesis tool makes of readable HDL. A plain mapping of the case statement counts far too many LUTs, since
// the tool first builds equal conditions once, merges the states that act alike, and moves a common clear or enable to
// the flip-flops' pins. So those steps come before the mapping here too.
import { groupBy, largest, range } from '../../base/collections.js';
import { reachableFrom } from '../../base/graph-search.js';
import { Aig, isComplemented, nodeOf, type AigEdge } from '../../logic/graphs/aig.js';
import { mapToLuts } from '../../logic/graphs/cut-mapper.js';
import { chooseCuts } from '../../logic/graphs/cuts.js';
import { withEqualsMerged } from '../../logic/graphs/merge-equals.js';
import { anyOf, choose, constantOf, inCube, type Algebra } from '../../model/circuit/algebra.js';
import { evaluateCases, meets, type CasesCell } from '../../model/circuit/cases.js';
import type { Circuit } from '../../model/circuit/circuit.js';
import { lutFigures } from '../../model/circuit/cone.js';
import { bitsFor } from '../../model/machine/codes.js';
import type { Bits } from '../../model/machine/cube.js';

type LutFigures = ReturnType<typeof lutFigures>;

/** The graph of a case statement, and what it reads. */
interface Graph {
  readonly aig: Aig;
  readonly cell: CasesCell;
  readonly state: readonly AigEdge[];
  readonly inputs: readonly AigEdge[];
  /** Of each signal: the next-state bits, then the outputs. */
  readonly defaults: readonly AigEdge[];
}

/** Per signal, the inputs under which one state gives it the opposite of its default. */
interface Effect {
  readonly code: Bits;
  readonly flips: readonly AigEdge[];
}

/** Codes with more spare bits are too far apart to merge. */
const MOST_SPARE_BITS = 2;

/** For a circuit from `readableCircuit`. */
export function estimateLuts(circuit: Circuit, lutSize: number): LutFigures {
  const cell = circuit.cells.find((each) => each.kind === 'cases');
  if (!cell) return lutFigures(mapToLuts(circuit, lutSize));
  const aig = new Aig(1 + cell.inputs.length);
  const [reset, ...sources] = aig.inputs;
  const width = cell.defaultNext.length;
  const defaults = [...(cell.defaultNext + cell.defaultOutput)].map((bit) => constantOf(aig, bit));
  const graph = { aig, cell, defaults, state: sources.slice(0, width), inputs: sources.slice(width) };

  const effects = withEqualsMerged(aig, (algebra) => cell.branches.map((_, at) => effectOf(graph, algebra, at)));
  const isDense = !cell.oneHot && width <= bitsFor(effects.length) + MOST_SPARE_BITS;
  const flips = isDense ? chosenByCode(graph, effects, 0) : groupedByCondition(graph, effects);
  const ofRules = evaluateCases(aig, { ...cell, branches: [] }, sources);
  const next = range(width).map((bit) => flips[bit] ^ defaults[bit]);
  const outputs = flips.map((flip, at) => aig.or(flip, ofRules[at] ^ defaults[at]) ^ defaults[at]).slice(width);
  const resetCode = circuit.registers.map(({ resetValue }) => resetValue).join('');
  return figuresOf(aig, [...outputs, ...flipFlopPins(graph, next, reset, resetCode)], lutSize);
}

/** Without what the common rules do in every state alike. */
function effectOf({ cell, inputs, defaults }: Graph, algebra: Algebra<AigEdge>, branch: number): Effect {
  const { code } = cell.branches[branch];
  const values = [...[...code].map((bit) => constantOf(algebra, bit)), ...inputs];
  const own = { ...cell, branches: [cell.branches[branch]] };
  const rules = cell.rules.map((rule) => ({ ...rule, columns: [], outputs: [rule.outputs[branch]] }));
  const unruled = evaluateCases(algebra, { ...own, rules: [] }, values);
  const ruled = rules.length > 0 ? evaluateCases(algebra, { ...own, rules }, values) : unruled;
  return { code, flips: defaults.map((usual, signal) => (signal < code.length ? unruled : ruled)[signal] ^ usual) };
}

/** A tree of choices by the state bits, which leaves out each bit that makes no difference. */
function chosenByCode(graph: Graph, effects: readonly Effect[], bit: number): readonly AigEdge[] {
  const { aig, state, defaults } = graph;
  if (effects.length === 0) return defaults.map(() => aig.zero);
  if (bit === state.length) return effects[0].flips;
  const halves = ['0', '1'].map((value) => effects.filter(({ code }) => code[bit] === value));
  const [lows, highs] = halves.map((half) => chosenByCode(graph, half, bit + 1));
  return lows.map((low, signal) => {
    if (low === aig.one) return aig.or(aig.not(state[bit]), highs[signal]);
    return highs[signal] === aig.one ? aig.or(state[bit], low) : choose(aig, state[bit], low, highs[signal]);
  });
}

/** A term for each condition, with all the states that ask for it. */
function groupedByCondition({ aig, cell, state, defaults }: Graph, effects: readonly Effect[]): AigEdge[] {
  const inState = effects.map(({ code }) => (cell.oneHot ? state[code.indexOf('1')] : inCube(aig, code, state)));
  return defaults.map((_, signal) => {
    const groups = groupBy(inState.entries(), ([place]) => effects[place].flips[signal]);
    groups.delete(aig.zero);
    const terms = [...groups].map(([when, group]) => {
      const members = group.map(([, edge]) => edge);
      return aig.and(when, anyOf(aig, members));
    });
    return anyOf(aig, terms);
  });
}

/** What drives the data, reset and enable pins. Only a rule that neither resets nor holds needs logic for each bit. */
function flipFlopPins(graph: Graph, unruled: readonly AigEdge[], reset: AigEdge, resetCode: Bits): AigEdge[] {
  const { aig, cell, inputs } = graph;
  let data = unruled;
  const clears = [reset];
  const holds: AigEdge[] = [];
  for (const { when, next } of cell.rules.toReversed()) {
    const taken = meets(aig, when, inputs);
    if (next === undefined) holds.push(taken);
    else if (next === resetCode) clears.push(taken);
    else data = data.map((edge, bit) => choose(aig, taken, edge, constantOf(aig, next[bit])));
  }
  return [...data, anyOf(aig, clears), aig.not(anyOf(aig, holds))];
}

function figuresOf(aig: Aig, roots: readonly AigEdge[], lutSize: number): LutFigures {
  const cuts = chooseCuts(aig, roots, lutSize, 0);
  const used = reachableFrom(roots.map(nodeOf), (node) => cuts[node].leaves);
  // The inverse of a source needs a LUT, and so does that of another root.
  const wanted = new Set([...roots, ...aig.inputs]);
  const inverses = [...wanted].filter((edge) => edge !== aig.one && isComplemented(edge) && wanted.has(aig.not(edge)));
  return {
    luts: [...used].filter((node) => aig.isAnd(node)).length + inverses.length,
    depth: largest(
      roots.map((root) => cuts[nodeOf(root)].level),
      Math.min(1, inverses.length),
    ),
  };
}
