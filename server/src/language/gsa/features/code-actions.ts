import type { LangiumDocument } from 'langium';
import type { CodeActionProvider, LangiumServices } from 'langium/lsp';
import { CodeActionKind, type CodeAction, type Range } from 'vscode-languageserver';
import { BEGIN } from '../../../engine/model/flowchart.js';
import type { Bits } from '../../../engine/model/machine/cube.js';
import { writeReadable } from '../../../engine/output/flowchart/readable-form.js';
import { replaceLines, textLinesOf, type Edit, type Fix } from '../../common/edits.js';
import { isAskedByUser, isWanted, quickFixAction, rewriteAction } from '../../lsp/code-actions.js';
import { touches } from '../../lsp/convert.js';
import { severitiesOf } from '../../lsp/settings.js';
import { encodeActions, offersEncodings, type Encodable } from '../../metrics/encode-actions.js';
import { isLowered, type Finding, type GsaModel, type LoweredModel } from '../chart/model.js';
import { findingsOf } from '../files/read.js';
import { codeEdits } from '../readable/codes.js';
import { newDeclaration } from '../readable/edits.js';
import { tokensOf } from '../readable/parser.js';
import { spanOfToken } from '../readable/tokens.js';
import { modelOf, readAs } from './document.js';
import { MARKING_NAMES } from './keywords.js';

export function createCodeActionProvider({ shared }: LangiumServices): CodeActionProvider {
  return {
    async getCodeActions(document, { textDocument: { uri }, range, context }) {
      const severities = await severitiesOf(shared, uri);
      const model = modelOf(document);
      // Unless the user asks, what concerns the whole chart is offered only at its head.
      const offersAll = isAskedByUser(context) || isOnHeader(model, range);
      const findings = isWanted(CodeActionKind.QuickFix, context) ? findingsOf(model, { severities }) : [];
      const underCursor = findings.filter(({ span }) => touches(span, range));
      const quickFixes = underCursor.flatMap((found) =>
        fixesFor(found, document).map((fix) => quickFixAction(fix, found, uri)),
      );
      const rewrites = offersAll && isWanted(CodeActionKind.RefactorRewrite, context) ? rewritesOf(document) : [];
      const source = offersAll && offersEncodings(context, underCursor) ? encodableOf(document) : undefined;
      const encodings = source ? await encodeActions(shared, uri, source, context) : [];
      return withoutRepeats([...quickFixes, ...rewrites.map((fix) => rewriteAction(fix, uri)), ...encodings]);
    },
  };
}

/** The numbered form has no place for codes. */
export function encodableOf(document: LangiumDocument): Encodable | undefined {
  const model = modelOf(document);
  if (!isLowered(model) || model.form === 'numbered') return undefined;
  return {
    machine: model.machine,
    writeCodes: (codes: readonly Bits[]) => codeEdits(model, model.machine.states, codes),
  };
}

/** The first action with each title, in the place of the last, so that the two conversions keep their order. */
function withoutRepeats(actions: readonly CodeAction[]): CodeAction[] {
  const byTitle = new Map(actions.toReversed().map((action) => [action.title, action]));
  return [...byTitle.values()].reverse();
}

function isOnHeader({ headerEnd, codeStatements, chart }: GsaModel, range: Range): boolean {
  const lastLine = chart?.vertices[BEGIN].span?.line ?? headerEnd;
  return range.start.line < lastLine || codeStatements.some((span) => touches(span, range));
}

function fixesFor(found: Finding, document: LangiumDocument): readonly Fix[] {
  return found.code === 'unexpanded-call' ? expansion(document) : (found.fixes ?? []);
}

function rewritesOf(document: LangiumDocument): Fix[] {
  const model = modelOf(document);
  if (!isLowered(model)) return [];
  if (model.form === 'readable') return [otherMarking(model)];
  const hasCalls = model.advice().some(({ code }) => code === 'unexpanded-call');
  return [
    { title: 'Convert to the readable form', edits: [asReadable(model)] },
    ...(hasCalls ? expansion(document) : []),
  ];
}

function expansion(document: LangiumDocument): Fix[] {
  const model = readAs(document, { expandCalls: true });
  if (!isLowered(model)) return [];
  return [{ title: 'Convert to the readable form, with calls expanded', edits: [asReadable(model)] }];
}

/** The user's comments go to the top. */
function asReadable({ text, chart }: LoweredModel): Edit {
  const source = textLinesOf(text);
  const comments = source.lines.flatMap((line) => /#.*/.exec(line)?.[0] ?? []);
  const lines = [...comments, ...writeReadable(chart).split('\n')];
  return replaceLines(source, { line: 1, endLine: source.lines.length }, lines);
}

function otherMarking({ text, chart, headerEnd }: LoweredModel): Fix {
  const word = chart.marking === 'moore' ? 'mealy' : 'moore';
  const written = tokensOf(text).find(({ image }) => image === chart.marking);
  const edit = written
    ? { span: spanOfToken(written), text: word }
    : newDeclaration(textLinesOf(text), headerEnd, [word]);
  return { title: `Mark as a ${MARKING_NAMES[word]} machine`, edits: [edit] };
}
