// The second step of a fitted layout: states shift, lines bend and labels slide until nothing is in the way.
import { anneal, forMoves, geometricCooling } from '../../base/annealing.js';
import { range } from '../../base/collections.js';
import type { Random } from '../../base/random.js';
import { Ledger, type Part } from './fitted-ledger.js';
import type { Point, Size } from './geometry.js';

interface Move {
  readonly parts: readonly number[];
  readonly undo: () => void;
}

interface Phase {
  /** How many times a clash counts. */
  readonly severity: number;
  readonly firstHeat: number;
  readonly lastHeat: number;
  readonly movesPerPart: number;
  /** The share of the moves that shift states. */
  readonly stateMoves: number;
  /** Do only loops and the reset arrow move? They go first, or straight lines would bend round them. */
  readonly onlyLoops?: boolean;
}

const STEP = 10;
/** For each unit by which a piece oversteps the room. It grows with the severity, or clashes would push states out. */
const COST_OF_OUTSIDE = { least: 0.7, perSeverity: 0.05 } as const;
const SHIFTS = ['near', 'near', 'near', 'far', 'far', 'align', 'line', 'line', 'side'] as const;
/** These keep the rows and columns of the grid. Labels settle before any state moves. */
const GENTLE: readonly Phase[] = [
  { severity: 1, firstHeat: 3, lastHeat: 1, movesPerPart: 15, stateMoves: 0, onlyLoops: true },
  { severity: 1, firstHeat: 3, lastHeat: 1, movesPerPart: 30, stateMoves: 0 },
  { severity: 3, firstHeat: 4, lastHeat: 0.4, movesPerPart: 200, stateMoves: 0.3 },
];
/** These follow only while clashes are left. The first is still too cold to break up the grid. */
const FORCEFUL: readonly Phase[] = [
  { severity: 20, firstHeat: 5, lastHeat: 0.7, movesPerPart: 100, stateMoves: 0.25 },
  { severity: 25, firstHeat: 180, lastHeat: 5, movesPerPart: 400, stateMoves: 0.25 },
  { severity: 80, firstHeat: 60, lastHeat: 1, movesPerPart: 200, stateMoves: 0.25 },
];

/** Changes `centres` and the parts' choices. The first parts are the states, and the room lies round the origin. */
export function settle(
  parts: readonly Part[],
  centres: Point[],
  room: Size,
  random: Random,
  isForceful: boolean,
): void {
  const all = range(parts.length);
  const ledgerFor = (severity: number, outside = 0): Ledger =>
    new Ledger(parts, centres.length, room, severity, outside);
  const run = ({ severity, firstHeat, lastHeat, movesPerPart, stateMoves, onlyLoops }: Phase): void => {
    const choosers = all.filter((index) => parts[index].vary && (!onlyLoops || parts[index].states.length === 1));
    const ledger = ledgerFor(severity, COST_OF_OUTSIDE.least + COST_OF_OUTSIDE.perSeverity * severity);
    const cooling = geometricCooling(firstHeat, lastHeat);
    anneal({ pace: forMoves(movesPerPart * parts.length), cooling, random }, ({ toleratedRise }) => {
      const movesStates = choosers.length === 0 || random.fraction() < stateMoves;
      const one = random.pick(movesStates ? all : choosers);
      const other = random.pick(movesStates ? all : choosers);
      const worse = ledger.burdenOf(one) > ledger.burdenOf(other) ? one : other;
      const move = movesStates
        ? moveStates(parts, centres, random.pick(parts[worse].states), random)
        : { parts: [worse], undo: parts[worse].vary!() };
      if (!ledger.accepts(move.parts, toleratedRise())) move.undo();
    });
  };
  for (const phase of GENTLE) run(phase);
  for (const phase of isForceful ? FORCEFUL : FORCEFUL.slice(0, 1)) {
    if (ledgerFor(1).total > ledgerFor(0).total) run(phase);
  }
}

/** Shifts one state, or all in its row or column, or all on one side of it; or brings it into line with another. */
function moveStates(parts: readonly Part[], centres: Point[], state: number, random: Random): Move {
  const before = [...centres];
  const chosen = before[state];
  const axis = random.below(2) === 0 ? 'x' : 'y';
  const side = random.below(2) === 0 ? 1 : -1;
  const kind = random.pick(SHIFTS);
  const step = (random.below(2) === 0 ? STEP : -STEP) * (1 + random.below(kind === 'far' ? 14 : 3));
  const shift = kind === 'align' ? random.pick(before)[axis] - chosen[axis] : step;
  if (shift === 0) return { parts: [], undo: () => undefined };
  before.forEach((centre, other) => {
    const offset = side * (centre[axis] - chosen[axis]);
    if (centre !== chosen && !(kind === 'line' && offset === 0) && !(kind === 'side' && offset >= 0)) return;
    centres[other] = axis === 'x' ? { x: centre.x + shift, y: centre.y } : { x: centre.x, y: centre.y + shift };
  });
  const moved: number[] = [];
  for (let index = 0; index < parts.length; index++) {
    const { states } = parts[index];
    const first = states[0];
    const last = states[states.length - 1];
    if (centres[first] !== before[first] || centres[last] !== before[last]) moved.push(index);
  }
  return { parts: moved, undo: () => before.forEach((centre, other) => (centres[other] = centre)) };
}
