import { groupBy, minBy } from '../../base/collections.js';
import { counted } from '../../base/wording.js';
import { fullCube, inputCubes, intersects, type Cube } from '../../model/machine/cube.js';
import type { Row } from '../../model/machine/machine.js';
import { bitsOfPort } from '../../model/machine/named-ports.js';
import { spelled } from '../../model/machine/spelling.js';
import { limitWords, productsOf } from './conditions.js';
import type { TextLine } from './graph.js';
import { assertedOutputs, isAsserted, type Legend, type ShownOutput } from './legend.js';
import { lineText, shortened, wordsInLines } from './measure.js';

export const LABEL_STYLES = ['names', 'conditions', 'bits', 'none'] as const;
export type LabelStyle = (typeof LABEL_STYLES)[number];

const MOST_COLUMNS = 24;
const MOST_NARROW_COLUMNS = 12;
const MOST_LINES = 4;
const MOST_OUTPUT_LINES = 2;
const MOST_BITS = 64;
/** Merging takes quadratic time, so an edge of more rows shows only their number. */
const MOST_CUBES_TO_MERGE = 256;

/** The value of each output that all of a state's own rows assert alike and no `*` row denies; `-` for the others. */
export function mooreOutputs(own: readonly Row[], everywhere: readonly Row[], { outputs }: Legend): Cube {
  const valueOf = (port: ShownOutput): Cube => {
    const bits = own.length > 0 && isAsserted(port, own[0].output) ? bitsOfPort(port, own[0].output) : undefined;
    const isSteady =
      bits !== undefined &&
      own.every(({ output }) => bitsOfPort(port, output) === bits) &&
      everywhere.every(({ output }) => intersects(bitsOfPort(port, output), bits));
    return isSteady ? bits : fullCube(port.width);
  };
  return outputs.map(valueOf).join('');
}

export function stateLabel(moore: Cube, legend: Legend, style: LabelStyle): TextLine[] {
  return style === 'names' ? outputLines(assertedOutputs(moore, legend), '') : [];
}

/** The cubes or symbols of a row's ports, with words for what it asks of the counters. */
export function rowParts({ input, output }: Row, legend: Legend, mostBits = Infinity): TextLine {
  const inputs = spelled(legend.symbols, 'input', input.slice(0, legend.inputCount));
  const outputs = spelled(legend.symbols, 'output', output.slice(0, legend.outputCount));
  return {
    condition: [shortened(inputs, mostBits), ...limitWords(input, legend)].filter(Boolean).join(', '),
    outputs: outputs && `/ ${shortened(outputs, mostBits)}`,
  };
}

/** The whole condition of some rows, on one line. */
export function conditionText(rows: readonly Row[], legend: Legend): string {
  if (rows.length > MOST_CUBES_TO_MERGE) return counted(rows.length, 'row');
  return productsOf(inputCubes(rows), legend)
    .map((factors) => factors.join(' & ') || 'always')
    .join(' | ');
}

/** The label of parallel rows, in a few short lines. `moore` holds the outputs that stand in their state instead. */
export function edgeLabel(rows: readonly Row[], moore: Cube, legend: Legend, style: LabelStyle): TextLine[] {
  if (style === 'none') return [];
  if (style === 'bits')
    return abridged(
      rows.slice(0, MOST_LINES + 1).map((row) => rowParts(row, legend, MOST_BITS)),
      rows.length,
    );
  if (rows.length > MOST_CUBES_TO_MERGE) return [plain(counted(rows.length, 'row'))];
  const outputsOf = (row: Row): string[] => (style === 'names' ? assertedOutputs(row.output, legend, moore) : []);
  const groups = [...groupBy(rows, (row) => JSON.stringify(outputsOf(row))).values()];
  const full = groups.flatMap((group, index) => {
    const [first, ...rest] = joined(conditionLines(group, legend), outputLines(outputsOf(group[0]), '/ '));
    return [{ ...first, startsCase: index > 0 }, ...rest];
  });
  if (full.length <= MOST_LINES) return full;
  // The condition matters most, so the outputs give way first.
  const conditions = conditionLines(rows, legend);
  const hasOutputs = full.some((line) => line.outputs !== '');
  return abridged(joined(conditions, hasOutputs ? [{ condition: '', outputs: '/ …' }] : []), rows.length);
}

/** Breaks long lines in two, since a squat label finds room among many edges more easily than a long one. */
export function narrowed(label: readonly TextLine[]): TextLine[] {
  return label.flatMap((line) => {
    const { condition, outputs } = line;
    if (lineText(line).length <= MOST_NARROW_COLUMNS) return [line];
    const gaps = [...condition.matchAll(condition.includes(' | ') ? / \| /g : / & /g)].map(({ index }) => index);
    const breaks = condition && outputs ? [...gaps, condition.length] : gaps;
    if (breaks.length === 0) return [line];
    const at = minBy(breaks, (index) => Math.abs(2 * index - lineText(line).length));
    return [
      { ...line, condition: condition.slice(0, at), outputs: '' },
      { condition: condition.slice(at + 1), outputs },
    ];
  });
}

function plain(condition: string): TextLine {
  return { condition, outputs: '' };
}

function abridged(lines: TextLine[], rowCount: number): TextLine[] {
  return lines.length <= MOST_LINES
    ? lines
    : [...lines.slice(0, MOST_LINES - 1), plain(`… (${counted(rowCount, 'row')})`)];
}

/** Short terms share a line, unless another term needs several. */
function conditionLines(rows: readonly Row[], legend: Legend): TextLine[] {
  const products = productsOf(inputCubes(rows), legend);
  const terms = products.map((factors, index) => textLines(termWords(factors, index > 0 ? '| ' : '')));
  const lines = terms.every((term) => term.length === 1) ? textLines(terms.flat()) : terms.flat();
  return lines.map(plain);
}

/** Each factor with the operator before it. */
function termWords(factors: readonly string[], lead: string): string[] {
  if (factors.length === 0) return ['always'];
  return factors.map((factor, place) => (place > 0 ? '& ' : lead) + shortened(factor, MOST_COLUMNS));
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
