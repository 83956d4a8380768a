import { range } from '../../base/collections.js';
import { reachableFrom } from '../../base/graph-search.js';
import { assemble } from '../../model/circuit/assemble.js';
import type { Circuit, LutCell } from '../../model/circuit/circuit.js';
import type { Bits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';

/** Signals are numbered as `assemble` numbers nets: the two constants, the state bits, the inputs, then the LUTs. */
export const FIRST_STATE_BIT = 2;

/** A network of LUTs as plain data, to keep or to send to another thread. */
export interface LutNetlist {
  readonly codes: readonly Bits[];
  /** `low` and `high` are the 64 entries of the table. */
  readonly luts: readonly { readonly inputs: readonly number[]; readonly low: number; readonly high: number }[];
  /** The signal of each sink: the next-state bits, then the outputs. */
  readonly drivers: readonly number[];
  readonly depth: number;
}

export function netlistCircuit(machine: Machine, { codes, luts, drivers }: LutNetlist): Circuit {
  return assemble(machine, codes, ({ state, newNets }) => ({
    cells: luts.map(({ inputs, low, high }): LutCell => ({
      kind: 'lut',
      inputs,
      outputs: [newNets(1)[0]],
      table: range(2 ** inputs.length)
        .map((entry) => ((entry < 32 ? low : high) >>> entry) & 1)
        .join(''),
    })),
    next: drivers.slice(0, state.length),
    outputs: drivers.slice(state.length),
  }));
}

/** The netlist without the state bits that no output depends on, and without their logic. */
export function withoutIdleBits(netlist: LutNetlist, inputCount: number): LutNetlist {
  const width = netlist.codes[0].length;
  const firstInput = FIRST_STATE_BIT + width;
  const firstLut = firstInput + inputCount;
  const signalsBehind = (signal: number): readonly number[] => {
    if (signal >= firstLut) return netlist.luts[signal - firstLut].inputs;
    const isStateBit = signal >= FIRST_STATE_BIT && signal < firstInput;
    return isStateBit ? [netlist.drivers[signal - FIRST_STATE_BIT]] : [];
  };
  const live = reachableFrom(netlist.drivers.slice(width), signalsBehind);
  const bits = range(width).filter((bit) => live.has(FIRST_STATE_BIT + bit));
  if (bits.length === width) return netlist;
  const kept = range(firstLut + netlist.luts.length).filter(
    (signal) => live.has(signal) || signal < FIRST_STATE_BIT || (signal >= firstInput && signal < firstLut),
  );
  const numbers = new Map(kept.map((signal, number) => [signal, number]));
  const renumbered = (signal: number): number => numbers.get(signal) ?? 0;
  return {
    codes: netlist.codes.map((code) => bits.map((bit) => code[bit]).join('')),
    luts: netlist.luts
      .filter((_, index) => live.has(firstLut + index))
      .map((lut) => ({ ...lut, inputs: lut.inputs.map(renumbered) })),
    drivers: [...bits.map((bit) => netlist.drivers[bit]), ...netlist.drivers.slice(width)].map(renumbered),
    depth: netlist.depth,
  };
}
