import { range } from '../../../base/collections.js';
import type { Random } from '../../../base/random.js';
import { intersects, type Bits, type Cube } from '../../../model/machine/cube.js';
import { ANY_STATE, type Machine, type StateId } from '../../../model/machine/machine.js';
import { identicalStates } from '../../../passes/minimization/refinement.js';
import { StatePairs } from '../table/pairs.js';
import { Table } from '../table/table.js';

/** An index into the alphabet's vectors. */
export type InputLetter = number;
export type InputWord = readonly InputLetter[];

export interface AutomatonMove {
  readonly to: StateId;
  readonly output: Cube;
}

/** The reachable part of a table over a few input vectors, with twin states merged. State 0 is reset. */
export interface Automaton {
  readonly states: readonly StateId[];
  readonly letters: readonly InputLetter[];
  /** By state and letter. Undefined where the table asks for nothing. */
  readonly transitions: readonly (readonly (AutomatonMove | undefined)[])[];
  readonly pairs: StatePairs;
}

export function automatonOf(table: Table, vectors: readonly Bits[]): Automaton {
  const singletons = table.reachable.map((state) => [state]);
  const restricted = quotient(table, singletons, vectors);
  const merged = quotient(restricted, identicalStates(restricted.machine).blocks, vectors);
  const states = range(merged.machine.states.length);
  return {
    states,
    letters: range(vectors.length),
    transitions: states.map((state) => vectors.map((vector) => merged.step(state, vector))),
    pairs: new StatePairs(merged),
  };
}

export function differ(a: AutomatonMove, b: AutomatonMove): boolean {
  return a.output !== b.output && !intersects(a.output, b.output);
}

/** A shortest word to each state. Every prefix of one is among them. `random` chooses between equals. */
export function stateCover({ letters, transitions }: Automaton, random?: Random): InputWord[] {
  const cover: InputWord[] = [[]];
  // Level by level, since each level is shuffled as a whole.
  let level = [0];
  while (level.length > 0) {
    const next: StateId[] = [];
    for (const state of random?.shuffled(level) ?? level) {
      for (const letter of random?.shuffled(letters) ?? letters) {
        const to = transitions[state][letter]?.to ?? ANY_STATE;
        if (to === ANY_STATE || cover[to]) continue;
        cover[to] = [...cover[state], letter];
        next.push(to);
      }
    }
    level = next;
  }
  return cover;
}

/** One state for each block, with a row for each vector under which the block's first state asks for something. */
function quotient(table: Table, blocks: readonly (readonly StateId[])[], vectors: readonly Bits[]): Table {
  const blockOf = new Map(blocks.flatMap((members, block) => members.map((state) => [state, block])));
  const rows = blocks.flatMap(([state], from) =>
    vectors.flatMap((input) => {
      const step = table.step(state, input);
      if (!step || (step.to === ANY_STATE && !/[01]/.test(step.output))) return [];
      return [{ input, from, to: blockOf.get(step.to) ?? ANY_STATE, output: step.output }];
    }),
  );
  const machine: Machine = {
    ...table.machine,
    states: blocks.map((_, block) => String(block)),
    reset: 0,
    rows,
    codes: undefined,
  };
  return new Table(machine);
}
