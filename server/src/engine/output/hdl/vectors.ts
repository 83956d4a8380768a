// Comparisons of whole vectors and of their slices, as a designer writes them.
import type { Net } from '../../model/circuit/circuit.js';
import type { Bits, Cube } from '../../model/machine/cube.js';
import { indexAt, type Bus } from './ports.js';
import type { Signals } from './signals.js';
import { constantFor } from './symbols.js';
import type { Syntax } from './syntax.js';

/** How the languages differ in comparing vectors. */
export interface VectorSyntax {
  /** `left` and `right` are in the direction of the vector's own range. */
  readonly part: (vector: string, left: number, right: number) => string;
  /** `isNumber` tells a whole vector that the user named from bits that only stand side by side. */
  readonly equals: (operand: string, bits: Bits, isNumber: boolean) => string;
  readonly equalsConstant: (operand: string, constant: string) => string;
}

/** Gives the factors of a cube whose columns are these nets. Neighbouring bits of an input port make one factor. */
export function cubeFactors(
  nets: readonly Net[],
  { ports, symbols, of }: Signals,
  syntax: Syntax & VectorSyntax,
): (cube: Cube) => string[] {
  const homes = new Map(ports.inputs.flatMap((bus) => bus.nets.map((net, place) => [net, { bus, place }])));
  const comparison = ({ name, nets: all, range = [0, 0] }: Bus, place: number, bits: Bits): string => {
    if (bits.length === all.length) return syntax.equals(name, bits, name !== 'x');
    const part = syntax.part(name, indexAt(range, place), indexAt(range, place + bits.length - 1));
    return syntax.equals(part, bits, false);
  };
  return (cube) => {
    const factors: string[] = [];
    for (let start = 0; start < cube.length; start++) {
      if (cube[start] === '-') continue;
      const home = homes.get(nets[start]);
      const continues = (column: number): boolean =>
        column < cube.length && cube[column] !== '-' && nets[column] === home?.bus.nets[home.place + column - start];
      let end = start + 1;
      while (continues(end)) end++;
      const bits = cube.slice(start, end);
      const symbol = constantFor(symbols.find(({ port }) => port === home?.bus)?.constants, bits);
      if (home && symbol !== undefined) factors.push(syntax.equalsConstant(home.bus.name, symbol));
      else if (home && bits.length > 1) factors.push(comparison(home.bus, home.place, bits));
      else factors.push(syntax.isAt(of(nets[start]), bits));
      start = end - 1;
    }
    return factors;
  };
}
