// Finds the automaton in a graph: its kind, its states, where it starts, and its transitions.
import { groupBy } from '../../engine/base/collections.js';
import type { Problem, Span } from '../../engine/model/machine/problem.js';
import { problem, quoted, START_OF_FILE } from '../common/problems.js';
import type { DotEdge, DotGraph, DotNode } from './graph.js';
import { cutAt, labelOfNode, linesOfEdge, movesIn, plainText, type Move } from './labels.js';

export type Kind = 'mealy' | 'moore' | 'dfa';

export interface State {
  readonly name: string;
  readonly span: Span;
  /** Of a Moore machine. A DFA's is 1 where it accepts, and else 0. */
  readonly output?: string;
}

export interface Transition extends Move {
  readonly from: State;
  readonly to: State;
  readonly span: Span;
}

export interface Automaton {
  readonly kind: Kind;
  readonly states: readonly State[];
  readonly start: State;
  readonly transitions: readonly Transition[];
}

interface LabelledEdge extends DotEdge {
  readonly lines: readonly string[];
}

const UNSEEN_SHAPE = /^(none|point|plain|plaintext|note)$/;
const PROBABILITY = /(^|:)\s*(0?\.\d+|1\.0+)$/;
const EMPTY_WORD = /^(ε|ϵ|&epsilon;|epsilon)$/;

/** A graph that is none gets one problem that says why. */
export function automatonIn(graph: DotGraph, problems: Problem[]): Automaton | undefined {
  const all = graph.edges.filter((edge) => !isInvisible(edge)).map((edge) => ({ ...edge, lines: linesOfEdge(edge) }));
  const markers = markersIn(graph.nodes, all);
  const starts = all.filter(({ from }) => markers.has(from));
  const edges = all.filter(({ from, to }) => !markers.has(from) && !markers.has(to));
  const nodes = graph.nodes.filter((node) => !markers.has(node));
  const mark = outputMarkOf(nodes, edges);
  const kind = mark ? 'moore' : mostly(edges, hasOutput) ? 'mealy' : 'dfa';
  const objection = objectionTo(graph, edges, kind !== 'dfa' || starts.length > 0 || nodes.some(isAccepting));
  if (objection) return void problems.push(problem('no-table', START_OF_FILE, objection));

  const states = statesOf(nodes, kind, mark, problems);
  const start = states.get(startOf(starts, nodes, problems))!;
  return { kind, states: [...states.values()], start, transitions: transitionsOf(edges, states, kind, problems) };
}

function objectionTo(graph: DotGraph, edges: readonly LabelledEdge[], hasSigns: boolean): string | undefined {
  const noAutomaton = (reason: string): string => `this DOT graph is no automaton: ${reason}`;
  if (!graph.isDirected) return noAutomaton('its edges have no direction');
  if (edges.length === 0) return noAutomaton('no edge leads from a state to a state');
  if (!mostly(edges, ({ lines }) => lines.length > 0)) {
    return noAutomaton('its edges need labels such as "input/output", and most have none');
  }
  if (isDrawingOfTable(graph, edges)) {
    return 'this is the drawing of a table, whose labels are patterns of bits; use the table itself';
  }
  if (edges.every(({ lines }) => lines.every((line) => PROBABILITY.test(line)))) {
    return 'the edges have probabilities, but only deterministic models are read';
  }
  return hasSigns ? undefined : noAutomaton('it has no outputs, no accepting state, and no edge from __start0');
}

/** As `convert --to dot` writes it, or as others draw a KISS2 table. */
function isDrawingOfTable({ nodes, attributes }: DotGraph, edges: readonly LabelledEdge[]): boolean {
  const inputs = edges.flatMap(({ lines }) => lines.map((line) => cutAt(line, '/')[0].trim()));
  if (!inputs.every((input) => /^[01-]*$/.test(input) && input.length === inputs[0].length)) return false;
  const isOurs = nodes[0].id === 'reset' && attributes.get('fontname')?.text === 'monospace';
  return isOurs || inputs.some((input) => input.length > 1 && input.includes('-'));
}

/** The nodes that are no states: the tail of the start arrow, and captions. */
function markersIn(nodes: readonly DotNode[], edges: readonly LabelledEdge[]): Set<DotNode> {
  const entered = new Set(edges.map(({ to }) => to));
  const leaving = groupBy(edges, ({ from }) => from);
  const isMarker = (node: DotNode): boolean => {
    if (entered.has(node)) return false;
    if (/^__start\d*$/.test(node.id)) return true;
    const own = leaving.get(node) ?? [];
    if (!own.every(({ lines }) => lines.length === 0 || /^(start|reset)$/i.test(lines.join()))) return false;
    const isUnseen = UNSEEN_SHAPE.test(node.attributes.get('shape')?.text ?? '') || isInvisible(node);
    // pydot adds a node named \n to a graph that it has read.
    const isBlank = node.id === '\\n' || labelOfNode(node) === '';
    return isUnseen || isBlank || (own.length === 1 && own[0].lines.length === 0 && /start|init/i.test(node.id));
  };
  return new Set(nodes.filter(isMarker));
}

