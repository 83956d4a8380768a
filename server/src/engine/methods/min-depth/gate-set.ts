import { sum } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';

/** Inverts the OR of some ANDs. Inputs may be tied together or to 0, so it also serves with fewer. */
export interface Gate {
  readonly name: string;
  /** The fan-in of each AND, largest first. */
  readonly groups: readonly number[];
  readonly cost: number;
}

/** Reads a list such as `nand2,nor3:2,aoi21:2`. The gates come cheapest first, and the smaller of equals first. */
export function parseGates(text: string): Gate[] {
  const pins = ({ groups }: Gate): number => sum(groups);
  return text
    .split(',')
    .map((word) => parseGate(word.trim()))
    .sort((a, b) => a.cost - b.cost || pins(a) - pins(b));
}

function parseGate(word: string): Gate {
  const [, name, cost = '1'] = /^(not|nor[2-6]|nand[2-6]|aoi[1-4]{2,4})(?::([1-9]\d{0,3}))?$/.exec(word) ?? [];
  if (name === undefined) {
    const kinds = 'not, nor2 to nor6, nand2 to nand6, or aoi with the fan-in of each AND, as in aoi21';
    throw new InputError(`'${word}' is no gate: write ${kinds}; a cost may follow, as in nor3:2`);
  }
  const digits = [...(name.replace(/\D/g, '') || '1')].map(Number).sort((a, b) => b - a);
  return { name, groups: name.startsWith('nor') ? new Array<number>(digits[0]).fill(1) : digits, cost: Number(cost) };
}
