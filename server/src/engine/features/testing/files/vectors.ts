// Tests as plain text: one clock a line, with its input vector and then, if known, its output vector.
import { counted } from '../../../base/wording.js';
import { inputLabels, outputLabels, type Machine } from '../../../model/machine/machine.js';
import {
  inputForm,
  NO_BITS,
  vectorLines,
  type VectorLine,
  type VectorNotation,
} from '../../../model/machine/vectors.js';
import { hashComments } from '../../../output/hdl/comments.js';
import { fileText, paragraphs } from '../../../output/hdl/layout.js';
import {
  errorAt,
  LOAD_FORM,
  outputForm,
  recordedVector,
  UNLOAD_FORM,
  type RecordedClock,
  type Recording,
} from '../recording.js';
import { describeStep, describeSuite, stepsOf, type Suite } from '../suite.js';

interface OpenTest {
  readonly file: string;
  readonly line: number;
  readonly load?: string;
  readonly clocks: RecordedClock[];
  unload?: string;
}

/** The place of each signal among the words of a line. Empty where no heading names the signals. */
type ColumnOrder = readonly number[];

const RECORDED: VectorNotation = { comment: /(#|\/\/).*/s, separators: /[\s,;|/"']+/ };
/** Excel's first line, which names the separator. */
const SEPARATOR_HINT = /^"?sep=/i;
const PLAIN_HEADING = /^(in(puts?)?|x)( (out(puts?)?|y))?$/i;

/** The comments give each vector's number and the states of `machine` that it leads through. */
export function suiteVectors(suite: Suite, machine: Machine): string {
  const steps = stepsOf(machine, suite.sequences);
  const head = [
    ...describeSuite(suite),
    `Inputs: ${inputLabels(machine).join(' ')}`,
    `Outputs: ${outputLabels(machine).join(' ')}`,
  ];
  const tests = suite.sequences.flatMap(({ load, inputs, outputs, unload }, test) => [
    ...(test > 0 ? [''] : []),
    `${load === undefined ? 'reset' : `load ${load}`}  # test ${test + 1}`,
    ...inputs.map((input, index) => {
      const [comment] = hashComments([describeStep(machine, steps[test], index)]);
      return `${[input || NO_BITS, outputs[index]].filter(Boolean).join(' ')}  ${comment}`;
    }),
    ...(unload === undefined ? [] : [`unload ${unload}`]),
  ]);
  return fileText(paragraphs(hashComments(head), tests));
}

/** Also reads what a spreadsheet makes of it: a heading, quotes, other separators, and a column for each bit. */
export function readVectors(text: string, file: string, machine: Machine): Recording {
  const lines = vectorLines(text, RECORDED)
    .slice(SEPARATOR_HINT.test(text) ? 1 : 0)
    .filter(({ words }) => words.length > 0);
  const heading = lines.length > 0 ? columnOrder(lines[0].words, machine) : undefined;
  const tests: OpenTest[] = [];
  for (const entry of lines) {
    if (hasGap(entry.content)) {
      const message = 'a cell is empty, so the bits after it would shift; write - for an output not looked at';
      throw errorAt(file, entry.line, message);
    }
    if (!heading || entry !== lines[0]) addLine(tests, entry, heading ?? [], file, machine);
  }
  return { tests };
}

function addLine(tests: OpenTest[], entry: VectorLine, order: ColumnOrder, file: string, machine: Machine): void {
  const { line, words } = entry;
  const keyword = words[0].toLowerCase();
  const operand = words.slice(1).join('');
  if (keyword === 'reset') {
    if (words.length > 1) throw errorAt(file, line, 'reset stands on a line of its own');
    tests.push({ file, line, clocks: [] });
  } else if (keyword === 'load') {
    tests.push({ file, line, load: recordedVector(operand, LOAD_FORM, file, line), clocks: [] });
  } else {
    if (tests.length === 0) tests.push({ file, line, clocks: [] });
    const test = tests[tests.length - 1];
    if (test.unload !== undefined) throw errorAt(file, line, 'unload ends a test, so load or reset must come next');
    if (keyword === 'unload') test.unload = recordedVector(operand, UNLOAD_FORM, file, line);
    else test.clocks.push(clockOf(entry, order, file, machine));
  }
}

/** Empty cells at the end of a line are no gap. */
function hasGap(line: string): boolean {
  const filled = line.split(/[,;]/).map((cell) => /[^\s"']/.test(cell));
  return filled.slice(0, filled.lastIndexOf(true)).includes(false);
}

/** Undefined where the words are no heading. */
function columnOrder(words: readonly string[], machine: Machine): ColumnOrder | undefined {
  const labels = [inputLabels(machine), outputLabels(machine)];
  const wanted = words.length === machine.inputCount ? labels[0] : labels.flat();
  const placeOf = (label: string): number =>
    words.includes(label)
      ? words.indexOf(label)
      : words.findIndex((word) => word.toLowerCase() === label.toLowerCase());
  const places = wanted.map(placeOf);
  const isBits = words.every((word) => /^[01-]+$/.test(word));
  const namesEach = words.length === wanted.length && new Set(places).size === wanted.length && !places.includes(-1);
  if (namesEach && !isBits) return places;
  return PLAIN_HEADING.test(words.join(' ')) ? [] : undefined;
}

function clockOf(entry: VectorLine, order: ColumnOrder, file: string, machine: Machine): RecordedClock {
  const { line } = entry;
  const { inputCount, outputCount } = machine;
  const [written, output] = vectorsIn(entry, order, file, machine);
  const input = inputCount === 0 && written === NO_BITS ? '' : written;
  return {
    line,
    input: recordedVector(input, inputForm(inputCount), file, line),
    output: output === undefined ? undefined : recordedVector(output, outputForm(outputCount), file, line),
  };
}

function vectorsIn(
  { line, words }: VectorLine,
  order: ColumnOrder,
  file: string,
  { inputCount, outputCount }: Machine,
): [input: string, output: string | undefined] {
  const isBitwise =
    words.every((word) => word.length === 1) && [inputCount, inputCount + outputCount].includes(words.length);
  if (order.length > 0 && !(isBitwise && words.length === order.length)) {
    const signals = counted(order.length, 'signal');
    throw errorAt(file, line, `the heading names ${signals}, so each line needs as many single bits`);
  }
  if (isBitwise && (inputCount > 0 || order.length > 0)) {
    const bits = (order.length > 0 ? order.map((place) => words[place]) : words).join('');
    return [bits.slice(0, inputCount), bits.slice(inputCount) || undefined];
  }
  if (words.length > 2) {
    const rule = 'a line is one clock, with an input vector and perhaps an output vector';
    throw errorAt(file, line, `${rule}, but this has ${words.length} words`);
  }
  return [words[0], words.at(1)];
}
