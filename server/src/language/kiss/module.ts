import type { DocumentValidator, Module } from 'langium';
import type { LangiumServices, PartialLangiumServices } from 'langium/lsp';
import { diagnosticOf } from '../lsp/convert.js';
import { severitiesOf } from '../lsp/settings.js';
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
import { definitionProvider, highlightProvider, referencesProvider } from './features/navigation.js';
import { foldingProvider, outlineProvider } from './features/outline.js';
import { renameProvider } from './features/rename.js';

/** The editor features of KISS2. A new one is a provider that reads `modelOf(document)`, and a line here. */
export const KissModule: Module<LangiumServices, PartialLangiumServices & EncodingServices> = {
  validation: { DocumentValidator: createValidator },
  encodableOf: () => encodableOf,
  lsp: {
    CodeActionProvider: createCodeActionProvider,
    CodeLensProvider: createCodeLensProvider,
    CompletionProvider: () => completionProvider,
    DefinitionProvider: () => definitionProvider,
    DocumentHighlightProvider: () => highlightProvider,
    DocumentSymbolProvider: () => outlineProvider,
    FoldingRangeProvider: () => foldingProvider,
    Formatter: () => formatter,
    HoverProvider: createHoverProvider,
    InlayHintProvider: () => inlayHintProvider,
    ReferencesProvider: () => referencesProvider,
    RenameProvider: () => renameProvider,
    SemanticTokenProvider: () => colourProvider,
  },
};

/** The grammar accepts every text, so all diagnostics come from the model, as they do in `fsmith check`. */
function createValidator({ shared }: LangiumServices): DocumentValidator {
  return {
    async validateDocument(document) {
      const severities = await severitiesOf(shared);
      return problemsOf(modelOf(document), { severities }).map((found) => diagnosticOf(found, document.uri.toString()));
    },
  };
}
