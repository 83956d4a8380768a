import type { DocumentValidator, Module } from 'langium';
import type { LangiumServices, PartialLangiumServices } from 'langium/lsp';
import { diagnosticOf } from '../lsp/convert.js';
import { severitiesOf } from '../lsp/settings.js';
import type { EncodingServices } from '../metrics/encode-actions.js';
import { createCodeActionProvider, encodableOf } from './features/code-actions.js';
import { completionProvider } from './features/completion.js';
import { freshModelOf, modelOf } from './features/document.js';
import { formatter } from './features/formatter.js';
import { createCodeLensProvider, createHoverProvider } from './features/hover.js';
import { inlayHintProvider } from './features/marks.js';
import { definitionProvider, highlightProvider, referencesProvider, renameProvider } from './features/navigation.js';
import { foldingProvider, outlineProvider } from './features/outline.js';
import { findingsOf } from './files/read.js';

/** The editor features of flowcharts, in both forms. */
export const GsaModule: Module<LangiumServices, PartialLangiumServices & EncodingServices> = {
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
  },
};

/** All diagnostics come from the model, as they do in `fsmith check`. A numbered chart is also checked when a side file changes. */
function createValidator({ shared }: LangiumServices): DocumentValidator {
  return {
    async validateDocument(document) {
      const severities = await severitiesOf(shared);
      const model = modelOf(document).form === 'numbered' ? freshModelOf(document) : modelOf(document);
      return findingsOf(model, { severities }).map((found) => diagnosticOf(found, document.uri.toString()));
    },
  };
}
