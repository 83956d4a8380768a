import { intersects } from '../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type Row, type StateId } from '../../model/machine/machine.js';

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
    return (this.known[a][b] ??= this.known[b][a] ?? this.compare(a, b));
  }

  private compare(a: StateId, b: StateId): Difference {
    const count = this.rowsOf.length;
    const outputs = new Set<number>();
    const successors = new Set<number>();
    for (const row of this.rowsOf[a]) {
      for (const { input, to, output } of this.rowsOf[b]) {
        if (!intersects(row.input, input)) continue;
        for (let column = 0; column < Math.min(output.length, WEIGHED_OUTPUTS); column++) {
          if (output[column] !== row.output[column] && output[column] !== '-' && row.output[column] !== '-')
            outputs.add(column);
        }
        if (to !== row.to && to !== ANY_STATE && row.to !== ANY_STATE)
          successors.add(Math.min(to, row.to) * count + Math.max(to, row.to));
      }
    }
    return {
      outputs: [...outputs],
      successors: [...successors].flatMap((pair) => [Math.floor(pair / count), pair % count]),
    };
  }
}
