// The values of numbers, parameters, members of enums and macros.
import type { Signal, Word } from '../../../logic/hdl/flatten.js';
import { after } from '../../../logic/hdl/tokens.js';
import type { Tokens } from './preprocess.js';

export type Constants = ReadonlyMap<string, bigint>;

const PREFIXES: Readonly<Record<string, string>> = { b: '0b', o: '0o', d: '', h: '0x' };
const LONGEST_SHIFT = 4096n;

/** By name, without the name of a package or block. `signals` are those of one scope. */
export function constantsAmong(signals: readonly Signal[]): Constants {
  const constants = new Map<string, bigint>();
  for (const signal of signals) {
    for (const [name, value] of membersOf(signal)) constants.set(name, value);
    const value = isParameter(signal) ? valueOfWord(signal.nets) : undefined;
    if (value !== undefined) constants.set(plainName(signal.name), value);
  }
  return constants;
}

export function isParameter({ attributes }: Signal): boolean {
  return attributes.parameter !== undefined || attributes.localparam !== undefined;
}

/** The members of the signal's enum type, if it has one. */
export function membersOf({ attributes }: Signal): [string, bigint][] {
  return Object.entries(attributes).flatMap(([key, name = '']): [string, bigint][] => {
    const bits = /^enum_value_([01]+)$/.exec(key)?.[1];
    return bits === undefined ? [] : [[plainName(name), BigInt(`0b${bits}`)]];
  });
}

export function plainName(name: string): string {
  return name.replace(/^.*(::|[.\\`])/, '');
}

export function valueOfWord(nets: Word): bigint | undefined {
  return nets.every((net) => net < 2) ? BigInt(`0b0${nets.toReversed().join('')}`) : undefined;
}

/** Of one constant, or of two with `<<`, `+` or `-` between them, in any number of parentheses. */
export function valueOf(tokens: Tokens, constants: Constants): bigint | undefined {
  if (tokens.length === 1) {
    const [{ kind, text, body }] = tokens;
    if (kind === 'macro') return body && valueOf(body, constants);
    return kind === 'number' ? valueOfNumber(text) : constants.get(plainName(text));
  }
  if (tokens[0]?.text === '(' && after(tokens, 0) === tokens.length) return valueOf(tokens.slice(1, -1), constants);
  if (tokens.length !== 3) return undefined;
  const [a, b] = [tokens[0], tokens[2]].map((token) => valueOf([token], constants));
  if (a === undefined || b === undefined) return undefined;
  if (tokens[1].text === '+') return a + b;
  if (tokens[1].text === '-') return a - b;
  return tokens[1].text === '<<' && b < LONGEST_SHIFT ? a << b : undefined;
}

function valueOfNumber(text: string): bigint | undefined {
  const [, base = 'd', digits] = /^(?:\d*'s?([bodh])?)?(.*)$/.exec(text.toLowerCase().replace(/[\s_]/g, ''))!;
  try {
    return BigInt(PREFIXES[base] + digits);
  } catch {
    return undefined;
  }
}
