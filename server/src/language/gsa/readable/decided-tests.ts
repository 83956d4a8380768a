// What to say of a test that always comes out the same, and how to mend it.
import { AstUtils } from 'langium';
import { insertAt, type Fix, type TextLines } from '../../common/edits.js';
import { problem } from '../../common/problems.js';
import { isStatement, type Block, type Factor, type If, type Statement } from '../../generated/ast.js';
import { impossibleBranch, type DecidedTest } from '../chart/advice.js';
import { withFixes, type Finding } from '../chart/model.js';
import { removal } from './edits.js';
import type { Surroundings } from './surroundings.js';
import { spanOfNode } from './tokens.js';

/** A case that always matches is in order: it takes what the earlier ones leave. */
export function adviceOnDecided(decided: DecidedTest, { tests, hiddenCases, source }: Surroundings): Finding[] {
  const { span, value, isConstant } = decided;
  const test = tests.get(span)!;
  if (test.$type === 'Factor') {
    return [withFixes(impossibleBranch(decided), ...(isConstant ? [] : fixesForDecided(test, value, source)))];
  }
  if (value || hiddenCases.has(test)) return [];
  const message = 'this case never matches, since tests earlier in the same clock rule out its values';
  return [problem('impossible-case', span, `${message}; remove it, or let a clock pass before the 'switch'`)];
}

function fixesForDecided(factor: Factor, value: boolean, source: TextLines): Fix[] {
  const statement = AstUtils.getContainerOfType(factor, isStatement)!;
  if (!isTestedFirst(factor, statement)) return [];
  const span = spanOfNode(statement);
  const before = source.lines[span.line - 1].slice(0, span.column - 1);
  const gap = before.trim() === '' ? source.lineEnd + before : '; ';
  const pause = {
    title: 'Let a clock pass before the test',
    edits: [insertAt(span.line, span.column, `do nothing${gap}`)],
  };
  if (statement.$type !== 'If' || !hasOneFactor(statement)) return [pause];

  const blocks = [statement.arms[0].body, statement.otherwise.at(0)];
  const holds = value === (factor.negations.length % 2 === 0);
  const [live, dead] = holds ? blocks : blocks.toReversed();
  // A label in the dead branch may be a way in.
  if (dead?.$cstNode?.text.includes(':')) return [pause];
  const text = live ? unwrapped(live, before) : '';
  const edit = text === '' ? removal(source, span) : { span, text };
  return [pause, { title: 'Keep only the branch that is taken', edits: [edit] }];
}

function isTestedFirst(factor: Factor, statement: Statement): boolean {
  const term = factor.$container;
  if (factor.$containerIndex !== 0 || term.$containerIndex !== 0) return false;
  return statement.$type !== 'If' || term.$container === statement.arms[0].test;
}

function hasOneFactor({ arms }: If): boolean {
  return arms.length === 1 && arms[0].test.terms.flatMap(({ factors }) => factors).length === 1;
}

/** The statements of a block, indented as the statement that `before` precedes on its line. */
function unwrapped(block: Block, before: string): string {
  const inner = block.$cstNode!.text.slice(1, -1);
  const [, ending = '', indent = ''] = /(\r\n?|\n)([ \t]*)\S/.exec(inner) ?? [];
  const outer = /^\s*/.exec(before)![0];
  const moved = (ending === '' ? inner : inner.replaceAll(ending + indent, ending + outer)).trim();
  // A comment at the end must not swallow what follows the block.
  return /(#|\/\/).*$/.test(moved) ? moved + ending + outer : moved;
}
