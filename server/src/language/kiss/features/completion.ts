import type { CompletionProvider } from 'langium/lsp';
import { CompletionItemKind, InsertTextFormat, type CompletionItem } from 'vscode-languageserver';
import { withinBudget } from '../../../engine/logic/analysis/budget.js';
import { missingInputs } from '../../../engine/logic/analysis/coverage.js';
import { ANY_STATE } from '../../../engine/model/machine/machine.js';
import {
  binaryOutputCount,
  fieldsOn,
  inputFields,
  outputFields,
  wordIn,
  type SymbolColumn,
} from '../../../engine/model/machine/symbols.js';
import { quoted } from '../../common/problems.js';
import { trueCounts } from '../reading/header.js';
import { directivesNamed, hasMachine, type KissModel } from '../reading/model.js';
import { INPUT_SYMBOLS } from '../reading/quotes.js';
import { DIRECTIVE_MEANINGS } from './directives.js';
import { modelOf } from './document.js';

const MOST_NEW_ROWS = 8;
/** The last quote may still be open. */
const IN_QUOTES = /(?<!\S)"(?:[^"\\]|\\.)*"?/g;

/** Goes by the words before the cursor, since the line being typed is seldom a sound row yet. */
export const completionProvider: CompletionProvider = {
  completionOptions: { triggerCharacters: ['.'] },
  getCompletion(document, { position }) {
    const head = document.textDocument.getText({ start: { ...position, character: 0 }, end: position });
    const model = modelOf(document);
    // Nothing inside quotes parts words or starts a comment.
    const masked = model.symbolicInput ? head.replace(IN_QUOTES, (text) => '_'.repeat(text.length)) : head;
    if (masked.includes('#')) return { isIncomplete: false, items: [] };
    const words = masked.trimStart().split(/\s+/);
    const typed = words.pop() ?? '';
    const range = { start: { ...position, character: position.character - typed.length }, end: position };
    const offers = itemsAfter(model, words, typed, position.line + 1);
    const items = offers.map(({ insertText, ...item }, order) => ({
      ...item,
      sortText: String(order).padStart(6, '0'),
      textEdit: { range, newText: insertText ?? item.label },
    }));
    return { isIncomplete: false, items };
  },
};

function itemsAfter(model: KissModel, words: readonly string[], typed: string, line: number): CompletionItem[] {
  const keyword = words.at(0)?.toLowerCase();
  if (keyword?.startsWith('.')) return words.length === 1 ? valueItems(model, keyword, line) : [];
  if (keyword === undefined && typed.startsWith('.')) return directiveItems(model, line);
  const field = words.length + 1 - inputFieldCount(model);
  if (field <= 0) {
    const symbols = field === 0 ? symbolItems(model, model.machine?.inputSymbols) : [];
    if (words.length > 0) return symbols;
    return [...newRowItems(model, line), ...symbols, ...(typed === '' ? directiveItems(model, line) : [])];
  }
  if (field > 2) return symbolItems(model, model.machine && fieldsOn(model.machine, 'output')[field - 3]?.column);
  const any = { label: '*', kind: CompletionItemKind.Keyword, detail: field === 1 ? 'every state' : "don't care" };
  // The word being typed already counts as a state, but is no help as a suggestion.
  const isOnlyHere = (state: string): boolean => model.occurrences.get(state)!.every(({ word }) => word.line === line);
  const states = [...model.occurrences.keys()].filter((state) => state !== typed || !isOnlyHere(state));
  return [...stateItems(model, states), any];
}

function inputFieldCount(model: KissModel): number {
  if (model.machine?.inputSymbols) return fieldsOn(model.machine, 'input').length;
  return directivesNamed(model, '.i').at(0)?.values.at(0)?.text === '0' ? 0 : 1;
}

function directiveItems(model: KissModel, line: number): CompletionItem[] {
  const given = new Set(model.directives.filter(({ keyword }) => keyword.line !== line).map(({ name }) => name));
  // Rows that can be read without a symbolic input have no field for one.
  if (model.machine) given.add(INPUT_SYMBOLS);
  return [...DIRECTIVE_MEANINGS]
    .filter(([name]) => name === '.code' || name === '.symbols' || !given.has(name))
    .map(([label, detail]) => ({ label, detail, kind: CompletionItemKind.Keyword }));
}

function valueItems(model: KissModel, keyword: string, line: number): CompletionItem[] {
  if (!hasMachine(model)) return [];
  const { states } = model.machine;
  if (keyword === '.r' || keyword === '.reset') return stateItems(model, states);
  if (keyword === '.code') {
    const lacksCode = (state: string): boolean =>
      !model.occurrences.get(state)?.some(({ role, word }) => role === 'code' && word.line !== line);
    return stateItems(model, states.filter(lacksCode));
  }
  const count = trueCounts(model).get(keyword);
  if (count === undefined) return [];
  return [{ label: String(count), kind: CompletionItemKind.Value, detail: 'as the rows have it' }];
}

function symbolItems({ machine }: KissModel, column: SymbolColumn | undefined): CompletionItem[] {
  if (!machine || !column) return [];
  const labels = column.symbols.map((symbol) => wordIn(machine, symbol));
  return labels.map((label) => ({ label, kind: CompletionItemKind.Constant, detail: column.name }));
}

function stateItems({ machine }: KissModel, states: readonly string[]): CompletionItem[] {
  const reset = machine?.states[machine.reset];
  return states.map((state) => ({
    label: wordIn(machine ?? {}, state),
    kind: CompletionItemKind.EnumMember,
    detail: state === reset ? 'reset state' : undefined,
  }));
}

/** Rows for the inputs that the state of the row above does not cover yet. */
function newRowItems({ machine }: KissModel, line: number): CompletionItem[] {
  const above = machine?.rows.findLast((row) => (row.line ?? 0) < line);
  if (!machine || !above || above.from === ANY_STATE || machine.rows.some((row) => row.line === line)) return [];
  const rows = machine.rows.filter(({ from }) => from === above.from || from === ANY_STATE);
  const state = machine.states[above.from];
  const escaped = (text: string): string => text.replace(/[$}\\]/g, '\\$&');
  const name = escaped(wordIn(machine, state));
  const zeros = outputFields(machine, '0'.repeat(binaryOutputCount(machine)));
  const outputs = zeros.map((text, place) => ` \${${place + 2}:${text}}`);
  const gaps = withinBudget(machine, (budget) => missingInputs(machine, rows, budget, MOST_NEW_ROWS)) ?? [];
  return gaps
    .map((gap) => inputFields(machine, gap).join(' '))
    .map((input) => ({
      label: `${input} ${state}`,
      kind: CompletionItemKind.Snippet,
      detail: `a row that ${quoted(state)} lacks`,
      insertText: `${escaped(input)} ${name} \${1:${name}}${outputs.join('')}`,
      insertTextFormat: InsertTextFormat.Snippet,
    }));
}
