// What a design's signals are in each state of a register, as decision diagrams over the columns.
import { InputError } from '../../base/errors.js';
import { isComplemented, nodeOf, type AigEdge } from '../../logic/graphs/aig.js';
import { DecisionDiagram, type Decision } from '../../logic/graphs/decision-diagram.js';
import type { Column } from './cut.js';
import { bitOf } from './oracle.js';
import type { Register } from './register.js';

/** A value for some of the columns: twice the column's number, plus one where it must be low. */
export type Term = readonly number[];

/** The variables from here on stand for `x`, and for what latches hold. */
const FIRST_UNKNOWN = 4096;
export const MOST_ROWS = 20_000;
const VARIES = 2;

export class Behaviour {
  readonly diagram = new DecisionDiagram('its logic');
  readonly columns: Column[] = [];
  private readonly columnAt = new Map<number, number>();
  /** The graph's nodes for the variables from FIRST_UNKNOWN on. */
  private readonly unknowns: number[] = [];
  private readonly evaluators = new Map<bigint, (edge: AigEdge) => Decision>();
  private readonly covers = new Map<string, [Term[], Decision]>();

  /** `reset` is taken to be false. */
  constructor(
    private readonly register: Register,
    private readonly reset: AigEdge | undefined,
  ) {}

  /** The graph's nodes that are columns, or are fixed. */
  get cutNodes(): Set<number> {
    return new Set([...this.columnAt.keys(), nodeOf(this.reset ?? 0)]);
  }

  add(columns: readonly Column[]): void {
    for (const column of columns) this.columnAt.set(nodeOf(column.edge), this.columns.push(column) - 1);
    if (this.columns.length > FIRST_UNKNOWN) throw new InputError(`its logic reads more than ${FIRST_UNKNOWN} signals`);
  }

  /** An edge's function in a state. The columns must already cut it off from the ports and the other registers. */
  valueIn(code: bigint, edge: AigEdge): Decision {
    if (!this.evaluators.has(code)) this.evaluators.set(code, this.evaluator(code));
    return this.evaluators.get(code)!(edge);
  }

  /** Where a function is true whatever any `x` is. */
  surely(f: Decision): Decision {
    return this.rebuilt(f, (variable) => (variable >= FIRST_UNKNOWN ? this.diagram.zero : undefined));
  }

  /** The function while an edge that is a column is true. */
  given(f: Decision, edge: AigEdge): Decision {
    const column = this.columnAt.get(nodeOf(edge));
    if (column === undefined) return f;
    const half = Number(edge === this.columns[column].edge);
    return this.rebuilt(f, (variable, node) =>
      variable === column ? this.diagram.cofactors(node, column)[half] : undefined,
    );
  }

  /** The columns that some functions depend on, and whether they depend on a latch. */
  supportOf(functions: readonly Decision[]): { columns: Set<number>; readsLatch: boolean } {
    const { diagram } = this;
    const variables = new Set<number>();
    const nodes = new Set(functions);
    for (const node of nodes) {
      if (node <= diagram.one) continue;
      variables.add(diagram.top(node, node));
      for (const half of diagram.cofactors(node, diagram.top(node, node))) nodes.add(half);
    }
    const isLatch = (variable: number): boolean =>
      this.register.subject.sources[this.unknowns[variable - FIRST_UNKNOWN] - 1]?.kind === 'latch';
    const all = [...variables];
    return { columns: new Set(all.filter((variable) => variable < FIRST_UNKNOWN)), readsLatch: all.some(isLatch) };
  }

  /** An irredundant sum of products, after Minato, "Fast Generation of Irredundant Sum-of-Products Forms". */
  termsOf(f: Decision): Term[] {
    return this.cover(f, f)[0];
  }

  edgesOf(term: Term): AigEdge[] {
    return term.map((literal) => this.columns[literal >> 1].edge ^ (literal & 1));
  }

  /** An edge's value in a state when a term holds and all other inputs are low. */
  sampler(code: bigint, term: Term): (edge: AigEdge) => boolean {
    const fixed = this.fixedIn(code);
    for (const edge of this.edgesOf(term)) fixed.set(nodeOf(edge), Number(!isComplemented(edge)));
    const valueOf = this.propagator(fixed, (node) =>
      Number(isComplemented(this.columns[this.columnAt.get(node) ?? -1]?.edge ?? 0)),
    );
    return (edge) => valueOf(edge) === 1;
  }

