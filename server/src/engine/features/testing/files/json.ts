// A suite as JSON. Users keep these files, so every version that was ever written must stay readable.
import type { Machine } from '../../../model/machine/machine.js';
import { bitsIn, cubeIn, errorAt, type RecordedTest, type Recording } from '../recording.js';
import type { Suite } from '../suite.js';
import { parseLocatedJson, type JsonNode } from './located-json.js';

const FORMAT = 'fsmith-tests';
/** Goes up only when an older reader would misread the file. Keys that a reader does not know are skipped. */
const VERSION = 1;
/** The values of "faults" that this version of the format has. */
const STORED_MODELS = ['transition', 'stuck-at'];

/** With a line for each sequence. */
export function suiteJson({ sequences, ...head }: Suite): string {
  const fields = Object.entries({ format: FORMAT, version: VERSION, ...head });
  return [
    '{',
    ...fields.map(([key, value]) => `  "${key}": ${JSON.stringify(value)},`),
    '  "sequences": [',
    ...sequences.map(
      ({ load, inputs, outputs, unload }, index) =>
        `    ${JSON.stringify({ load, inputs, outputs, unload })}${index + 1 < sequences.length ? ',' : ''}`,
    ),
    '  ]',
    '}\n',
  ].join('\n');
}

/** Only `sequences` and their `inputs` are required. */
export function readSuiteJson(text: string, file: string, machine: Machine): Recording {
  const root = parseLocatedJson(text, file);
  const members = membersOf(root, 'a suite', file);
  const [format, version, faults, sequences] = ['format', 'version', 'faults', 'sequences'].map((key) =>
    members.get(key),
  );
  if (format && format.value !== FORMAT)
    throw errorAt(file, format.line, `this is no suite: its "format" is not "${FORMAT}"`);
  if (version && version.value !== VERSION) {
    const isLater = typeof version.value === 'number' && version.value > VERSION;
    throw errorAt(
      file,
      version.line,
      isLater ? 'this suite needs a later release of fsmith' : `"version" must be the number ${VERSION}`,
    );
  }
  if (!sequences) throw errorAt(file, root.line, 'this is no suite: it has no "sequences"');
  const model = STORED_MODELS.find((name) => name === faults?.value);
  if (format && faults && !model)
    throw errorAt(file, faults.line, `"faults" must be one of ${STORED_MODELS.join(', ')}`);
  return {
    faults: model,
    tests: itemsOf(sequences, '"sequences"', file).map((sequence) => testOf(sequence, file, machine)),
  };
}

function testOf(sequence: JsonNode, file: string, { inputCount, outputCount }: Machine): RecordedTest {
  const members = membersOf(sequence, 'a sequence', file);
  const [inputs, outputs] = ['inputs', 'outputs'].map((key) => {
    const list = members.get(key);
    return list && itemsOf(list, `"${key}"`, file);
  });
  if (!inputs) throw errorAt(file, sequence.line, 'this sequence has no "inputs"');
  if (outputs && outputs.length !== inputs.length) {
    throw errorAt(file, sequence.line, `this sequence has ${inputs.length} "inputs" but ${outputs.length} "outputs"`);
  }
  const read = (node: JsonNode, check: typeof bitsIn, what: string, width?: number): string => {
    if (typeof node.value !== 'string') throw errorAt(file, node.line, `each ${what} must stand in double quotes`);
    return check(node.value, what, width, `${file}:${node.line}`);
  };
  const [load, unload] = [members.get('load'), members.get('unload')];
  return {
    file,
    line: sequence.line,
    load: load && read(load, bitsIn, 'state code'),
    clocks: inputs.map((input, index) => ({
      line: input.line,
      input: read(input, bitsIn, 'input vector', inputCount),
      output: outputs && read(outputs[index], cubeIn, 'output vector', outputCount),
    })),
    unload: unload && read(unload, cubeIn, 'state code'),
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
