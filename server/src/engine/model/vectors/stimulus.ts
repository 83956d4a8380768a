// Inputs as a user types and reads them: `01`, `start=1,mode=3` or `nothing`, each perhaps held with `for 200`.
import { InputError } from '../../base/errors.js';
import { counted, listed } from '../../base/wording.js';
import type { Bits } from '../machine/cube.js';
import { inputPorts, valueOfPort, type NamedPort } from '../machine/named-ports.js';
import { clocksIn, isWhole, type FoundRun, type Piece } from '../machine/pieces.js';
import type { Ports } from '../machine/timing.js';
import { describeMisfit, hasForm, inputForm, NO_BITS } from '../machine/vectors.js';
import { RESET } from './read.js';
import { HOLD } from './recording.js';
import { codeOf, describeStranger } from './symbols.js';

export interface Stimulus {
  /** An input may also be RESET. */
  readonly pieces: readonly Piece[];
  /** Some inputs were given by name. */
  readonly isNamed: boolean;
}

const ALL_ZERO = 'nothing';
/** Settings with commas between them are one word. */
const WORD = /[^\s,;=]+\s*=\s*[^\s,;]*(?:\s*,\s*[^\s,;=]+\s*=\s*[^\s,;]*)*|[^\s,;]+/g;
const NUMBER = /^(?:\d+|0x[\da-f]+|0b[01]+)$/i;
const LONGEST_QUOTE = 80;
/** A longer run is shown by its two ends. */
const MOST_SHOWN = 12;

/** Whether a text is in this notation, and neither a plain list of vectors nor a file of tests. */
export function isStimulus(text: string): boolean {
  const words = text.replace(/#.*/g, '').match(WORD) ?? [];
  const first = words.find((word) => word !== RESET && !/^[01-]+$/.test(word));
  return first !== undefined && (first === HOLD || first === ALL_ZERO || /^[^={["][^=]*=/.test(first));
}

/** Inputs that a clock does not name are 0 in it. `#` starts a comment. */
export function parseStimulus(text: string, ports: Ports, file?: string): Stimulus {
  const bitPorts = ports.inputNames?.map((name, start) => ({ name, start, width: 1 })) ?? [];
  const named = inputPorts(ports);
  const byName = new Map([...bitPorts, ...named].map((port) => [port.name, port]));
  const portNamed = (name: string): NamedPort => {
    const port = byName.get(name);
    if (port) return port;
    const known = named.length > 0 ? `the inputs are ${listed(named.map((one) => one.name))}` : 'there are none';
    throw new InputError(`${quoted(name)} is no input: ${known}`);
  };

  const lines = text.trimEnd().split(/\r\n?|\n/);
  const pieces: Piece[] = [];
  let isNamed = false;
  for (const [index, line] of lines.entries()) {
    const words = line.replace(/#.*/, '').match(WORD) ?? [];
    try {
      for (let place = 0; place < words.length; place++) {
        const word = words[place];
        const hasNames = word === ALL_ZERO || word.includes('=');
        const input = hasNames ? namedVector(word, ports.inputCount, portNamed) : plainVector(word, ports.inputCount);
        isNamed ||= hasNames;
        pieces.push({ input, clocks: words[place + 1] === HOLD ? clocksOf(words[(place += 2)]) : 1 });
      }
    } catch (error) {
      if (!(error instanceof InputError) || (file === undefined && lines.length === 1)) throw error;
      throw new InputError(`${file === undefined ? 'line ' : `${file}:`}${index + 1}: ${error.message}`);
    }
  }
  if (!Number.isSafeInteger(clocksIn(pieces))) throw new InputError('the run has too many clocks to count exactly');
  return { pieces, isNamed };
}

/** As `parseStimulus` reads it, unless the run is too long to show whole. */
export function describeRun(run: FoundRun, ports: Ports): string {
  const named = inputPorts(ports);
  const describe = ({ input, clocks }: Piece): string => {
    const settings = named
      .map((port) => `${port.name}=${valueOfPort(port, input)}`)
      .filter((one) => !one.endsWith('=0'));
    return (settings.join(',') || ALL_ZERO) + (clocks > 1 ? ` ${HOLD} ${clocks}` : '');
  };
  const { pieces } = run;
  if (isWhole(run) && pieces.length <= MOST_SHOWN) return pieces.map(describe).join('; ');
  const end = isWhole(run) ? pieces.slice(-MOST_SHOWN / 2) : [];
  return [...pieces.slice(0, MOST_SHOWN / 2).map(describe), '...', ...end.map(describe)].join('; ');
}

/** "20,001 clocks", or "about 1.00e+18 clocks" where the number is past exact counting. */
export function describeClocks(clocks: number): string {
  if (!Number.isSafeInteger(clocks)) return `about ${clocks.toExponential(2)} clocks`;
  return clocks === 1 ? '1 clock' : `${clocks.toLocaleString('en-US')} clocks`;
}

/** A number or a symbol as it is typed for a port. Throws an InputError if it does not fit. */
export function bitsOfValue(value: string, { name, width, symbols }: NamedPort): Bits {
  if (symbols) {
    const code = codeOf(symbols, value);
    if (code === undefined) throw new InputError(describeStranger(value, 'input', symbols));
    return code;
  }
  const most = (1n << BigInt(width)) - 1n;
  if (NUMBER.test(value) && BigInt(value) <= most) return BigInt(value).toString(2).padStart(width, '0');
  throw new InputError(
    `${quoted(value)} is no value of ${name}, which has ${counted(width, 'bit')}: give 0 to ${most}`,
  );
}

function plainVector(word: string, width: number): Bits {
  if (word === RESET) return RESET;
  if (word === HOLD)
    throw new InputError(`'${HOLD}' must follow the inputs that it holds, as in '${ALL_ZERO} ${HOLD} 100'`);
  const vector = width === 0 && word === NO_BITS ? '' : word;
  if (hasForm(vector, inputForm(width))) return vector;
  throw new InputError(describeMisfit(word, inputForm(width)));
}

function namedVector(word: string, width: number, portNamed: (name: string) => NamedPort): Bits {
  const bits = new Array<string | undefined>(width).fill(undefined);
  for (const setting of word === ALL_ZERO ? [] : word.split(',')) {
    const [, name, value] = /^\s*([^=\s]*)\s*=?\s*(.*?)\s*$/s.exec(setting)!;
    const port = portNamed(name);
    for (const [place, bit] of [...bitsOfValue(value, port)].entries()) {
      if (bits[port.start + place] !== undefined) {
        throw new InputError(`${quoted(word)} sets ${name} twice in one clock; put a blank or ; between clocks`);
      }
      bits[port.start + place] = bit;
    }
  }
  return bits.map((bit) => bit ?? '0').join('');
}

function clocksOf(word = ''): number {
  if (NUMBER.test(word) && Number(word) >= 1) return Number(word);
  throw new InputError(`'${HOLD}' needs a number of clocks, at least 1${word && `, not ${quoted(word)}`}`);
}

function quoted(word: string): string {
  return `'${word.slice(0, LONGEST_QUOTE)}'`;
}
