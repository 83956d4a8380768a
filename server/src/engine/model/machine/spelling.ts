// Vectors in the symbols of their machine, as a user reads them. Without symbols they are their bits.
import { hasLiteral, type Cube } from './cube.js';
import { fieldsOn, soleColumnOn, symbolOf, type Field, type Symbolic } from './symbols.js';
import { hasForm } from './vectors.js';
import { asWord, inQuotes } from './words.js';

type Side = 'input' | 'output';

/** Files of vectors give these a meaning of their own. */
const KEYWORD = /^(reset|(un)?load|for)$|^[[{'“”‘’]|\/\//i;

/** A symbol that is the whole vector stands as it is, without quotes. */
export function spelled(machine: Symbolic, side: Side, vector: Cube): string {
  const column = soleColumnOn(machine, side);
  const symbol = column && symbolOf(column, vector);
  if (symbol === undefined) return spelledInWords(machine, side, vector);
  return isTakenForBits(machine, symbol) ? vector : symbol;
}

/** A word for each field, for a line of text. Bits that are no symbol's code stay bits. */
export function spelledInWords(machine: Symbolic, side: Side, vector: Cube): string {
  const fields = fieldsOn(machine, side);
  if (!fields.some(({ column }) => column)) return vector;
  const wordOf = ({ start, width, column }: Field): string => {
    const bits = vector.slice(start, start + width);
    const symbol = column && symbolOf(column, bits);
    if (symbol === undefined) return column && !hasLiteral(bits) ? '-' : bits;
    return KEYWORD.test(symbol) ? inQuotes(symbol) : asWord(symbol);
  };
  const text = fields.map(wordOf).join(' ');
  return isTakenForBits(machine, text.replaceAll(' ', '')) ? vector : text;
}

/** For JSON that programs read. They rely on bits where only the outputs are symbols. */
export function reportedSymbols(machine: Symbolic): Symbolic {
  return machine.inputSymbols ? machine : { ...machine, symbolColumns: undefined };
}

/** Without a symbolic input, a file's outputs are read as bits wherever they can be. */
function isTakenForBits({ inputSymbols, outputCount }: Symbolic, text: string): boolean {
  return !inputSymbols && hasForm(text.replace(/x/gi, '-'), { name: '', width: outputCount, isCube: true });
}
