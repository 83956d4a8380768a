// Marks the states on a chart and gives its machine, after Baranov, "Logic Synthesis for Control Automata".
import { sum } from '../../base/collections.js';
import { Numbering } from '../../base/graph-search.js';
import { BEGIN, labelledFor, outputsAt, type Flowchart, type Mark, type MarkedChart } from '../../model/flowchart.js';
import type { Machine, StateId } from '../../model/machine/machine.js';
import { clockGraph, type Place } from './clock-graph.js';
import type { Controller, ControllerStep, ControlState } from './controller.js';
import { countedLoops, type CountedLoops } from './counted-loops.js';
import { commandsBetween, counterPlans, limitColumns, withCounters, type CounterPlan } from './counter-columns.js';
import type { ChartDecision } from './decisions.js';
import { outcomesOf } from './outcomes.js';
import { keyOfPosition, remembered } from './positions.js';
import { tabulate, withFreshNames } from './tabulate.js';
import { waitsAt } from './waiting.js';

/**
 * Only the states that reset leads to exist. They are numbered as the rows first name them. Long counts become the
 * counters of the machine's `timing`. Throws a ChartTooLarge.
 */
export function lower(chart: Flowchart): { machine: Machine; chart: MarkedChart } {
  const loops = countedLoops(chart);
  const plans = counterPlans(chart, loops);
  const { controller, places } = marked(chart, loops, plans);
  const { machine, sources } = tabulate(controller, chart.bound);
  const marks = sources.map((source, id): Mark => {
    const { vertex, place } =
      typeof source === 'number' ? places[source] : { vertex: source.origin ?? BEGIN, place: 'before' as const };
    const passes = typeof source === 'number' ? remembered(places[source], loops).passes : [];
    return {
      state: machine.states[id],
      vertex,
      place,
      ...(id >= places.length && { additional: true }),
      ...(passes.length > 0 && { passes: passes.map(({ loop, done }) => [loop, Number(done)]) }),
    };
  });
  return { machine: withCounters(machine, chart, plans), chart: { ...chart, marks } };
}

function marked(
  chart: Flowchart,
  loops: CountedLoops,
  plans: readonly CounterPlan[],
): { controller: Controller; places: Place[] } {
  const { vertices } = chart;
  const { nodes, start, nodeAfter } = clockGraph(chart, loops);
  const decisionAt = outcomesOf(chart, nodes, limitColumns(plans));
  const numbering = new Numbering<Place>((place) => `${place.place} ${keyOfPosition(remembered(place, loops))}`);
  numbering.numberOf(start);
  const places = numbering.items;
  const stepAt = (node: number): ControllerStep => {
    const { shown, to } = nodes[node].ending;
    const vertex = vertices[shown];
    const line = vertex.kind === 'end' ? undefined : vertex.span?.line;
    return { to: numbering.numberOf(to), output: outputsAt(chart, vertex), line, waits: waitsAt(chart, shown) };
  };

  const steps = new Map<number, ControllerStep>();
  const seen = new Set<ChartDecision>();
  // Depth first, taking 1 before 0, since that is the order of the rows and so of the states' numbers.
  const findSteps = (decision: ChartDecision): void => {
    if (seen.has(decision)) return;
    seen.add(decision);
    if (decision.input === undefined) steps.set(decision.outcome, stepAt(decision.outcome));
    else [decision.ifOne, decision.ifZero].forEach(findSteps);
  };
  const states: ControlState[] = [];
  for (const place of places) {
    const id = place.vertex;
    const decision = decisionAt(nodeAfter(place));
    const span = vertices[id === BEGIN ? vertices[BEGIN].next[0] : id].span ?? vertices[BEGIN].span;
    const own = chart.marking === 'moore' && { output: outputsAt(chart, vertices[id]), waits: waitsAt(chart, id) };
    states.push({ decision, ...own, span });
    findSteps(decision);
  }

  const controller: Controller = {
    frame: frameOf(chart, places, plans),
    states,
    stepOf: (node) => steps.get(node)!,
    lineOf: (id) => vertices[id].span?.line,
    commandsOf: (from: StateId, node) => commandsBetween(plans, places[from].vertex, nodes[node].ending.to),
  };
  return { controller, places };
}

function frameOf(chart: Flowchart, places: readonly Place[], plans: readonly CounterPlan[]): Controller['frame'] {
  const { name, vertices, inputs, outputs, assertions } = chart;
  const labels = labelsOf(chart);
  return {
    name,
    inputCount: inputs.length + sum(plans.map(({ limits }) => limits.length)),
    outputCount: outputs.length,
    inputNames: inputs.map((input) => input.name),
    outputNames: outputs.map((output) => output.name),
    states: withFreshNames(places.map(({ vertex }) => labels[labelledFor(vertices, vertex)])),
    reset: 0,
    ...(chart.defaults?.includes('1') && { outputDefaults: chart.defaults }),
    ...(assertions && { assertions }),
  };
}

/** No state stands at a Repeat, so its label names the state at which its passes start. */
export function labelsOf({ vertices }: Flowchart): (string | undefined)[] {
  const labels = vertices.map(({ kind, label }) => (kind === 'repeat' ? undefined : label));
  for (const [id, { kind, label }] of vertices.entries()) {
    if (kind !== 'repeat' || label === undefined) continue;
    const passed = new Set([id]);
    for (const at of passed) if (vertices[at].kind === 'repeat') passed.add(vertices[at].next[0]);
    labels[[...passed].at(-1)!] ??= label;
  }
  return labels;
}
