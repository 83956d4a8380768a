// What the kinds of a .bench netlist mean.
import { range } from '../../../base/collections.js';
import { counted } from '../../../base/wording.js';
import type { Cell, GateOperation, Net } from '../../../model/circuit/circuit.js';
import type { Bits } from '../../../model/machine/cube.js';
import { isKind, quoted, type BenchStatement, type BenchWord, type FailAtWord } from './bench-statements.js';

type Meaning = GateOperation | 'dff' | 'mux' | 'lut';

/** As in ABC. */
const MOST_LUT_INPUTS = 15;

/** With the least and the most inputs. `vdd` and `gnd` are how ABC writes constants. */
const KINDS = new Map<string, readonly [Meaning, number, number]>([
  ...(['and', 'nand', 'or', 'nor', 'xor', 'xnor'] as const).map((name) => [name, [name, 1, Infinity]] as const),
  ['nxor', ['xnor', 1, Infinity]],
  ['not', ['not', 1, 1]],
  ['inv', ['not', 1, 1]],
  ['buf', ['buf', 1, 1]],
  ['buff', ['buf', 1, 1]],
  ['mux', ['mux', 3, 3]],
  ['lut', ['lut', 1, MOST_LUT_INPUTS]],
  ['dff', ['dff', 1, 1]],
  ['dffrse', ['dff', 5, 5]],
  ['vdd', ['and', 0, 0]],
  ['gnd', ['or', 0, 0]],
]);

/** A statement that drives a net. A flip-flop has its data as its one operand. */
export interface BenchPart extends BenchStatement {
  readonly target: BenchWord;
  readonly meaning: Meaning;
}

export function partsIn(statements: readonly BenchStatement[], fail: FailAtWord): BenchPart[] {
  return statements.flatMap((statement): BenchPart[] => {
    const { target, kind, operands } = statement;
    if (!target) return [];
    const meaning = meaningOf(kind, operands.length, fail);
    if (meaning !== 'dff') return [{ ...statement, target, meaning }];
    const control = operands.slice(1).find((word) => !isKind(word, 'gnd'));
    if (control) fail(control, `${kind.text} is read only as ABC writes it, with gnd on all pins but the first`);
    return [{ ...statement, target, meaning, operands: operands.slice(0, 1) }];
  });
}

/** None for a flip-flop. `muxFirst` is the value of its select at which a MUX passes its first data input. */
export function cellOf(
  { meaning, target, operands, table }: BenchPart,
  netOf: (word: BenchWord) => Net,
  muxFirst: 0 | 1,
  fail: FailAtWord,
): Cell | undefined {
  const inputs = operands.map(netOf);
  const outputs = [netOf(target)] as const;
  if (meaning === 'dff') return undefined;
  if (meaning === 'lut') return { kind: 'lut', inputs, outputs, table: tableIn(table ?? target, inputs.length, fail) };
  // As a table, so that the pins keep the order of the file under either convention.
  if (meaning === 'mux') return { kind: 'lut', inputs, outputs, table: muxFirst === 0 ? '00100111' : '00011011' };
  return { kind: 'gate', operation: meaning, inputs, outputs };
}

function meaningOf(kind: BenchWord, count: number, fail: FailAtWord): Meaning {
  const [meaning, least, most] =
    KINDS.get(kind.text.toLowerCase()) ??
    fail(kind, `${quoted(kind)} is no kind of gate; there is ${[...KINDS.keys()].join(', ').toUpperCase()}`);
  if (count < least) {
    fail(kind, `${kind.text} takes ${counted(least, 'input')}${most > least ? ' or more' : ''}, not ${count}`);
  }
  if (count > most)
    fail(kind, `${kind.text} takes ${most > least ? 'at most ' : ''}${counted(most, 'input')}, not ${count}`);
  return meaning;
}

/** Bit i of the number is the output when the inputs spell i, with the first input as the lowest bit. */
function tableIn(word: BenchWord, inputCount: number, fail: FailAtWord): Bits {
  if (!/^0x[\da-f]+$/i.test(word.text)) fail(word, `expected a truth table such as 0x8, but found ${quoted(word)}`);
  const bits = BigInt(word.text).toString(2);
  const size = 2 ** inputCount;
  if (bits.length > size) {
    fail(word, `${quoted(word)} has more than the ${size} bits of a LUT with ${counted(inputCount, 'input')}`);
  }
  return range(size)
    .map((index) => bits.at(-1 - index) ?? '0')
    .join('');
}
