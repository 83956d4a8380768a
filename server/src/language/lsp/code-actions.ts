import { CodeActionKind, CodeActionTriggerKind, type CodeAction, type CodeActionContext } from 'vscode-languageserver';
import type { Problem } from '../../engine/model/machine/problem.js';
import type { Fix } from '../common/edits.js';
import { diagnosticOf, workspaceEditOf } from './convert.js';

/** Whether the editor asks for this kind of action, or for one that includes it. */
export function isWanted(kind: string, { only }: CodeActionContext): boolean {
  return only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? true;
}

/** Editors also ask for actions at every move of the cursor. */
export function isAskedByUser({ triggerKind }: CodeActionContext): boolean {
  return triggerKind !== CodeActionTriggerKind.Automatic;
}

export function quickFixAction({ title, edits }: Fix, fixed: Problem, uri: string): CodeAction {
  const diagnostics = [diagnosticOf(fixed, uri)];
  return { title, kind: CodeActionKind.QuickFix, edit: workspaceEditOf(edits, uri), diagnostics };
}

export function rewriteAction({ title, edits }: Fix, uri: string): CodeAction {
  return { title, kind: CodeActionKind.RefactorRewrite, edit: workspaceEditOf(edits, uri) };
}
