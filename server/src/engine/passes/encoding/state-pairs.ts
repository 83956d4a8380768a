import { areOpposite, intersects } from '../../model/machine/cube.js';
import { differInNextState, rowsByState, type Machine, type Row, type StateId } from '../../model/machine/machine.js';

/** Further outputs and rows are passed over: these comparisons only guide a search. */
export const WEIGHED_OUTPUTS = 64;
const WEIGHED_ROWS = 64;

/** How two states differ under equal inputs. */
export interface Difference {
  /** The output columns in which they clash. */
  readonly outputs: readonly number[];
  /** The pairs of distinct next states that they lead to, flattened. */
  readonly successors: readonly StateId[];
}

/** Compares pairs of states when first asked. */
export class StatePairs {
  private readonly rowsOf: Row[][];
  private readonly known: (Difference | undefined)[][];

  constructor(machine: Machine) {
    this.rowsOf = rowsByState(machine).map((rows) => rows.slice(0, WEIGHED_ROWS));
    this.known = machine.states.map(() => new Array<Difference | undefined>(machine.states.length));
  }

  of(a: StateId, b: StateId): Difference {
    this.known[a][b] ??= this.known[b][a] ?? this.compare(a, b);
    return this.known[a][b];
  }

  private compare(a: StateId, b: StateId): Difference {
    const count = this.rowsOf.length;
    const outputs = new Set<number>();
    const successors = new Set<number>();
    for (const row of this.rowsOf[a]) {
      for (const other of this.rowsOf[b]) {
        if (!intersects(row.input, other.input)) continue;
        for (let column = 0; column < Math.min(row.output.length, WEIGHED_OUTPUTS); column++) {
          if (areOpposite(row.output[column], other.output[column])) outputs.add(column);
        }
        if (differInNextState(row, other)) {
          successors.add(Math.min(row.to, other.to) * count + Math.max(row.to, other.to));
        }
      }
    }
    return {
      outputs: [...outputs],
      successors: [...successors].flatMap((pair) => [Math.floor(pair / count), pair % count]),
    };
  }
}
