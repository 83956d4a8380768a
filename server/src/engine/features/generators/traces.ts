// A machine from pairs of input and output words, after Glushkov, "Synthesis of Digital Automata": a prefix tree, then
// merged.
import { largest, range, sum } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { counted } from '../../base/wording.js';
import { fullCube, intersects, meet, type Cube } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine, type Row } from '../../model/machine/machine.js';
import { delayedAsMoore } from '../../model/machine/moore.js';
import { choiceParameter } from '../../model/parameters.js';
import { MODEL, withFewestStates } from './fewest-states.js';
import type { Generated, Generator, Specification } from './generator.js';
import { describeLetters, letterCodes } from './letters.js';
import { parseTraces, type Trace } from './read-traces.js';

const MOST_CLOCKS = 20_000;
const PAD = choiceParameter(
  'pad',
  'Delay outputs',
  'delay outputs that depend on later inputs, with a first input and output column that says "no letter"',
  { no: 'no', yes: 'yes' },
);

export const TRACES: Generator = {
  name: 'traces',
  title: 'Machine from examples',
  description: 'the fewest states that answer each example input with its output',
  items: { name: 'traces', example: '0000 -> 0000; 1000 -> 1000; 0100 -> 0010; 1100 -> 1001' },
  parameters: [MODEL, PAD],
  generate,
};

function generate(specification: Specification): Generated {
  const { items, parameters } = specification;
  const written = withPlainDontCares(parseTraces(items));
  if (sum(written.map(({ inputs }) => inputs.length)) > MOST_CLOCKS) {
    throw new InputError(`the traces have more than ${MOST_CLOCKS} clocks`);
  }
  const inputCodes = codesOf(written, 'inputs');
  const outputCodes = codesOf(written, 'outputs');
  const coded = written.map((trace) => ({
    ...trace,
    inputs: trace.inputs.map((letter) => inputCodes.get(letter) ?? letter),
    outputs: trace.outputs.map((letter) => outputCodes.get(letter) ?? letter),
  }));
  const isPadded = PAD.valueIn(parameters) === 'yes';
  const traces = isPadded ? leastPadded(coded) : coded;
  const tree = prefixTree(traces);
  if (typeof tree === 'string') throw new InputError(`${tree}; --set pad=yes lets outputs wait for later inputs`);

  const isMoore = MODEL.valueIn(parameters) === 'moore';
  const first = isMoore ? delayedAsMoore(tree, fullCube(tree.outputCount)) : tree;
  const { machine, verdict } = withFewestStates(first, specification);
  const timing = isMoore ? ', with each output one clock later' : '';
  const padding = 'The first input is 1 after the last letter, and the first output is 1 until the first letter.';
  const legend = [
    `The fewest states that fit ${counted(traces.length, 'example')}${timing}. On other inputs it is a guess.`,
    ...(isPadded ? [padding] : []),
    ...describeLetters('Inputs', inputCodes),
    ...describeLetters('Outputs', outputCodes),
  ];
  const rows = traces.map(({ inputs, outputs }) => [inputs.join(' '), outputs.join(' ')]);
  const examples = traces.map(({ inputs }) => (isMoore ? [...inputs, inputs[0]] : inputs));
  return {
    machine,
    legend,
    report: [verdict, { kind: 'table', caption: 'The examples', columns: ['Inputs', 'Outputs'], rows }],
    examples,
  };
}

/** Among outputs that are otherwise bits, `x` is the don't-care of other tools, and no named letter. */
function withPlainDontCares(traces: readonly Trace[]): readonly Trace[] {
  const letters = traces.flatMap(({ outputs }) => outputs);
  const areBits = letters.every((letter) => /^[01x-]+$/i.test(letter)) && letters.some((letter) => /[01]/.test(letter));
  if (!areBits) return traces;
  return traces.map((trace) => ({ ...trace, outputs: trace.outputs.map((letter) => letter.replace(/x/gi, '-')) }));
}

/** Vectors stand for themselves, and `-` alone for any output. */
function codesOf(traces: readonly Trace[], side: 'inputs' | 'outputs'): Map<string, Cube> {
  const letters = [...new Set(traces.flatMap((trace) => trace[side]))].filter((letter) => letter !== '-');
  const areVectors = letters.every((letter) => /^[01-]+$/.test(letter));
  const odd = areVectors ? letters.find((letter) => letter.length !== letters[0].length) : undefined;
  if (odd !== undefined) {
    const { where } = traces.find((trace) => trace[side].includes(odd)) ?? traces[0];
    throw new InputError(
      `${where}: ${odd} has ${counted(odd.length, 'bit')}, but the ${side} before it have ${letters[0].length}`,
    );
  }
  const codes = areVectors ? new Map(letters.map((letter) => [letter, letter])) : letterCodes(letters.sort());
  const width = [...codes.values()][0]?.length ?? 1;
  if (traces.some((trace) => trace[side].includes('-'))) codes.set('-', fullCube(width));
  return codes;
}

/** Inputs are padded on the right and outputs on the left, by as little as leaves no conflict. */
function leastPadded(traces: readonly Trace[]): Trace[] {
  const paddedBy = (delay: number): Trace[] =>
    traces.map((trace) => {
      const { inputs, outputs } = trace;
      const length = Math.max(inputs.length, outputs.length) + delay;
      const pads = (word: readonly string[], filler: string): string[] =>
        range(length - word.length).map(() => `1${filler.repeat(word[0].length)}`);
      const marked = (word: readonly string[]): string[] => word.map((letter) => `0${letter}`);
      return {
        ...trace,
        inputs: [...marked(inputs), ...pads(inputs, '0')],
        outputs: [...pads(outputs, '-'), ...marked(outputs)],
      };
    });
  const enough = largest(traces.map(({ inputs }) => inputs.length));
  const delay = range(enough + 1).find((tried) => typeof prefixTree(paddedBy(tried)) !== 'string');
  if (delay === undefined) {
    throw new InputError(`${prefixTree(paddedBy(enough)) as string}, however long the outputs wait`);
  }
  return paddedBy(delay);
}

/** The machine with a state for each prefix of the inputs, or a message that says why there is none. */
function prefixTree(traces: readonly Trace[]): Machine | string {
  const edges = new Map<string, { row: Row; trace: Trace }>();
  let states = 1;
  for (const trace of traces) {
    const { inputs, outputs, where } = trace;
    if (inputs.length !== outputs.length) {
      return `${where}: there are ${counted(inputs.length, 'input')} but ${counted(outputs.length, 'output')}`;
    }
    let from = 0;
    for (const [clock, input] of inputs.entries()) {
      const known = edges.get(`${from} ${input}`);
      const { to: knownTo = ANY_STATE, output = outputs[clock] } = known?.row ?? {};
      if (known && !intersects(output, outputs[clock])) {
        const both = `${trace.text} and ${known.trace.text}`;
        return `${where}: ${both} have the same inputs up to clock ${clock + 1}, but other outputs there`;
      }
      let to = knownTo;
      if (to === ANY_STATE && clock + 1 < inputs.length) to = states++;
      edges.set(`${from} ${input}`, { row: { input, from, to, output: meet(output, outputs[clock]) }, trace });
      from = to;
    }
  }
  const rows = [...edges.values()].map(({ row }) => row);
  const [{ input, output }] = rows;
  return {
    name: 'learnt',
    inputCount: input.length,
    outputCount: output.length,
    states: range(states).map((state) => `s${state}`),
    reset: 0,
    rows,
  };
}
