import type { DocumentValidator, LangiumDocument } from 'langium';
import type { LangiumServices } from 'langium/lsp';
import type { Problem } from '../../engine/model/machine/problem.js';
import type { Severities } from '../common/problems.js';
import { diagnosticOf } from './convert.js';
import { severitiesOf } from './settings.js';

/** All diagnostics come from a language's model, as they do in `fsmith check`, and none from Langium's tree. */
export function createValidator(
  { shared }: LangiumServices,
  problemsIn: (document: LangiumDocument, severities: Severities) => Problem[],
): DocumentValidator {
  return {
    async validateDocument(document) {
      const uri = document.uri.toString();
      const problems = problemsIn(document, await severitiesOf(shared, uri));
      return problems.map((found) => diagnosticOf(found, uri));
    },
  };
}
