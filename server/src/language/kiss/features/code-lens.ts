import type { CodeLensProvider, LangiumServices } from 'langium/lsp';
import { machineLenses } from '../../metrics/code-lens.js';
import { figuresOf } from '../../metrics/figures.js';
import { isSound } from '../checks/index.js';
import { spanOf } from '../reading/model.js';
import { modelOf } from './document.js';

/** The lens stands above the first line of the table. */
export function createCodeLensProvider({ shared }: LangiumServices): CodeLensProvider {
  return {
    async provideCodeLens(document, { textDocument: { uri } }) {
      const model = modelOf(document);
      const { machine, directives, rowStatements } = model;
      if (!machine) return [];
      const [firstRow] = rowStatements;
      const firstDirective = directives.at(0)?.statement;
      const first = firstDirective && firstDirective.line < firstRow.line ? firstDirective : firstRow;
      const figures = isSound(model) ? await figuresOf(shared, uri, machine) : undefined;
      return machineLenses(uri, spanOf(first.words[0]), machine, figures);
    },
  };
}
