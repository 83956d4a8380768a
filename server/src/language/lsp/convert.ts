// Between our spans and problems, and LSP's ranges and diagnostics.
import {
  DiagnosticSeverity,
  DiagnosticTag,
  LSPErrorCodes,
  ResponseError,
  type Diagnostic,
  type Position,
  type Range,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { wordedForEditor } from '../../engine/base/editor-wording.js';
import type { Problem, Span } from '../../engine/model/machine/problem.js';
import type { Edit } from '../common/edits.js';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** Editors show these faded. */
const UNNECESSARY = new Set([
  'redundant-row',
  'unreachable-state',
  'unused-code',
  'unreachable-vertex',
  'unused-label',
]);

export function rangeOf({ line, column, endLine, endColumn }: Span): Range {
  return { start: { line: line - 1, character: column - 1 }, end: { line: endLine - 1, character: endColumn - 1 } };
}

export function touches(span: Span, { start, end }: Range): boolean {
  const own = rangeOf(span);
  return !isBefore(end, own.start) && !isBefore(own.end, start);
}

/** The cursor is also on a span when it stands just behind it. */
export function isUnderCursor(span: Span, cursor: Position): boolean {
  return touches(span, { start: cursor, end: cursor });
}

function isBefore(a: Position, b: Position): boolean {
  return a.line === b.line ? a.character < b.character : a.line < b.line;
}

export function diagnosticOf({ severity, code, message, span, related }: Problem, uri: string): Diagnostic {
  return {
    source: 'fsmith',
    severity: SEVERITIES[severity],
    code,
    message: wordedForEditor(message),
    range: rangeOf(span),
    relatedInformation: related?.map((place) => ({
      location: { uri, range: rangeOf(place.span) },
      message: place.message,
    })),
    tags: UNNECESSARY.has(code) ? [DiagnosticTag.Unnecessary] : undefined,
  };
}

export function textEditOf({ span, text }: Edit): TextEdit {
  return { range: rangeOf(span), newText: text };
}

export function workspaceEditOf(edits: readonly Edit[], uri: string): WorkspaceEdit {
  return { changes: { [uri]: edits.map(textEditOf) } };
}

/** An answer that the editor shows to the user. */
export function refusal(message: string): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, message);
}
