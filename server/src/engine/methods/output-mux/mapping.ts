// What it means to make next-state bits and outputs from other outputs. Signals are numbered: next-state bits, then
// outputs.
import { range } from '../../base/collections.js';
import { fullCube, meet, type Cube } from '../../model/machine/cube.js';
import { ANY_STATE, type StateId } from '../../model/machine/machine.js';

/** Where a signal comes from. A copy's original is no copy, and a multiplexer's data are computed, for it alone. */
export type SignalOrigin =
  | { readonly kind: 'computed' }
  | { readonly kind: 'constant'; readonly value: 0 | 1 }
  | { readonly kind: 'copy'; readonly of: number }
  /** `select` is a bit of the present state, counted from the left. */
  | { readonly kind: 'mux'; readonly select: number; readonly data: readonly [number, number] };

/** What a state does under some inputs. */
export interface StateResponse {
  readonly to: StateId;
  readonly output: Cube;
}

/** The value of every signal in a step. */
export function signalsOf({ to, output }: StateResponse, codes: readonly Cube[]): Cube {
  return (to === ANY_STATE ? fullCube(codes[0].length) : codes[to]) + output;
}

/** The computed signals that a signal may show under this code: one, unless the code leaves a select bit open. */
export function originsOf(sources: readonly SignalOrigin[], signal: number, code: Cube): readonly number[] {
  const source = sources[signal];
  switch (source.kind) {
    case 'computed':
      return [signal];
    case 'constant':
      return [];
    case 'copy':
      return originsOf(sources, source.of, code);
    case 'mux':
      return code[source.select] === '-' ? source.data : [source.data[Number(code[source.select])]];
  }
}

/** What the computed signals must be for all signals to have `values`; undefined if that is contradictory. */
export function demandsOn(sources: readonly SignalOrigin[], values: Cube, code: Cube): string[] | undefined {
  const demands = [...fullCube(values.length)];
  for (let signal = 0; signal < values.length; signal++) {
    if (values[signal] === '-') continue;
    for (const origin of originsOf(sources, signal, code)) {
      demands[origin] = meet(demands[origin], values[signal]);
      if (demands[origin] !== values[signal]) return undefined;
    }
  }
  return demands;
}

export function signalsOfKind(sources: readonly SignalOrigin[], kind: SignalOrigin['kind']): number[] {
  return range(sources.length).filter((signal) => sources[signal].kind === kind);
}

/** The bits of the code that the mapping has a say in. */
export function boundBits(sources: readonly SignalOrigin[], width: number): number[] {
  const selects = sources.flatMap((source) => (source.kind === 'mux' ? [source.select] : []));
  return range(width).filter((bit) => sources[bit].kind !== 'computed' || selects.includes(bit));
}
