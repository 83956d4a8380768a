// Marks the states on a chart and gives its machine, after Baranov, "Logic Synthesis for Control Automata".
import { sum } from '../../base/collections.js';
import { Numbering } from '../../base/graph-search.js';
import { BEGIN, labelledFor, withBranches } from '../../model/flowchart.js';
import type { Flowchart, Mark, MarkedChart, Stand, Vertex } from '../../model/flowchart.js';
import type { Machine, StateId } from '../../model/machine/machine.js';
import { clockGraph } from './clock-graph.js';
import type { Controller, ControllerStep, ControlState } from './controller.js';
import { countedLoops, type CountedLoops } from './counted-loops.js';
import { commandsBetween, counterPlans, limitColumns, withCounters, type CounterPlan } from './counter-columns.js';
import { outcomeUnder, type ChartDecision } from './decisions.js';
import { outcomesOf } from './outcomes.js';
import { keyOfPlace, remembered, type Place } from './positions.js';
import { outputsShown, type Showing, type Shown } from './shown.js';
import { tabulate, withFreshNames } from './tabulate.js';
import { waitsAt } from './waiting.js';

/**
 * Only the states that reset leads to exist. They are numbered as the rows first name them. Long counts become the
 * counters of the machine's `timing`. Throws a ChartTooLarge.
 */
export function lower(chart: Flowchart): { machine: Machine; chart: MarkedChart; showing: Showing } {
  const loops = countedLoops(chart);
  const plans = counterPlans(chart, loops);
  const { controller, places, showing } = marked(chart, loops, plans);
  const { machine, sources } = tabulate(controller, chart.bound);
  const marks = sources.map((source, id): Mark => {
    const stand: Stand =
      typeof source === 'number'
        ? standAt(remembered(places[source], loops))
        : { vertex: source.origin ?? BEGIN, place: 'before' };
    return { state: machine.states[id], ...stand, ...(id >= places.length && { additional: true }) };
  });
  return { machine: withCounters(machine, chart, plans), chart: { ...chart, marks }, showing };
}

function standAt({ vertex, place, passes, branches }: Place): Stand {
  return {
    vertex,
    place,
    ...(passes.length > 0 && { passes: passes.map(({ loop, done }) => [loop, Number(done)]) }),
    ...(branches && { branches: branches.map(standAt) }),
  };
}

function marked(
  chart: Flowchart,
  loops: CountedLoops,
  plans: readonly CounterPlan[],
): { controller: Controller; places: Place[]; showing: Showing } {
  const { vertices } = chart;
  const { nodes, start, startOf } = clockGraph(chart, loops);
  const { decisionAt, endingOf } = outcomesOf(chart, nodes, limitColumns(plans));
  const numbering = new Numbering<Place>((place) => keyOfPlace(remembered(place, loops)));
  numbering.numberOf(start);
  const places = numbering.items;
  const stepAt = (outcome: number): ControllerStep => {
    const { shown, to } = endingOf(outcome);
    const vertex = leadingVertex(vertices, shown);
    const line = vertex.kind === 'end' ? undefined : vertex.span?.line;
    return { to: numbering.numberOf(to), output: outputsShown(chart, shown), line, waits: waitsAt(chart, shown) };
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
    const decision = decisionAt(startOf(place));
    const span =
      leadingVertex(vertices, id === BEGIN ? { vertex: vertices[BEGIN].next[0] } : place).span ?? vertices[BEGIN].span;
    const own = chart.marking === 'moore' && { output: outputsShown(chart, place), waits: waitsAt(chart, place) };
    states.push({ decision, ...own, span });
    findSteps(decision);
  }

  const controller: Controller = {
    frame: frameOf(chart, places, plans),
    states,
    stepOf: (outcome) => steps.get(outcome)!,
    lineOf: (id) => vertices[id].span?.line,
    commandsOf: (from: StateId, outcome) => commandsBetween(plans, places[from], endingOf(outcome).to),
  };
  const showing: Showing = {
    all: [...steps.keys()].map((outcome) => endingOf(outcome).shown),
    under: (state, input) =>
      chart.marking === 'moore' ? places[state] : endingOf(outcomeUnder(states[state].decision, input)).shown,
  };
  return { controller, places, showing };
}

/** The one whose line a row gets: in a fork the first step, or else the first wait. */
function leadingVertex(vertices: readonly Vertex[], shown: Shown): Vertex {
  const all = withBranches(shown).map(({ vertex }) => vertices[vertex]);
  return all.find(({ kind }) => kind === 'operator') ?? all.find(({ kind }) => kind === 'condition') ?? all[0];
}

function frameOf(chart: Flowchart, places: readonly Place[], plans: readonly CounterPlan[]): Controller['frame'] {
  const { name, inputs, outputs, assertions } = chart;
  const labelsAt = stateLabels(chart);
  return {
    name,
    inputCount: inputs.length + sum(plans.map(({ limits }) => limits.length)),
    outputCount: outputs.length,
    inputNames: inputs.map((input) => input.name),
    outputNames: outputs.map((output) => output.name),
    states: withFreshNames(places.map(labelsAt).map((labels) => (labels.length > 0 ? labels.join('_') : undefined))),
    reset: 0,
    ...(chart.defaults?.includes('1') && { outputDefaults: chart.defaults }),
    ...(assertions && { assertions }),
  };
}

/** Gives the labels that name a state: the one at its place and, in a fork, those at which the branches stand. */
export function stateLabels(chart: Flowchart): (state: Shown) => string[] {
  const labels = labelsOf(chart);
  return (state) => withBranches(state).flatMap(({ vertex }) => labels[labelledFor(chart.vertices, vertex)] ?? []);
}

/** No state stands at a Repeat, so its label names the state at which its passes start. */
function labelsOf({ vertices }: Flowchart): (string | undefined)[] {
  const labels = vertices.map(({ kind, label }) => (kind === 'repeat' || kind === 'join' ? undefined : label));
  for (const [id, { kind, label }] of vertices.entries()) {
    if (kind !== 'repeat' || label === undefined) continue;
    const passed = new Set([id]);
    for (const at of passed) if (vertices[at].kind === 'repeat') passed.add(vertices[at].next[0]);
    labels[[...passed].at(-1)!] ??= label;
  }
  return labels;
}
