// A bit of a symbol's code that can equal an earlier output is not built again: Mitra, Avra and McCluskey, "An Output
// Encoding Problem and a Solution Technique".
import { range } from '../../base/collections.js';
import type { Built } from '../../model/architecture.js';
import { intersects, meet, type Cube } from '../../model/machine/cube.js';
import { outputLabels, type Machine } from '../../model/machine/machine.js';
import { responsesByState } from '../../model/machine/response.js';
import { binaryOutputCount } from '../../model/machine/symbols.js';

export interface SharedOutputs {
  /** Without the outputs that others stand for. */
  readonly machine: Machine;
  /** Give each output of the source its column again, in a machine or design that was made from `machine`. */
  readonly widenMachine: (narrow: Machine) => Machine;
  readonly widenDesign: (narrow: Built) => Built;
}

/** Per output that can be the same function as an earlier one, that one. */
type Twins = ReadonlyMap<number, number>;

/** `table` has the outputs of `source`, and perhaps further ones. The codes may be searched or fixed. */
export function sharedOutputs(source: Machine, table: Machine): SharedOutputs {
  const twins = source.symbolColumns ? twinsIn(source, table) : new Map<number, number>();
  if (twins.size === 0) return { machine: table, widenMachine: (machine) => machine, widenDesign: (built) => built };
  const labels = outputLabels(source);
  const kept = range(source.outputCount).filter((column) => !twins.has(column));
  const narrowed = <T>(all: readonly T[]): T[] => all.filter((_, column) => !twins.has(column));
  const widened = <T>(some: readonly T[]): T[] => [
    ...labels.map((_, column) => some[kept.indexOf(twins.get(column) ?? column)]),
    ...some.slice(kept.length),
  ];
  const widenedNames = (names: readonly string[] = []): string[] => [...labels, ...names.slice(kept.length)];
  const withTwins = (label: string): string =>
    [label, ...[...twins].flatMap(([twin, own]) => (labels[own] === label ? [labels[twin]] : []))].join('=');
  const pairs = [...twins].map(([twin, own]) => `${labels[twin]} = ${labels[own]}`);
  return {
    machine: {
      ...table,
      outputCount: table.outputCount - twins.size,
      outputNames: narrowed(outputLabels(table)),
      symbolColumns: undefined,
      rows: table.rows.map((row) => ({ ...row, output: narrowed([...filled(row.output, twins)]).join('') })),
    },
    widenMachine: (machine) => ({
      ...machine,
      outputCount: machine.outputCount + twins.size,
      outputNames: widenedNames(machine.outputNames),
      symbolColumns: source.symbolColumns,
      rows: machine.rows.map((row) => ({ ...row, output: widened([...row.output]).join('') })),
    }),
    widenDesign: ({ circuit, matrices, notes = [], ...rest }) => ({
      ...rest,
      circuit: {
        ...circuit,
        outputs: widened(circuit.outputs),
        outputNames: widenedNames(circuit.outputNames),
        repeatedOutputs: [...twins.keys()],
        netNames: new Map([
          ...kept.map((column, place) => [circuit.outputs[place], `${labels[column]}_value`] as const),
          ...(circuit.netNames ?? []),
        ]),
      },
      matrices: matrices?.map((matrix) => ({ ...matrix, outputs: matrix.outputs.map(withTwins) })),
      notes: [`Shared outputs: ${pairs.join(', ')}.`, ...notes],
    }),
  };
}

/** One symbolic output after another, so that a later one may share the bits of an earlier. */
function twinsIn(source: Machine, table: Machine): Twins {
  const words = [...new Set(responsesByState(table).flatMap((own) => own.map(({ output }) => output)))];
  const twins = new Map<number, number>();
  let start = binaryOutputCount(source);
  for (const { codes } of source.symbolColumns ?? []) {
    const settled = words.map((word) => filled(word, twins));
    const originals = range(start).filter((column) => !twins.has(column));
    const choices = range(codes[0].length).map((bit) =>
      originals.filter((column) => settled.every((word) => intersects(word[column], word[start + bit]))),
    );
    for (const [column, bit] of largestMatching(choices)) twins.set(start + bit, column);
    start += choices.length;
  }
  return new Map([...twins].sort(([a], [b]) => a - b));
}

/** The outputs with the don't-cares set that their twins specify. */
function filled(output: Cube, twins: Twins): Cube {
  const values = [...output];
  for (const [twin, own] of twins) values[own] = meet(values[own], output[twin]);
  return values.join('');
}

/** Gives as many bits as possible a column of their choice, by augmenting paths. Per column taken, its bit. */
function largestMatching(choices: readonly (readonly number[])[]): Map<number, number> {
  const holders = new Map<number, number>();
  const place = (bit: number, tried: Set<number>): boolean =>
    choices[bit].some((column) => {
      if (tried.has(column)) return false;
      tried.add(column);
      const holder = holders.get(column);
      if (holder !== undefined && !place(holder, tried)) return false;
      holders.set(column, bit);
      return true;
    });
  for (const bit of choices.keys()) place(bit, new Set());
  return holders;
}
