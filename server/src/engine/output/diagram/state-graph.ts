import { groupBy } from '../../base/collections.js';
import type { MarkedChart } from '../../model/flowchart.js';
import { ANY_STATE, type Machine, type Row, type StateId } from '../../model/machine/machine.js';
import { isTangled, spanningForest } from './arrangement.js';
import { runningLoops } from './chart-counters.js';
import { isCrowded, isOverfull, MOST_STATES_TO_FIT, roomIn, SIDE_PANEL } from './fit.js';
import type { Size } from './geometry.js';
import type { Graph, GraphEdge, GraphNode } from './graph.js';
import { conditionText, edgeLabel, mooreOutputs, narrowed, rowParts, stateLabel, type LabelStyle } from './labels.js';
import { assertedOutputs, legendOf, limitsOf, type Legend } from './legend.js';
import { lineText } from './measure.js';
import { allStates, hiddenNeighbours, linksOf } from './neighbourhood.js';

export interface StateGraphOptions {
  /** The chart that the machine comes from. It knows the outputs' defaults and what the counters count. */
  readonly chart?: MarkedChart;
  /** The states to draw; all of them by default. */
  readonly shown?: ReadonlySet<StateId>;
  readonly labels?: LabelStyle;
  /** For rows that nobody wrote as cubes: tooltips give the condition of each source line in names. */
  readonly rowsInWords?: boolean;
  /** Should one line lead to each state, and the other edges end in tags? By default so in a tangled drawing. */
  readonly tags?: boolean;
  /** With tags: the ids of the edges that are lines, to match an earlier drawing. */
  readonly wires?: ReadonlySet<string>;
  /** With tags, the tree of lines spreads out in a wide panel. */
  readonly room?: Size;
}

const START = 'start';
const EVERY_STATE = 'any';
const NO_STATE = 'open';
const STATE_PREFIX = 'state:';
const MOST_TOOLTIP_ROWS = 12;
const MOST_TAGS_TO_HIDDEN_STATES = 12;
/** A state with its tags is about so much wider than a level is high. */
const SHAPE_WITH_TAGS = 1.5;

/** What is settled for the whole diagram before its edges are drawn. */
interface Plan {
  readonly machine: Machine;
  readonly shown: ReadonlySet<StateId>;
  readonly legend: Legend;
  readonly labels: LabelStyle;
  readonly rowsInWords?: boolean;
  /** Is the row's edge a line, where both its ends are drawn? */
  readonly staysLine: (row: Row) => boolean;
}

/** The state diagram of a machine. Parallel rows share an edge, and a row for every state is drawn once. */
export function stateGraph(machine: Machine, options: StateGraphOptions = {}): Graph {
  const links = linksOf(machine);
  const { shown = allStates(links), labels = 'names', tags = needsTags(machine, options) } = options;
  const parents = spanningForest(links, shown, machine.reset, tags ? mostPerLevel(shown.size, options.room) : Infinity);
  const staysLine = (row: Row): boolean => {
    if (!tags || row.from === ANY_STATE || row.from === row.to) return true;
    return options.wires?.has(rowEdgeId(machine, row)) ?? parents.get(row.to) === row.from;
  };
  const legend = legendOf(machine, options.chart);
  const loopsIn = options.chart && runningLoops(options.chart);
  const plan: Plan = { machine, shown, legend, labels, staysLine, rowsInWords: options.rowsInWords };
  const rowsFrom = groupBy(machine.rows, (row) => row.from);
  const starRows = rowsFrom.get(ANY_STATE) ?? [];
  const mentions = firstMentions(machine);
  const nodes: GraphNode[] = [];
  const edges: GraphEdge[] = [];

  if (shown.has(machine.reset)) {
    const ends = { from: START, to: stateNodeId(machine.states[machine.reset]) };
    nodes.push(marker(START, 'start', 'reset', 'Reset', []));
    edges.push({
      id: edgeId(ends.from, ends.to),
      ...ends,
      label: [],
      tooltip: 'Reset',
      sourceLines: [],
      dashed: false,
    });
  }
  if (starRows.length > 0) {
    nodes.push(marker(EVERY_STATE, 'wildcard', 'any state', 'These rows hold in every state', starRows));
    for (const edge of edgesOf(plan, starRows, '')) edges.push(edge);
  }
  for (const state of parents.keys()) {
    const own = rowsFrom.get(state) ?? [];
    const moore = mooreOutputs(own, starRows, legend);
    const mention = mentions.get(state);
    nodes.push({
      id: stateNodeId(machine.states[state]),
      shape: 'state',
      title: machine.states[state],
      label: stateLabel(moore, legend, labels),
      tooltip: stateText(plan, state, moore),
      sourceLines: own.length > 0 || mention === undefined ? linesOf(own) : [mention],
      hiddenNeighbours: hiddenNeighbours(links, shown, state).length,
    });
    const limits = limitsOf(machine, loopsIn?.(state));
    for (const edge of edgesOf({ ...plan, legend: { ...legend, limits } }, own, moore)) edges.push(edge);
  }
  const graph = { title: machine.name, nodes, edges };
  return isCrowded(graph)
    ? { ...graph, edges: edges.map((edge) => ({ ...edge, label: narrowed(edge.label) })) }
    : graph;
}

