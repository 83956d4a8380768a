// Fixes for symbolic outputs: fixing their codes, writing them as bits, and mending a symbol.
import { range } from '../../../engine/base/collections.js';
import { counted } from '../../../engine/base/wording.js';
import { findConflictsQuickly } from '../../../engine/logic/analysis/conflicts.js';
import { closestName } from '../../../engine/logic/analysis/similar-names.js';
import type { Cube } from '../../../engine/model/machine/cube.js';
import { outputLabels } from '../../../engine/model/machine/machine.js';
import type { Problem } from '../../../engine/model/machine/problem.js';
import { binaryOutputCount, bitNamesOf, legendOf, wordIn } from '../../../engine/model/machine/symbols.js';
import { offer, replaceLines, textLinesOf, type Edit, type Fix } from '../../common/edits.js';
import { quoted } from '../../common/problems.js';
import { isSound } from '../checks/index.js';
import { spanOf, type ModelWithMachine, type SymbolDeclaration } from '../reading/model.js';
import { declarationsOf } from '../reading/symbols.js';
import { indentedLike } from './layout.js';
import { insertAfter, setDirective } from './rewrite.js';

export function fixSymbolCodes({ machine, symbols }: ModelWithMachine, { span }: Problem): Fix[] {
  return (symbols?.declarations ?? []).flatMap(({ name, symbols: words }, place) => {
    const codes = name.line === span.line ? (machine.symbolColumns?.[place].codes ?? []) : [];
    const edits = codes.map((code, index) => insertAfter(words[index], `=${code}`));
    return offer(`Fix the codes of ${quoted(name.text)}`, edits);
  });
}

/** Plain KISS2, for other tools: with every bit of the codes, or without those that another output can stand for. */
export function writeSymbolsAsBits(model: ModelWithMachine): Fix[] {
  const { machine, symbols } = model;
  // Bits for the outputs alone would not make it plain KISS2. Convert does that.
  if (!symbols || model.symbolicInput || !isSound(model)) return [];
  const { twins, filled } = symbols;
  const outputs = machine.rows.map(({ output }) => output);
  const everyBit = offer('Write the symbols as bits', plainEdits(model, outputs, new Map()));
  const filledRows = machine.rows.map((row, index) => ({ ...row, output: filled[index] }));
  const { conflicts, isCutShort } = findConflictsQuickly({ ...machine, rows: filledRows }, 1);
  if (twins.size === 0 || conflicts.length > 0 || isCutShort) return everyBit;
  const saving = `${counted(machine.outputCount, 'column')} become ${machine.outputCount - twins.size}`;
  const title = `Write the symbols as bits, and share columns (${saving})`;
  return [...everyBit, ...offer(title, plainEdits(model, filled, twins))];
}

export function mendSymbol(model: ModelWithMachine, { span, related = [] }: Problem): Fix[] {
  const word = model.rowStatements
    .flatMap(({ words }) => words)
    .find(({ line, column }) => line === span.line && column === span.column);
  const declaration = declarationsOf(model).find(({ name }) => name.line === related[0].span.line);
  if (!word || !declaration) return [];
  const meant = closestName(word.text, [...declaration.numbers.keys()]);
  return [
    ...(meant === undefined ? [] : offer(`Change to ${quoted(meant)}`, [{ span, text: wordIn(model.machine, meant) }])),
    ...offer(`Add ${quoted(word.text)} to ${quoted(declaration.name.text)}`, addSymbol(model, declaration, word.text)),
  ];
}

/** No edits where the line fixes the codes, or a width that has no room. */
export function addSymbol({ machine }: ModelWithMachine, declaration: SymbolDeclaration, symbol: string): Edit[] {
  const { directive, name, symbols, codes, width } = declaration;
  const word = wordIn(machine, symbol);
  const isFull = directive.values[0].text !== name.text && symbols.length >= 2 ** width;
  if (codes || isFull || (word === symbol && word.includes('='))) return [];
  return [insertAfter(symbols[symbols.length - 1], ` ${word}`)];
}

/** Each `.symbols` line becomes a comment that keeps its legend. */
function plainEdits(model: ModelWithMachine, outputs: readonly Cube[], twins: ReadonlyMap<number, number>): Edit[] {
  const { machine, symbols } = model;
  const lastName = model.outputSignals?.at(-1)?.word;
  const source = textLinesOf(model.text);
  const labels = outputLabels(machine);
  const kept = range(machine.outputCount).filter((column) => !twins.has(column));
  const added = kept.filter((column) => column >= binaryOutputCount(machine)).map((column) => labels[column]);
  const legends = (symbols?.declarations ?? []).flatMap(({ directive: { statement } }, place) => {
    const column = machine.symbolColumns?.[place];
    if (!column) return [];
    const bitColumns = bitNamesOf(column).map((name) => labels.lastIndexOf(name));
    const bits = bitColumns.map((bit) => labels[twins.get(bit) ?? bit]);
    const lines = [
      ...(statement.comment ? [statement.comment.text] : []),
      `# ${column.name} is ${bits.join(' ')}: ${legendOf(column).join(' ')}`,
      ...(place === 0 && !lastName ? [`.ob ${kept.map((output) => labels[output]).join(' ')}`] : []),
    ];
    return replaceLines(source, statement, indentedLike(statement, source, lines));
  });
  const cubes = [...model.rows.values()].map(({ output, symbols: words = [] }, row) => ({
    span: spanOf(output ?? words[0], words[words.length - 1]),
    text: kept.map((column) => outputs[row][column]).join(''),
  }));
  const naming = lastName && added.length > 0 ? [insertAfter(lastName, ` ${added.join(' ')}`)] : [];
  return [...setDirective(model, '.o', kept.length), ...naming, ...legends, ...cubes];
}
