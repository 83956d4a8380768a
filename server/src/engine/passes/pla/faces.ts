// Face constraints, as in KISS and NOVA: minimise with the state as one symbolic input, then look for codes under which
// the states of each term span a face of the code cube that holds no state which the term must avoid.
import { groupBy, minBy, range, sum } from '../../base/collections.js';
import { Random } from '../../base/random.js';
import { Demands } from '../../logic/two-level/demands.js';
import { encodedFunction } from '../../logic/two-level/encoded.js';
import { firstCoverByOutput, shaken } from '../../logic/two-level/improve.js';
import { packRow, unpackTerm } from '../../logic/two-level/packed.js';
import { oneHotCodes } from '../../model/machine/codes.js';
import { fullCube, type Bits } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine, type StateId } from '../../model/machine/machine.js';
import { adjacencyCodes } from '../encoding/adjacency.js';
import { asBits, checkedWidth, Placement, toleratedRise } from '../encoding/placement.js';

interface Face {
  readonly members: readonly StateId[];
  readonly avoided: readonly StateId[];
  /** The terms that ask for it. */
  readonly weight: number;
}

/** Symbolic minimisation takes time in proportion to states times rows. */
const MOST_STATES_TIMES_ROWS = 500_000;
const MOVES_PER_STATE = 300;
const MOST_STEPS = 3e7;

/** Quick codes for two-level logic. A machine too large for symbolic minimisation gets adjacency codes. */
export function faceCodes(
  machine: Machine,
  { width, seed }: { readonly width?: number; readonly seed: number },
): Bits[] {
  const count = machine.states.length;
  const start = adjacencyCodes(machine, { width, seed });
  if (count * Math.max(count, machine.rows.length) > MOST_STATES_TIMES_ROWS) return start;
  const random = new Random(seed);
  const faces = faceConstraints(machine, random);
  if (faces.length === 0) return start;

  const placement = new Placement(
    start.map((code) => parseInt(code, 2)),
    checkedWidth(count, width),
  );
  anneal(faces, placement, random);
  // Rows that lead to the code of all zeros need no term for their next state.
  const entries = machine.states.map(() => 0);
  for (const { from, to } of machine.rows) if (to !== ANY_STATE) entries[to] += from === ANY_STATE ? count : 1;
  const zero = placement.codes[minBy(range(count), (state) => -entries[state])];
  return asBits(
    placement.codes.map((code) => code ^ zero),
    placement.width,
  );
}

function anneal(faces: readonly Face[], placement: Placement, random: Random): void {
  const { codes } = placement;
  const [memberOf, avoidedBy] = [(face: Face) => face.members, (face: Face) => face.avoided].map((statesOf) =>
    faces.map((face) =>
      statesOf(face).reduce((flags, state) => flags.fill(1, state, state + 1), new Uint8Array(codes.length)),
    ),
  );
  // For each face: the bits in which its members differ, and how many avoided states lie in it.
  let [free, intruders, newFree, newIntruders] = range(4).map(() => new Int32Array(faces.length));
  const measure = (index: number): void => {
    const { members, avoided } = faces[index];
    const corner = codes[members[0]];
    let [bits, inside] = [0, 0];
    for (const state of members) bits |= codes[state] ^ corner;
    for (const state of avoided) if (((codes[state] ^ corner) & ~bits) === 0) inside++;
    newFree[index] = bits;
    newIntruders[index] = inside;
  };
  faces.forEach((_, index) => measure(index));
  free.set(newFree);
  intruders.set(newIntruders);

  const stepsPerMove = 4 * faces.length + 2 * sum(faces.map((face) => face.members.length));
  const moves = Math.min(MOVES_PER_STATE * codes.length, MOST_STEPS / stepsPerMove);
  for (let move = 0; move < moves; move++) {
    const { members } = random.pick(faces);
    const state = random.below(4) > 0 ? random.pick(members) : random.below(codes.length);
    const [old, code] = [codes[state], placement.codeNextTo(random.pick(members), random)];
    const other = placement.ownerOf(code) ?? -1;
    placement.move(state, code);
    let rise = 0;
    for (let index = 0; index < faces.length; index++) {
      const face = faces[index];
      if (memberOf[index][state] === 1 || (other >= 0 && memberOf[index][other] === 1)) measure(index);
      else {
        const corner = codes[face.members[0]];
        const entered =
          (((code ^ corner) & ~free[index]) === 0 ? 1 : 0) - (((old ^ corner) & ~free[index]) === 0 ? 1 : 0);
        newFree[index] = free[index];
        newIntruders[index] =
          intruders[index] + entered * (avoidedBy[index][state] - (other >= 0 ? avoidedBy[index][other] : 0));
      }
      if (newIntruders[index] !== intruders[index])
        rise += breach(face, newIntruders[index]) - breach(face, intruders[index]);
    }
    if (rise > toleratedRise(0.5 * (1 - move / moves), random)) placement.move(state, old);
    else [free, intruders, newFree, newIntruders] = [newFree, newIntruders, free, intruders];
  }
}

/** Under one-hot codes a cube can select any set of states, so minimising there is symbolic minimisation. */
function faceConstraints(machine: Machine, random: Random): Face[] {
  const count = machine.states.length;
  const codes = oneHotCodes(machine);
  const { rows, inputCount, outputCount } = encodedFunction(machine, codes);
  const demands = new Demands(
    rows.map(({ input, output }) => packRow(input, output)),
    inputCount,
    outputCount,
  );
  const stateOfCode = new Map(codes.map((code, state) => [code, state]));
  const stateOfRow = rows.map(({ input }) => stateOfCode.get(input.slice(machine.inputCount)) ?? machine.reset);
  const statesOf = (indices: readonly number[]): StateId[] =>
    [...new Set(indices.map((row) => stateOfRow[row]))].sort((a, b) => a - b);
  let cover = firstCoverByOutput(demands, random);
  for (let tries = cover.length; tries > 0; tries--) {
    const other = shaken(demands, cover, random);
    if (other.length <= cover.length) cover = other;
  }
  const faces = cover.flatMap((term) => {
    const members = statesOf(demands.rowsServedBy(term));
    if (members.length < 2) return [];
    const inputLiterals = packRow(unpackTerm(term, machine.inputCount, 0).input + fullCube(count), '').literals;
    return [{ members, avoided: statesOf(demands.rowsBrokenBy({ literals: inputLiterals, outputs: term.outputs })) }];
  });
  return [
    ...groupBy(
      faces.filter(({ avoided }) => avoided.length > 0),
      (face) => JSON.stringify(face),
    ).values(),
  ].map((same) => ({ ...same[0], weight: same.length }));
}

/** About how many more terms it takes to get round the states that lie in the face. */
function breach({ members, weight }: Face, intruders: number): number {
  return intruders === 0 ? 0 : (weight * (members.length - 1) * (intruders + 1)) / (intruders + members.length);
}
