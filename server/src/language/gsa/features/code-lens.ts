import type { CodeLensProvider, LangiumServices } from 'langium/lsp';
import { START_OF_FILE } from '../../common/problems.js';
import { machineLenses } from '../../metrics/code-lens.js';
import { figuresOf } from '../../metrics/figures.js';
import { isLowered } from '../chart/model.js';
import { modelOf, wordsOf } from './document.js';

/** The lens stands above the first line that is no comment. */
export function createCodeLensProvider({ shared }: LangiumServices): CodeLensProvider {
  return {
    async provideCodeLens(document, { textDocument: { uri } }) {
      const model = modelOf(document);
      if (!isLowered(model)) return [];
      const span = wordsOf(model).at(0)?.span ?? START_OF_FILE;
      return machineLenses(uri, span, model.machine, await figuresOf(shared, uri, model.machine));
    },
  };
}
