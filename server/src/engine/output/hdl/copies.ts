import type { Net } from '../../model/circuit/circuit.js';
import { indexAt, type Bus } from './ports.js';
import type { Syntax } from './syntax.js';

export interface Copy {
  readonly target: string;
  readonly source: string;
}

export function bitOf({ name, range, indices }: Bus, place: number, syntax: Syntax): string {
  if (!range) return name;
  const index = indexAt(range, place);
  return syntax.element(name, indices?.[index] ?? index);
}

/** Assignments to the bits of the sinks whose nets have other names. Neighbours in one of `vectors` go as a slice. */
export function copiesInto(
  sinks: readonly Bus[],
  vectors: readonly Bus[],
  nameOf: (net: Net) => string,
  syntax: Syntax,
): Copy[] {
  const homes = new Map(
    vectors.filter(countsDown).flatMap((bus) => bus.nets.map((net, place) => [net, { bus, place }])),
  );
  const sliceOf = ({ name, nets, range = [0, 0] }: Bus, place: number, length: number): string =>
    length === nets.length ? name : syntax.slice(name, range[0] - place, range[0] - place - length + 1);
  return sinks.flatMap((sink) => {
    const copies: Copy[] = [];
    let place = 0;
    while (place < sink.nets.length) {
      const home = countsDown(sink) ? homes.get(sink.nets[place]) : undefined;
      const length = home ? commonRun(sink, place, home.bus, home.place) : 1;
      if (home && length > 1) {
        copies.push({ target: sliceOf(sink, place, length), source: sliceOf(home.bus, home.place, length) });
      } else {
        copies.push({ target: bitOf(sink, place, syntax), source: nameOf(sink.nets[place]) });
      }
      place += length;
    }
    return copies.filter(({ target, source }) => target !== source);
  });
}

/** For how many bits two buses hold the same nets, from a place in each where they do. */
function commonRun(sink: Bus, sinkPlace: number, source: Bus, sourcePlace: number): number {
  const most = sink.nets.length - sinkPlace;
  let length = 1;
  while (length < most && sink.nets[sinkPlace + length] === source.nets[sourcePlace + length]) length++;
  return length;
}

function countsDown({ range }: Bus): boolean {
  return range !== undefined && range[0] > range[1];
}
