// Definition, references and highlights, for states, signals and symbols.
import type { LangiumDocument } from 'langium';
import type { DefinitionProvider, DocumentHighlightProvider, ReferencesProvider } from 'langium/lsp';
import { DocumentHighlightKind, LocationLink, type Position } from 'vscode-languageserver';
import type { Span } from '../../../engine/model/machine/problem.js';
import { rangeOf } from '../../lsp/convert.js';
import { definitionOf, spanOf, spanOfCharacter } from '../reading/model.js';
import { modelOf } from './document.js';
import { wordsOfSymbol } from './symbols.js';
import { targetAt, usesOfSignal } from './targets.js';

interface Places {
  /** What the cursor is on. */
  readonly origin: Span;
  /** A column of a table without names has none. */
  readonly definition?: Span;
  readonly uses: readonly Span[];
}

export const definitionProvider: DefinitionProvider = {
  getDefinition(document, { position, textDocument: { uri } }) {
    const places = placesAt(document, position);
    if (!places?.definition) return undefined;
    const range = rangeOf(places.definition);
    return [LocationLink.create(uri, range, range, rangeOf(places.origin))];
  },
};

export const referencesProvider: ReferencesProvider = {
  findReferences(document, { position, textDocument: { uri }, context }) {
    const { definition, uses = [] } = placesAt(document, position) ?? {};
    const spans = definition && context.includeDeclaration ? [definition, ...uses] : uses;
    return spans
      .toSorted((a, b) => a.line - b.line || a.column - b.column)
      .map((span) => ({ uri, range: rangeOf(span) }));
  },
};

export const highlightProvider: DocumentHighlightProvider = {
  getDocumentHighlight(document, { position }) {
    const { definition, uses = [] } = placesAt(document, position) ?? {};
    return [
      ...(definition ? [{ range: rangeOf(definition), kind: DocumentHighlightKind.Write }] : []),
      ...uses.map((span) => ({ range: rangeOf(span), kind: DocumentHighlightKind.Read })),
    ];
  },
};

function placesAt(document: LangiumDocument, position: Position): Places | undefined {
  const model = modelOf(document);
  const target = targetAt(model, position);
  if (target?.kind === 'state') {
    const definition = definitionOf(model, target.word.text);
    const uses = (model.occurrences.get(target.word.text) ?? []).flatMap(({ word }) =>
      word === definition ? [] : spanOf(word),
    );
    return { origin: spanOf(target.word), definition: spanOf(definition), uses };
  }
  if (target?.kind === 'symbol') {
    const [definition, ...uses] = wordsOfSymbol(model, target.place).map((word) => spanOf(word));
    return { origin: spanOf(target.word), definition, uses };
  }
  if (target?.kind !== 'signal' && target?.kind !== 'cube') return undefined;
  const { name, uses } = usesOfSignal(model, target.side, target.column);
  return {
    origin: target.kind === 'cube' ? spanOfCharacter(target.word, target.column) : spanOf(target.word),
    definition: name,
    uses,
  };
}
