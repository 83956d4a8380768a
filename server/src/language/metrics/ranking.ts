// The order in which encodings are offered, the same in the hover, the light bulb and the picker.
import { ENCODINGS } from '../../engine/catalog/methods.js';
import type { Encoding } from '../../engine/model/encoding.js';
import type { CodeFigures, MachineFigures } from './figures.js';

export interface RankedEncoding extends CodeFigures {
  readonly encoding: Encoding;
}

const MOST_IN_SHORT_LIST = 6;

/**
 * The encodings that apply, by their LUTs and then their bits. Those not yet measured follow, and in a tie the ones for
 * most machines go first.
 */
export function rankedEncodings(figures: MachineFigures, among = ENCODINGS): RankedEncoding[] {
  const ranks = ({ encoding, exact: { luts, bits } }: RankedEncoding): number[] => [
    luts ?? Number.MAX_SAFE_INTEGER,
    luts === undefined ? 0 : bits!,
    Number(!isCommon(encoding)),
    Number(encoding.goal !== 'luts'),
  ];
  return among
    .filter((encoding) => figures.applies(encoding))
    .map((encoding) => ({ encoding, ...figures.of(encoding.name) }))
    .sort((a, b) => ranks(a).reduce((order, rank, place) => order || rank - ranks(b)[place], 0));
}

/** The encodings for most machines, and any other that takes fewer LUTs than all of them. */
export function shortList(ranked: readonly RankedEncoding[]): RankedEncoding[] {
  const toBeat = ranked.find(({ encoding }) => isCommon(encoding))?.exact.luts ?? 0;
  return ranked
    .filter(({ encoding, exact: { luts = Infinity } }) => isCommon(encoding) || luts < toBeat)
    .slice(0, MOST_IN_SHORT_LIST);
}

function isCommon({ group }: Encoding): boolean {
  return group === 'common';
}
