import type { LangiumDocument, Module } from 'langium';
import type { LangiumServices, PartialLangiumServices } from 'langium/lsp';
import type { Problem } from '../../engine/model/machine/problem.js';
import type { Severities } from '../common/problems.js';
import { withKindNamed } from '../common/wrong-kind.js';
import { createDefinitionProvider, createHighlightProvider, createReferencesProvider } from '../lsp/navigation.js';
import { createValidator } from '../lsp/validator.js';
import type { EncodingServices } from '../metrics/encode-actions.js';
import { problemsOf } from './checks/index.js';
import { createCodeActionProvider, encodableOf } from './features/code-actions.js';
import { createCodeLensProvider } from './features/code-lens.js';
import { colourProvider } from './features/colours.js';
import { completionProvider } from './features/completion.js';
import { modelOf } from './features/document.js';
import { formatter } from './features/formatter.js';
import { createHoverProvider } from './features/hover.js';
import { inlayHintProvider } from './features/inlay-hints.js';
import { placesAt } from './features/navigation.js';
import { foldingProvider, outlineProvider } from './features/outline.js';
import { renameProvider } from './features/rename.js';

/** The editor features of KISS2. A new one is a provider that reads `modelOf(document)`, and a line here. */
export const KissModule: Module<LangiumServices, PartialLangiumServices & EncodingServices> = {
  validation: { DocumentValidator: (services) => createValidator(services, problemsIn) },
  encodableOf: () => encodableOf,
  lsp: {
    CodeActionProvider: createCodeActionProvider,
    CodeLensProvider: createCodeLensProvider,
    CompletionProvider: () => completionProvider,
    DefinitionProvider: () => createDefinitionProvider(placesAt),
    DocumentHighlightProvider: () => createHighlightProvider(placesAt),
    DocumentSymbolProvider: () => outlineProvider,
    FoldingRangeProvider: () => foldingProvider,
    Formatter: () => formatter,
    HoverProvider: createHoverProvider,
    InlayHintProvider: () => inlayHintProvider,
    ReferencesProvider: () => createReferencesProvider(placesAt),
    RenameProvider: () => renameProvider,
    SemanticTokenProvider: () => colourProvider,
  },
};

function problemsIn(document: LangiumDocument, severities: Severities): Problem[] {
  return withKindNamed(problemsOf(modelOf(document), { severities }), document.textDocument.getText(), 'table');
}
