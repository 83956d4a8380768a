// The states that a register gets to from its start, and the conditions under which it moves.
import type { Decision } from '../../logic/graphs/decision-diagram.js';
import { allOf, anyOf } from '../../model/circuit/algebra.js';
import { MOST_ROWS, tooManyRows, type Behaviour } from './behaviour.js';
import { bitOf, spelling, type Oracle } from './oracle.js';
import { valuesOf, type Register } from './register.js';
import type { Start } from './reset.js';

export interface Move {
  readonly from: bigint;
  /** None where the source leaves it open, by an `x` or a latch. */
  readonly to?: bigint;
  readonly when: Decision;
}

/** The moves of each state, by its code, the start first. Undefined as soon as `isWanted` refuses a new state. */
export function explore(
  register: Register,
  start: Start,
  behaviour: Behaviour,
  oracle: Oracle,
  isWanted: (code: bigint, count: number) => boolean,
): Map<bigint, Move[]> | undefined {
  const { diagram } = behaviour;
  const present = register.flipFlops.map((flipFlop) => flipFlop.present);
  const states = new Map<bigint, Move[]>([[start.code, []]]);
  let rows = 0;
  for (const [from, moves] of states) {
    const given = [...spelling(present, from), (start.edge ?? 0) ^ 1];
    const next = register.flipFlops.map((flipFlop) => behaviour.valueIn(from, flipFlop.next));
    const halves = next.map((bit) => [behaviour.surely(diagram.not(bit)), behaviour.surely(bit)]);
    const possible = heldValues(register, behaviour, from, next);

    // Columns may depend on each other, so a move that the diagrams allow must also be one that the logic can make.
    const add = (to: bigint | undefined, when: Decision): boolean => {
      const terms = behaviour.termsOf(when);
      if ((rows += terms.length) > MOST_ROWS) throw tooManyRows();
      if (!terms.some((term) => oracle.canHold([...given, ...behaviour.edgesOf(term)]))) return true;
      moves.push({ from, to, when });
      if (to === undefined || states.has(to)) return true;
      return isWanted(to, states.set(to, []).size);
    };
    const split = (place: number, code: bigint, when: Decision): boolean => {
      if (diagram.and(when, possible) === diagram.zero) return true;
      if (place < 0) return add(code, when);
      return halves[place].every((half, bit) => split(place - 1, 2n * code + BigInt(bit), diagram.and(when, half)));
    };
    if (!split(next.length - 1, 0n, diagram.one)) return undefined;
    const settled = allOf(
      diagram,
      halves.map(([low, high]) => diagram.or(low, high)),
    );
    add(undefined, diagram.not(settled));
  }
  return states;
}

/** Where the registers that `next` copies hold one of the values that they are ever given. */
function heldValues({ subject, copies }: Register, behaviour: Behaviour, code: bigint, next: Decision[]): Decision {
  const { diagram, columns } = behaviour;
  const read = copies.length > 0 ? [...behaviour.supportOf(next).columns] : [];
  const conditions = copies.map((signal) => {
    const edges = signal.nets.map((net) => subject.edges[net]);
    const places = [...edges.keys()].filter((place) => read.some((column) => columns[column].edge === edges[place]));
    if (places.length === 0) return diagram.one;
    const holds = (value: bigint): Decision =>
      allOf(
        diagram,
        places.map((place) => behaviour.valueIn(code, edges[place] ^ (1 - bitOf(value, place)))),
      );
    return anyOf(diagram, [...valuesOf(subject, signal)!].map(holds));
  });
  return allOf(diagram, conditions);
}
