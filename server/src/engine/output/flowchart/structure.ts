// Finds `if`, `while` and `wait` in a chart's graph. What has no such shape is left to labels and jumps.
import { BEGIN, ranksIn, readingOrder, type Operator, type Vertex, type VertexId } from '../../model/flowchart.js';

export interface TestedInput {
  readonly input: number;
  readonly value: boolean;
}

export type Statement =
  /** Stands before every vertex, wanted or not. */
  | { readonly kind: 'label'; readonly vertex: VertexId }
  | { readonly kind: 'goto'; readonly vertex: VertexId }
  | { readonly kind: 'do'; readonly operator: Operator }
  | {
      readonly kind: 'if';
      readonly test: TestedInput;
      readonly then: readonly Statement[];
      readonly otherwise: readonly Statement[];
    }
  | { readonly kind: 'while'; readonly test: TestedInput; readonly body: readonly Statement[] };

const MOST_NESTING = 16;
const MOST_STEPS_UP = 100;

export function statementsOf(vertices: readonly Vertex[]): Statement[] {
  return simplified(
    withEveryJump(vertices),
    vertices.findIndex(({ kind }) => kind === 'end'),
  );
}

/**
 * Every block ends in a jump. A vertex with one way in stands in that way, and one with more stands after the last vertex
 * that all of them pass: its dominator. A vertex with a label starts a paragraph of its own.
 */
function withEveryJump(vertices: readonly Vertex[]): Statement[] {
  const order = readingOrder(vertices);
  const ranks = ranksIn(order);
  const { dominators, merges } = dominatorsOf(vertices, order, ranks);
  const standsAlone = (id: VertexId): boolean => !dominators.has(id) || vertices[id].label !== undefined;
  const shown = order.filter((id) => vertices[id].kind !== 'end');
  const after = vertices.map((): VertexId[] => []);
  for (const id of shown) if (merges.has(id) && !standsAlone(id)) after[dominators.get(id)!].unshift(id);
  const paragraphs = shown.filter(standsAlone);

  const block = (start: VertexId, depth: number): Statement[] => {
    const statements: Statement[] = [];
    const isInline = (id: VertexId): boolean => !standsAlone(id) && !merges.has(id) && vertices[id].kind !== 'end';
    for (const waiting = [start]; waiting.length > 0;) {
      const id = waiting.pop()!;
      const vertex = vertices[id];
      const arm = (to: VertexId): Statement[] => {
        if (ranks[to] > ranks[id] && isInline(to)) {
          if (depth < MOST_NESTING) return block(to, depth + 1);
          paragraphs.push(to);
        }
        return [{ kind: 'goto', vertex: to }];
      };
      if (id !== BEGIN) statements.push({ kind: 'label', vertex: id });
      for (const merge of after[id]) waiting.push(merge);
      const [next, other] = vertex.next;
      if (vertex.kind === 'operator') statements.push({ kind: 'do', operator: vertex });
      if (vertex.kind === 'condition') {
        statements.push({
          kind: 'if',
          test: { input: vertex.input, value: true },
          then: arm(next),
          otherwise: arm(other),
        });
      } else if (ranks[next] > ranks[id] && isInline(next)) waiting.push(next);
      else statements.push({ kind: 'goto', vertex: next });
    }
    return statements;
  };
  const all: Statement[][] = [];
  for (const start of paragraphs) all.push(block(start, 0));
  return all.flat();
}

/** A vertex whose ways in part very far above it is given the first of all, since the search would take quadratic time. */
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
      let [a, b] = [id, dominators.get(next) ?? id];
      for (let steps = 0; a !== b && steps < MOST_STEPS_UP; steps++) {
        if (ranks[a] > ranks[b]) a = dominators.get(a)!;
        else b = dominators.get(b)!;
      }
      dominators.set(next, a === b ? a : root);
    }
  }
  return { dominators, merges };
}

/** `follow` is the vertex that the end of the block falls into. */
function simplified(block: readonly Statement[], follow: VertexId | undefined): Statement[] {
  return block.flatMap((statement, index): readonly Statement[] => {
    const [previous, following] = [block[index - 1], block.at(index + 1)];
    const next = !following ? follow : following.kind === 'label' ? following.vertex : undefined;
    if (statement.kind === 'goto') return statement.vertex === next ? [] : [statement];
    if (statement.kind !== 'if' || previous.kind !== 'label') return [statement];
    const arms = [
      { test: statement.test, own: statement.then },
      { test: negated(statement.test), own: statement.otherwise },
    ];
    const loops = arms.filter(({ own }) => alwaysEndsAt(own, previous.vertex));
    if (loops.length === 1) {
      const exit = arms[1 - arms.indexOf(loops[0])];
      return [
        { kind: 'while', test: loops[0].test, body: simplified(loops[0].own, previous.vertex) },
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
  });
}

export function negated({ input, value }: TestedInput): TestedInput {
  return { input, value: !value };
}

function alwaysEndsAt(block: readonly Statement[], vertex: VertexId): boolean {
  const last = block[block.length - 1];
  if (last.kind === 'if') return alwaysEndsAt(last.then, vertex) && alwaysEndsAt(last.otherwise, vertex);
  return last.kind === 'goto' && last.vertex === vertex;
}

function isBranch(block: readonly Statement[]): boolean {
  return block.length === 2 && block[1].kind === 'if';
}
