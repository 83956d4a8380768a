// A model in DOT as the libraries for automata learning read it: an edge for each input, and a statement on each line.
import { InputError } from '../../base/errors.js';
import { hasLiteral, lowestVector, type Bits, type Cube } from '../../model/machine/cube.js';
import { splitAtOuterCommas } from '../../model/machine/lists.js';
import { ANY_STATE, type Machine, type Row } from '../../model/machine/machine.js';
import { mooreOutputsOf } from '../../model/machine/moore.js';
import { responsesByState } from '../../model/machine/response.js';
import { spelled } from '../../model/machine/spelling.js';
import {
  binaryInputCount,
  binaryOutputCount,
  inputsBySymbol,
  withWritableSymbols,
} from '../../model/machine/symbols.js';
import { quotedForDot } from './dot.js';

/** They differ in the label of a Moore state, and in that LearnLib takes only one `/` in a label. */
export type Dialect = 'aalpy' | 'learnlib';

/** A Moore machine with this one output is a DFA. */
export const ACCEPT = 'accept';

const MOST_INPUTS = 1024;
/** AALpy finds statements by such words, and Graphviz keeps the others for itself. */
const UNFIT_ID = /^(?![a-z]\w*$)|label|doublecircle|__start|^(node|edge|graph|digraph|subgraph|strict)$/i;

export interface ModelDot {
  readonly text: string;
  /** The machine leaves something open that a model cannot. */
  readonly isFilled: boolean;
}

export function writeModelDot(source: Machine, dialect: Dialect): ModelDot {
  const machine = withWritableSymbols(source);
  const { states } = machine;
  const inputCount = 2 ** binaryInputCount(machine) * (machine.inputSymbols?.symbols.length ?? 1);
  if (inputCount > MOST_INPUTS) {
    throw new InputError(`a model has an edge for each input vector, and ${machine.name} has more than ${MOST_INPUTS}`);
  }
  const stateOutputs = machine.isMoore ? mooreOutputsOf(machine) : undefined;
  const edges = edgesOf(machine).filter(({ to, output }) => to !== ANY_STATE || (!stateOutputs && hasLiteral(output)));
  const ids = states.some((name) => UNFIT_ID.test(name)) ? states.map((_, state) => `s${state}`) : states;
  // Beside a stroke, and in a model that lacks edges, a comma would be read as parting two inputs.
  const isComplete = inputCount > 1 && edges.length === states.length * inputCount;
  const symbolText = (text: string, marks: RegExp): string =>
    (isComplete && !text.includes('/') ? [text] : splitAtOuterCommas(text))
      .map((part) => escaped(part, marks))
      .join('&#44;');
  const edgeLine = ({ from, to, input, output }: Row): string => {
    const label = [
      symbolText(spelled(machine, 'input', input) || '-', /\/|(?<=\s)\|(?=\s)/g),
      ...(stateOutputs ? [] : [symbolText(outputText(machine, output), dialect === 'learnlib' ? /\//g : /(?!)/g)]),
    ];
    return `${ids[from]} -> ${ids[to === ANY_STATE ? from : to]} [label="${label.join('/')}"];`;
  };
  const lines = [
    `digraph ${quotedForDot([machine.name.replace(/label|->|__start/g, '_')])} {`,
    ...states.map((name, state) => `${ids[state]} [${nodeAttributes(machine, name, stateOutputs?.[state], dialect)}];`),
    ...edges.map(edgeLine),
    '__start0 [label="", shape=none];',
    `__start0 -> ${ids[machine.reset]};`,
    '}\n',
  ];
  const outputs = stateOutputs ?? edges.map(({ output }) => output);
  const isFilled = outputs.some((output) => output.includes('-')) || edges.some(({ to }) => to === ANY_STATE);
  return { text: lines.join('\n'), isFilled };
}

/** One for each vector that a state specifies. */
function edgesOf(machine: Machine): Row[] {
  const vectorsIn = (cube: Cube): Bits[] =>
    cube.includes('-') ? ['0', '1'].flatMap((bit) => vectorsIn(cube.replace('-', bit))) : [cube];
  return responsesByState(machine).flatMap((responses, from) =>
    responses
      .flatMap(({ input: cube, to, output }) =>
        inputsBySymbol(machine, cube)
          .flatMap(vectorsIn)
          .map((input) => ({ input, from, to, output })),
      )
      .sort((a, b) => (a.input < b.input ? -1 : 1)),
  );
}

function nodeAttributes(machine: Machine, name: string, output: Cube | undefined, dialect: Dialect): string {
  const marks = /[/|{}<>]/g;
  const label = escaped(name, marks);
  if (output === undefined) return `label="${label}"`;
  if (machine.outputNames?.join() === ACCEPT && !machine.symbolColumns) {
    return `label="${label}", shape=${output === '1' ? 'doublecircle' : 'circle'}`;
  }
  const text = outputText(machine, output);
  if (dialect === 'learnlib') return `label="${label} / ${escaped(text, marks)}"`;
  return `label="${label}|${escaped(text, /[|{}<>]/g)}", shape=record, style=rounded`;
}

/** Open bits become 0, and an open symbol is `-`. */
function outputText(machine: Machine, output: Cube): string {
  const binary = binaryOutputCount(machine);
  return spelled(machine, 'output', lowestVector(output.slice(0, binary)) + output.slice(binary));
}

/** Graphviz shows an entity as its character, and a reader does not take it for one of the `marks`. */
function escaped(text: string, marks: RegExp): string {
  const entity = (character: string): string => `&#${character.codePointAt(0)};`;
  return text
    .replace(/&(?=#?\w+;)|["\p{Cc}\u200b\u2028\u2029]|^\s|\s$/gu, entity)
    .replace(marks, entity)
    .replaceAll('\\', '\\\\');
}
