// Which states branch alike. That depends on the inputs that lead to each next state, and not on how rows spell them.
import { groupBy, range, sum } from '../../../base/collections.js';
import { inputCubes, intersects, uncovered, type Cube } from '../../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type StateId } from '../../../model/machine/machine.js';

/** A state's rows, each with an index into its distinct next states. */
export interface Branching {
  readonly state: StateId;
  readonly targets: readonly StateId[];
  readonly rows: readonly { readonly input: Cube; readonly target: number }[];
  /** Its rows in the table, without those that stand for every state. */
  readonly size: number;
}

/** A state that can use the terms of another. `ways` has, for each of its targets, the other's for those inputs. */
export interface Follower {
  readonly branching: Branching;
  readonly ways: readonly number[];
}

export interface Leader {
  readonly branching: Branching;
  /** It may be among them itself. */
  readonly followers: readonly Follower[];
}

/** So many ways to write the rows are compared with each other. The rest match only where they are written alike. */
const MOST_COMPARED = 200;

/** The states of several rows that lead to at most so many states, each with those that could follow it. */
export function leadersOf(machine: Machine, mostTargets: number): Leader[] {
  const usable = branchings(machine).filter(({ targets, rows }) => rows.length > 1 && targets.length <= mostTargets);
  const rowCount = (family: readonly Branching[]): number => sum(family.map(({ size }) => size));
  const families = [...groupBy(usable, ({ rows }) => JSON.stringify(rows)).values()].sort(
    (a, b) => rowCount(b) - rowCount(a),
  );
  return families.flatMap((family, place) => {
    const followers = (place < MOST_COMPARED ? families.slice(0, MOST_COMPARED) : [family]).flatMap((other) => {
      const ways = other === family ? range(family[0].targets.length) : waysOf(other[0], family[0]);
      return ways ? other.map((branching) => ({ branching, ways })) : [];
    });
    return followers.length > 1 ? family.map((branching) => ({ branching, followers })) : [];
  });
}

function branchings(machine: Machine): Branching[] {
  return rowsByState(machine).map((all, state) => {
    const directed = all
      .filter(({ to }) => to !== ANY_STATE)
      .sort((a, b) => Number(a.input > b.input) - Number(a.input < b.input));
    const targets = [...new Set(directed.map(({ to }) => to))];
    const rows = directed.map(({ input, to }) => ({ input, target: targets.indexOf(to) }));
    return { state, targets, rows, size: directed.filter(({ from }) => from === state).length };
  });
}

/** Undefined unless the leader's rows decide all that the follower specifies. The follower may leave more open. */
function waysOf(follower: Branching, leader: Branching): number[] | undefined {
  const ways = new Map<number, number>();
  for (const { input, target } of follower.rows) {
    const met = leader.rows.filter((row) => intersects(row.input, input));
    if (met.length === 0) return undefined;
    const way = ways.get(target) ?? met[0].target;
    if (met.some((row) => row.target !== way) || !uncovered(inputCubes(met), input).next().done) return undefined;
    ways.set(target, way);
  }
  // Targets were numbered as the rows first name them, so the map is in their order.
  return new Set(ways.values()).size === ways.size ? [...ways.values()] : undefined;
}
