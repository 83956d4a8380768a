import { groupBy } from '../../../engine/base/collections.js';
import { isInputError } from '../../../engine/base/errors.js';
import { oncePer } from '../../../engine/base/once-per.js';
import { counted } from '../../../engine/base/wording.js';
import { movesByState } from '../../../engine/methods/asynchronous/moves.js';
import { raceFreeCodes } from '../../../engine/methods/asynchronous/race-free.js';
import { stabilised } from '../../../engine/methods/asynchronous/stabilise.js';
import { unitDistanceCodes } from '../../../engine/methods/asynchronous/unit-distance.js';
import { intersects, meet, uncovered } from '../../../engine/model/machine/cube.js';
import { ANY_STATE, type Row, type StateId } from '../../../engine/model/machine/machine.js';
import type { Problem } from '../../../engine/model/machine/problem.js';
import { offer, type Fix } from '../../common/edits.js';
import { firstByKey } from '../../common/maps.js';
import { quoted } from '../../common/problems.js';
import { fieldsOf, type ModelWithMachine } from '../reading/model.js';
import { insertAfter, rewriteRows, setDirective } from './rewrite.js';
import { writeCodes } from './write-codes.js';

const QUICK = { effort: 'quick', seed: 1 } as const;
/** A row that runs on in more ways than this is not rewritten. */
const MOST_STEPS = 200;

export const writeRaceFreeCodes = once((model) => {
  const codes = raceFreeCodes(model.machine, QUICK);
  const title = `Give the states codes without critical races (${counted(codes[0].length, 'bit')})`;
  return offer(title, writeCodes(model, codes));
});

export const writeUnitDistanceCodes = once((model) => {
  const codes = unitDistanceCodes(model.machine, QUICK);
  const title = `Give the states codes that change one bit a move (${counted(codes[0].length, 'bit')})`;
  return offer(title, writeCodes(model, codes));
});

/** Each state's new rows stand in place of its first, and those of the twins after the last. */
export const addPhaseInput = once((model) => {
  const { machine } = model;
  if (machine.inputCount === 0 || machine.inputSymbols) return [];
  const stable = stabilised(machine);
  const firstRows = firstByKey(machine.rows, ({ from }) => from);
  const placed = groupBy(stable.rows, ({ from }) => firstRows.get(from) ?? machine.rows[machine.rows.length - 1]);
  const changes = new Map(machine.rows.map((row) => [row, placed.get(row) ?? []]));
  const widened = { ...machine, states: stable.states, inputCount: stable.inputCount };
  const rowEdits = rewriteRows({ ...model, machine: widened }, changes);
  if (rowEdits.length === 0) return [];
  const lastName = model.inputSignals?.at(-1)?.word;
  const twins = counted(stable.states.length - machine.states.length, 'twin state');
  const isWhole = new Set(stable.rows.flatMap(({ from, to }) => [from, to])).size === stable.states.length;
  return offer(`Stabilise the table with a phase input and ${twins}`, [
    ...setDirective(model, '.i', stable.inputCount),
    ...(isWhole ? setDirective(model, '.s', stable.states.length) : []),
    ...(lastName ? [insertAfter(lastName, ` ${stable.inputNames?.at(-1)}`)] : []),
    ...rowEdits,
  ]);
});

/** The row leads at once to where the machine would come to rest. There is no such fix for a loop. */
export function goStraightToRest(model: ModelWithMachine, { span }: Problem): Fix[] {
  const { machine } = model;
  const row = machine.rows.find((own) => fieldsOf(model, own).to.line === span.line);
  if (!row || row.from === ANY_STATE) return [];
  const movesOf = movesByState(machine);
  const isShared = movesOf[row.from].some((move) => move.row !== row && intersects(move.input, row.input));
  const rows: Row[] = [];
  let steps = 0;
  /** False if the path runs in a loop, or in too many ways. */
  const follow = (input: string, path: readonly StateId[]): boolean => {
    const to = path[path.length - 1];
    const leaving = movesOf[to].filter((move) => move.to !== to && intersects(move.input, input));
    const leavingInputs = leaving.map((move) => move.input);
    for (const resting of uncovered(leavingInputs, input)) {
      rows.push({ ...row, input: resting, to });
      if (rows.length > MOST_STEPS) return false;
    }
    return leaving.every((move) => {
      steps++;
      return steps < MOST_STEPS && !path.includes(move.to) && follow(meet(move.input, input), [...path, move.to]);
    });
  };
  if (isShared || !follow(row.input, [row.from, row.to])) return [];
  const ends = new Set(rows.map(({ to }) => to));
  const target = ends.size === 1 ? quoted(machine.states[rows[0].to]) : 'the stable states';
  return offer(`Go straight to ${target}`, rewriteRows(model, new Map([[row, rows]])));
}

/** Many problems ask for the same search. Where its method does not apply there is no fix. */
function once(search: (model: ModelWithMachine) => Fix[]): (model: ModelWithMachine) => Fix[] {
  return oncePer((model) => {
    try {
      return search(model);
    } catch (error) {
      if (isInputError(error)) return [];
      throw error;
    }
  });
}
