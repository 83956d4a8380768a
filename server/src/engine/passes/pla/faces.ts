// Face constraints, as in KISS and NOVA: minimise with the state as one symbolic input, then look for codes under which
// the states of each term span a face of the code cube that holds no state which the term must avoid.
import { anneal, forMoves, linearCooling } from '../../base/annealing.js';
import { groupBy, minBy, range } from '../../base/collections.js';
import { Random } from '../../base/random.js';
import { Demands } from '../../logic/two-level/demands.js';
import { encodedFunction } from '../../logic/two-level/encoded.js';
import { firstCoverByOutput, shaken } from '../../logic/two-level/improve.js';
import { packRow, unpackTerm } from '../../logic/two-level/packed.js';
import { oneHotCodes } from '../../model/machine/codes.js';
import { fullCube, type Bits } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine, type StateId } from '../../model/machine/machine.js';
import { adjacencyCodes } from '../encoding/adjacency.js';
import { asBits, asNumbers, checkedWidth, Placement } from '../encoding/placement.js';
import { FaceTally, type Face } from './face-tally.js';

/** Symbolic minimisation takes time in proportion to states times rows. */
const MOST_STATES_TIMES_ROWS = 500_000;
/** The codes only start a search, so annealing is brief: so many moves for each state, within so many steps. */
const MOVES_PER_STATE = 300;
const MOST_STEPS = 3e7;
/** In product terms. */
const FIRST_TEMPERATURE = 0.5;
/** One move in so many takes any state, which may be an intruder. The others take a member of the chosen face. */
const ANY_STATE_ODDS = 4;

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

  const placement = new Placement(asNumbers(start), checkedWidth(count, width));
  clearFaces(faces, placement, random);
  // Rows that lead to the code of all zeros need no term for their next state.
  const zero = placement.codes[mostEnteredState(machine)];
  const codes = placement.codes.map((code) => code ^ zero);
  return asBits(codes, placement.width);
}

function mostEnteredState({ states, rows }: Machine): StateId {
  const entries = states.map(() => 0);
  for (const { from, to } of rows) {
    if (to !== ANY_STATE) entries[to] += from === ANY_STATE ? states.length : 1;
  }
  return minBy(range(states.length), (state) => -entries[state]);
}

/** Moves states about, so that few lie in a face which must avoid them. */
function clearFaces(faces: readonly Face[], placement: Placement, random: Random): void {
  const { codes } = placement;
  const tally = new FaceTally(faces, codes);
  const moves = Math.min(MOVES_PER_STATE * codes.length, MOST_STEPS / tally.stepsPerMove);
  anneal({ pace: forMoves(moves), cooling: linearCooling(FIRST_TEMPERATURE), random }, ({ toleratedRise }) => {
    const { members } = random.pick(faces);
    const state = random.below(ANY_STATE_ODDS) > 0 ? random.pick(members) : random.below(codes.length);
    const old = codes[state];
    const code = placement.codeNextTo(random.pick(members), random);
    const displaced = placement.ownerOf(code);
    placement.move(state, code);
    if (tally.riseAfterMove(state, old, displaced) > toleratedRise()) placement.move(state, old);
    else tally.accept();
  });
}

/** Under one-hot codes a cube can select any set of states, so minimising there is symbolic minimisation. */
function faceConstraints(machine: Machine, random: Random): Face[] {
  const count = machine.states.length;
  const codes = oneHotCodes(machine);
  const { rows, inputCount, outputCount } = encodedFunction(machine, codes);
  const packed = rows.map(({ input, output }) => packRow(input, output));
  const demands = new Demands(packed, inputCount, outputCount);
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
  const binding = faces.filter(({ avoided }) => avoided.length > 0);
  const alike = groupBy(binding, (face) => JSON.stringify(face));
  return [...alike.values()].map((same) => ({ ...same[0], weight: same.length }));
}
