// The fabric of Matienko, "Analysis and synthesis of controls for an automaton with variable structure".
import { range } from '../../base/collections.js';
import type { Bits } from '../../model/machine/cube.js';

export interface FabricShape {
  readonly inputs: number;
  readonly outputs: number;
  readonly modules: number;
}

/** A module has so many pairs of first-tier cells, each for one term, and then one pair in the second tier. */
export const PAIRS = 5;
export const FIRST_TIER = 2 * PAIRS;
export const MODULE_CELLS = FIRST_TIER + 2;

/** A function's place here is its code. The last two codes are off too. */
export const CELL_FUNCTIONS = ['off', 'and', 'or', 'not', 'nor', 'repeat'] as const;
export type CellFunction = (typeof CELL_FUNCTIONS)[number];
const CODE_BITS = 3;

/**
 * One word for each cell, module after module.
 * First tier: a select for each input, the function, two direct outputs, links to the second tier and to the partner.
 * Second tier: the function, a select for each output, a link to the partner.
 */
export type Configuration = readonly Bits[];

/** What a word says. */
export interface CellSetting {
  readonly operation: CellFunction;
  /** Counted from 0. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  readonly toSecondTier: boolean;
  readonly toPartner: boolean;
}

export const IDLE: CellSetting = { operation: 'off', inputs: [], outputs: [], toSecondTier: false, toPartner: false };

export function inFirstTier(cell: number): boolean {
  return cell % MODULE_CELLS < FIRST_TIER;
}

/** The other cell of a pair. */
export function partnerOf(cell: number): number {
  return cell ^ 1;
}

/** Module, tier and place, counted from 1. */
export function cellName(cell: number): string {
  const module = Math.floor(cell / MODULE_CELLS) + 1;
  const tier = inFirstTier(cell) ? 1 : 2;
  const place = ((cell % MODULE_CELLS) % FIRST_TIER) + 1;
  return `${module}-${tier}-${place}`;
}

/** The direct outputs of a pair's first cell are pins 1 and 2, those of its second 3 and 4. */
function directPins(cell: number): number[] {
  return cell % 2 === 0 ? [0, 1] : [2, 3];
}

/** The fields of the word, in order. */
export function wordFields(
  { operation, inputs, outputs, toSecondTier, toPartner }: CellSetting,
  cell: number,
  shape: FabricShape,
): Bits[] {
  const mask = (members: readonly number[], width: number): Bits =>
    Array.from({ length: width }, (_, at) => Number(members.includes(at))).join('');
  const code = CELL_FUNCTIONS.indexOf(operation).toString(2).padStart(CODE_BITS, '0');
  if (!inFirstTier(cell)) return [code, mask(outputs, shape.outputs), String(Number(toPartner))];
  return [
    mask(inputs, shape.inputs),
    code,
    [...directPins(cell).map((pin) => outputs.includes(pin)), toSecondTier, toPartner].map(Number).join(''),
  ];
}

export function settingOf(words: Configuration, cell: number, shape: FabricShape): CellSetting {
  const word = words[cell];
  const ones = (bits: Bits): number[] => [...bits].flatMap((bit, at) => (bit === '1' ? [at] : []));
  const codeAt = inFirstTier(cell) ? shape.inputs : 0;
  const pins = ones(word.slice(codeAt + CODE_BITS, inFirstTier(cell) ? -2 : -1));
  return {
    operation: CELL_FUNCTIONS[parseInt(word.slice(codeAt, codeAt + CODE_BITS), 2)] ?? 'off',
    inputs: ones(word.slice(0, codeAt)),
    outputs: inFirstTier(cell) ? pins.map((pin) => directPins(cell)[pin]).filter((pin) => pin < shape.outputs) : pins,
    toSecondTier: inFirstTier(cell) && word.at(-2) === '1',
    toPartner: word.endsWith('1'),
  };
}

/** The first-tier cells that are linked to a cell of the second tier. */
export function linkedCells(words: Configuration, cell: number, shape: FabricShape): number[] {
  const reaching = inFirstTier(cell) ? [] : range(PAIRS).map((pair) => cell - FIRST_TIER + 2 * pair);
  return reaching.filter((first) => settingOf(words, first, shape).toSecondTier);
}

export function usedCells(words: Configuration): number[] {
  return words.flatMap((word, cell) => (word.includes('1') ? [cell] : []));
}

/** Modules are filled from the first on. */
export function usedModules(words: Configuration): number {
  return Math.floor(words.findLastIndex((word) => word.includes('1')) / MODULE_CELLS) + 1;
}
