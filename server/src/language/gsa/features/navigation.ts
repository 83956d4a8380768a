// Definition, references, highlights and rename, for every kind of name.
import type { DefinitionProvider, DocumentHighlightProvider, ReferencesProvider, RenameProvider } from 'langium/lsp';
import { DocumentHighlightKind, LocationLink, type Position } from 'vscode-languageserver';
import type { Span } from '../../../engine/model/machine/problem.js';
import { spelt } from '../../../engine/output/flowchart/readable-form.js';
import { quoted } from '../../common/problems.js';
import { rangeOf, refusal, touches, workspaceEditOf } from '../../lsp/convert.js';
import type { GsaModel, Named } from '../chart/model.js';
import { NOUNS, roomOf } from '../readable/names.js';
import { isName, nameOf, tokensOf } from '../readable/parser.js';
import { modelOf } from './document.js';

export function nameAt({ names }: GsaModel, position: Position): { named: Named; span: Span } | undefined {
  for (const named of names) {
    const span = [named.definition, ...named.uses].find((place) => touches(place, { start: position, end: position }));
    if (span) return { named, span };
  }
  return undefined;
}

export const definitionProvider: DefinitionProvider = {
  getDefinition(document, { position, textDocument: { uri } }) {
    const found = nameAt(modelOf(document), position);
    return (
      found && [
        LocationLink.create(uri, rangeOf(found.named.definition), rangeOf(found.named.definition), rangeOf(found.span)),
      ]
    );
  },
};

export const referencesProvider: ReferencesProvider = {
  findReferences(document, { position, textDocument: { uri }, context }) {
    const { named } = nameAt(modelOf(document), position) ?? {};
    const spans = !named ? [] : context.includeDeclaration ? [named.definition, ...named.uses] : named.uses;
    return spans
      .toSorted((a, b) => a.line - b.line || a.column - b.column)
      .map((span) => ({ uri, range: rangeOf(span) }));
  },
};

export const highlightProvider: DocumentHighlightProvider = {
  getDocumentHighlight(document, { position }) {
    const { named } = nameAt(modelOf(document), position) ?? {};
    return [...(named ? [named.definition, ...named.uses] : [])].map((span, index) => ({
      range: rangeOf(span),
      kind: index === 0 ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    }));
  },
};

export const renameProvider: RenameProvider = {
  prepareRename: (document, { position }) => rangeOf(renamableAt(modelOf(document), position).span),

  rename(document, { position, newName, textDocument: { uri } }) {
    const model = modelOf(document);
    const { named } = renamableAt(model, position);
    // The user may type the quotes, or leave them to us.
    const [token, ...more] = tokensOf(newName.trim());
    const name =
      token?.image === newName.trim() && more.length === 0 && isName(token)
        ? nameOf({ text: token.image })
        : newName.trim();
    if (name === '' || name.length > 1000) throw refusal('A name has 1 to 1000 characters.');
    const other = model.names.find(
      (candidate) => candidate !== named && candidate.name === name && roomOf(candidate) === roomOf(named),
    );
    if (other)
      throw refusal(`There is already the ${NOUNS[other.kind]} ${quoted(name)}, on line ${other.definition.line}.`);
    if (
      named.kind === 'label' &&
      name !== named.name &&
      model.codeStatements.length > 0 &&
      model.machine?.states.includes(name)
    ) {
      throw refusal(`There is already a state ${quoted(name)}, which has a code under that name.`);
    }
    return workspaceEditOf(
      [named.definition, ...named.uses].map((span) => ({ span, text: spelt(name) })),
      uri,
    );
  },
};

function renamableAt(model: GsaModel, position: Position): { named: Named; span: Span } {
  if (model.form === 'numbered')
    throw refusal('The numbered form has fixed names. Convert it to the readable form first.');
  const found = nameAt(model, position);
  if (!found)
    throw refusal(model.names.length > 0 ? 'Only names that are declared can be renamed.' : 'Mend the syntax first.');
  return found;
}
