// The checks and fixes that need to know how a readable chart is written.
import type { AstNode } from 'langium';
import type { Draft } from '../../../engine/logic/flowchart/drafts.js';
import type { Span } from '../../../engine/model/machine/problem.js';
import { insertAt, type Edit, type Fix, type TextLines } from '../../common/edits.js';
import { problem, quoted } from '../../common/problems.js';
import {
  isArm,
  isBlock,
  isStatement,
  isSubchart,
  type Block,
  type Factor,
  type Item,
  type Signals,
} from '../../generated/ast.js';
import { spanFrom, withFixes, type Finding, type Named } from '../chart/model.js';
import { NOUNS, removal } from './names.js';
import { spanOfNode } from './parser.js';
import type { Surroundings } from './statements.js';

/** A label that names a state is in use, even if nothing jumps to it. */
export function namesShouldBeUsed(
  names: readonly Named[],
  items: readonly Item[],
  states: readonly string[],
  source: TextLines,
): Finding[] {
  const stateNames = new Set(states);
  const listed = new Map(
    items
      .filter((item) => item.$type === 'Signals')
      .flatMap((list) => list.names.map((node, index) => [placeOf(spanOfNode(node)), { list, index }])),
  );
  return names
    .filter(({ kind, name, uses }) => uses.length === 0 && !(kind === 'label' && stateNames.has(name)))
    .map((named) => {
      const { kind, name, definition, extent = definition } = named;
      const what = `the ${NOUNS[kind]} ${quoted(name)}`;
      const fact = {
        input: 'is never tested',
        output: 'is never raised',
        chart: 'is never called',
        label: 'is no target and names no state',
      }[kind as string];
      const entry = listed.get(placeOf(definition));
      const edits = entry ? leavingList(entry.list, entry.index, source) : [removal(source, extent)];
      const found = problem(
        kind === 'label' ? 'unused-label' : 'unused-name',
        definition,
        `${what} ${fact ?? 'is never used'}`,
      );
      return withFixes(found, { title: `Remove ${what}`, edits });
    });
}

function placeOf({ line, column }: Span): string {
  return `${line}:${column}`;
}

/** Takes a name and one comma, and no comment but the name's own. */
function leavingList(list: Signals, index: number, source: TextLines): Edit[] {
  if (list.names.length === 1) return [removal(source, spanOfNode(list))];
  const own = spanOfNode(list.names[index]);
  const isLast = index === list.names.length - 1;
  const commaAfter = spanOfNode(list.names[isLast ? index - 1 : index]);
  const gap = /^\s*,/.exec(source.lines[commaAfter.line - 1].slice(commaAfter.endColumn - 1))?.[0];
  if (gap === undefined)
    return [
      {
        span: isLast
          ? { ...own, line: commaAfter.line, column: commaAfter.endColumn }
          : spanUpTo(own, spanOfNode(list.names[index + 1])),
        text: '',
      },
    ];
  const comma = { ...commaAfter, column: commaAfter.endColumn, endColumn: commaAfter.endColumn + gap.length };
  if (isLast && comma.line === own.line) return [{ span: spanFrom(comma, own), text: '' }];
  const taken = isLast ? own : spanFrom(own, comma);
  const line = source.lines[own.line - 1];
  const isAlone = line.slice(0, own.column - 1).trim() === '' && /^\s*(#|\/\/)/.test(line.slice(taken.endColumn - 1));
  return [
    ...(isLast ? [{ span: comma, text: '' }] : []),
    removal(source, isAlone ? { ...taken, endColumn: line.length + 1 } : taken),
  ];
}

function spanUpTo(first: Span, next: Span): Span {
  return { ...first, endLine: next.line, endColumn: next.column };
}

/** One finding for each run of statements that nothing leads to or into. A sub-chart that is never run has its own. */
export function statementsShouldBeReachable(
  blocks: Surroundings['blocks'],
  reached: ReadonlySet<Draft>,
  source: TextLines,
): Finding[] {
  const alive = new Set<AstNode>();
  for (const { statement, entry } of blocks.flat()) {
    for (
      let node: AstNode | undefined = statement;
      reached.has(entry) && node && !alive.has(node);
      node = node.$container
    )
      alive.add(node);
  }
  const runs = blocks.flatMap((block) => {
    const holder = block[0].statement.$container;
    const owner = isBlock(holder)
      ? isArm(holder.$container)
        ? holder.$container.$container
        : holder.$container
      : holder;
    if (!alive.has(owner)) return [];
    const found: Span[] = [];
    block.forEach(({ statement }, index) => {
      if (alive.has(statement)) return;
      const previous = block[index - 1]?.statement;
      // A declaration between two statements is not part of the run.
      const goesOn = previous && !alive.has(previous) && previous.$containerIndex! + 1 === statement.$containerIndex;
      found.push(spanFrom(goesOn ? found.pop()! : spanOfNode(statement), spanOfNode(statement)));
    });
    return found;
  });
  // One run may jump into another, so they go together.
  const fix = { title: 'Remove all that cannot be reached', edits: runs.map((span) => removal(source, span)) };
  return runs.map((span) => withFixes(problem('unreachable-vertex', span, 'no path from the start leads here'), fix));
}

/** For a test whose input always has this value. */
export function fixesForDecided(factor: Factor, value: boolean, source: TextLines): Fix[] {
  let statement: AstNode = factor;
  while (!isStatement(statement) && !isSubchart(statement)) statement = statement.$container!;
  const span = spanOfNode(statement);
  const before = source.lines[span.line - 1].slice(0, span.column - 1);
  const gap = before.trim() === '' ? source.lineEnd + before : '; ';
  const arms = statement.$type === 'If' ? statement.arms : [];
  const leads =
    factor.$containerIndex === 0 &&
    factor.$container.$containerIndex === 0 &&
    (arms.length === 0 || factor.$container.$container === arms[0].test);
  const fixes = leads
    ? [{ title: 'Let a clock pass before the test', edits: [insertAt(span.line, span.column, `do nothing${gap}`)] }]
    : [];
  if (
    statement.$type !== 'If' ||
    arms.length > 1 ||
    !leads ||
    arms[0].test.terms.flatMap(({ factors }) => factors).length > 1
  ) {
    return fixes;
  }
  const blocks = [arms[0].body, statement.otherwise.at(0)];
  const [live, dead] = value === (factor.negations.length % 2 === 0) ? blocks : blocks.reverse();
  // A label in the dead branch may be a way in.
  if (dead?.$cstNode?.text.includes(':')) return fixes;
  const text = live ? unwrapped(live, before) : '';
  return [
    ...fixes,
    { title: 'Keep only the branch that is taken', edits: [text === '' ? removal(source, span) : { span, text }] },
  ];
}

function unwrapped(block: Block, before: string): string {
  const inner = block.$cstNode!.text.slice(1, -1);
  const [, ending = '', indent = ''] = /(\r\n?|\n)([ \t]*)\S/.exec(inner) ?? [];
  const outer = /^\s*/.exec(before)![0];
  const moved = ending === '' ? inner : inner.replaceAll(ending + indent, ending + outer);
  // A comment at the end must not swallow what follows the block.
  return /(#|\/\/).*$/.test(moved.trim()) ? moved.trim() + ending + outer : moved.trim();
}
