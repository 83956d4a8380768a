// Fixes for the header, and for text that is not read.
import { range } from '../../../engine/base/collections.js';
import { closestName } from '../../../engine/logic/analysis/similar-names.js';
import type { Problem, Span } from '../../../engine/model/machine/problem.js';
import { wordIn } from '../../../engine/model/machine/symbols.js';
import { insertAt, insertLinesAfter, offer, replaceLines, textLinesOf, type Fix } from '../../common/edits.js';
import { quoted } from '../../common/problems.js';
import { trueCounts } from '../reading/header.js';
import {
  coversLine,
  directivesNamed,
  type Directive,
  type KissModel,
  type ModelWithMachine,
  type Statement,
} from '../reading/model.js';
import { addToHeader, removeStatement } from './rewrite.js';

export function correctCount(model: ModelWithMachine, { span }: Problem): Fix[] {
  const counts = trueCounts(model);
  return directivesAt(model, span).flatMap(({ name }) => {
    const text = String(counts.get(name));
    return offer(`Change to ${name} ${text}`, [{ span, text }]);
  });
}

export function addMissingHeader(model: ModelWithMachine): Fix[] {
  const source = textLinesOf(model.text);
  const counts = trueCounts(model);
  const missing = ['.i', '.o'].filter((name) => directivesNamed(model, name).length === 0);
  const lines = missing.map((name) => `${name} ${counts.get(name)}`);
  return offer(`Add ${lines.join(' and ')}`, [addToHeader(model, source, lines)]);
}

export function chooseReset(model: ModelWithMachine, { span }: Problem): Fix[] {
  const { states } = model.machine;
  const likely = directivesAt(model, span).map(({ values }) => closestName(values[0].text, states) ?? states[0]);
  return [...new Set([...likely, states[0]])].flatMap((state) => resetTo(model, state, span));
}

export function confirmReset(model: ModelWithMachine, { span }: Problem): Fix[] {
  return resetTo(model, model.machine.states[model.machine.reset], span);
}

function resetTo({ machine }: ModelWithMachine, state: string, span: Span): Fix[] {
  return offer(`Reset to ${quoted(state)}`, [{ span, text: wordIn(machine, state) }]);
}

export function removeDirective(model: KissModel, { span }: Problem): Fix[] {
  const source = textLinesOf(model.text);
  const edits = directivesAt(model, span).map(({ statement }) => removeStatement(source, statement));
  return offer('Remove this line', edits);
}

export function commentOut(model: KissModel, { code, span }: Problem): Fix[] {
  const statements =
    code === 'ignored-text' ? unreadAt(model, span) : model.statements.filter(({ line }) => line === span.line);
  const edits = statements.flatMap(({ line, endLine }) =>
    range(endLine - line + 1).map((at) => insertAt(line + at, 1, '# ')),
  );
  return offer(statements.length === 1 ? 'Make this line a comment' : 'Make these lines comments', edits);
}

/** For rows that were added below the end mark. */
export function moveEndMark(model: KissModel, { span }: Problem): Fix[] {
  const unread = unreadAt(model, span);
  const lastRow = model.rowStatements[model.rowStatements.length - 1];
  const marks = directivesNamed(model, '.e').filter(
    ({ keyword }) => keyword.line > lastRow.line && keyword.line < span.line,
  );
  const areRows = unread.length > 0 && unread.every(({ words }) => words.length === lastRow.words.length);
  if (marks.length === 0 || !areRows) return [];
  const source = textLinesOf(model.text);
  const markLines = marks.map(({ keyword }) => source.lines[keyword.line - 1]);
  return offer(`Read these rows: move ${marks[0].keyword.text} below them`, [
    ...marks.map(({ statement }) => replaceLines(source, statement, [])),
    insertLinesAfter(source, unread[unread.length - 1].endLine, markLines),
  ]);
}

function directivesAt({ directives }: KissModel, { line }: Span): Directive[] {
  return directives.filter(({ statement }) => coversLine(statement, line));
}

function unreadAt({ unread }: KissModel, { line }: Span): readonly Statement[] {
  return unread.find(([first]) => first.line === line) ?? [];
}
