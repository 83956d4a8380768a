// The guided probe of L. Szlávik and I. Nagy, "Some problems of automatic fault localisation".
import { groupBy, minBy } from '../../../base/collections.js';
import type { Cell, Net } from '../../../model/circuit/circuit.js';
import { intersects } from '../../../model/machine/cube.js';
import type { FaultId, ProbeReading, Probing } from '../fault-model.js';
import { describePlace, placesOf, type Place, type Sequence } from '../suite.js';
import { determined, determiningSet } from './determining.js';
import { opens, verdictOn } from './findings.js';
import { Measurements, type NetReading } from './measurements.js';
import type { FaultPoint } from './netlist.js';
import type { TestSubject } from './subject.js';

export interface Evidence {
  readonly candidates: readonly FaultId[];
  readonly expected: readonly Sequence[];
  readonly observed: readonly Sequence[];
  readonly readings: readonly ProbeReading[];
}

interface Spot extends Place {
  readonly point: FaultPoint;
}

/** One step back from a wrong value: to a wrong value before it, to a point that must be measured, or nowhere. */
type Lead = { readonly wrong: Spot } | { readonly ask: Spot } | undefined;

/** For a pin that would help to clear its part. It is less than one candidate, so it only settles ties. */
const CLEARING_MERIT = 0.5;

/** Walks back from the first wrong response, along wrong values, to a part that is wrong for right inputs. */
export function guideProbe(
  { netlist }: TestSubject,
  { candidates: suspected, expected, observed, readings }: Evidence,
): Probing {
  const measurements = new Measurements(netlist, observed, readings);
  const candidates = explaining(measurements, suspected);
  const findings = opens(measurements);
  const failure = firstFailure(measurements, expected);
  if (!failure) return { candidates, findings };
  const probed = measurements.measured(failure.point, failure);
  if (probed === undefined) {
    measurements.readings.push(failure);
  } else if (probed !== failure.value) {
    const { description } = failure.point;
    const open = `Open: ${description} is right at ${describePlace(failure)}, but the tester sees it wrong.`;
    return { candidates, findings: [...findings, open] };
  }

  const { spot, lead } = traceBack(measurements, failure, candidates);
  const pins = netlist.points.filter(({ pin }) => pin?.part.outputs.includes(spot.point.net));
  if (!lead && pins.some((point) => isWrong(measurements, { ...spot, point }))) return { candidates, findings };
  const mayBeStuck = candidates.some((fault) => netlist.points[fault >> 1] === spot.point);
  const ask =
    lead?.ask ??
    suspectedPin(measurements, spot, candidates) ??
    (mayBeStuck ? undefined : retry(measurements, spot, expected));
  if (!ask) return { candidates, findings: [...findings, verdictOn(measurements, spot.point)] };
  const next = {
    point: ask.point.name,
    sequence: ask.sequence,
    vector: ask.vector,
    value: measurements.good(ask.point.net, ask),
  };
  return {
    candidates,
    next,
    findings: [...findings, `The wrong value is traced back to ${spot.point.name} at ${describePlace(spot)}.`],
  };
}

/** The earliest wrong value that the readings lead to, and what must be measured to go on from it. */
function traceBack(
  measurements: Measurements,
  failure: Spot,
  candidates: readonly FaultId[],
): { spot: Spot; lead?: { readonly ask: Spot } } {
  let spot = failure;
  for (;;) {
    const lead = leadFrom(measurements, spot, candidates);
    if (!lead || 'ask' in lead) return { spot, lead };
    spot = lead.wrong;
  }
}

function explaining(measurements: Measurements, suspected: readonly FaultId[]): FaultId[] {
  let candidates = [...suspected];
  for (const readings of groupBy(measurements.readings, describePlace).values()) {
    const points = readings.map(({ point }) => point);
    const predictions = measurements.predicted(candidates, points, readings[0]);
    const values = readings.map(({ value }) => value).join('');
    candidates = candidates.filter((_, index) => predictions[index] === values);
  }
  return candidates;
}

