// Tests as plain text: one clock a line, with its input vector and then, if known, its output vector.
import { InputError } from '../../../base/errors.js';
import { counted } from '../../../base/wording.js';
import { inputLabels, outputLabels, type Machine } from '../../../model/machine/machine.js';
import { hashComments } from '../../../output/hdl/comments.js';
import { fileText, paragraphs } from '../../../output/hdl/layout.js';
import { bitsIn, cubeIn, errorAt, type RecordedClock, type Recording } from '../recording.js';
import { describeStep, describeSuite, stepsOf, type Suite } from '../suite.js';

/** Stands for the input vector of a machine with no inputs. */
const NO_BITS = '-';
const SEPARATORS = /[\s,;|/"']+/;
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
  const tests: { file: string; line: number; load?: string; clocks: RecordedClock[]; unload?: string }[] = [];
  let order: readonly number[] | undefined;
  text.split(/\r\n?|\n/).forEach((content, index) => {
    const [line, where] = [index + 1, `${file}:${index + 1}`];
    const cells = content.replace(/(#|\/\/).*/s, '');
    const words = cells.split(SEPARATORS).filter(Boolean);
    if (words.length === 0 || (index === 0 && SEPARATOR_HINT.test(content))) return;
    if (hasGap(cells))
      throw errorAt(
        file,
        line,
        'a cell is empty, so the bits after it would shift; write - for an output not looked at',
      );
    const keyword = words[0].toLowerCase();
    const heading = tests.length === 0 && !order ? columnOrder(words, machine) : undefined;
    if (heading) order = heading;
    else if (keyword === 'reset') {
      if (words.length > 1) throw errorAt(file, line, 'reset stands on a line of its own');
      tests.push({ file, line, clocks: [] });
    } else if (keyword === 'load') {
      tests.push({ file, line, load: bitsIn(words.slice(1).join(''), 'state code', undefined, where), clocks: [] });
    } else {
      if (tests.length === 0) tests.push({ file, line, clocks: [] });
      const test = tests[tests.length - 1];
      if (test.unload !== undefined) throw errorAt(file, line, 'unload ends a test, so load or reset must come next');
      if (keyword === 'unload') test.unload = cubeIn(words.slice(1).join(''), 'state code', undefined, where);
      else test.clocks.push({ line, ...clockOf(words, order ?? [], machine, where) });
    }
  });
  return { tests };
}

/** Empty cells at the end of a line are no gap. */
function hasGap(line: string): boolean {
  const filled = line.split(/[,;]/).map((cell) => /[^\s"']/.test(cell));
  return filled.slice(0, filled.lastIndexOf(true)).includes(false);
}

/** Where the words are a heading: the place of each signal among them, or no places if it names only the two vectors. */
function columnOrder(words: readonly string[], machine: Machine): number[] | undefined {
  const labels = [inputLabels(machine), outputLabels(machine)];
  const wanted = words.length === machine.inputCount ? labels[0] : labels.flat();
  const placeOf = (label: string): number =>
    words.includes(label)
      ? words.indexOf(label)
      : words.findIndex((word) => word.toLowerCase() === label.toLowerCase());
  const places = wanted.map(placeOf);
  const isBits = words.every((word) => /^[01-]+$/.test(word));
  if (!isBits && words.length === wanted.length && new Set(places).size === wanted.length && !places.includes(-1))
    return places;
  return PLAIN_HEADING.test(words.join(' ')) ? [] : undefined;
}

function clockOf(
  words: readonly string[],
  order: readonly number[],
  machine: Machine,
  where: string,
): Omit<RecordedClock, 'line'> {
  const [input, output] = vectorsIn(words, order, machine, where);
  return {
    input: bitsIn(
      machine.inputCount === 0 && input === NO_BITS ? '' : input,
      'input vector',
      machine.inputCount,
      where,
    ),
    output: output === undefined ? undefined : cubeIn(output, 'output vector', machine.outputCount, where),
  };
}

function vectorsIn(
  words: readonly string[],
  order: readonly number[],
  machine: Machine,
  where: string,
): [string, string | undefined] {
  const { inputCount, outputCount } = machine;
  const isBitwise =
    words.every((word) => word.length === 1) && [inputCount, inputCount + outputCount].includes(words.length);
  if (order.length > 0 && !(isBitwise && words.length === order.length)) {
    throw new InputError(
      `${where}: the heading names ${counted(order.length, 'signal')}, so each line needs as many single bits`,
    );
  }
  if (isBitwise && (inputCount > 0 || order.length > 0)) {
    const bits = (order.length > 0 ? order.map((place) => words[place]) : words).join('');
    return [bits.slice(0, inputCount), bits.slice(inputCount) || undefined];
  }
  if (words.length > 2) {
    throw new InputError(
      `${where}: a line is one clock, with an input vector and perhaps an output vector, but this has ${words.length} words`,
    );
  }
  return [words[0], words.at(1)];
}