  private rebuilt(f: Decision, replace: (variable: number, node: Decision) => Decision | undefined): Decision {
    const { diagram } = this;
    const known = new Map([diagram.zero, diagram.one].map((leaf) => [leaf, leaf]));
    const rebuild = (node: Decision): Decision => {
      if (!known.has(node)) {
        const variable = diagram.top(node, node);
        const [low, high] = diagram.cofactors(node, variable);
        known.set(node, replace(variable, node) ?? diagram.node(variable, rebuild(low), rebuild(high)));
      }
      return known.get(node)!;
    };
    return rebuild(f);
  }

  private cover(lower: Decision, upper: Decision): [Term[], Decision] {
    const { diagram } = this;
    if (lower === diagram.zero) return [[], lower];
    if (upper === diagram.one) return [[[]], upper];
    const key = `${lower} ${upper}`;
    if (!this.covers.has(key)) {
      const variable = diagram.top(lower, upper);
      const [lower0, lower1] = diagram.cofactors(lower, variable);
      const [upper0, upper1] = diagram.cofactors(upper, variable);
      const [high, f1] = this.cover(diagram.without(lower1, upper0), upper1);
      const [low, f0] = this.cover(diagram.without(lower0, upper1), upper0);
      const rest = diagram.or(diagram.without(lower0, f0), diagram.without(lower1, f1));
      const [either, f] = this.cover(rest, diagram.and(upper0, upper1));
      if (high.length + low.length + either.length > MOST_ROWS) throw tooManyRows();
      const terms = [
        ...high.map((term) => [2 * variable, ...term]),
        ...low.map((term) => [2 * variable + 1, ...term]),
        ...either,
      ];
      this.covers.set(key, [terms, diagram.or(diagram.node(variable, f0, f1), f)]);
    }
    return this.covers.get(key)!;
  }

  private fixedIn(code: bigint): Map<number, number> {
    const fixed = new Map<number, number>(
      this.register.flipFlops.map(({ present }, place) => [nodeOf(present), bitOf(code, place)]),
    );
    return fixed.set(nodeOf(this.reset ?? 0), Number(isComplemented(this.reset ?? 0))).set(0, 0);
  }

  /** Gives 0, 1 or VARIES for an edge, and adds to `values`. `leaf` answers for columns and sources. */
  private propagator(values: Map<number, number>, leaf: (node: number) => number): (edge: AigEdge) => number {
    const { graph } = this.register.subject;
    const valueOf = (edge: AigEdge): number => {
      const node = nodeOf(edge);
      let value = values.get(node);
      if (value === undefined) {
        if (this.columnAt.has(node) || !graph.isAnd(node)) value = leaf(node);
        else
          value =
            valueOf(graph.left[node]) &&
            valueOf(graph.right[node]) &&
            Math.max(valueOf(graph.left[node]), valueOf(graph.right[node]));
        values.set(node, value);
      }
      return value === VARIES ? value : value ^ (edge & 1);
    };
    return valueOf;
  }

  private evaluator(code: bigint): (edge: AigEdge) => Decision {
    const { diagram, unknowns } = this;
    const { graph } = this.register.subject;
    // Constants are found first, so that no diagram is built for the branches of other states.
    const constantOf = this.propagator(this.fixedIn(code), () => VARIES);
    const values = new Map<number, Decision>();
    const build = (node: number): Decision => {
      const column = this.columnAt.get(node);
      if (column !== undefined) return inPhase(diagram.variable(column), this.columns[column].edge);
      if (graph.isAnd(node)) return diagram.and(valueOf(graph.left[node]), valueOf(graph.right[node]));
      if (!unknowns.includes(node)) unknowns.push(node);
      return diagram.variable(FIRST_UNKNOWN + unknowns.indexOf(node));
    };
    const inPhase = (value: Decision, edge: AigEdge): Decision => (isComplemented(edge) ? diagram.not(value) : value);
    const valueOf = (edge: AigEdge): Decision => {
      if (constantOf(edge) !== VARIES) return constantOf(edge);
      if (!values.has(nodeOf(edge))) values.set(nodeOf(edge), build(nodeOf(edge)));
      return inPhase(values.get(nodeOf(edge))!, edge);
    };
    return valueOf;
  }
}

export function tooManyRows(): InputError {
  return new InputError(`its table has more than ${MOST_ROWS.toLocaleString('en-US')} rows`);
}
