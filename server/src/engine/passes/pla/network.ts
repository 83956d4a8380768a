// PLAs joined by named signals. Where several PLAs drive one signal it is their OR, and a signal that none drives is 0.
import { range, sum } from '../../base/collections.js';
import type { Effort } from '../../base/context.js';
import { minimizeCover } from '../../logic/two-level/minimize.js';
import type { Matrix, PartialFunction } from '../../model/circuit/cover.js';
import type { Bits } from '../../model/machine/cube.js';
import { inputLabels, outputLabels, type Machine } from '../../model/machine/machine.js';
import { arrayArea, type PlaColumns } from '../../model/pla-area.js';

/** In the order of a PLA's columns. The first two come from outside the PLAs, and the last three leave them. */
const KINDS = [
  'input',
  'state',
  'replaced',
  'select',
  'code',
  'node',
  'part',
  'link',
  'load',
  'next',
  'output',
] as const;
export type SignalKind = (typeof KINDS)[number];
/** A kind and a column, counted from the left. */
export type PlaSignal = `${SignalKind} ${number}`;

export interface Product {
  readonly literals: readonly (readonly [PlaSignal, string])[];
  readonly outputs: readonly PlaSignal[];
}

/** A product may read what the same PLA drives, as long as no signal depends on itself. */
export interface Pla {
  readonly name: string;
  readonly products: readonly Product[];
}

export interface Network {
  readonly codes: readonly Bits[];
  readonly plas: readonly Pla[];
  /** The state register counts up, unless the signal LOAD is 1. */
  readonly counts?: boolean;
  /** Outputs that are taken from another output's pin. */
  readonly sharedPins?: ReadonlyMap<PlaSignal, PlaSignal>;
  readonly notes: readonly string[];
}

export const LOAD: PlaSignal = 'load 0';

export function signals(kind: SignalKind, count: number, first = 0): PlaSignal[] {
  return range(count).map((column): PlaSignal => `${kind} ${first + column}`);
}

export function parsed(signal: PlaSignal): { kind: SignalKind; column: number } {
  const [kind, column] = signal.split(' ');
  return { kind: kind as SignalKind, column: Number(column) };
}

/** The columns of `encodedFunction`. */
export function machineColumns(
  { inputCount, outputCount }: Machine,
  width: number,
): Pick<Matrix<PlaSignal>, 'inputs' | 'outputs'> {
  return {
    inputs: [...signals('input', inputCount), ...signals('state', width)],
    outputs: [...signals('next', width), ...signals('output', outputCount)],
  };
}

export function plaOf({ name, inputs, outputs, terms }: Matrix<PlaSignal>): Pla {
  const products = terms.map(({ input, output }): Product => ({
    literals: inputs.flatMap((signal, column) => (input[column] === '-' ? [] : [[signal, input[column]] as const])),
    outputs: outputs.filter((_, column) => output[column] === '1'),
  }));
  return { name, products: products.filter((product) => product.outputs.length > 0) };
}

export function minimizedPla(
  shape: Omit<Matrix<PlaSignal>, 'terms'>,
  rows: PartialFunction['rows'],
  effort: Effort,
): Pla {
  const logic = { inputCount: shape.inputs.length, outputCount: shape.outputs.length, rows };
  return plaOf({ ...shape, terms: minimizeCover(logic, { effort }) });
}

export function inputsOf(products: readonly Product[]): PlaSignal[] {
  return inOrder(products.flatMap(({ literals }) => literals.map(([signal]) => signal)));
}

export function outputsOf(products: readonly Product[]): PlaSignal[] {
  return inOrder(products.flatMap(({ outputs }) => outputs));
}

/** The products with only the outputs that are kept. Those left with none are dropped. */
export function driving(products: readonly Product[], keeps: (output: PlaSignal) => boolean): Product[] {
  return products
    .map(({ literals, outputs }) => ({ literals, outputs: outputs.filter(keeps) }))
    .filter(({ outputs }) => outputs.length > 0);
}

/** With only the columns that are used. */
export function matrixOf({ name, products }: Pla): Matrix<PlaSignal> {
  const inputs = inputsOf(products);
  const outputs = outputsOf(products);
  const terms = products.map((product) => {
    const values = new Map(product.literals);
    return {
      input: inputs.map((signal) => values.get(signal) ?? '-').join(''),
      output: outputs.map((signal) => (product.outputs.includes(signal) ? '1' : '0')).join(''),
    };
  });
  return { name, inputs, outputs, terms };
}

/** Of an array with the columns that its terms use, and some more. */
export function areaWith({ products }: Pla, idle: PlaColumns = { inputs: 0, outputs: 0 }, border = 0): number {
  const [inputs, outputs] = [inputsOf(products).length + idle.inputs, outputsOf(products).length + idle.outputs];
  return arrayArea(products.length, { inputs, outputs }, border);
}

/**
 * The single PLA of `logic` has a column even for a signal that no term uses. So each array is charged for those too,
 * and no architecture gains by leaving them out.
 */
export function areaOf(machine: Machine, network: Omit<Network, 'notes'>, border = 0): number {
  const { codes, plas, counts, sharedPins } = network;
  const products = plas.flatMap((pla) => pla.products);
  const used = new Set([...inputsOf(products), ...outputsOf(products), ...(sharedPins?.keys() ?? [])]);
  // It is a counter's own gain if some bit is never loaded with 1.
  const isIdle = (signal: PlaSignal): boolean => !used.has(signal) && !(counts && parsed(signal).kind === 'next');
  const { inputs, outputs } = machineColumns(machine, codes[0].length);
  const idle = { inputs: inputs.filter(isIdle).length, outputs: outputs.filter(isIdle).length };
  return sum(plas.map((pla) => areaWith(pla, idle, border)));
}

/** Gives the columns the names that a user knows. State bits are numbered as in the HDL. */
export function labelled(
  matrix: Matrix<PlaSignal>,
  machine: Machine,
  { codes, sharedPins }: Pick<Network, 'codes' | 'sharedPins'>,
): Matrix {
  const ports = { input: inputLabels(machine), output: outputLabels(machine) };
  const labelOf = (signal: PlaSignal): string => {
    const { kind, column } = parsed(signal);
    if (kind === 'input' || kind === 'output') return ports[kind][column];
    if (kind === 'state' || kind === 'next') return `${kind}[${codes[0].length - 1 - column}]`;
    return kind === 'load' ? kind : `${kind}${column + 1}`;
  };
  const sharers = (pin: PlaSignal): PlaSignal[] =>
    [...(sharedPins ?? [])].flatMap(([signal, source]) => (source === pin ? [signal] : []));
  const outputs = matrix.outputs.map((pin) => [pin, ...sharers(pin)].map(labelOf).join('='));
  return { ...matrix, inputs: matrix.inputs.map(labelOf), outputs };
}

function inOrder(some: readonly PlaSignal[]): PlaSignal[] {
  const ranked = [...new Set(some)].map((signal) => ({ signal, ...parsed(signal) }));
  return ranked
    .sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || a.column - b.column)
    .map(({ signal }) => signal);
}