/** Tags hide which states are hubs, so a small machine gets them only if its lines and labels cannot fit a panel. */
export function needsTags(machine: Machine, options: StateGraphOptions = {}): boolean {
  const links = linksOf(machine);
  const { shown = allStates(links) } = options;
  if (shown.size > MOST_STATES_TO_FIT) return isTangled(links, shown);
  return isOverfull(stateGraph(machine, { ...options, tags: false }));
}

/** A narrow panel gains nothing from fewer, as the states that find no level then crowd beside their parents. */
function mostPerLevel(states: number, panel: Size = SIDE_PANEL): number {
  const { width, height } = roomIn(panel);
  return Math.floor(Math.sqrt(states * Math.max(1, width / height / SHAPE_WITH_TAGS)));
}

/** The edges for rows that leave one node. */
function edgesOf(plan: Plan, rows: readonly Row[], moore: string): GraphEdge[] {
  const { machine, shown, legend, labels } = plan;
  const edges: GraphEdge[] = [];
  let toHiddenStates = 0;
  for (const [to, parallel] of groupBy(rows, (row) => row.to)) {
    const [row] = parallel;
    if (to !== ANY_STATE && !shown.has(to)) {
      toHiddenStates++;
      if (toHiddenStates > MOST_TAGS_TO_HIDDEN_STATES) continue;
    }
    edges.push({
      id: rowEdgeId(machine, row),
      ...endsOf(machine, row),
      label: edgeLabel(parallel, moore, legend, labels),
      tooltip: rowsText(plan, parallel),
      sourceLines: linesOf(parallel),
      dashed: to === ANY_STATE || row.from === ANY_STATE,
      tag: tagOf(plan, row),
    });
  }
  return edges;
}

function tagOf({ machine, shown, staysLine }: Plan, row: Row): string | undefined {
  if (row.to === ANY_STATE) return "don't care";
  return shown.has(row.to) && staysLine(row) ? undefined : machine.states[row.to];
}

export function stateNodeId(name: string): string {
  return STATE_PREFIX + name;
}

/** The inverse of `stateNodeId`; undefined for any other id. */
export function stateNameOf(id: string): string | undefined {
  return id.startsWith(STATE_PREFIX) ? id.slice(STATE_PREFIX.length) : undefined;
}

/** The id of the edge that stands for a row. */
export function rowEdgeId(machine: Machine, row: Row): string {
  const { from, to } = endsOf(machine, row);
  return edgeId(from, to);
}

/** From the ids of its nodes. */
export function edgeId(from: string, to: string): string {
  return JSON.stringify({ from, to });
}

/** The inverse of `edgeId`. */
export function endsOfEdge(id: string): { from: string; to: string } {
  return JSON.parse(id) as { from: string; to: string };
}

function endsOf({ states }: Machine, row: Row): { from: string; to: string } {
  return {
    from: row.from === ANY_STATE ? EVERY_STATE : stateNodeId(states[row.from]),
    to: row.to === ANY_STATE ? NO_STATE : stateNodeId(states[row.to]),
  };
}

function marker(
  id: string,
  shape: GraphNode['shape'],
  title: string,
  tooltip: string,
  rows: readonly Row[],
): GraphNode {
  return { id, shape, title, tooltip, label: [], sourceLines: linesOf(rows), hiddenNeighbours: 0 };
}

function firstMentions(machine: Machine): Map<StateId, number> {
  const lines = new Map<StateId, number>();
  for (const { to, line } of machine.rows) if (line !== undefined && !lines.has(to)) lines.set(to, line);
  return lines;
}

function linesOf(rows: readonly Row[]): number[] {
  return [...new Set(rows.flatMap((row) => row.line ?? []))];
}

function stateText({ machine, legend }: Plan, state: StateId, moore: string): string {
  const outputs = assertedOutputs(moore, legend);
  const lines = [machine.states[state] + (state === machine.reset ? ' (reset state)' : '')];
  if (machine.codes) lines.push(`code ${machine.codes[state]}`);
  if (outputs.length > 0) lines.push(`sets ${outputs.join(' ')}`);
  return lines.join('\n');
}

function rowsText({ machine, legend, rowsInWords }: Plan, rows: readonly Row[]): string {
  const name = (state: StateId): string => (state === ANY_STATE ? '*' : machine.states[state]);
  const groups = rowsInWords ? [...groupBy(rows, ({ line }) => line).values()] : rows.map((row) => [row]);
  const lines = groups.slice(0, MOST_TOOLTIP_ROWS).map((group) => {
    const [row] = group;
    const text = rowsInWords ? conditionText(group, legend) : lineText(rowParts(row, legend));
    return [row.line === undefined ? '' : `line ${row.line}:`, text].filter(Boolean).join(' ');
  });
  if (groups.length > lines.length) lines.push(`and ${groups.length - lines.length} more`);
  return [`${name(rows[0].from)} → ${name(rows[0].to)}`, ...lines].join('\n');
}
