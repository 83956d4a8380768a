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
      const [first] = [...directives.slice(0, 1).map(({ statement }) => statement), rowStatements[0]].sort(
        (a, b) => a.line - b.line,
      );
      return machineLenses(
        uri,
        spanOf(first.words[0]),
        machine,
        isSound(model) ? await figuresOf(shared, uri, machine) : undefined,
      );
    },
  };
}
