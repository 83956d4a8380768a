// Turns the statements of each chart into drafts. After a fault, which is among the findings, they have no meaning.
// A compound condition becomes a chain of vertices that test one input or make one comparison each.
import type { Draft } from '../../../engine/logic/flowchart/drafts.js';
import type { OutputValues, Repeat, VertexId } from '../../../engine/model/flowchart.js';
import type { Span } from '../../../engine/model/machine/problem.js';
import { spanOnLine } from '../../common/spans.js';
import type {
  Disjunction,
  Do,
  Factor,
  Fork,
  Goto,
  If,
  Label,
  Leave,
  Statement,
  Subchart,
  Sum,
  Switch,
  Wait,
} from '../../generated/ast.js';
import { spanOfValues, testsOfCases } from './cases.js';
import { spanOfTest, testOf, textOfTest, widened } from './comparisons.js';
import { isMoreThanName, valuesSetBy } from './settings.js';
import type { Surroundings } from './surroundings.js';
import { spanOfNode, textOf } from './tokens.js';

interface Loop {
  /** Where `continue` leads. */
  readonly onward: VertexId;
  readonly exit: VertexId;
}

interface Body {
  readonly statements: readonly Statement[];
}

const NO_STATEMENTS: Body = { statements: [] };

/** The main chart, and then the sub-charts. */
export function draftsOf(main: Body, subcharts: readonly Subchart[], around: Surroundings): Draft[][] {
  const chartIds = new Map(subcharts.map((chart, index) => [chart, index + 1]));
  return [main, ...subcharts.map(({ body }) => body)].map((body) =>
    new Builder(chartIds, around).chart(body, body === main),
  );
}

/**
 * Each part is given the vertex that it must be, and the vertices that it leads to.
 * Those are made first and filled in later.
 */
class Builder {
  private readonly drafts: Draft[] = [];
  private readonly labels = new Map<Label | undefined, VertexId>();
  private readonly gotos = new Map<Goto, Draft & { next: VertexId[] }>();
  /** The defaults of the `with` blocks around the statement that is being read. */
  private within?: OutputValues;
  private isInBranch = false;

  constructor(
    private readonly chartIds: ReadonlyMap<Subchart | undefined, number>,
    private readonly around: Surroundings,
  ) {}

  chart(body: Body, isMain: boolean): Draft[] {
    const [start, first, last] = [this.fresh(), this.fresh(), this.fresh()];
    this.put(start, { kind: isMain ? 'begin' : 'jump', next: [first] });
    this.block(body, first, last, undefined);
    for (const [{ target }, { next }] of this.gotos) next.push(this.labels.get(target.ref) ?? last);
    return this.drafts;
  }

  private fresh(): VertexId {
    return this.drafts.push({ kind: 'return', next: [] }) - 1;
  }

  private put(id: VertexId, draft: Draft): void {
    const { within, isInBranch } = this;
    this.drafts[id] = { ...draft, ...(within && { within }), ...(isInBranch && { isInBranch }) };
  }

  /** One vertex for each item, the first of which is `id`. */
  private chain(items: readonly unknown[], id: VertexId): VertexId[] {
    return items.map((_, index) => (index === 0 ? id : this.fresh()));
  }

  private block({ statements }: Body, id: VertexId, next: VertexId, loop: Loop | undefined): void {
    if (statements.length === 0) return this.put(id, { kind: 'jump', next: [next] });
    const ids = this.chain(statements, id);
    statements.forEach((statement, index) => this.statement(statement, ids[index], ids.at(index + 1) ?? next, loop));
    this.around.blocks.push(statements.map((statement, index) => ({ statement, entry: this.drafts[ids[index]] })));
  }

  private statement(statement: Statement, id: VertexId, next: VertexId, loop: Loop | undefined): void {
    const span = spanOfNode(statement);
    switch (statement.$type) {
      case 'Label':
        this.labels.set(statement, id);
        return this.put(id, { kind: 'jump', span, label: statement.name, next: [next] });
      case 'Do': {
        if (!statement.count) return this.step(statement, span, id, next);
        const { start, again } = this.counted('for', statement.count, span, id, next);
        return this.step(statement, span, start, again);
      }
      case 'Call':
        return this.put(id, { kind: 'call', span, chart: this.chartIds.get(statement.target.ref) ?? 0, next: [next] });
      case 'Goto': {
        const jump = { kind: 'jump' as const, span, next: [] };
        this.gotos.set(statement, jump);
        return this.put(id, jump);
      }
      case 'If':
        return this.branch(statement, id, next, loop);
      case 'Switch':
        return this.choice(statement, id, next, loop);
      case 'Wait':
        return this.wait(statement, id, next, loop);
      case 'While':
      case 'Loop': {
        const body = this.fresh();
        if (statement.$type === 'While') this.test(statement.test, id, body, next);
        else this.put(id, { kind: 'jump', span, next: [body] });
        return this.block(statement.body, body, id, { onward: id, exit: next });
      }
      case 'Repeat': {
        const { start, again } = this.counted('repeat', statement.count, span, id, next);
        return this.block(statement.body, start, again, { onward: again, exit: next });
      }
      case 'With': {
        const outer = this.within;
        this.within = [...new Map([...(outer ?? []), ...valuesSetBy(statement.parts, this.around)])];
        this.block(statement.body, id, next, loop);
        this.within = outer;
        return;
      }
      case 'Fork':
        return this.fork(statement, span, id, next);
      case 'Leave':
        return this.leave(statement, id, loop);
    }
  }