/** What stands between a Moore state's name and its output: a bar as AALpy writes it, or a stroke as LearnLib does. */
function outputMarkOf(nodes: readonly DotNode[], edges: readonly LabelledEdge[]): string | undefined {
  if (edges.every(hasOutput)) return undefined;
  return ['|', '/'].find((mark) => mostly(nodes, (node) => labelOfNode(node).includes(mark)));
}

/** States go by their labels, as they are drawn, unless those do not tell them apart. */
function statesOf(
  nodes: readonly DotNode[],
  kind: Kind,
  mark: string | undefined,
  problems: Problem[],
): Map<DotNode, State> {
  const parts = nodes.map((node) => (mark ? cutAt(labelOfNode(node), mark) : [labelOfNode(node)]));
  const labels = parts.map(([name]) => plainText(name));
  const areNames = new Set(labels).size === labels.length && !labels.includes('');
  const stateOf = (node: DotNode, place: number): State => {
    const state = { name: areNames ? labels[place] : node.id, span: node.span };
    if (kind === 'dfa') return { ...state, output: isAccepting(node) ? '1' : '0' };
    const output = parts[place].at(1);
    if (mark && output === undefined) {
      const message = `the state ${quoted(state.name)} has no output; the others are labelled "name${mark}output"`;
      problems.push(problem('syntax-error', node.span, message));
    }
    return { ...state, output: output === undefined ? undefined : plainText(output) };
  };
  return new Map(nodes.map((node, place) => [node, stateOf(node, place)]));
}

function startOf(starts: readonly DotEdge[], [first]: readonly DotNode[], problems: Problem[]): DotNode {
  if (starts.length === 0) {
    const message = `no edge from __start0 marks the initial state, so the first node, ${quoted(first.id)}, is taken`;
    problems.push(problem('no-reset', first.span, message));
    return first;
  }
  const [{ to, span }] = starts;
  const rival = starts.find((other) => other.to !== to);
  if (rival) {
    const both = `${quoted(rival.to.id)} here, and ${quoted(to.id)} on line ${span.line}`;
    const message = `there are two initial states: ${both}`;
    problems.push(problem('unknown-reset', rival.span, message, { related: [{ span, message: 'the other edge' }] }));
  }
  return to;
}

function transitionsOf(
  edges: readonly LabelledEdge[],
  states: ReadonlyMap<DotNode, State>,
  kind: Kind,
  problems: Problem[],
): Transition[] {
  const read = (hasLists: boolean): Transition[] =>
    edges.flatMap(({ from, to, span, lines }) =>
      (lines.length > 0 ? lines : [''])
        .flatMap((line) => movesIn(line, kind === 'mealy', hasLists))
        .map((move) => ({ ...move, from: states.get(from)!, to: states.get(to)!, span })),
    );
  const whole = read(false);
  // A learned model is complete, and its symbols may hold commas. In any other they part the inputs of an edge.
  const transitions = isComplete(whole, states.size) ? whole : read(true);
  return transitions.filter((transition) => {
    const objection = objectionToMove(transition, kind);
    if (objection) problems.push(problem('syntax-error', transition.span, objection));
    return !objection;
  });
}

function isComplete(transitions: readonly Transition[], stateCount: number): boolean {
  const byInput = [...groupBy(transitions, ({ input }) => input).values()];
  return byInput.length > 1 && byInput.every((own) => new Set(own.map(({ from }) => from)).size === stateCount);
}

function objectionToMove({ input, output }: Move, kind: Kind): string | undefined {
  if (input === '' || (kind === 'dfa' && EMPTY_WORD.test(input))) {
    return 'this edge has no input, which a deterministic model needs on each';
  }
  if (kind !== 'mealy' || output !== undefined) return undefined;
  return `the input ${quoted(input)} has no output; the other edges are labelled "input/output"`;
}

function hasOutput({ lines }: LabelledEdge): boolean {
  return lines.some((line) => line.includes('/'));
}

function isAccepting({ attributes }: DotNode): boolean {
  return /^double/.test(attributes.get('shape')?.text ?? '') || attributes.get('peripheries')?.text === '2';
}

function isInvisible({ attributes }: DotNode | DotEdge): boolean {
  return attributes.get('style')?.text.includes('invis') ?? false;
}

function mostly<Item>(items: readonly Item[], holds: (item: Item) => boolean): boolean {
  return items.length > 0 && 2 * items.filter(holds).length >= items.length;
}
