import { Budget } from '../../base/budget.js';
import { range } from '../../base/collections.js';
import { counted } from '../../base/wording.js';
import { completed } from '../../model/machine/complete.js';
import type { Bits } from '../../model/machine/cube.js';
import type { Machine } from '../../model/machine/machine.js';
import { paragraph } from '../../model/sheet.js';
import type { Part } from '../../model/sheet.js';
import type { View } from '../../model/view.js';
import { shownCodes } from '../../pipeline/synthesis/codes.js';
import { fewestBits, tightestLists } from './fewest-bits.js';
import { instabilities, moveText, type StateMove } from './moves.js';
import { FAILURES, RACE_STEPS } from './race-free.js';
import { demandOf, demandsOf, racingMoves, rivalries, separatingBits, wayOf } from './races.js';
import { codeTable, firstRows, MOST_ROWS } from './tables.js';

export const RACES_VIEW: View = {
  name: 'races',
  title: 'Races',
  description: 'unstable states and critical races without a clock, and the code bits that are needed against them',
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
    const critical: string[][] = [];
    const listsOf = new Map<StateMove, number[][]>();
    for (const rivalry of rivalries(machine)) {
      const bits = separatingBits(codes, demandOf(rivalry));
      const sides = (move: StateMove): string[] => [moveText(machine, move), wayOf(codes, move)];
      if (bits.length < times) critical.push([rivalry.input, ...rivalry.moves.flatMap(sides), String(bits.length)]);
      else for (const move of rivalry.moves) if (!listsOf.get(move)?.push(bits)) listsOf.set(move, [bits]);
    }
    const lists = demands.map((demand) => separatingBits(codes, demand));
    const isFree = unstable.length === 0 && lists.every(({ length }) => length >= times);
    const budget = (share: number): Budget => new Budget(RACE_STEPS[options.effort] / share, context.stopRequested);
    const failing = times > 1 ? ` and with ${counted((times - 1) / 2, 'failed flip-flop')}` : '';
    const steps =
      unstable.length > 0 ? 'convert --to stable, and then the encoding race-free' : 'the encoding race-free';
    const advice = `The table is not safe without a clock${failing}: use ${steps}.`;
    return {
      title: `Races of ${source.name}`,
      parts: [
        codeTable(machine, codes),
        paragraph(
          `Moves that end in an unstable state: ${unstable.length}. Moves that change several bits: ` +
            `${racingMoves(machine, codes).length}. ` +
            `Critical races: ${critical.length}.`,
        ),
        ...firstRows('Unstable states', ['input', 'move', 'goes on to'], unstable),
        ...firstRows(
          'Critical races',
          ['input', 'move', 'may pass', 'other move', 'may pass', 'bits between them'],
          critical,
        ),
        ...(isFree ? neededBits(machine, codes, lists, listsOf, times, budget) : [paragraph(advice)]),
      ],
    };
  },
};

function neededBits(
  machine: Machine,
  codes: readonly Bits[],
  lists: readonly number[][],
  listsOf: ReadonlyMap<StateMove, number[][]>,
  times: number,
  newBudget: (share: number) => Budget,
): Part[] {
  const mask = (bits: readonly number[]): Bits =>
    range(codes[0].length)
      .map((bit) => Number(bits.includes(bit)))
      .join('');
  const budget = newBudget(2);
  const kept = fewestBits(tightestLists(lists), times, budget);
  const moves = [...listsOf]
    .sort(([a], [b]) => a.from - b.from)
    .map(([move, own], index) =>
      index < MOST_ROWS
        ? [
            move.input,
            moveText(machine, move),
            mask(fewestBits(tightestLists(own), times, newBudget(2 * listsOf.size))),
          ]
        : [],
    );
  return [
    paragraph(
      `Bits that are enough: ${mask(kept)}, ${kept.length} of ${codes[0].length}` +
        `${budget.spent ? '; the search for fewer ran out of steps' : ', and no fewer of them'}.`,
    ),
    ...firstRows('The bits that the term of each move needs', ['input', 'move', 'essential bits'], moves),
  ];
}
