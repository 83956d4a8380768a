// Turns the statements of each chart into drafts.
// A compound condition becomes a chain of vertices that test one input each.
import type { Draft } from '../../../engine/logic/flowchart/drafts.js';
import type { VertexId } from '../../../engine/model/flowchart.js';
import type { Span } from '../../../engine/model/machine/problem.js';
import { problem } from '../../common/problems.js';
import { bySourceOrder } from '../../common/spans.js';
import type { Disjunction, Factor, Goto, If, Leave, Statement } from '../../generated/ast.js';
import type { Finding, Named } from '../chart/model.js';
import { columnsOf, type Header } from './header.js';
import type { Names } from './names.js';
import { spanOfNode } from './tokens.js';

/** What all charts of a file share while they are read, and what they leave for the checks. */
export interface Surroundings {
  readonly names: Names;
  readonly columns: Header['columns'];
  readonly chartIds: ReadonlyMap<Named, number>;
  readonly findings: Finding[];
  /** The statements of each block, each with the draft at which it is entered. */
  readonly blocks: { readonly statement: Statement; readonly entry: Draft }[][];
  /** What each condition vertex is written as, by its span. */
  readonly factors: Map<Span, Factor>;
}

interface Loop {
  readonly start: VertexId;
  readonly exit: VertexId;
}

/** `scope` is the name of a sub-chart. The main chart has none. */
export function draftsOf(
  charts: readonly { statements: readonly Statement[]; scope?: string }[],
  around: Surroundings,
): Draft[][] {
  return charts
    .map(({ statements, scope }) => new Builder(statements, scope, around))
    .map((builder) => builder.linked());
}

/**
 * Each part is given the vertex that it must be, and the vertices that it leads to.
 * Those are made first and filled in later.
 */
class Builder {
  private readonly drafts: Draft[] = [];
  private readonly labels = new Map<Named, VertexId>();
  private readonly gotos = new Map<Goto, VertexId>();
  private readonly entries: [Statement, VertexId][][] = [];

  constructor(
    statements: readonly Statement[],
    private readonly scope: string | undefined,
    private readonly around: Surroundings,
  ) {
    const start = this.fresh();
    const first = this.fresh();
    const last = this.fresh();
    this.drafts[start] = { kind: this.scope === undefined ? 'begin' : 'jump', next: [first] };
    this.drafts[last] = { kind: 'return', next: [] };
    this.block({ statements }, first, last, undefined);
  }

  /** Once the labels of all charts are known. */
  linked(): Draft[] {
    for (const [statement, id] of this.gotos) {
      const label = this.around.names.use(['label'], statement.target, this.scope);
      this.jump(id, (label && this.labels.get(label)) ?? id, statement);
    }
    for (const block of this.entries) {
      this.around.blocks.push(block.map(([statement, id]) => ({ statement, entry: this.drafts[id] })));
    }
    return this.drafts;
  }

  private fresh(): VertexId {
    return this.drafts.push({ kind: 'return', next: [] }) - 1;
  }

  private jump(id: VertexId, to: VertexId, statement?: Statement): void {
    this.drafts[id] = { kind: 'jump', span: statement && spanOfNode(statement), next: [to] };
  }

  /** One vertex for each item, the first of which is `id`. */
  private chain(items: readonly unknown[], id: VertexId): VertexId[] {
    return items.map((_, index) => (index === 0 ? id : this.fresh()));
  }

  private block(
    { statements }: { readonly statements: readonly Statement[] },
    id: VertexId,
    next: VertexId,
    loop: Loop | undefined,
  ): void {
    if (statements.length === 0) return this.jump(id, next);
    const ids = this.chain(statements, id);
    this.entries.push(statements.map((statement, index) => [statement, ids[index]]));
    statements.forEach((statement, index) => this.statement(statement, ids[index], ids.at(index + 1) ?? next, loop));
  }

