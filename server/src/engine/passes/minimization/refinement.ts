// Partition refinement on fingerprints. A state's table is a multilinear polynomial in the inputs, and its value at a
// fixed random point does not depend on how the inputs were cut into cubes. Unequal tables get equal fingerprints with
// a chance below 2^-60.
import { groupBy, range } from '../../base/collections.js';
import { Random } from '../../base/random.js';
import { cubeWeight } from '../../logic/analysis/fingerprints.js';
import { refinedClasses } from '../../logic/analysis/refined-classes.js';
import { disjointRows } from '../../logic/rows/tidy-rows.js';
import type { Cube } from '../../model/machine/cube.js';
import { hasLiteral } from '../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type StateId } from '../../model/machine/machine.js';
import type { Row } from '../../model/machine/machine.js';

/** Below 2^26, so that products are exact. */
const PRIME = 67_108_859;
/** A fingerprint is taken at so many points. Each makes a collision rarer by a factor of about `PRIME`. */
const LANES = 3;

export interface Refinement {
  /** States that ask for the same and leave the same open, for ever. Blocks and members are in state order. */
  readonly blocks: StateId[][];
  /** All states leave the same things open, as in a complete machine. Then no smaller machine conforms. */
  readonly minimal: boolean;
}

interface WeighedRow {
  readonly weights: readonly number[];
  readonly to: StateId;
  readonly output: Cube;
}

/** What a row counts as in a fingerprint, or undefined if it does not count. */
type Labelling = (row: WeighedRow) => string | number | undefined;

export function identicalStates(machine: Machine): Refinement {
  const rowsOf = rowsByState(machine);
  const disjoint = rowsOf.map(disjointRows);
  const fingerprint = fingerprinter(machine.inputCount, rowsOf, disjoint);
  const states = range(machine.states.length);

  const outputOf: Labelling = ({ output }) => (hasLiteral(output) ? output : undefined);
  const byOutputs = groupBy(states, (state) => fingerprint(state, outputOf));
  const blockOf = refinedClasses(rowsOf, [...byOutputs.values()], (state, classOf) =>
    fingerprint(state, ({ to }) => (to === ANY_STATE ? undefined : classOf(to))),
  );

  const maskOf = remembered((output: Cube) => (hasLiteral(output) ? output.replaceAll('0', '1') : undefined));
  const specifiedOutputs: Labelling = ({ output }) => maskOf(output);
  const specifiedNextState: Labelling = ({ to }) => (to === ANY_STATE ? undefined : 0);
  const freedomOf = (state: StateId): string =>
    `${fingerprint(state, specifiedOutputs)} ${fingerprint(state, specifiedNextState)}`;
  return {
    blocks: [...groupBy(states, (state) => blockOf[state]).values()],
    minimal: new Set(states.map(freedomOf)).size === 1 && disjoint.every(Boolean),
  };
}

/** `disjoint` has the rows of each state cut apart, where that could be done. */
function fingerprinter(
  inputCount: number,
  rowsOf: readonly (readonly Row[])[],
  disjoint: readonly (readonly Row[] | undefined)[],
): (state: StateId, label: Labelling) => string {
  const random = new Random(1);
  const draw = (): number[] => range(LANES).map(() => random.below(PRIME));
  const coordinates = range(inputCount).map(draw);
  const points = range(LANES).map((lane) => coordinates.map((lanes) => lanes[lane]));
  const weightsOf = remembered((cube: Cube) => points.map((point) => cubeWeight(cube, point, PRIME)));
  const valuesOf = remembered<string | number, number[]>(draw);
  // Rows that cannot be cut apart weigh by their text, so that such a state equals only its literal copies.
  const tables = rowsOf.map((rows, state) =>
    (disjoint[state] ?? rows).map(({ input, to, output }): WeighedRow => ({
      weights: disjoint[state] ? weightsOf(input) : valuesOf(`${input} ${to === ANY_STATE} ${output}`),
      to,
      output,
    })),
  );
  return (state, label) => {
    const totals = range(LANES).fill(0);
    for (const row of tables[state]) {
      const key = label(row);
      if (key === undefined) continue;
      const values = valuesOf(key);
      for (let lane = 0; lane < LANES; lane++) totals[lane] = (totals[lane] + row.weights[lane] * values[lane]) % PRIME;
    }
    return totals.join();
  };
}

function remembered<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}
