// A suite as JSON. Users keep these files, so every version that was ever written must stay readable.
import { soleColumnOn } from '../machine/symbols.js';
import { hasForm, inputForm, NO_BITS, type VectorForm } from '../machine/vectors.js';
import { parseLocatedJson, type JsonNode } from './located-json.js';
import {
  errorAt,
  LOAD_FORM,
  outputForm,
  plainBits,
  recordedVector,
  UNLOAD_FORM,
  withoutHold,
  type RecordedClock,
  type RecordedTest,
  type Recording,
  type Signals,
} from './recording.js';
import { bitsOfSymbols, describeStranger } from './symbols.js';

export const FORMAT = 'fsmith-tests';
/** Goes up only when an older reader would misread the file. Keys that a reader does not know are skipped. */
export const VERSION = 1;
/** Of a suite in which some input is held, as in "01 for 200". */
export const HOLDING_VERSION = 2;
/** The values of "faults" that this version of the format has. */
const STORED_MODELS = ['transition', 'stuck-at'];

/** Only `sequences` and their `inputs` are required. */
export function readSuiteJson(text: string, file: string, signals: Signals): Recording {
  const root = parseLocatedJson(text, file);
  const members = membersOf(root, 'a suite', file);
  const format = members.get('format');
  const version = members.get('version');
  const faults = members.get('faults');
  const sequences = members.get('sequences');
  if (format && format.value !== FORMAT) {
    throw errorAt(file, format.line, `this is no suite: its "format" is not "${FORMAT}"`);
  }
  if (version && version.value !== VERSION && version.value !== HOLDING_VERSION) {
    const isLater = typeof version.value === 'number' && version.value > HOLDING_VERSION;
    const message = isLater
      ? 'this suite needs a later release of fsmith'
      : `"version" must be the number ${VERSION} or ${HOLDING_VERSION}`;
    throw errorAt(file, version.line, message);
  }
  if (!sequences) throw errorAt(file, root.line, 'this is no suite: it has no "sequences"');
  const model = STORED_MODELS.find((name) => name === faults?.value);
  if (format && faults && !model) {
    throw errorAt(file, faults.line, `"faults" must be one of ${STORED_MODELS.join(', ')}`);
  }
  return {
    faults: model,
    tests: itemsOf(sequences, '"sequences"', file).map((sequence) => testOf(sequence, file, signals)),
  };
}

function testOf(sequence: JsonNode, file: string, signals: Signals): RecordedTest {
  const { inputCount, outputCount } = signals;
  const members = membersOf(sequence, 'a sequence', file);
  const [inputs, outputs] = ['inputs', 'outputs'].map((key) => {
    const list = members.get(key);
    return list && itemsOf(list, `"${key}"`, file);
  });
  if (!inputs) throw errorAt(file, sequence.line, 'this sequence has no "inputs"');
  if (outputs && outputs.length !== inputs.length) {
    throw errorAt(file, sequence.line, `this sequence has ${inputs.length} "inputs" but ${outputs.length} "outputs"`);
  }
  const read = ({ value, line }: JsonNode, form: VectorForm): string => {
    if (typeof value !== 'string') throw errorAt(file, line, `each ${form.name} must stand in double quotes`);
    return recordedVector(value, form, file, line);
  };
  const readVector = (node: JsonNode, side: 'input' | 'output'): string => {
    const { value, line } = node;
    const form = side === 'input' ? inputForm(inputCount) : outputForm(outputCount);
    if (typeof value !== 'string') return read(node, form);
    // Without a symbolic input, bits go before a symbol that looks like them.
    const areBits = hasForm(signals.inputSymbols ? value : plainBits(value), form);
    const inSymbols = areBits && !signals.inputSymbols ? undefined : bitsOfSymbols(value, signals, side);
    const column = soleColumnOn(signals, side);
    if (inSymbols === undefined && column && !areBits) throw errorAt(file, line, describeStranger(value, side, column));
    return inSymbols ?? read(node, form);
  };
  const heldInput = (node: JsonNode): RecordedClock => {
    const { value, line } = node;
    const input = typeof value === 'string' ? bitsOfSymbols(value, signals, 'input') : undefined;
    if (input !== undefined) return { line, input };
    const [words, held] = withoutHold(typeof value === 'string' ? value.split(' ') : [], file, line);
    if (held === undefined) return { line, input: readVector(node, 'input') };
    const vector = inputCount === 0 && words.join(' ') === NO_BITS ? '' : words.join(' ');
    return { line, input: readVector({ ...node, value: vector }, 'input'), held };
  };
  const load = members.get('load');
  const unload = members.get('unload');
  return {
    file,
    line: sequence.line,
    load: load && read(load, LOAD_FORM),
    clocks: inputs.map((input, index) => ({
      ...heldInput(input),
      output: outputs && readVector(outputs[index], 'output'),
    })),
    unload: unload && read(unload, UNLOAD_FORM),
  };
}

function membersOf({ line, value }: JsonNode, what: string, file: string): Map<string, JsonNode> {
  if (value instanceof Map) return value;
  throw errorAt(file, line, `${what} must be an object in { }`);
}

function itemsOf({ line, value }: JsonNode, what: string, file: string): JsonNode[] {
  if (Array.isArray(value)) return value;
  throw errorAt(file, line, `${what} must be a list in [ ]`);
}