function firstFailure(measurements: Measurements, expected: readonly Sequence[]): NetReading | undefined {
  const { observed } = measurements;
  const { gates } = measurements.netlist;
  const wrongIn = (nets: readonly Net[], place: Place, wanted = '', seen = ''): NetReading[] =>
    nets.flatMap((net, column) => {
      const point = measurements.pointOf(net);
      return point && ['01', '10'].includes(wanted[column] + seen[column])
        ? [{ ...place, point, value: seen[column] }]
        : [];
    });
  for (const { sequence, vector } of placesOf(observed)) {
    const wanted = expected[sequence];
    const seen = observed[sequence];
    const shownAt = { sequence, vector: vector + gates.latency };
    const unloaded = vector === seen.inputs.length - 1 ? gates.registers.map(({ d }) => d) : [];
    const wrong = [
      ...wrongIn(gates.outputs, shownAt, wanted.outputs[vector], seen.outputs[vector]),
      ...wrongIn(unloaded, { sequence, vector }, wanted.unload, seen.unload),
    ];
    if (wrong.length > 0) return wrong[0];
  }
  return undefined;
}

function leadFrom(measurements: Measurements, spot: Spot, candidates: readonly FaultId[]): Lead {
  const { gates, parts } = measurements.netlist;
  const part = parts.find(({ outputs }) => outputs.includes(spot.point.net));
  if (part) return leadThrough(measurements, part, spot, candidates);
  const register = gates.registers.find(({ q }) => q === spot.point.net);
  const point = register && spot.vector > 0 ? measurements.pointOf(register.d) : undefined;
  if (!point) return undefined;
  const before = { point, sequence: spot.sequence, vector: spot.vector - 1 };
  if (measurements.measured(point, before) === undefined) return { ask: before };
  return isWrong(measurements, before) ? { wrong: before } : undefined;
}

/** Only pins that can determine the output are followed, and first the one that most candidates say is wrong. */
function leadThrough(measurements: Measurements, part: Cell, spot: Spot, candidates: readonly FaultId[]): Lead {
  const output = part.outputs.indexOf(spot.point.net);
  const points = part.inputs.map((net) => measurements.pointOf(net));
  const good = part.inputs.map((net) => measurements.good(net, spot)).join('');
  const measured = points
    .map((point, pin) => (point ? (measurements.measured(point, spot) ?? '-') : good[pin]))
    .join('');
  const spotsWhere = (test: (pin: number) => boolean): Spot[] =>
    points.flatMap((point, pin) => (point && test(pin) ? [{ ...spot, point }] : []));

  const isDetermined = determined(part, output, measured) !== '-';
  const deciding = isDetermined ? determiningSet(part, output, measured) : measured;
  const wrong = spotsWhere((pin) => deciding[pin] !== '-' && deciding[pin] !== good[pin]).at(0);
  if (wrong) return { wrong };
  if (isDetermined) return undefined;
  const clearing = determiningSet(part, output, good);
  const open = spotsWhere((pin) => measured[pin] === '-');
  const openPoints = open.map(({ point }) => point);
  const predictions = measurements.predicted(candidates, openPoints, spot);
  const merit = ({ point }: Spot, place: number): number =>
    predictions.filter((values) => values[place] !== measurements.good(point.net, spot)).length +
    (clearing[part.inputs.indexOf(point.net)] === '-' ? 0 : CLEARING_MERIT);
  return { ask: minBy(open, (option) => -merit(option, open.indexOf(option))) };
}

/** A pin of the part whose own fault is still a candidate, and would be seen there. */
function suspectedPin(measurements: Measurements, spot: Spot, candidates: readonly FaultId[]): Spot | undefined {
  return candidates
    .flatMap((fault) => {
      const point = measurements.netlist.points[fault >> 1];
      const isTelling =
        point.pin?.part.outputs.includes(spot.point.net) && measurements.good(point.net, spot) !== String(fault & 1);
      return isTelling && measurements.measured(point, spot) === undefined ? [{ ...spot, point }] : [];
    })
    .at(0);
}

/** To see whether a net ever changes, it is read where it should be 0 and 1, under right and wrong responses. */
function retry(measurements: Measurements, { point }: Spot, expected: readonly Sequence[]): Spot | undefined {
  const { observed, readings } = measurements;
  const own = readings.filter((reading) => reading.point === point);
  if (own.some(({ value }) => value !== own[0].value)) return undefined;
  const kindOf = ({ sequence, vector }: Place): string =>
    measurements.good(point.net, { sequence, vector }) +
    String(intersects(expected[sequence].outputs.at(vector) ?? '', observed[sequence].outputs.at(vector) ?? ''));
  const tried = new Set(own.map(kindOf));
  const place = placesOf(observed).find((at) => !tried.has(kindOf(at)));
  return place && { ...place, point };
}

function isWrong(measurements: Measurements, spot: Spot): boolean {
  const value = measurements.measured(spot.point, spot);
  return value !== undefined && value !== measurements.good(spot.point.net, spot);
}
