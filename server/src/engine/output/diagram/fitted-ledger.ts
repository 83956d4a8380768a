// The costs of a fitted layout, kept so that a move is judged by the pieces that it changes.
import { range, sum } from '../../base/collections.js';
import { frictionOf, type Piece } from './fitted-pieces.js';
import type { Size } from './geometry.js';

/** A state, or something whose place follows from states and a choice of its own. */
export interface Part {
  /** The states that it depends on. */
  readonly states: readonly number[];
  readonly piece: () => Piece;
  /** Makes another choice, and gives the way back. */
  readonly vary?: () => () => void;
}

export class Ledger {
  private readonly pieces: Piece[];
  /** The left, top, right and bottom of each piece. Most pairs lie apart, and this is all that they need. */
  private readonly reaches: Float64Array;
  /** Square tables, with a piece's own cost on the diagonal. */
  private readonly costs: Float64Array;
  private readonly tried: Float64Array;
  /** The sums of the rows of `costs`. */
  private readonly burdens: Float64Array;
  /** Marks the changed parts that a move has not come to yet. */
  private readonly isDue: Uint8Array;

  constructor(
    private readonly parts: readonly Part[],
    private readonly stateCount: number,
    private readonly room: Size,
    private readonly severity: number,
    private readonly costOfOutside: number,
  ) {
    this.pieces = parts.map((part) => part.piece());
    this.reaches = new Float64Array(4 * parts.length);
    this.costs = new Float64Array(parts.length ** 2);
    this.tried = new Float64Array(parts.length ** 2);
    this.burdens = new Float64Array(parts.length);
    this.isDue = new Uint8Array(parts.length);
    this.accepts(range(parts.length), Infinity);
  }

  /** Takes the changed parts as they are now, unless the cost rises by more than is tolerated. */
  accepts(changed: readonly number[], tolerated: number): boolean {
    const before: Piece[] = [];
    let allowance = tolerated + this.costOf(changed);
    for (const part of changed) this.isDue[part] = 1;
    while (before.length < changed.length && allowance >= 0) {
      const part = changed[before.length];
      before.push(this.pieces[part]);
      this.put(part, this.parts[part].piece());
      allowance = this.leftAfter(part, allowance);
      this.isDue[part] = 0;
    }
    for (const part of changed) this.isDue[part] = 0;
    if (allowance >= 0) for (const part of changed) this.book(part);
    else for (let place = 0; place < before.length; place++) this.put(changed[place], before[place]);
    return allowance >= 0;
  }

  get total(): number {
    return sum(this.costs);
  }

  /** What a part costs, alone and with the others. */
  burdenOf(part: number): number {
    return this.burdens[part];
  }

  /** A pair of them counts once. */
  private costOf(parts: readonly number[]): number {
    let cost = 0;
    for (let place = 0; place < parts.length; place++) {
      cost += this.burdens[parts[place]];
      for (let other = 0; other < place; other++) cost -= this.costs[parts[place] * this.parts.length + parts[other]];
    }
    return cost;
  }

  private put(part: number, piece: Piece): void {
    this.pieces[part] = piece;
    this.reaches[4 * part] = piece.left;
    this.reaches[4 * part + 1] = piece.top;
    this.reaches[4 * part + 2] = piece.right;
    this.reaches[4 * part + 3] = piece.bottom;
  }

  /** Tries a part against all that are not due, until the allowance is spent. */
  private leftAfter(a: number, allowance: number): number {
    const { reaches, tried, isDue } = this;
    const count = this.parts.length;
    const { left, top, right, bottom } = this.pieces[a];
    let rest = allowance - (tried[a * count + a] = this.ownCost(this.pieces[a]));
    for (let b = 0; b < count && rest >= 0; b++) {
      if (isDue[b]) continue;
      const isNear =
        reaches[4 * b] < right && reaches[4 * b + 1] < bottom && reaches[4 * b + 2] > left && reaches[4 * b + 3] > top;
      rest -= tried[a * count + b] = tried[b * count + a] = isNear ? this.pairCost(a, b) : 0;
    }
    return rest;
  }

  private book(a: number): void {
    const { costs, tried, burdens } = this;
    const count = this.parts.length;
    for (let b = 0; b < count; b++) {
      const rise = tried[a * count + b] - costs[a * count + b];
      if (rise === 0) continue;
      costs[a * count + b] = costs[b * count + a] = tried[a * count + b];
      burdens[a] += rise;
      if (b !== a) burdens[b] += rise;
    }
  }

  private ownCost({ cost, clash, left, top, right, bottom }: Piece): number {
    const { width, height } = this.room;
    const outside =
      Math.max(0, -left - width / 2, right - width / 2) + Math.max(0, -top - height / 2, bottom - height / 2);
    return cost + this.severity * clash + this.costOfOutside * outside;
  }

  private pairCost(a: number, b: number): number {
    const low = Math.min(a, b);
    const { states } = this.parts[Math.max(a, b)];
    const joined = low < this.stateCount && (states[0] === low || states[states.length - 1] === low);
    return frictionOf(this.pieces[a], this.pieces[b], joined, this.severity);
  }
}
