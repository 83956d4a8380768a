import type { Net } from '../../model/circuit/circuit.js';
import { indexAt, type Bus } from './ports.js';
import type { Syntax } from './syntax.js';

export interface Copy {
  readonly target: string;
  readonly source: string;
}

export function bitOf({ name, range }: Bus, place: number, syntax: Syntax): string {
  return range ? syntax.element(name, indexAt(range, place)) : name;
}

/** The assignments to those bits of the sinks whose nets have other names. Neighbours in one of `vectors` go as a slice. */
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
    for (let place = 0, length; place < sink.nets.length; place += length) {
      const home = countsDown(sink) ? homes.get(sink.nets[place]) : undefined;
      length = 1;
      while (
        home &&
        place + length < sink.nets.length &&
        home.bus.nets[home.place + length] === sink.nets[place + length]
      )
        length++;
      copies.push(
        home && length > 1
          ? { target: sliceOf(sink, place, length), source: sliceOf(home.bus, home.place, length) }
          : { target: bitOf(sink, place, syntax), source: nameOf(sink.nets[place]) },
      );
    }
    return copies.filter(({ target, source }) => target !== source);
  });
}

function countsDown({ range }: Bus): boolean {
  return range !== undefined && range[0] > range[1];
}
