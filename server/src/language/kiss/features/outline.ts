// The outline, and folding.
import type { DocumentSymbolProvider, FoldingRangeProvider } from 'langium/lsp';
import { FoldingRangeKind, SymbolKind, type DocumentSymbol, type FoldingRange } from 'vscode-languageserver';
import { groupBy, sum } from '../../../engine/base/collections.js';
import { counted } from '../../../engine/base/wording.js';
import { rangeOf } from '../../lsp/convert.js';
import {
  definitionOf,
  directivesNamed,
  SIDES,
  spanOf,
  spanOfWords,
  type KissModel,
  type RowFields,
  type Statement,
  type Word,
} from '../reading/model.js';
import { namesAnyState } from '../reading/spelling.js';
import { modelOf } from './document.js';

export const outlineProvider: DocumentSymbolProvider = {
  getSymbols(document) {
    const model = modelOf(document);
    return [...signalSymbols(model), ...stateSymbols(model)];
  },
};

export const foldingProvider: FoldingRangeProvider = {
  getFoldingRanges(document) {
    const model = modelOf(document);
    const comments = model.statements.filter(({ words }) => words.length === 0);
    const codes = directivesNamed(model, '.code').map(({ statement }) => statement);
    const adjoin = (a: Statement, b: Statement): boolean => a.endLine + 1 === b.line;
    return [
      ...rowRuns(model).flatMap((run) => folded(run.map(({ statement }) => statement))),
      ...runsOf(comments, adjoin).flatMap((run) => folded(run, FoldingRangeKind.Comment)),
      ...runsOf(codes, adjoin).flatMap((run) => folded(run)),
    ].sort((a, b) => a.startLine - b.startLine);
  },
};

function signalSymbols(model: KissModel): DocumentSymbol[] {
  return SIDES.flatMap((side) => {
    const names = model[`${side}Signals`]?.map(({ word }) => word) ?? [];
    if (names.length === 0) return [];
    const children = names.map((name) => symbolOf(name, SymbolKind.Field));
    const range = rangeOf(spanOf(names[0], names[names.length - 1]));
    return { name: `${side}s`, kind: SymbolKind.Interface, range, selectionRange: children[0].range, children };
  });
}

/** A state reaches over its first run of rows, since the rows of a table may stand in any order. */
function stateSymbols(model: KissModel): DocumentSymbol[] {
  const { states = [], codes, reset } = model.machine ?? {};
  const runs = groupBy(rowRuns(model), ([{ from }]) => nameOf(from));
  return [...states, ...(runs.has('*') ? ['*'] : [])].map((state, id) => {
    const own = runs.get(state) ?? [];
    const rows = counted(sum(own.map((run) => run.length)), 'row');
    const detail = [id === reset && 'reset', codes?.[id], rows].filter(Boolean).join(', ');
    const symbol = { ...symbolOf(own.at(0)?.[0].from ?? definitionOf(model, state), SymbolKind.EnumMember), detail };
    const words = own.at(0)?.flatMap(({ statement }) => statement.words);
    return words ? { ...symbol, range: rangeOf(spanOfWords({ words })) } : symbol;
  });
}

function symbolOf(word: Word, kind: SymbolKind): DocumentSymbol {
  const range = rangeOf(spanOf(word));
  return { name: word.text, kind, range, selectionRange: range };
}

/** Rows of one present state that follow each other. */
function rowRuns({ rows }: KissModel): RowFields[][] {
  return runsOf([...rows.values()], (a, b) => nameOf(a.from) === nameOf(b.from));
}

function nameOf(word: Word): string {
  return namesAnyState(word) ? '*' : word.text;
}

function runsOf<T>(items: readonly T[], belongTogether: (earlier: T, later: T) => boolean): T[][] {
  const runs: T[][] = [];
  items.forEach((item, index) => {
    if (index > 0 && belongTogether(items[index - 1], item)) runs[runs.length - 1].push(item);
    else runs.push([item]);
  });
  return runs;
}

function folded(run: readonly Statement[], kind?: FoldingRangeKind): FoldingRange[] {
  return run.length > 1 ? [{ startLine: run[0].line - 1, endLine: run[run.length - 1].endLine - 1, kind }] : [];
}
