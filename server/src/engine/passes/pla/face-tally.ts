import { sum } from '../../base/collections.js';
import type { StateId } from '../../model/machine/machine.js';

/** States whose codes should span a cube that holds none of the avoided states. */
export interface Face {
  readonly members: readonly StateId[];
  readonly avoided: readonly StateId[];
  /** The terms that ask for it. */
  readonly weight: number;
}

/** For each face: the bits in which its members differ, and how many avoided states lie in it. */
interface Measures {
  readonly free: Int32Array;
  readonly intruders: Int32Array;
}

/** Keeps count of the states that intrude on faces, while a search changes `codes`. */
export class FaceTally {
  readonly stepsPerMove: number;
  /** Per face and state, 1 or 0. */
  private readonly isMember: Uint8Array[];
  private readonly isAvoided: Uint8Array[];
  private accepted: Measures;
  private tried: Measures;

  constructor(
    private readonly faces: readonly Face[],
    private readonly codes: Int32Array,
  ) {
    const flagsOf = (states: readonly StateId[]): Uint8Array => {
      const flags = new Uint8Array(codes.length);
      for (const state of states) flags[state] = 1;
      return flags;
    };
    const newMeasures = (): Measures => ({
      free: new Int32Array(faces.length),
      intruders: new Int32Array(faces.length),
    });
    this.stepsPerMove = 4 * faces.length + 2 * sum(faces.map((face) => face.members.length));
    this.isMember = faces.map((face) => flagsOf(face.members));
    this.isAvoided = faces.map((face) => flagsOf(face.avoided));
    this.accepted = newMeasures();
    this.tried = newMeasures();
    for (const index of faces.keys()) this.measure(index);
    this.accept();
  }

  /** About how many terms a move adds: `state` has left the code `old`, and `displaced`, if any, has taken it. */
  riseAfterMove(state: StateId, old: number, displaced: StateId | undefined): number {
    const { faces, codes, isMember, isAvoided, tried } = this;
    const { free, intruders } = this.accepted;
    let rise = 0;
    for (let index = 0; index < faces.length; index++) {
      const face = faces[index];
      if (isMember[index][state] === 1 || (displaced !== undefined && isMember[index][displaced] === 1)) {
        this.measure(index);
      } else {
        // The face stays where it is. If the state enters it, the displaced one leaves, and the other way round.
        const corner = codes[face.members[0]];
        const entered = Number(liesIn(codes[state], corner, free[index])) - Number(liesIn(old, corner, free[index]));
        const avoided = isAvoided[index][state] - (displaced === undefined ? 0 : isAvoided[index][displaced]);
        tried.free[index] = free[index];
        tried.intruders[index] = intruders[index] + entered * avoided;
      }
      if (tried.intruders[index] !== intruders[index]) {
        rise += breach(face, tried.intruders[index]) - breach(face, intruders[index]);
      }
    }
    return rise;
  }

  /** The move that was weighed last is kept. */
  accept(): void {
    [this.accepted, this.tried] = [this.tried, this.accepted];
  }

  private measure(index: number): void {
    const { codes } = this;
    const { members, avoided } = this.faces[index];
    const corner = codes[members[0]];
    let free = 0;
    for (const state of members) free |= codes[state] ^ corner;
    let intruders = 0;
    for (const state of avoided) if (liesIn(codes[state], corner, free)) intruders++;
    this.tried.free[index] = free;
    this.tried.intruders[index] = intruders;
  }
}

function liesIn(code: number, corner: number, freeBits: number): boolean {
  return ((code ^ corner) & ~freeBits) === 0;
}

/** About how many more terms it takes to get round the states that lie in the face. */
function breach({ members, weight }: Face, intruders: number): number {
  return intruders === 0 ? 0 : (weight * (members.length - 1) * (intruders + 1)) / (intruders + members.length);
}
