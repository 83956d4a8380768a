// The advice that needs to know both how a readable chart is written and what its machine is.
import type { AstNode } from 'langium';
import { reachableFrom } from '../../../engine/base/graph-search.js';
import type { Draft } from '../../../engine/logic/flowchart/drafts.js';
import type { Span } from '../../../engine/model/machine/problem.js';
import type { TextLines } from '../../common/edits.js';
import { problem, quoted } from '../../common/problems.js';
import { spanFrom } from '../../common/spans.js';
import { isArm, isBlock, isCase, type Item, type Statement } from '../../generated/ast.js';
import { withFixes, type Finding, type Named, type NameKind } from '../chart/model.js';
import { leavingList, removal } from './edits.js';
import { NOUNS } from './kinds.js';
import type { Surroundings } from './surroundings.js';
import { spanOfNode } from './tokens.js';

const DISUSE: Partial<Record<NameKind, string>> = {
  input: 'is never tested',
  output: 'is never raised',
  chart: 'is never called',
  label: 'is no target and names no state',
};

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
      .flatMap((list) => list.ports.map((node, index) => [placeOf(spanOfNode(node)), { list, index }])),
  );
  return names
    .filter(({ kind, name, uses }) => uses.length === 0 && !(kind === 'label' && stateNames.has(name)))
    .map((named) => {
      const { kind, name, definition, extent = definition } = named;
      const what = `the ${NOUNS[kind]} ${quoted(name)}`;
      const entry = listed.get(placeOf(definition));
      const edits = entry ? leavingList(entry.list, entry.index, source) : [removal(source, extent)];
      const code = kind === 'label' ? 'unused-label' : 'unused-name';
      const found = problem(code, definition, `${what} ${DISUSE[kind] ?? 'is never used'}`);
      return withFixes(found, { title: `Remove ${what}`, edits });
    });
}

function placeOf({ line, column }: Span): string {
  return `${line}:${column}`;
}

/** One finding for each run of statements that nothing leads to or into. A sub-chart that is never run has its own. */
export function statementsShouldBeReachable(
  blocks: Surroundings['blocks'],
  reached: ReadonlySet<Draft>,
  source: TextLines,
): Finding[] {
  const alive = aliveNodes(blocks, reached);
  const runs = blocks.flatMap((block) => {
    const statements = block.map(({ statement }) => statement);
    return alive.has(ownerOf(statements[0])) ? deadRuns(statements, alive) : [];
  });
  // One run may jump into another, so they go together.
  const fix = { title: 'Remove all that cannot be reached', edits: runs.map((span) => removal(source, span)) };
  return runs.map((span) => withFixes(problem('unreachable-vertex', span, 'no path from the start leads here'), fix));
}

/** The statements that are reached, and all that holds them. */
function aliveNodes(blocks: Surroundings['blocks'], reached: ReadonlySet<Draft>): Set<AstNode> {
  const entered = blocks.flat().filter(({ entry }) => reached.has(entry));
  const statements = entered.map(({ statement }): AstNode => statement);
  return reachableFrom(statements, ({ $container }) => ($container ? [$container] : []));
}

/** The statement, sub-chart or program in whose body a statement stands. */
function ownerOf({ $container: holder }: Statement): AstNode {
  if (!isBlock(holder)) return holder;
  const owner = holder.$container;
  return isArm(owner) || isCase(owner) ? owner.$container : owner;
}

function deadRuns(statements: readonly Statement[], alive: ReadonlySet<AstNode>): Span[] {
  const runs: Span[] = [];
  statements.forEach((statement, index) => {
    if (alive.has(statement)) return;
    const previous = statements[index - 1];
    // A declaration between two statements is not part of the run.
    const goesOn = previous && !alive.has(previous) && previous.$containerIndex! + 1 === statement.$containerIndex;
    const span = spanOfNode(statement);
    runs.push(goesOn ? spanFrom(runs.pop()!, span) : span);
  });
  return runs;
}
