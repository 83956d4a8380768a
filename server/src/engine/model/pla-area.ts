// The one measure of a PLA's area.

/** The columns of an array: the signals that its AND plane reads, and those that its OR plane drives. */
export interface PlaColumns {
  readonly inputs: number;
  readonly outputs: number;
}

/** Each term crosses both polarities of every input, and every output. A `border` adds so many rows and columns. */
export function arrayArea(terms: number, { inputs, outputs }: PlaColumns, border = 0): number {
  return terms === 0 ? 0 : (terms + border) * (2 * inputs + outputs + border);
}

/** Of a machine as one array, which has its state bits on both sides. */
export function plaArea(
  { inputCount, outputCount }: { readonly inputCount: number; readonly outputCount: number },
  bits: number,
  terms: number,
): number {
  return arrayArea(terms, { inputs: inputCount + bits, outputs: outputCount + bits });
}
