// Finds `if`, `while` and `wait` in a chart's graph. What has no such shape is left to labels and jumps.
import { BEGIN, ranksIn, readingOrder, type Operator, type Vertex, type VertexId } from '../../model/flowchart.js';

export interface TestedInput {
  readonly input: number;
  readonly value: boolean;
}

export type ChartStatement =
  /** Stands before every vertex, wanted or not. */
  | { readonly kind: 'label'; readonly vertex: VertexId }
  | { readonly kind: 'goto'; readonly vertex: VertexId }
  | { readonly kind: 'do'; readonly operator: Operator }
  | {
      readonly kind: 'if';
      readonly test: TestedInput;
      readonly then: readonly ChartStatement[];
      readonly otherwise: readonly ChartStatement[];
    }
  | { readonly kind: 'while'; readonly test: TestedInput; readonly body: readonly ChartStatement[] };

/** What would nest deeper becomes a paragraph of its own. */
const MOST_NESTING = 16;
/** The search for a dominator would take quadratic time, so it gives up after so many steps. */
const MOST_STEPS_UP = 100;

export function statementsOf(vertices: readonly Vertex[]): ChartStatement[] {
  const end = vertices.findIndex(({ kind }) => kind === 'end');
  return simplified(withEveryJump(vertices), end);
}

/**
 * Every block ends in a jump. A vertex with one way in stands in that way, and one with more stands after the last
 * vertex that all of them pass: its dominator. A vertex with a label starts a paragraph of its own.
 */
function withEveryJump(vertices: readonly Vertex[]): ChartStatement[] {
  const order = readingOrder(vertices);
  const ranks = ranksIn(order);
  const { dominators, merges } = dominatorsOf(vertices, order, ranks);
  const standsAlone = (id: VertexId): boolean => !dominators.has(id) || vertices[id].label !== undefined;
  const shown = order.filter((id) => vertices[id].kind !== 'end');
  const after = vertices.map((): VertexId[] => []);
  for (const id of shown) if (merges.has(id) && !standsAlone(id)) after[dominators.get(id)!].unshift(id);
  const paragraphs = shown.filter(standsAlone);
  const isInline = (from: VertexId, to: VertexId): boolean =>
    ranks[to] > ranks[from] && !standsAlone(to) && !merges.has(to) && vertices[to].kind !== 'end';

  const arm = (from: VertexId, to: VertexId, depth: number): ChartStatement[] => {
    if (isInline(from, to)) {
      if (depth < MOST_NESTING) return block(to, depth + 1);
      paragraphs.push(to);
    }
    return [{ kind: 'goto', vertex: to }];
  };
  const block = (start: VertexId, depth: number): ChartStatement[] => {
    const statements: ChartStatement[] = [];
    const stack = [start];
    while (stack.length > 0) {
      const id = stack.pop()!;
      const vertex = vertices[id];
      if (id !== BEGIN) statements.push({ kind: 'label', vertex: id });
      for (const merge of after[id]) stack.push(merge);
      const [next, other] = vertex.next;
      if (vertex.kind === 'operator') statements.push({ kind: 'do', operator: vertex });
      if (vertex.kind === 'condition') {
        const test = { input: vertex.input, value: true };
        statements.push({ kind: 'if', test, then: arm(id, next, depth), otherwise: arm(id, other, depth) });
      } else if (isInline(id, next)) {
        stack.push(next);
      } else {
        statements.push({ kind: 'goto', vertex: next });
      }
    }
    return statements;
  };
  const all: ChartStatement[][] = [];
  // Writing a paragraph may add further ones.
  for (const start of paragraphs) all.push(block(start, 0));
  return all.flat();
}

/** A vertex whose ways in part very far above it gets the root of them all as its dominator. */
function dominatorsOf(
  vertices: readonly Vertex[],
  order: readonly VertexId[],
  ranks: readonly number[],
): { dominators: Map<VertexId, VertexId>; merges: Set<VertexId> } {
  const dominators = new Map<VertexId, VertexId>();
  const merges = new Set<VertexId>();
  let root = BEGIN;
  for (const id of order) {
    if (!dominators.has(id)) root = id;
    for (const next of vertices[id].next.filter((to) => ranks[to] > ranks[id])) {
      if (dominators.has(next)) merges.add(next);
      let mine = id;
      let theirs = dominators.get(next) ?? id;
      for (let steps = 0; mine !== theirs && steps < MOST_STEPS_UP; steps++) {
        if (ranks[mine] > ranks[theirs]) mine = dominators.get(mine)!;
        else theirs = dominators.get(theirs)!;
      }
      dominators.set(next, mine === theirs ? mine : root);
    }
  }
  return { dominators, merges };
}

/** `follow` is the vertex that the end of the block falls into. */
function simplified(block: readonly ChartStatement[], follow: VertexId | undefined): ChartStatement[] {
  return block.flatMap((statement, index): readonly ChartStatement[] => {
    const previous = block[index - 1];
    const following = block.at(index + 1);
    const nextLabel = following?.kind === 'label' ? following.vertex : undefined;
    const next = following ? nextLabel : follow;
    if (statement.kind === 'goto') return statement.vertex === next ? [] : [statement];
    if (statement.kind !== 'if' || previous.kind !== 'label') return [statement];
    return simplifiedIf(statement, previous.vertex, next);
  });
}

/** The `if` of the condition `vertex` as a loop, or else with its arms in the order that reads best. */
function simplifiedIf(
  statement: Extract<ChartStatement, { kind: 'if' }>,
  vertex: VertexId,
  next: VertexId | undefined,
): ChartStatement[] {
  const arms = [
    { test: statement.test, own: statement.then },
    { test: negated(statement.test), own: statement.otherwise },
  ];
  const loops = arms.filter(({ own }) => alwaysEndsAt(own, vertex));
  if (loops.length === 1) {
    const exit = arms[1 - arms.indexOf(loops[0])];
    return [
      { kind: 'while', test: loops[0].test, body: simplified(loops[0].own, vertex) },
      ...simplified(exit.own, next),
    ];
  }
  const [one, zero] = arms.map(({ test, own }) => ({ test, own: simplified(own, next) }));
  const [short, long] = zero.own.length < one.own.length ? [zero, one] : [one, zero];
  if (short.own.length === 0) return [{ kind: 'if', test: long.test, then: long.own, otherwise: [] }];
  // A short arm that jumps away needs no `else`.
  if (short.own.length === 1 && short.own[0].kind === 'goto') {
    return [{ kind: 'if', test: short.test, then: short.own, otherwise: [] }, ...long.own];
  }
  const [first, second] = isBranch(one.own) && !isBranch(zero.own) ? [zero, one] : [one, zero];
  return [{ kind: 'if', test: first.test, then: first.own, otherwise: second.own }];
}

export function negated({ input, value }: TestedInput): TestedInput {
  return { input, value: !value };
}

function alwaysEndsAt(block: readonly ChartStatement[], vertex: VertexId): boolean {
  const last = block[block.length - 1];
  if (last.kind === 'if') return alwaysEndsAt(last.then, vertex) && alwaysEndsAt(last.otherwise, vertex);
  return last.kind === 'goto' && last.vertex === vertex;
}

function isBranch(block: readonly ChartStatement[]): boolean {
  return block.length === 2 && block[1].kind === 'if';
}
