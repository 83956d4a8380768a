import { groupBy } from '../../base/collections.js';
import type { CasesCell } from '../../model/circuit/cases.js';
import type { Bus } from './ports.js';
import type { Signals } from './signals.js';
import { literal, type Syntax } from './syntax.js';

/** The assignments to the outputs of a cases cell. */
interface OutputStatements {
  readonly defaults: readonly string[];
  /** Both give columns the opposite of their default. `steady` may set the rest of a vector to its default. */
  flipped(columns: readonly number[]): string[];
  steady(columns: readonly number[]): string[];
}

/** Up to this many bits of a vector are assigned one by one; more, as a whole. */
const MOST_SINGLE_BITS = 2;

export function outputStatements(cell: CasesCell, signals: Signals, syntax: Syntax): OutputStatements {
  const nets = cell.outputs.slice(cell.defaultNext.length);
  const columnOf = new Map(nets.map((net, column) => [net, column]));
  const buses = [...signals.ports.outputs, ...signals.internal]
    .filter((bus) => signals.isProcedural(bus) && columnOf.has(bus.nets[0]))
    .map((bus) => ({ ...bus, columns: bus.nets.flatMap((net) => columnOf.get(net) ?? []) }));
  const busOf = new Map(buses.flatMap((bus) => bus.columns.map((column) => [column, bus])));
  const opposite = (column: number): string => (cell.defaultOutput[column] === '1' ? '0' : '1');
  const setWhole = (bus: Bus & { columns: number[] }, changed: ReadonlySet<number>): string => {
    const bits = bus.columns.map((column) => (changed.has(column) ? opposite(column) : cell.defaultOutput[column]));
    return syntax.assign(bus.name, literal(syntax, bus, bits.join('')));
  };
  const flipped = (columns: readonly number[]): string[] =>
    columns.map((column) => syntax.assign(signals.of(nets[column]), syntax.bit(opposite(column))));
  return {
    defaults: buses.map((bus) => setWhole(bus, new Set())),
    flipped,
    // One-hot branches add up, so none of them may overwrite a whole vector.
    steady: (columns) =>
      [...groupBy(columns, (column) => busOf.get(column))].flatMap(([bus, changed]) =>
        bus && !cell.oneHot && changed.length > MOST_SINGLE_BITS ? [setWhole(bus, new Set(changed))] : flipped(changed),
      ),
  };
}
