import type { LangiumDocument, Module } from 'langium';
import type { LangiumServices, PartialLangiumServices } from 'langium/lsp';
import type { Problem } from '../../engine/model/machine/problem.js';
import type { Severities } from '../common/problems.js';
import { withKindNamed } from '../common/wrong-kind.js';
import { createDefinitionProvider, createHighlightProvider, createReferencesProvider } from '../lsp/navigation.js';
import { createValidator } from '../lsp/validator.js';
import type { EncodingServices } from '../metrics/encode-actions.js';
import { createCodeActionProvider, encodableOf } from './features/code-actions.js';
import { createCodeLensProvider } from './features/code-lens.js';
import { completionProvider } from './features/completion.js';
import { freshModelOf, modelOf } from './features/document.js';
import { formatter } from './features/formatter.js';
import { createHoverProvider } from './features/hover.js';
import { inlayHintProvider } from './features/marks.js';
import { placesAt } from './features/navigation.js';
import { foldingProvider, outlineProvider } from './features/outline.js';
import { renameProvider } from './features/rename.js';
import { findingsOf } from './files/read.js';

/** The editor features of flowcharts, in both forms. */
export const GsaModule: Module<LangiumServices, PartialLangiumServices & EncodingServices> = {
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
  },
};

/** A numbered chart is read afresh, since it is also checked when only a side file has changed. */
function problemsIn(document: LangiumDocument, severities: Severities): Problem[] {
  const model = modelOf(document).form === 'numbered' ? freshModelOf(document) : modelOf(document);
  return withKindNamed(findingsOf(model, { severities }), document.textDocument.getText(), 'flowchart');
}
