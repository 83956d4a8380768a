import type { LangiumDocument } from 'langium';
import type { CodeActionProvider, LangiumServices } from 'langium/lsp';
import { CodeActionKind, CodeActionTriggerKind, type CodeAction, type Range } from 'vscode-languageserver';
import { BEGIN } from '../../../engine/model/flowchart.js';
import type { Bits } from '../../../engine/model/machine/cube.js';
import { writeReadable } from '../../../engine/output/flowchart/readable-form.js';
import { replaceLines, textLinesOf, type Edit, type Fix } from '../../common/edits.js';
import { ENCODE_ACTION_KIND } from '../../common/protocol.js';
import { diagnosticOf, touches, workspaceEditOf } from '../../lsp/convert.js';
import { severitiesOf } from '../../lsp/settings.js';
import { encodeActions, type Encodable } from '../../metrics/encode-actions.js';
import { figuresOf } from '../../metrics/figures.js';
import { isLowered, type Finding, type GsaModel, type LoweredModel } from '../chart/model.js';
import { findingsOf } from '../files/read.js';
import { codeEdits } from '../readable/codes.js';
import { newDeclaration } from '../readable/names.js';
import { spanOfToken, tokensOf } from '../readable/parser.js';
import { modelOf, readAs } from './document.js';

export function createCodeActionProvider({ shared }: LangiumServices): CodeActionProvider {
  return {
    async getCodeActions(document, { textDocument: { uri }, range, context }) {
      const severities = await severitiesOf(shared);
      const model = modelOf(document);
      const isWanted = (kind: string): boolean =>
        context.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ?? true;
      // Editors also ask at every move of the cursor. What concerns the whole chart is then offered only at its head.
      const isAsked = context.triggerKind !== CodeActionTriggerKind.Automatic || isOnHeader(model, range);
      const findings = isWanted(CodeActionKind.QuickFix)
        ? findingsOf(model, { severities }).filter(({ span }) => touches(span, range))
        : [];
      const fixesOf = (found: Finding): readonly Fix[] =>
        found.code === 'unexpanded-call' ? expansion(document) : (found.fixes ?? []);
      const actionOf = ({ title, edits }: Fix, kind: string): CodeAction => ({
        title,
        kind,
        edit: workspaceEditOf(edits, uri),
      });
      const source = isAsked && isWanted(ENCODE_ACTION_KIND) ? encodableOf(document) : undefined;
      const actions = [
        ...findings.flatMap((found) =>
          fixesOf(found).map((fix) => ({
            ...actionOf(fix, CodeActionKind.QuickFix),
            diagnostics: [diagnosticOf(found, uri)],
          })),
        ),
        ...(isAsked && isWanted(CodeActionKind.RefactorRewrite)
          ? rewrites(document).map((fix) => actionOf(fix, CodeActionKind.RefactorRewrite))
          : []),
        ...(source ? encodeActions(uri, source, await figuresOf(shared, uri, source.machine)) : []),
      ];
      return [...new Map(actions.toReversed().map((action) => [action.title, action])).values()].reverse();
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

function isOnHeader({ headerEnd, codeStatements, chart }: GsaModel, range: Range): boolean {
  return (
    range.start.line < (chart?.vertices[BEGIN].span?.line ?? headerEnd) ||
    codeStatements.some((span) => touches(span, range))
  );
}

function rewrites(document: LangiumDocument): Fix[] {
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
  return isLowered(model)
    ? [{ title: 'Convert to the readable form, with calls expanded', edits: [asReadable(model)] }]
    : [];
}

/** The user's comments go to the top. */
function asReadable({ text, chart }: LoweredModel): Edit {
  const source = textLinesOf(text);
  const comments = source.lines.flatMap((line) => /#.*/.exec(line)?.[0] ?? []);
  return replaceLines(source, { line: 1, endLine: source.lines.length }, [
    ...comments,
    ...writeReadable(chart).split('\n'),
  ]);
}

function otherMarking({ text, chart, headerEnd }: LoweredModel): Fix {
  const [word, name] = chart.marking === 'moore' ? ['mealy', 'Mealy'] : ['moore', 'Moore'];
  const written = tokensOf(text).find(({ image }) => image === chart.marking);
  const edit = written
    ? { span: spanOfToken(written), text: word }
    : newDeclaration(textLinesOf(text), headerEnd, [word]);
  return { title: `Mark as a ${name} machine`, edits: [edit] };
}
