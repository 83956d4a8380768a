import type { LangiumDocument } from 'langium';
import type { Formatter } from 'langium/lsp';
import type { FormattingOptions } from 'vscode-languageserver';
import type { Edit } from '../common/edits.js';
import { textEditOf } from './convert.js';

/** Each of the edits must lie within one line, so that a range can take its own. */
export function createFormatter(editsOf: (document: LangiumDocument, options: FormattingOptions) => Edit[]): Formatter {
  return {
    formatOnTypeOptions: undefined,
    formatDocument: (document, { options }) => editsOf(document, options).map(textEditOf),
    formatDocumentRange(document, { range: { start, end }, options }) {
      const lastLine = end.character === 0 && end.line > start.line ? end.line : end.line + 1;
      return editsOf(document, options)
        .filter(({ span }) => span.line > start.line && span.line <= lastLine)
        .map(textEditOf);
    },
    formatDocumentOnType: () => [],
  };
}
