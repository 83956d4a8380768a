import { Budget } from '../../base/budget.js';
import { range } from '../../base/collections.js';
import { counted } from '../../base/wording.js';
import { completed } from '../../model/machine/complete.js';
import type { Bits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import { paragraph, type Part } from '../../model/sheet.js';
import type { View } from '../../model/view.js';
import { shownCodes } from '../../pipeline/synthesis/codes.js';
import { fewestBits, tightestLists } from './fewest-bits.js';
import { instabilities, moveText, type StateMove } from './moves.js';
import { FAILURES, RACE_STEPS } from './race-free.js';
import { demandOf, demandsOf, racingMoves, rivalries, separatingBits, wayOf } from './races.js';
import { codeTable, firstRows, MOST_ROWS } from './tables.js';

interface RaceSurvey {
  readonly machine: Machine;
  readonly codes: readonly Bits[];
  /** The bits that must part any two rival moves. */
  readonly times: number;
  /** For each demand, the bits that meet it. */
  readonly bitsByDemand: readonly number[][];
  /** For each move, the bits that part it from each of its rivals. */
  readonly bitsByMove: ReadonlyMap<StateMove, number[][]>;
}

const CRITICAL_COLUMNS = ['input', 'move', 'may pass', 'other move', 'may pass', 'bits between them'];

export const RACES_VIEW: View = {
  name: 'races',
  title: 'Races',
  description: 'unstable states and critical races, and the code bits needed against them',
  group: 'clockless',
  parameters: [FAILURES],
  async render(source, options, context) {
    const machine = completed(source, options.unspecified);
    const demands = demandsOf(machine);
    const codes = await shownCodes(machine, options, context);
    const times = 2 * FAILURES.valueIn(options.parameters) + 1;
    const unstable = [...instabilities(machine)].map(({ input, move, onward }) => [
      input,
      moveText(machine, move),
      machine.states[onward.to],
    ]);
    const { critical, bitsByMove } = sortedRivalries(machine, codes, times);
    const bitsByDemand = demands.map((demand) => separatingBits(codes, demand));
    const isFree = unstable.length === 0 && bitsByDemand.every(({ length }) => length >= times);
    const budgetPart = (parts: number): Budget => new Budget(RACE_STEPS[options.effort] / parts, context.stopRequested);
    const verdict = isFree
      ? neededBits({ machine, codes, times, bitsByDemand, bitsByMove }, budgetPart)
      : [paragraph(advice(times, unstable.length > 0))];
    const counts = [
      `Moves that end in an unstable state: ${unstable.length}.`,
      `Moves that change several bits: ${racingMoves(machine, codes).length}.`,
      `Critical races: ${critical.length}.`,
    ];
    return {
      title: `Races of ${source.name}`,
      parts: [
        codeTable(machine, codes),
        paragraph(counts.join(' ')),
        ...firstRows('Unstable states', ['input', 'move', 'goes on to'], unstable),
        ...firstRows('Critical races', CRITICAL_COLUMNS, critical),
        ...verdict,
      ],
    };
  },
};

/** A row for each rivalry that is critical, and the separating bits of the others. */
function sortedRivalries(
  machine: Machine,
  codes: readonly Bits[],
  times: number,
): { critical: string[][]; bitsByMove: RaceSurvey['bitsByMove'] } {
  const critical: string[][] = [];
  const bitsByMove = new Map<StateMove, number[][]>();
  const cellsOf = (move: StateMove): string[] => [moveText(machine, move), wayOf(codes, move)];
  for (const rivalry of rivalries(machine)) {
    const bits = separatingBits(codes, demandOf(rivalry));
    if (bits.length < times) {
      critical.push([rivalry.input, ...rivalry.moves.flatMap(cellsOf), String(bits.length)]);
      continue;
    }
    for (const move of rivalry.moves) {
      const lists = bitsByMove.get(move);
      if (lists) lists.push(bits);
      else bitsByMove.set(move, [bits]);
    }
  }
  return { critical, bitsByMove };
}

function advice(times: number, hasUnstableStates: boolean): string {
  const failing = times > 1 ? ` and with ${counted((times - 1) / 2, 'failed flip-flop')}` : '';
  const steps = hasUnstableStates ? 'convert --to stable, and then the encoding race-free' : 'the encoding race-free';
  return `The table is not safe without a clock${failing}: use ${steps}.`;
}

/** Half of the steps go to the whole code, and the moves share the other half. */
function neededBits(survey: RaceSurvey, budgetPart: (parts: number) => Budget): Part[] {
  const { machine, codes, times, bitsByDemand, bitsByMove } = survey;
  const places = range(codes[0].length);
  const mask = (bits: readonly number[]): Bits => places.map((bit) => Number(bits.includes(bit))).join('');
  const budget = budgetPart(2);
  const kept = fewestBits(tightestLists(bitsByDemand), times, budget);
  const moves = [...bitsByMove].sort(([a], [b]) => a.from - b.from);
  const rows = moves.map(([move, lists], index) => {
    // Later rows are only counted.
    if (index >= MOST_ROWS) return [];
    const essential = fewestBits(tightestLists(lists), times, budgetPart(2 * moves.length));
    return [move.input, moveText(machine, move), mask(essential)];
  });
  const proof = budget.spent ? '; the search for fewer ran out of steps' : ', and no fewer of them';
  return [
    paragraph(`Bits that are enough: ${mask(kept)}, ${kept.length} of ${places.length}${proof}.`),
    ...firstRows('The bits that the term of each move needs', ['input', 'move', 'essential bits'], rows),
  ];
}
