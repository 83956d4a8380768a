// Enums and packed structs, from their text. Yosys keeps only the width of a struct.
import { sum } from '../../../base/collections.js';
import { endOfExpression } from '../../../logic/hdl/statements.js';
import { after } from '../../../logic/hdl/tokens.js';
import { plainName, valueOf } from './constants.js';
import type { Tokens } from './preprocess.js';

export interface DataType {
  /** NaN where it cannot be told. */
  readonly width: number;
  /** Of an enum. */
  readonly members?: readonly (readonly [string, bigint])[];
  /** Of a struct, highest first. */
  readonly fields?: readonly (readonly [string, DataType])[];
}

const WIDTHS = new Map(Object.entries({ logic: 1, reg: 1, bit: 1, byte: 8, int: 32, integer: 32 }));

/** Adds the tokens' `typedef`s to `types`, and the members of their enums to `constants`. */
export function readTypes(tokens: Tokens, types: Map<string, DataType>, constants: Map<string, bigint>): void {
  let at = 0;
  const textAt = (): string => tokens[at]?.text ?? '';
  const take = (...words: string[]): boolean => words.includes(textAt()) && ++at > 0;
  const constant = (): bigint | undefined => valueOf(tokens.slice(at, (at = endOfExpression(tokens, at))), constants);

  function dataType(): DataType {
    if (take('enum')) return enumType();
    if (take('struct')) return structType();
    const name = plainName(tokens[at++]?.text ?? '');
    let type = types.get(name) ?? { width: WIDTHS.get(name) ?? NaN };
    take('signed', 'unsigned');
    while (take('[')) {
      const [left, right] = [constant(), take(':') ? constant() : undefined];
      type = { width: type.width * (Math.abs(Number(left) - Number(right)) + 1) };
      take(']');
    }
    return type;
  }

  function enumType(): DataType {
    const { width } = textAt() === '{' ? { width: 32 } : dataType();
    const members: [string, bigint][] = [];
    for (let value: bigint | undefined = -1n; take('{', ',');) {
      const name = tokens[at++]?.text;
      value = take('=') ? constant() : value === undefined ? undefined : value + 1n;
      if (value === undefined) continue;
      members.push([name, value]);
      constants.set(name, value);
    }
    take('}');
    return { width, members };
  }

  function structType(): DataType {
    while (take('packed', 'signed', 'unsigned'));
    const end = after(tokens, at++) - 1;
    const fields: [string, DataType][] = [];
    while (at < end) {
      const type = dataType();
      do fields.push([tokens[at++]?.text, type]);
      while (take(','));
      take(';');
    }
    at = end + 1;
    return { width: sum(fields.map(([, { width }]) => width)), fields };
  }

  while (at < tokens.length) {
    if (take('enum')) enumType();
    else if (!take('typedef')) at++;
    else {
      const type = dataType();
      types.set(textAt(), type);
    }
  }
}
