// Reads a table as a list of priorities, as some tools write it.
import type { Budget } from '../../base/budget.js';
import { groupBy } from '../../base/collections.js';
import { subtract, type Cube } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine, type Row } from '../../model/machine/machine.js';
import { passOver } from './budget.js';
import { conflictingPairs } from './conflicts.js';

/**
 * What is left of each row that conflicts with earlier ones, once it has given up the inputs that it shares with them.
 * Rows that overlap and agree stay as they are, so a table without conflicts keeps its meaning.
 */
export function narrowToFirstRows(machine: Machine, budget: Budget): Map<Row, Row[]> {
  const pairsByLoser = groupBy([...conflictingPairs(machine, budget)], ([, later]) => later);
  const changes = new Map<Row, Row[]>();
  for (const [loser, pairs] of pairsByLoser) {
    const winners = pairs.map(([earlier]) => earlier);
    changes.set(loser, narrowed(machine, loser, winners, budget));
  }
  return changes;
}

/** A row for every state is written out per state if it loses in only some of them. */
export function narrowed(machine: Machine, loser: Row, winners: readonly Row[], budget: Budget): Row[] {
  const mustExpand = loser.from === ANY_STATE && winners.some(({ from }) => from !== ANY_STATE);
  const winnersByState = groupBy(winners, ({ from }) => from);
  return (mustExpand ? [...machine.states.keys()] : [loser.from]).flatMap((from) => {
    const rivals = [...new Set([ANY_STATE, from])].flatMap((state) => winnersByState.get(state) ?? []);
    let inputs: Cube[] = [loser.input];
    for (const rival of rivals) {
      inputs = inputs.flatMap((input) => {
        const pieces = subtract(input, rival.input);
        budget.spendOrGiveUp(passOver(pieces.length, machine.inputCount));
        return pieces;
      });
    }
    budget.spendOrGiveUp(passOver(inputs.length, machine.inputCount));
    return inputs.map((input) => ({ ...loser, from, input }));
  });
}
