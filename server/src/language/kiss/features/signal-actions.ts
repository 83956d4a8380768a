// The code actions on the lines that count and name the inputs and outputs.
import { CodeActionKind, type CodeAction, type Command, type Position } from 'vscode-languageserver';
import { applyEdits, textLinesOf, type Fix } from '../../common/edits.js';
import { quoted } from '../../common/problems.js';
import { RENAME_AT_COMMAND } from '../../common/protocol.js';
import { rewriteAction } from '../../lsp/code-actions.js';
import { rangeOf } from '../../lsp/convert.js';
import { addSignal, moveSignal, namedSignalOf, nameSignals, removeSignal } from '../fixes/signals.js';
import { WIDTH_DIRECTIVES } from '../reading/header.js';
import { coversLine, SIDES, spanOf, type ModelWithMachine, type Side } from '../reading/model.js';
import { namingDirectives } from '../reading/names.js';
import { targetAt } from './targets.js';

/** `canRename` says that the client has the command that starts Rename. */
export function signalActions(
  model: ModelWithMachine,
  uri: string,
  cursor: Position,
  canRename: boolean,
): CodeAction[] {
  const side = sideAt(model, cursor);
  if (!side) return [];
  const renameAt = (position: Position): Command => ({
    title: 'Rename',
    command: RENAME_AT_COMMAND,
    arguments: [uri, position],
  });
  const general = [
    ...addSignal(model, side).map((fix) => ({
      ...rewriteAction(fix, uri),
      ...(canRename && { command: renameAt(placeOfNewName(model, fix)) }),
    })),
    ...nameSignals(model, side).map((fix) => rewriteAction(fix, uri)),
  ];
  const target = targetAt(model, cursor);
  if (target?.kind !== 'signal') return general;
  const signal = namedSignalOf(model, side, target.signal);
  const command = renameAt(rangeOf(spanOf(target.word)).start);
  const rename = {
    title: `Rename the ${side} ${quoted(signal.name)}...`,
    kind: CodeActionKind.RefactorRewrite,
    command,
  };
  const changes = [...moveSignal(model, side, signal), ...removeSignal(model, side, signal)];
  return [...general, ...(canRename ? [rename] : []), ...changes.map((fix) => rewriteAction(fix, uri))];
}

function sideAt(model: ModelWithMachine, cursor: Position): Side | undefined {
  const directive = model.directives.find(({ statement }) => coversLine(statement, cursor.line + 1));
  if (!directive) return undefined;
  return SIDES.find(
    (side) => directive.name === WIDTH_DIRECTIVES[side] || namingDirectives(model, side).includes(directive),
  );
}

/** Where the name stands once the fix is made. */
function placeOfNewName({ text }: ModelWithMachine, { edits, name }: Fix & { readonly name: string }): Position {
  // No table holds a zero byte, so one can mark the place.
  const marked = edits.map((edit) => ({ ...edit, text: edit.text.replace(new RegExp(`${name}\\b`), '\0') }));
  const { lines } = textLinesOf(applyEdits(text, marked));
  const line = lines.findIndex((own) => own.includes('\0'));
  return { line, character: lines[line].indexOf('\0') };
}
