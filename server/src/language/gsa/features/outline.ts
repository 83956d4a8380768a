// The outline, and folding.
import type { DocumentSymbolProvider, FoldingRangeProvider } from 'langium/lsp';
import { SymbolKind, type DocumentSymbol, type FoldingRange } from 'vscode-languageserver';
import { groupBy } from '../../../engine/base/collections.js';
import { bySourceOrder } from '../../common/spans.js';
import { rangeOf } from '../../lsp/convert.js';
import type { Named, NameKind } from '../chart/model.js';
import { NOUNS } from '../readable/kinds.js';
import { tokensOf } from '../readable/parser.js';
import { modelOf } from './document.js';

const ICONS: Readonly<Record<NameKind, SymbolKind>> = {
  input: SymbolKind.Variable,
  output: SymbolKind.Field,
  micro: SymbolKind.Constant,
  constant: SymbolKind.Constant,
  label: SymbolKind.Key,
  chart: SymbolKind.Function,
  vertex: SymbolKind.Key,
};

export const outlineProvider: DocumentSymbolProvider = {
  getSymbols(document) {
    const { names, form } = modelOf(document);
    const inOrder = names
      .filter(({ kind }) => form === 'readable' || kind === 'vertex')
      .sort((a, b) => bySourceOrder(a.definition, b.definition));
    const byScope = groupBy(inOrder, ({ scope }) => scope);
    const symbolOf = ({
      kind,
      name,
      definition,
      extent = definition,
      meaning,
      facts,
      parts,
    }: Named): DocumentSymbol => ({
      // The editor refuses a name that is blank.
      name: name.trim() || JSON.stringify(name),
      detail: meaning ?? facts ?? parts?.join(', ') ?? NOUNS[kind],
      kind: ICONS[kind],
      range: rangeOf(extent),
      selectionRange: rangeOf(definition),
      children: kind === 'chart' ? byScope.get(name)?.map(symbolOf) : undefined,
    });
    return byScope.get(undefined)?.map(symbolOf) ?? [];
  },
};

export const foldingProvider: FoldingRangeProvider = {
  getFoldingRanges({ textDocument }) {
    const opened: number[] = [];
    const ranges: FoldingRange[] = [];
    for (const { image, startLine = 1 } of tokensOf(textDocument.getText())) {
      if (image === '{') opened.push(startLine);
      const first = image === '}' ? opened.pop() : undefined;
      if (first !== undefined && first + 1 < startLine) ranges.push({ startLine: first - 1, endLine: startLine - 2 });
    }
    return ranges.sort((a, b) => a.startLine - b.startLine);
  },
};