  private step({ parts }: Do, span: Span, id: VertexId, next: VertexId): void {
    const all = valuesSetBy(parts, this.around);
    const others = all.filter(([, value]) => value !== '1');
    const only = parts.length === 1 ? parts[0].target.ref : undefined;
    this.put(id, {
      kind: 'operator',
      span,
      outputs: all.filter(([, value]) => value === '1').map(([column]) => column),
      instruction: only?.$type === 'Micro' ? only.name : undefined,
      ...(others.length > 0 && { values: others }),
      ...(parts.some(isMoreThanName) && { written: parts.map(textOf) }),
      next: [next],
    });
  }

  /** Makes `id` the head of a counted loop, and gives the vertices at which a pass starts and ends. */
  private counted(
    form: Repeat['form'],
    sum: Sum,
    span: Span,
    id: VertexId,
    exit: VertexId,
  ): { start: VertexId; again: VertexId } {
    const [start, again] = [this.fresh(), this.fresh()];
    const count = this.around.values.count(sum) ?? { value: 1, text: '' };
    const closingBrace = { ...span, line: span.endLine, column: span.endColumn - 1 };
    this.around.counts.set(span, spanOfNode(sum));
    this.put(id, { kind: 'repeat', form, count, span, next: [start] });
    this.put(again, { kind: 'again', span: form === 'repeat' ? closingBrace : span, next: [id, exit] });
    return { start, again };
  }

  private wait(statement: Wait, id: VertexId, next: VertexId, loop: Loop | undefined): void {
    const { test, count, body } = statement;
    if (!count || !body) return this.test(test, id, next, id);
    const span = spanOfNode(statement);
    const [idle, late] = [this.fresh(), this.fresh()];
    const { start, again } = this.counted('timeout', count, span, id, late);
    this.test(test, start, next, idle);
    this.put(idle, { kind: 'operator', span, outputs: [], next: [again] });
    this.block(body, late, next, loop);
  }

  private fork({ branches }: Fork, span: Span, id: VertexId, next: VertexId): void {
    const starts = branches.map(() => this.fresh());
    const join = this.fresh();
    this.put(id, { kind: 'fork', span: spanOnLine(span.line, span.column, 'fork'.length), next: starts });
    const { within, isInBranch } = this;
    this.within = undefined;
    this.isInBranch = true;
    branches.forEach((branch, index) => this.block(branch, starts[index], join, undefined));
    const { length } = 'join';
    this.put(join, { kind: 'join', span: spanOnLine(span.endLine, span.endColumn - length, length), next: [next] });
    this.within = within;
    this.isInBranch = isInBranch;
  }

  private branch({ arms, otherwise }: If, id: VertexId, next: VertexId, loop: Loop | undefined): void {
    const ids = this.chain([...arms, undefined], id);
    arms.forEach(({ test, body }, index) => {
      const start = this.fresh();
      this.test(test, ids[index], start, ids[index + 1]);
      this.block(body, start, next, loop);
    });
    this.block(otherwise.at(0) ?? NO_STATEMENTS, ids[arms.length], next, loop);
  }

  private choice(statement: Switch, id: VertexId, next: VertexId, loop: Loop | undefined): void {
    const cases = statement.cases.filter(({ values }) => values.length > 0);
    const tests = testsOfCases(statement, this.around);
    const ids = this.chain([...cases, undefined], id);
    cases.forEach((one, index) => {
      const start = this.fresh();
      const span = spanOfValues(one);
      this.around.tests.set(span, one);
      if (index === 0) this.around.switches.set(span, spanOfNode(statement));
      this.put(ids[index], { kind: 'condition', span, ...tests[index], next: [start, ids[index + 1]] });
      this.block(one.body, start, next, loop);
    });
    const otherwise = statement.cases.find(({ values }) => values.length === 0);
    this.block(otherwise?.body ?? NO_STATEMENTS, ids[cases.length], next, loop);
  }

  private leave(statement: Leave, id: VertexId, loop: Loop | undefined): void {
    const { keyword } = statement;
    const span = spanOfNode(statement);
    if (keyword === 'end' || keyword === 'return') this.put(id, { kind: keyword, span, next: [] });
    else if (loop) this.put(id, { kind: 'jump', span, next: [keyword === 'break' ? loop.exit : loop.onward] });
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
    if (factor.inner) return this.test(factor.inner, id, next[0], next[1]);
    const test = testOf(factor, 'inputs', this.around);
    if (!test) return;
    const { field, cubes } = test;
    const span = spanOfTest(factor);
    const columns = this.around.ports.signals.inputs.length;
    const comparison = factor.relation && {
      text: textOfTest(factor, field),
      cubes: cubes.map((cube) => widened(cube, field, columns)),
    };
    this.around.tests.set(span, factor);
    this.put(id, { kind: 'condition', span, input: field.column, ...(comparison && { comparison }), next });
  }
}
