// Marks the states on a chart and gives its machine, after Baranov, "Logic Synthesis for Control Automata".
import { Numbering } from '../../base/graph-search.js';
import {
  BEGIN,
  labelledFor,
  outputBits,
  type Flowchart,
  type Mark,
  type MarkedChart,
  type VertexId,
} from '../../model/flowchart.js';
import type { Cube } from '../../model/machine/cube.js';
import type { Machine, StateId } from '../../model/machine/machine.js';
import type { Controller, ControllerStep, ControlState } from './controller.js';
import type { ChartDecision } from './decisions.js';
import { outcomesOf } from './outcomes.js';
import { tabulate, withFreshNames } from './tabulate.js';

type Place = Pick<Mark, 'vertex' | 'place'>;

/** Only the states that reset leads to exist. They are numbered as the rows first name them. Throws a ChartTooLarge. */
export function lower(chart: Flowchart): { machine: Machine; chart: MarkedChart } {
  const { controller, places } = marked(chart);
  const { machine, sources } = tabulate(controller, chart.bound);
  const marks = sources.map((source, id): Mark => {
    const place =
      typeof source === 'number' ? places[source] : { vertex: source.origin ?? BEGIN, place: 'before' as const };
    return { state: machine.states[id], ...place, ...(id >= places.length && { additional: true }) };
  });
  return { machine, chart: { ...chart, marks } };
}

function marked(chart: Flowchart): { controller: Controller; places: Place[] } {
  const { vertices } = chart;
  const isMoore = chart.marking === 'moore';
  const [first] = vertices[BEGIN].next;
  const decisionAt = outcomesOf(chart);
  const silence = outputBits(chart, []);
  const numbering = new Numbering<Place>(({ vertex, place }) => `${place} ${vertex}`);
  const start = numbering.numberOf(isMoore ? { vertex: BEGIN, place: 'on' } : { vertex: first, place: 'before' });
  const places = numbering.items;
  const stateAt = (vertex: VertexId, place: Place['place']): StateId => {
    const isStart = place === 'before' && (vertex === first || vertices[vertex].kind === 'end');
    return isStart ? start : numbering.numberOf({ vertex, place });
  };
  const stepTo = (id: VertexId): ControllerStep => {
    const vertex = vertices[id];
    if (vertex.kind !== 'operator') {
      return {
        to: stateAt(id, 'before'),
        output: silence,
        line: vertex.kind === 'end' ? undefined : vertex.span?.line,
      };
    }
    const to = isMoore ? stateAt(id, 'on') : stateAt(vertex.next[0], 'before');
    return { to, output: outputBits(chart, vertex.outputs), line: vertex.span?.line };
  };

  const steps = new Map<VertexId, ControllerStep>();
  const seen = new Set<ChartDecision>();
  // Depth first, taking 1 before 0, since that is the order of the rows and so of the states' numbers.
  const findSteps = (decision: ChartDecision): void => {
    if (seen.has(decision)) return;
    seen.add(decision);
    if (decision.input === undefined) steps.set(decision.outcome, stepTo(decision.outcome));
    else [decision.ifOne, decision.ifZero].forEach(findSteps);
  };
  const mooreOutputAt = (id: VertexId): Cube | undefined =>
    vertices[id].kind === 'operator' ? steps.get(id)?.output : silence;
  const states: ControlState[] = [];
  for (const { vertex: id, place } of places) {
    const decision = decisionAt(place === 'on' ? vertices[id].next[0] : id);
    const span = vertices[id === BEGIN ? first : id].span ?? vertices[BEGIN].span;
    states.push({ decision, output: isMoore ? mooreOutputAt(id) : undefined, span });
    findSteps(decision);
  }

  const frame = frameOf(chart, places);
  return {
    controller: { frame, states, stepOf: (id) => steps.get(id)!, lineOf: (id) => vertices[id].span?.line },
    places,
  };
}

function frameOf({ name, vertices, inputs, outputs }: Flowchart, places: readonly Place[]): Controller['frame'] {
  const labels = places.map(({ vertex }) => vertices[labelledFor(vertices, vertex)].label);
  return {
    name,
    inputCount: inputs.length,
    outputCount: outputs.length,
    inputNames: inputs.map((input) => input.name),
    outputNames: outputs.map((output) => output.name),
    states: withFreshNames(labels),
    reset: 0,
  };
}
