import { groupBy } from '../../base/collections.js';
import type { CasesCell } from '../../model/circuit/cases.js';
import { oppositeOf } from '../../model/machine/cube.js';
import type { Bus } from './ports.js';
import type { Signals } from './signals.js';
import { constantFor } from './symbols.js';
import { literal, type Syntax } from './syntax.js';

/** The assignments to the outputs of a cases cell. */
export interface OutputStatements {
  readonly defaults: readonly string[];
  /**
   * Gives columns the opposite of their default. A vector is assigned as a whole where its other bits are known:
   * `flipped` have left their default already, and `open` may have.
   */
  flip(columns: readonly number[], flipped?: readonly number[], open?: readonly number[]): string[];
  /** Those of the columns that lie in a vector which one of the lists changes, and which is assigned as a whole. */
  sharingVectors(columns: readonly number[], lists: readonly (readonly number[])[], open: readonly number[]): number[];
}

type OutputBus = Bus & { readonly columns: readonly number[] };

/** In a wider vector, so few bits are easier to read by their index. */
const WIDEST_PLAIN_VECTOR = 16;
const MOST_SINGLE_BITS = 2;

export function outputStatements(
  cell: Pick<CasesCell, 'outputs' | 'oneHot' | 'defaultNext' | 'defaultOutput'>,
  signals: Signals,
  syntax: Syntax,
): OutputStatements {
  const nets = cell.outputs.slice(cell.defaultNext.length);
  const columnOf = new Map(nets.map((net, column) => [net, column]));
  const buses = [...signals.ports.outputs, ...signals.internal]
    .filter((bus) => signals.isProcedural(bus) && columnOf.has(bus.nets[0]))
    .map((bus): OutputBus => ({ ...bus, columns: bus.nets.flatMap((net) => columnOf.get(net) ?? []) }));
  const busOf = new Map(buses.flatMap((bus) => bus.columns.map((column) => [column, bus])));
  // A registered port gets its value through the bus that feeds it.
  const symbolsOf = new Map(
    signals.symbols.map(({ port, constants }) => [
      signals.banks.find(({ q }) => q === port)?.next ?? port.name,
      constants,
    ]),
  );
  const opposite = (column: number): string => oppositeOf(cell.defaultOutput[column]);
  const setWhole = (bus: OutputBus, changed: ReadonlySet<number>): string => {
    const bits = bus.columns.map((column) => (changed.has(column) ? opposite(column) : cell.defaultOutput[column]));
    const symbol = constantFor(symbolsOf.get(bus.name), bits.join(''));
    return syntax.assign(bus.name, symbol ?? literal(syntax, bus, bits.join('')));
  };
  const setBit = (column: number): string => syntax.assign(signals.of(nets[column]), syntax.bit(opposite(column)));
  // One-hot branches add up, so none of them may overwrite a whole vector.
  const goesWhole = (bus: OutputBus, changed: readonly number[], open: readonly number[]): boolean =>
    !cell.oneHot &&
    (bus.columns.length <= WIDEST_PLAIN_VECTOR || changed.length > MOST_SINGLE_BITS || symbolsOf.has(bus.name)) &&
    !open.some((column) => busOf.get(column) === bus);
  const byBus = (columns: readonly number[]): Map<OutputBus | undefined, number[]> =>
    groupBy(
      columns.toSorted((a, b) => a - b),
      (column) => busOf.get(column),
    );
  return {
    defaults: buses.map((bus) => setWhole(bus, new Set())),
    flip: (columns, flipped = [], open = []) =>
      [...byBus(columns)].flatMap(([bus, changed]) =>
        bus && goesWhole(bus, changed, open) ? [setWhole(bus, new Set([...changed, ...flipped]))] : changed.map(setBit),
      ),
    sharingVectors: (columns, lists, open) =>
      [...byBus(columns)].flatMap(([bus, own]) => {
        const isTouched = lists.some((list) => list.some((column) => busOf.get(column) === bus));
        return bus && isTouched && goesWhole(bus, own, open) ? own : [];
      }),
  };
}
