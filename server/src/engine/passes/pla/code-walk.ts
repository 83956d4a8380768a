import { anneal, geometricCooling } from '../../base/annealing.js';
import type { Pace } from '../../base/annealing.js';
import { insert, intersection, isEmpty } from '../../base/bits.js';
import { minBy, range } from '../../base/collections.js';
import { Random } from '../../base/random.js';
import { Demands } from '../../logic/two-level/demands.js';
import { firstCover, reduceEach, settled, shaken, sparse, withRowsCovered } from '../../logic/two-level/improve.js';
import { packRow, termsMeet, unpackTerm, type PackedRow, type PackedTerm } from '../../logic/two-level/packed.js';
import type { Cover } from '../../model/circuit/cover.js';
import { fullCube, type Bits } from '../../model/machine/cube.js';
import { ANY_STATE, rowsByState, type Machine, type StateId } from '../../model/machine/machine.js';
import type { Row } from '../../model/machine/machine.js';
import { affinities } from '../encoding/adjacency.js';
import { linksOf, riseOfMove, type AttractionLinks } from '../encoding/embedding.js';
import { asBits, asNumbers, Placement } from '../encoding/placement.js';

/** Mending a cover is dear and adjacency is cheap, so each move is the best by adjacency of up to this many. */
const MOST_PROPOSALS = 16;
/** The share of steps that leave the codes alone and shake the cover. */
const SHAKES = 0.1;
/** The temperature at the start and at the end, in product terms. */
const HOT = 0.6;
const COLD = 0.15;
/** The share of proposals that stay next to the state's own code. The others jump next to that of any state. */
const NEAR_MOVES = 0.5;
/** The chance that a term which a move broke keeps the outputs that it still may feed. Else it is dropped whole. */
const SALVAGE_CHANCE = 0.5;
/** What a move costs in steps, apart from its work on the rows. */
const STEPS_PER_MOVE = 200;
const MOVES_BETWEEN_POLLS = 64;

/** Codes, and a cover of `encodedFunction` under them. */
export interface PlaDesign {
  readonly codes: readonly Bits[];
  readonly cover: Cover;
}

export interface WalkInput {
  readonly machine: Machine;
  readonly codes: readonly Bits[];
  readonly cover?: Cover;
  readonly seed: number;
  readonly steps: number;
}

/** Anneals codes and cover together. A move mends only the terms round the state's rows, and the terms are counted. */
export function walkPla({ machine, codes, cover, seed, steps }: WalkInput, stopRequested: () => boolean): PlaDesign {
  const random = new Random(seed);
  const walk = new Walk(machine, codes, cover, random);
  const { demands, placement } = walk;
  if (!cover) walk.choosePolarities();
  let best = { codes: placement.codes.slice(), cover: walk.cover };
  const firstStep = demands.steps;
  // Moves differ much in cost, so the run is paced by the work done.
  const pace: Pace = (move) => {
    const isOver = walk.cover.length <= 1 || (move % MOVES_BETWEEN_POLLS === 0 && stopRequested());
    return isOver ? 1 : (demands.steps - firstStep) / steps;
  };
  anneal({ pace, cooling: geometricCooling(HOT, COLD), random }, ({ toleratedRise }) => {
    walk.step(walk.cover.length + Math.floor(toleratedRise()));
    if (walk.cover.length <= best.cover.length) best = { codes: placement.codes.slice(), cover: walk.cover };
  });
  best.codes.forEach((code, state) => walk.move(state, code));
  return {
    codes: asBits(best.codes, placement.width),
    cover: sparse(demands, best.cover).map((term) => unpackTerm(term, demands.inputCount, demands.outputCount)),
  };
}

class Walk {
  readonly placement: Placement;
  readonly demands: Demands;
  cover: readonly PackedTerm[];
  /** The rows without their codes. */
  private readonly blanks: { readonly row: PackedRow; readonly from: StateId; readonly to: StateId }[];
  private readonly links: readonly AttractionLinks[];
  private readonly rowsNaming: number[][];

  constructor(
    private readonly machine: Machine,
    codes: readonly Bits[],
    cover: Cover | undefined,
    private readonly random: Random,
  ) {
    const width = codes[0].length;
    this.placement = new Placement(asNumbers(codes), width);
    const blankOf = ({ input, output }: Row): PackedRow => packRow(input + fullCube(width), fullCube(width) + output);
    const blanks = rowsByState(machine).flatMap((rows, from) =>
      rows.map((row) => ({ row: blankOf(row), from, to: row.to })),
    );
    // In random order, so that a term which breaks some row mostly does so within the first word.
    this.blanks = random.shuffled(blanks);
    this.links = linksOf(affinities(machine, 'both', width));
    this.rowsNaming = machine.states.map((): number[] => []);
    this.blanks.forEach(({ from, to }, index) => {
      this.rowsNaming[from].push(index);
      if (to !== ANY_STATE && to !== from) this.rowsNaming[to].push(index);
    });
    const rows = range(this.blanks.length).map((index) => this.encodedRow(index));
    this.demands = new Demands(rows, machine.inputCount + width, width + machine.outputCount);
    const terms = cover?.map(({ input, output }): PackedTerm => {
      const { literals, outputs } = packRow(input, output);
      return { literals, outputs };
    });
    if (terms) reduceEach(this.demands, terms, terms.slice());
    this.cover = terms ?? firstCover(this.demands, random);
  }

