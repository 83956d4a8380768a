// Definition, references and highlights, for a language that can tell where a name stands.
import type { LangiumDocument } from 'langium';
import type { DefinitionProvider, DocumentHighlightProvider, ReferencesProvider } from 'langium/lsp';
import { DocumentHighlightKind, LocationLink, type Position } from 'vscode-languageserver';
import type { Span } from '../../engine/model/machine/problem.js';
import { bySourceOrder } from '../common/spans.js';
import { rangeOf } from './convert.js';

export interface Places {
  /** What the cursor is on. */
  readonly origin: Span;
  /** A column of a table without names has none. */
  readonly definition?: Span;
  readonly uses: readonly Span[];
}

type PlacesAt = (document: LangiumDocument, position: Position) => Places | undefined;

export function createDefinitionProvider(placesAt: PlacesAt): DefinitionProvider {
  return {
    getDefinition(document, { position, textDocument: { uri } }) {
      const places = placesAt(document, position);
      if (!places?.definition) return undefined;
      const range = rangeOf(places.definition);
      return [LocationLink.create(uri, range, range, rangeOf(places.origin))];
    },
  };
}

export function createReferencesProvider(placesAt: PlacesAt): ReferencesProvider {
  return {
    findReferences(document, { position, textDocument: { uri }, context }) {
      const { definition, uses = [] } = placesAt(document, position) ?? {};
      const spans = definition && context.includeDeclaration ? [definition, ...uses] : uses;
      return spans.toSorted(bySourceOrder).map((span) => ({ uri, range: rangeOf(span) }));
    },
  };
}

export function createHighlightProvider(placesAt: PlacesAt): DocumentHighlightProvider {
  return {
    getDocumentHighlight(document, { position }) {
      const { definition, uses = [] } = placesAt(document, position) ?? {};
      return [
        ...(definition ? [{ range: rangeOf(definition), kind: DocumentHighlightKind.Write }] : []),
        ...uses.map((span) => ({ range: rangeOf(span), kind: DocumentHighlightKind.Read })),
      ];
    },
  };
}
