import { toBits, type Bits, type Cube } from '../../../model/machine/cube.js';
import { bitsToTell } from '../rom/contents.js';
import { freeMasks, loosened, seatStates, type Seat } from './grouping.js';
import type { SelectorPlan } from './plan.js';
import { FREE } from './selectors.js';

/** What a selector passes on: an input's column, or a constant. */
export type SelectorSource = number | '0' | '1';

/** Where a state's words stand in the ROM. */
export interface RomPlace {
  readonly group: Bits;
  /** Per selector; undefined where it may pass anything. */
  readonly sources: readonly (SelectorSource | undefined)[];
}

export interface MemoryLayout {
  readonly places: readonly RomPlace[];
  readonly groups: number;
  /** Per selector, all that it must be able to pass. */
  readonly choices: readonly (readonly SelectorSource[])[];
}

export function layoutOf({ selection, constants }: SelectorPlan): MemoryLayout {
  const width = selection[0].length;
  const { seats, groups } = seatStates(freeMasks(selection, constants), width);
  const places = loosened(seats, width).map((seat, state): RomPlace => ({
    group: toBits(seat.group, bitsToTell(groups)),
    sources: selection[state].map((input, column) => (input === FREE ? constantAt(seat, column) : input)),
  }));
  // The two constants come before input 0.
  const order = (source: SelectorSource): number => (typeof source === 'number' ? source : Number(source) - 2);
  const choices = selection[0].map((_, column) =>
    [...new Set(places.flatMap(({ sources }) => sources[column] ?? []))].sort((a, b) => order(a) - order(b)),
  );
  return { places, groups, choices };
}

function constantAt({ fixed, value }: Seat, column: number): '0' | '1' | undefined {
  if (((fixed >> column) & 1) === 0) return undefined;
  return (value >> column) & 1 ? '1' : '0';
}

/** The addresses of a state under some inputs. */
export function addressCube({ group, sources }: RomPlace, input: Cube): Cube {
  return group + sources.map((source) => (typeof source === 'number' ? input[source] : (source ?? '-'))).join('');
}

/** A state's group, then the bits that steer each selector; `-` where any value will do. */
export function steeringOf({ group, sources }: RomPlace, { choices }: MemoryLayout): Cube {
  const fields = sources.map((source, column) => {
    const width = bitsToTell(choices[column].length);
    return source === undefined ? '-'.repeat(width) : toBits(choices[column].indexOf(source), width);
  });
  return group + fields.join('');
}

export function depthOf({ groups, choices }: MemoryLayout): number {
  return groups * 2 ** choices.length;
}
