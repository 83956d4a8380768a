import { groupBy } from '../../base/collections.js';
import { counted } from '../../base/wording.js';
import { contains, withColumn, type Cube } from '../../model/machine/cube.js';
import { inputLabels, outputLabels, type Machine, type Row } from '../../model/machine/machine.js';
import type { TextLine } from './graph.js';
import { shortened, wordsInLines } from './measure.js';

export const LABEL_STYLES = ['names', 'conditions', 'bits', 'none'] as const;
export type LabelStyle = (typeof LABEL_STYLES)[number];

export interface SignalNames {
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
}

const MOST_COLUMNS = 24;
const MOST_LINES = 4;
const MOST_OUTPUT_LINES = 2;
const MOST_BITS = 64;
/** Merging takes quadratic time, so an edge of more rows shows only their number. */
const MOST_CUBES_TO_MERGE = 256;

/** The user's names. Without them, x1 and x0 stand for the bits of the vector `x`, as brackets cost room. */
export function signalNames(machine: Machine): SignalNames {
  const bare = (name: string): string => name.replace(/[[\]]/g, '');
  return {
    inputs: machine.inputNames ?? inputLabels(machine).map(bare),
    outputs: machine.outputNames ?? outputLabels(machine).map(bare),
  };
}

/** `1` for each output that all of a state's own rows set and no `*` row clears, and `-` for the others. */
export function mooreOutputs(own: readonly Row[], everywhere: readonly Row[], outputCount: number): Cube {
  const isSet = (column: number): boolean =>
    own.length > 0 &&
    own.every(({ output }) => output[column] === '1') &&
    everywhere.every(({ output }) => output[column] !== '0');
  return Array.from({ length: outputCount }, (_, column) => (isSet(column) ? '1' : '-')).join('');
}

export function stateLabel(moore: Cube, names: SignalNames, style: LabelStyle): TextLine[] {
  return style === 'names' ? outputLines(setOutputs(moore, names), '') : [];
}

/** The label of parallel rows, in a few short lines. `moore` holds the outputs that stand in their state instead. */
export function edgeLabel(rows: readonly Row[], moore: Cube, names: SignalNames, style: LabelStyle): TextLine[] {
  if (style === 'none') return [];
  if (style === 'bits') return abridged(rows.slice(0, MOST_LINES + 1).map(bitsLine), rows.length);
  if (rows.length > MOST_CUBES_TO_MERGE) return [plain(counted(rows.length, 'row'))];
  const outputsOf = (row: Row): string[] => (style === 'names' ? setOutputs(row.output, names, moore) : []);
  const groups = [...groupBy(rows, (row) => JSON.stringify(outputsOf(row))).values()];
  const full = groups.flatMap((group, index) => {
    const [first, ...rest] = joined(conditionLines(group, names), outputLines(outputsOf(group[0]), '/ '));
    return [{ ...first, startsCase: index > 0 }, ...rest];
  });
  if (full.length <= MOST_LINES) return full;
  // The condition matters most, so the outputs give way first.
  const conditions = conditionLines(rows, names);
  const hasOutputs = full.some((line) => line.outputs !== '');
  return abridged(joined(conditions, hasOutputs ? [{ condition: '', outputs: '/ …' }] : []), rows.length);
}

function plain(condition: string): TextLine {
  return { condition, outputs: '' };
}

function bitsLine({ input, output }: Row): TextLine {
  return { condition: shortened(input, MOST_BITS), outputs: output && `/ ${shortened(output, MOST_BITS)}` };
}

function abridged(lines: TextLine[], rowCount: number): TextLine[] {
  return lines.length <= MOST_LINES
    ? lines
    : [...lines.slice(0, MOST_LINES - 1), plain(`… (${counted(rowCount, 'row')})`)];
}

function setOutputs(output: Cube, names: SignalNames, except = ''): string[] {
  return names.outputs.filter((_, column) => output[column] === '1' && except[column] !== '1');
}

/** Short terms share a line, unless another term needs several. */
function conditionLines(rows: readonly Row[], names: SignalNames): TextLine[] {
  const cubes = mergedCubes(rows.map((row) => row.input));
  const terms = cubes.map((cube, index) => textLines(termWords(cube, names, index > 0 ? '| ' : '')));
  const lines = terms.every((term) => term.length === 1) ? textLines(terms.flat()) : terms.flat();
  return lines.map(plain);
}

/** Each literal with the operator before it. */
function termWords(cube: Cube, names: SignalNames, lead: string): string[] {
  const literals = names.inputs.flatMap((name, column) =>
    cube[column] === '-' ? [] : [(cube[column] === '0' ? '!' : '') + shortened(name, MOST_COLUMNS)],
  );
  if (literals.length === 0) return ['always'];
  return literals.map((literal, place) => (place > 0 ? '& ' : lead) + literal);
}

function outputLines(outputs: readonly string[], lead: string): TextLine[] {
  const names = outputs.map((name, index) => (index === 0 ? lead : '') + shortened(name, MOST_COLUMNS));
  const lines = wordsInLines(names, MOST_COLUMNS);
  const kept = lines.slice(0, MOST_OUTPUT_LINES);
  if (lines.length > kept.length) {
    const last = kept[kept.length - 1];
    if (last.length > 1) last.pop();
    last.push(`+${outputs.length - kept.flat().length}`);
  }
  return kept.map((words) => ({ condition: '', outputs: words.join(' ') }));
}

/** Short outputs share the last line of their condition. */
function joined(conditions: readonly TextLine[], outputs: readonly TextLine[]): TextLine[] {
  const { condition } = conditions[conditions.length - 1];
  if (outputs.length !== 1 || condition.length + outputs[0].outputs.length >= MOST_COLUMNS) {
    return [...conditions, ...outputs];
  }
  return [...conditions.slice(0, -1), { condition, outputs: outputs[0].outputs }];
}

function textLines(words: readonly string[]): string[] {
  return wordsInLines(words, MOST_COLUMNS).map((line) => line.join(' '));
}

/** Exactly the same vectors in fewer, larger cubes. */
function mergedCubes(given: readonly Cube[]): Cube[] {
  let cubes = [...new Set(given)];
  let before = '';
  while (before !== cubes.join()) {
    before = cubes.join();
    const grown = [...new Set(cubes.map((cube) => cubes.reduce(grownBy, cube)))];
    cubes = grown.filter((cube) => !grown.some((other) => other !== cube && contains(other, cube)));
  }
  return cubes;
}

/** The cube without one of its literals, if the other holds all that this adds. */
function grownBy(cube: Cube, other: Cube): Cube {
  let opposed = -1;
  for (let column = 0; column < cube.length; column++) {
    if (other[column] === '-' || other[column] === cube[column]) continue;
    if (cube[column] === '-' || opposed >= 0) return cube;
    opposed = column;
  }
  return opposed < 0 ? cube : withColumn(cube, opposed, '-');
}
