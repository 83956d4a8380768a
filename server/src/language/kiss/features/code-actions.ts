import type { LangiumDocument } from 'langium';
import type { CodeActionProvider, LangiumServices } from 'langium/lsp';
import { CodeActionKind, type Range } from 'vscode-languageserver';
import { firstByKey } from '../../common/maps.js';
import { ENCODE_ACTION_KIND } from '../../common/protocol.js';
import { isAskedByUser, isWanted, quickFixAction, rewriteAction } from '../../lsp/code-actions.js';
import { touches } from '../../lsp/convert.js';
import { severitiesOf } from '../../lsp/settings.js';
import { encodeActions, type Encodable } from '../../metrics/encode-actions.js';
import { figuresOf } from '../../metrics/figures.js';
import { isSound, problemsOf } from '../checks/index.js';
import { quickFixesFor, rewritesOf } from '../fixes/index.js';
import { writeCodes } from '../fixes/write-codes.js';
import type { KissModel } from '../reading/model.js';
import { modelOf } from './document.js';
import { isHeaderOrCode } from './targets.js';

/** A selection may hold a hundred problems, and each fix may rewrite the table. */
const MOST_PROBLEMS = 8;

export function createCodeActionProvider({ shared }: LangiumServices): CodeActionProvider {
  return {
    async getCodeActions(document, { textDocument: { uri }, range, context }) {
      const severities = await severitiesOf(shared, uri);
      const model = modelOf(document);
      // Rewrites of the whole table wait until the user asks.
      const isAsked = isAskedByUser(context);
      const problems = isWanted(CodeActionKind.QuickFix, context) ? problemsOf(model, { severities }) : [];
      const quickFixes = problems
        .filter(({ span }) => touches(span, range))
        .slice(0, MOST_PROBLEMS)
        .flatMap((found) => quickFixesFor(model, found).map((fix) => quickFixAction(fix, found, uri)));
      const rewrites = isAsked && isWanted(CodeActionKind.RefactorRewrite, context) ? rewritesOf(model) : [];
      const offersCodes = isWanted(ENCODE_ACTION_KIND, context) && (isAsked || isOnHeaderOrCode(model, range));
      const source = offersCodes ? encodableOf(document) : undefined;
      const encodings = source ? encodeActions(uri, source, await figuresOf(shared, uri, source.machine)) : [];
      const actions = [...quickFixes, ...rewrites.map((fix) => rewriteAction(fix, uri)), ...encodings];
      return [...firstByKey(actions, ({ title }) => title).values()];
    },
  };
}

export function encodableOf(document: LangiumDocument): Encodable | undefined {
  const model = modelOf(document);
  return isSound(model) ? { machine: model.machine, writeCodes: (codes) => writeCodes(model, codes) } : undefined;
}

function isOnHeaderOrCode({ directives }: KissModel, { start }: Range): boolean {
  return directives.some((directive) => directive.keyword.line === start.line + 1 && isHeaderOrCode(directive));
}
