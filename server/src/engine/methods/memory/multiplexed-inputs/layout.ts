import { toBits, type Bits, type Cube } from '../../../model/machine/cube.js';
import { bitsToTell } from '../rom/contents.js';
import { freeMasks, loosened, seatStates } from './grouping.js';
import type { SelectorPlan } from './plan.js';
import { FREE } from './selectors.js';

/** What a selector passes on: an input's column, or a constant. */
export type SelectorSource = number | '0' | '1';

/** Where a state's words stand in the ROM. */
export interface Place {
  readonly group: Bits;
  /** Per selector; undefined where it may pass anything. */
  readonly sources: readonly (SelectorSource | undefined)[];
}

export interface MemoryLayout {
  readonly places: readonly Place[];
  readonly groups: number;
  /** Per selector, all that it must be able to pass. */
  readonly choices: readonly (readonly SelectorSource[])[];
}

export function layoutOf({ selection, constants }: SelectorPlan): MemoryLayout {
  const width = selection[0].length;
  const { seats, groups } = seatStates(freeMasks(selection, constants), width);
  const places = loosened(seats, width).map(({ group, fixed, value }, state): Place => ({
    group: toBits(group, bitsToTell(groups)),
    sources: selection[state].map((input, column) =>
      input !== FREE ? input : !((fixed >> column) & 1) ? undefined : (value >> column) & 1 ? '1' : '0',
    ),
  }));
  const order = (source: SelectorSource): number => (typeof source === 'number' ? source : Number(source) - 2);
  const choices = selection[0].map((_, column) =>
    [...new Set(places.flatMap(({ sources }) => sources[column] ?? []))].sort((a, b) => order(a) - order(b)),
  );
  return { places, groups, choices };
}

/** The addresses of a state under some inputs. */
export function addressCube({ group, sources }: Place, input: Cube): Cube {
  return group + sources.map((source) => (typeof source === 'number' ? input[source] : (source ?? '-'))).join('');
}

/** A state's group, then the bits that steer each selector; `-` where any value will do. */
export function steeringOf({ group, sources }: Place, { choices }: MemoryLayout): Cube {
  return (
    group +
    sources
      .map((source, column) => {
        const width = bitsToTell(choices[column].length);
        return source === undefined ? '-'.repeat(width) : toBits(choices[column].indexOf(source), width);
      })
      .join('')
  );
}

export function depthOf({ groups, choices }: MemoryLayout): number {
  return groups * 2 ** choices.length;
}
