import type { LangiumDocument } from 'langium';
import type { CodeActionProvider, LangiumServices } from 'langium/lsp';
import { CodeActionKind, CodeActionTriggerKind, type CodeAction, type Range } from 'vscode-languageserver';
import type { Problem } from '../../../engine/model/machine/problem.js';
import type { Fix } from '../../common/edits.js';
import { ENCODE_ACTION_KIND } from '../../common/protocol.js';
import { diagnosticOf, touches, workspaceEditOf } from '../../lsp/convert.js';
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
      const severities = await severitiesOf(shared);
      const model = modelOf(document);
      const isWanted = (kind: string): boolean =>
        context.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ?? true;
      // Editors also ask at every move of the cursor. Rewrites of the whole table wait until the user asks.
      const isAsked = context.triggerKind !== CodeActionTriggerKind.Automatic;
      const problems = isWanted(CodeActionKind.QuickFix) ? problemsOf(model, { severities }) : [];
      const source =
        isWanted(ENCODE_ACTION_KIND) && (isAsked || isOnHeaderOrCode(model, range)) ? encodableOf(document) : undefined;
      const actions = [
        ...problems
          .filter(({ span }) => touches(span, range))
          .slice(0, MOST_PROBLEMS)
          .flatMap((found) => quickFixesFor(model, found).map((fix) => actionOf(fix, uri, found))),
        ...(isAsked && isWanted(CodeActionKind.RefactorRewrite)
          ? rewritesOf(model).map((fix) => actionOf(fix, uri))
          : []),
        ...(source ? encodeActions(uri, source, await figuresOf(shared, uri, source.machine)) : []),
      ];
      return actions.filter(({ title }, index) => actions.findIndex((other) => other.title === title) === index);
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

function actionOf({ title, edits }: Fix, uri: string, fixed?: Problem): CodeAction {
  const kind = fixed ? CodeActionKind.QuickFix : CodeActionKind.RefactorRewrite;
  return { title, kind, edit: workspaceEditOf(edits, uri), diagnostics: fixed && [diagnosticOf(fixed, uri)] };
}
