// Verdicts from measured traces, after J. Ivics and L. Szlávik, "Some questions of testing assembled printed boards".
import { groupBy } from '../../../base/collections.js';
import { describePlace } from '../suite.js';
import type { Measurements, NetReading } from './measurements.js';
import { describePart, type FaultPoint } from './netlist.js';

/** Two points of one net differ. */
export function opens(measurements: Measurements): string[] {
  const differing = measurements.readings.filter((reading) => {
    const driver = reading.point.pin && measurements.pointOf(reading.point.net);
    return driver && (measurements.measured(driver, reading) ?? reading.value) !== reading.value;
  });
  return [...groupBy(differing, ({ point }) => point)].map(([{ description }, [reading]]) => {
    const place = describePlace(reading);
    return `Open: ${description} has ${reading.value} at ${place}, and the net that drives it has not.`;
  });
}

/** For a net that is wrong although all that drives it is right: stuck, else shorted, else a bad part. */
export function verdictOn(measurements: Measurements, point: FaultPoint): string {
  const own = measurements.readings.filter((reading) => reading.point === point);
  if (own.every(({ value }) => value === own[0].value)) {
    const { value } = own[0];
    return `Stuck: ${point.description} is ${value} in every reading, also where what drives it says otherwise.`;
  }
  const partner = measurements.netlist.points.find(
    (other) => !other.pin && other !== point && follows(measurements, own, other),
  );
  if (partner) return `Short: ${point.name} and ${partner.name} agree in every reading, also where they should differ.`;
  const part = measurements.netlist.parts.find(({ outputs }) => outputs.includes(point.net));
  const culprit = part ? describePart(part, point.name) : point.description;
  return `Bad part: ${culprit} is wrong for right inputs, and is not stuck.`;
}

/** Whether another net was read along with this one at both values, always alike, and wrongly so at least once. */
function follows(measurements: Measurements, own: readonly NetReading[], other: FaultPoint): boolean {
  const shared = own.filter((reading) => measurements.measured(other, reading) !== undefined);
  return (
    new Set(shared.map(({ value }) => value)).size === 2 &&
    shared.every((reading) => measurements.measured(other, reading) === reading.value) &&
    shared.some((reading) => measurements.good(reading.point.net, reading) !== measurements.good(other.net, reading))
  );
}
