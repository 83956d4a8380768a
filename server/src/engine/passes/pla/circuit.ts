import { groupBy } from '../../base/collections.js';
import { assemble, type Frame } from '../../model/circuit/assemble.js';
import { HIGH, LOW, type Cell, type Circuit, type Net } from '../../model/circuit/circuit.js';
import { adderCell, muxCell } from '../../model/circuit/word-cells.js';
import type { Machine } from '../../model/machine/machine.js';
import { driving, LOAD, matrixOf, outputsOf, signals, type Network, type Pla, type PlaSignal } from './network.js';

export function networkCircuit(machine: Machine, { codes, plas, counts, sharedPins }: Network): Circuit {
  return assemble(machine, codes, (frame) => {
    const { state, inputs, newNets } = frame;
    const nets = new Map<PlaSignal, Net>([
      ...inputs.map((net, column) => [`input ${column}`, net] as const),
      ...state.map((net, column) => [`state ${column}`, net] as const),
    ]);
    const cells = levels(plas).flatMap((level) => levelCells(level, nets, frame));
    const netOf = (signal: PlaSignal): Net => nets.get(sharedPins?.get(signal) ?? signal) ?? LOW;
    const loaded = signals('next', state.length).map(netOf);
    const outputs = signals('output', machine.outputCount).map(netOf);
    if (!counts) return { cells, next: loaded, outputs };

    const counted = newNets(state.length);
    const next = newNets(state.length);
    const choices = next.map((net, bit) => muxCell([netOf(LOAD)], [counted[bit], loaded[bit]], net));
    return { cells: [...cells, adderCell(state, [HIGH], counted), ...choices], next, outputs };
  });
}

/** A cell must stand after those that it reads, so the PLAs are sliced by how deep their outputs lie. */
function levels(plas: readonly Pla[]): Pla[][] {
  const products = plas.flatMap((pla) => pla.products);
  const sliced: Pla[][] = [];
  let waiting = new Set(outputsOf(products));
  while (waiting.size > 0) {
    const readingWaiting = products.filter(({ literals }) => literals.some(([signal]) => waiting.has(signal)));
    const blocked = new Set(outputsOf(readingWaiting));
    if (blocked.size === waiting.size) throw new Error('the PLAs form a loop');
    const isReady = (signal: PlaSignal): boolean => waiting.has(signal) && !blocked.has(signal);
    sliced.push(plas.map((pla) => ({ name: pla.name, products: driving(pla.products, isReady) })));
    waiting = blocked;
  }
  return sliced;
}

/** Adds the signals that the PLAs drive to `nets`. */
function levelCells(plas: readonly Pla[], nets: Map<PlaSignal, Net>, { newNets }: Frame): Cell[] {
  const pins: { signal: PlaSignal; net: Net }[] = [];
  const cells = plas
    .filter(({ products }) => products.length > 0)
    .map(matrixOf)
    .map(({ inputs, outputs, terms }): Cell => {
      const driven = newNets(outputs.length);
      outputs.forEach((signal, column) => pins.push({ signal, net: driven[column] }));
      return { kind: 'cover', inputs: inputs.map((signal) => nets.get(signal) ?? LOW), outputs: driven, terms };
    });
  for (const [signal, drivers] of groupBy(pins, (pin) => pin.signal)) {
    if (drivers.length === 1) {
      nets.set(signal, drivers[0].net);
      continue;
    }
    const [joined] = newNets(1);
    cells.push({ kind: 'gate', operation: 'or', inputs: drivers.map(({ net }) => net), outputs: [joined] });
    nets.set(signal, joined);
  }
  return cells;
}