  private statement(statement: Statement, id: VertexId, next: VertexId, loop: Loop | undefined): void {
    const { names, columns, chartIds } = this.around;
    const span = spanOfNode(statement);
    switch (statement.$type) {
      case 'Label': {
        const label = names.declare('label', statement.label, { scope: this.scope, extent: span });
        if (label) this.labels.set(label, id);
        this.drafts[id] = { kind: 'jump', span, label: label?.name, next: [next] };
        return;
      }
      case 'Do': {
        const parts = statement.parts.flatMap((part) => names.use(['output', 'micro'], part) ?? []);
        const instruction = parts.length === 1 && parts[0].kind === 'micro' ? parts[0].name : undefined;
        this.drafts[id] = { kind: 'operator', span, outputs: columnsOf(parts, columns), instruction, next: [next] };
        return;
      }
      case 'Call': {
        const callee = names.use(['chart'], statement.callee);
        this.drafts[id] = { kind: 'call', span, chart: (callee && chartIds.get(callee)) ?? 0, next: [next] };
        return;
      }
      case 'Goto':
        this.gotos.set(statement, id);
        return;
      case 'If':
        return this.branch(statement, id, next, loop);
      case 'Wait':
        return this.test(statement.test, id, next, id);
      case 'While':
      case 'Loop': {
        const body = this.fresh();
        if (statement.$type === 'While') this.test(statement.test, id, body, next);
        else this.jump(id, body, statement);
        return this.block(statement.body, body, id, { start: id, exit: next });
      }
      case 'Leave':
        return this.leave(statement, id, loop);
    }
  }

  private branch({ arms, otherwise }: If, id: VertexId, next: VertexId, loop: Loop | undefined): void {
    const ids = this.chain([...arms, undefined], id);
    arms.forEach(({ test, body }, index) => {
      const start = this.fresh();
      this.test(test, ids[index], start, ids[index + 1]);
      this.block(body, start, next, loop);
    });
    this.block(otherwise.at(0) ?? { statements: [] }, ids[arms.length], next, loop);
    if (otherwise.length === 0) return;
    const lastElse = spanOfNode(otherwise[0]);
    const late = otherwise.at(1) ?? arms.find((arm) => bySourceOrder(spanOfNode(arm), lastElse) > 0);
    if (late) {
      const message = "nothing can follow the last 'else' of an 'if'";
      this.around.findings.push(problem('syntax-error', spanOfNode(late), message));
    }
  }

  private leave(statement: Leave, id: VertexId, loop: Loop | undefined): void {
    const { keyword } = statement;
    const span = spanOfNode(statement);
    if (keyword === 'end' || keyword === 'return') this.drafts[id] = { kind: keyword, span, next: [] };
    else if (loop) this.jump(id, keyword === 'break' ? loop.exit : loop.start, statement);
    else this.around.findings.push(problem('syntax-error', span, `'${keyword}' stands in no 'while' or 'loop'`));
  }

  private test({ terms }: Disjunction, id: VertexId, ifTrue: VertexId, ifFalse: VertexId): void {
    const termIds = this.chain(terms, id);
    terms.forEach(({ factors }, term) => {
      const ids = this.chain(factors, termIds[term]);
      factors.forEach((factor, index) => {
        const exits = [ids.at(index + 1) ?? ifTrue, termIds.at(term + 1) ?? ifFalse];
        this.factor(factor, ids[index], factor.negations.length % 2 === 0 ? exits : exits.reverse());
      });
    });
  }

  private factor(factor: Factor, id: VertexId, next: readonly VertexId[]): void {
    if (!factor.input) return this.test(factor.inner!, id, next[0], next[1]);
    const span = spanOfNode(factor.input);
    const named = this.around.names.use(['input'], factor.input);
    this.around.factors.set(span, factor);
    this.drafts[id] = { kind: 'condition', span, input: (named && this.around.columns.get(named)?.[0]) ?? 0, next };
  }
}