  /** Tries one random change, and keeps it if the cover then has at most so many terms. */
  step(mostTerms: number): void {
    const { placement, random, demands } = this;
    demands.steps += STEPS_PER_MOVE;
    if (random.fraction() < SHAKES) {
      const cover = shaken(demands, this.cover, random);
      if (cover.length <= this.cover.length) this.cover = cover;
      return;
    }
    const { state, code } = this.promisingMove();
    const old = placement.codes[state];
    const oldRows = this.move(state, code);
    const cover = this.mended(oldRows, mostTerms);
    if (cover && cover.length <= mostTerms) this.cover = cover;
    else {
      placement.move(state, old);
      for (const [index, row] of oldRows) demands.replace(index, row);
    }
  }

  /** Inverts each bit of all codes where that saves terms. Distances stay, but other rows then need a term. */
  choosePolarities(): void {
    for (let bit = 0; bit < this.placement.searchedBits; bit++) {
      this.invert(bit);
      const cover = firstCover(this.demands, this.random);
      if (cover.length < this.cover.length) this.cover = cover;
      else this.invert(bit);
    }
  }

  private invert(bit: number): void {
    this.placement.assign(this.placement.codes.map((code) => code ^ (1 << bit)));
    this.blanks.forEach((_, index) => this.demands.replace(index, this.encodedRow(index)));
  }

  /** Returns the rows that changed, as they were. */
  move(state: StateId, code: number): Map<number, PackedRow> {
    const other = this.placement.ownerOf(code);
    this.placement.move(state, code);
    const oldRows = new Map<number, PackedRow>();
    const naming = other === undefined ? this.rowsNaming[state] : this.rowsNaming[state].concat(this.rowsNaming[other]);
    for (const index of naming) {
      if (oldRows.has(index)) continue;
      oldRows.set(index, this.demands.rows[index]);
      this.demands.replace(index, this.encodedRow(index));
    }
    return oldRows;
  }

  private promisingMove(): { state: StateId; code: number } {
    const { placement, random } = this;
    const moves = range(1 + random.below(MOST_PROPOSALS)).map(() => {
      const state = random.below(placement.codes.length);
      return { state, code: this.proposal(state) };
    });
    return minBy(moves, ({ state, code }) => riseOfMove(this.links, placement, state, code));
  }

  private proposal(state: StateId): number {
    const { placement, random } = this;
    const near = random.fraction() < NEAR_MOVES ? state : random.below(placement.codes.length);
    const code = placement.codeNextTo(near, random);
    return code === placement.codes[state] ? placement.codes[near] : code;
  }

  /** Undefined where it is plain early on that the cover will have too many terms. */
  private mended(oldRows: ReadonlyMap<number, PackedRow>, mostTerms: number): PackedTerm[] | undefined {
    const { demands, random } = this;
    const cover = this.cover.slice();
    const before = [...oldRows.values()];
    const holes = new Set(oldRows.keys());
    const loosened = cover.filter((term) => before.some((row) => termsMeet(term, row)));
    demands.steps += cover.length * before.length;
    reduceEach(demands, cover, loosened);
    const kept = cover.flatMap((term) => {
      if (demands.allows(term.literals, term.literals, term.outputs)) return [term];
      for (const row of demands.rowsServedBy(term)) holes.add(row);
      if (random.fraction() < SALVAGE_CHANCE) {
        const outputs = intersection(term.outputs, demands.allowedOutputs(term.literals));
        if (!isEmpty(outputs)) return [{ literals: term.literals, outputs }];
      }
      return [];
    });
    const whole = withRowsCovered(demands, kept, random.shuffled([...holes]), random);
    if (whole.length > mostTerms + 1) return undefined;
    const old = new Set(this.cover);
    return settled(demands, whole, whole.filter((term) => !old.has(term)).reverse(), random);
  }

  private encodedRow(index: number): PackedRow {
    const { row, from, to } = this.blanks[index];
    const { codes, width } = this.placement;
    const literals = row.literals.slice();
    const outputs = row.outputs.slice();
    const zeros = row.zeros.slice();
    for (let column = 0; column < width; column++) {
      const shift = Math.min(31, width - 1 - column);
      insert(literals, 2 * (this.machine.inputCount + column) + ((codes[from] >> shift) & 1));
      if (to !== ANY_STATE) insert((codes[to] >> shift) & 1 ? outputs : zeros, column);
    }
    return { literals, outputs, zeros };
  }
}
