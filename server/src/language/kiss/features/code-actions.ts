import type { LangiumDocument } from 'langium';
import type { CodeActionProvider, LangiumServices } from 'langium/lsp';
import { CodeActionKind, type Range } from 'vscode-languageserver';
import { firstByKey } from '../../common/maps.js';
import { clientOf } from '../../lsp/client.js';
import { isAskedByUser, isWanted, quickFixAction, rewriteAction } from '../../lsp/code-actions.js';
import { touches } from '../../lsp/convert.js';
import { severitiesOf } from '../../lsp/settings.js';
import { encodeActions, offersEncodings, type Encodable } from '../../metrics/encode-actions.js';
import { isSound, problemsOf } from '../checks/index.js';
import { quickFixesFor, rewritesOf } from '../fixes/index.js';
import { writeCodes } from '../fixes/write-codes.js';
import type { KissModel } from '../reading/model.js';
import { editedLineOf, modelOf } from './document.js';
import { signalActions } from './signal-actions.js';
import { isHeaderOrCode } from './targets.js';

/** A selection may hold a hundred problems, and each fix may rewrite the table. */
const MOST_PROBLEMS = 8;
/** A change to a column edits every row, which is too much to send at each move of the cursor. */
const MOST_ROWS_UNASKED = 2000;

export function createCodeActionProvider({ shared }: LangiumServices): CodeActionProvider {
  return {
    async getCodeActions(document, { textDocument: { uri }, range, context }) {
      const severities = await severitiesOf(shared, uri);
      const model = modelOf(document);
      // Rewrites of the whole table wait until the user asks.
      const isAsked = isAskedByUser(context);
      const problems = isWanted(CodeActionKind.QuickFix, context) ? problemsOf(model, { severities }) : [];
      const underCursor = problems.filter(({ span }) => touches(span, range));
      const quickFixes = underCursor
        .slice(0, MOST_PROBLEMS)
        .flatMap((found) =>
          quickFixesFor(model, found, editedLineOf(document)).map((fix) => quickFixAction(fix, found, uri)),
        );
      const wantsRewrites = isWanted(CodeActionKind.RefactorRewrite, context);
      const rewrites = isAsked && wantsRewrites ? rewritesOf(model) : [];
      const isWidthInDoubt = underCursor.some(({ code }) => code === 'wrong-width');
      const offersSignals =
        wantsRewrites && isSound(model) && !isWidthInDoubt && (isAsked || model.rows.size <= MOST_ROWS_UNASKED);
      const canRename = clientOf(shared).hasLensCommands === true;
      const signals = offersSignals ? signalActions(model, uri, range.start, canRename) : [];
      const isForCodes = context.only !== undefined || isOnHeaderOrCode(model, range);
      const source = isForCodes && offersEncodings(context, underCursor) ? encodableOf(document) : undefined;
      const encodings = source ? await encodeActions(shared, uri, source, context) : [];
      const actions = [...quickFixes, ...signals, ...rewrites.map((fix) => rewriteAction(fix, uri)), ...encodings];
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
