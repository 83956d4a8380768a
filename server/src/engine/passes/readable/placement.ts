import { range } from '../../base/collections.js';
import { fullCube, withColumn } from '../../model/machine/cube.js';
import type { StateId } from '../../model/machine/machine.js';
import type { Behaviour } from './behaviour.js';
import { ALWAYS, complement, signer, union, type Signature } from './signatures.js';

/** In gates: a product term that reads the state alone, one that reads a condition too, and a condition of its own. */
const STEADY_COST = 0.6;
const CONDITIONAL_COST = 1;
const FUNCTION_COST = 1;

/** A change to the map of uses takes as long as so many steps. */
const STEPS_PER_COUNT = 8;

const NOBODY = -1;

/**
 * States placed on codes, with an estimate of the logic that a case statement then becomes. Each next-state bit and
 * each output is a sum over the states of "in this state, and this function of the inputs". Terms merge where
 * neighbouring codes have the same function, and a function that is needed twice is built once.
 */
export class CostedPlacement {
  cost = 0;
  /** The work done so far. */
  steps = 0;
  readonly codes: Int32Array;
  private readonly owners: Int32Array;
  /** By code, then by signal: the next-state bits, then the outputs. */
  private readonly functions: Int32Array;
  private readonly equalNeighbours: Uint8Array;
  private readonly signals: number;
  private readonly uses = new Map<Signature, number>();
  private readonly exits: { readonly to: StateId; readonly signature: Signature }[][];
  private readonly outputs: Int32Array[];
  private readonly predecessors: StateId[][];

  constructor(
    behaviour: Behaviour,
    private readonly width: number,
    codes: readonly number[],
  ) {
    const sign = signer(behaviour.inputCount);
    const outputCount = behaviour.defaultOutput.length;
    this.codes = Int32Array.from(codes);
    this.owners = new Int32Array(2 ** width).fill(NOBODY);
    this.signals = width + outputCount;
    this.functions = new Int32Array(this.signals << width);
    this.equalNeighbours = new Uint8Array(this.functions.length);
    const arms = behaviour.states.map(({ transitions, otherwise }) => {
      const signatures = sign(transitions.map(({ when }) => when));
      return [...transitions, otherwise].map((step, arm) => ({ ...step, signature: signatures[arm] }));
    });
    this.exits = arms.map((steps) => steps.map(({ next, signature }) => ({ to: next, signature })));
    this.outputs = behaviour.states.map(({ steady, actions }, state) => {
      const signatures = new Int32Array(outputCount);
      for (const column of steady) signatures[column] = ALWAYS;
      for (const { when, columns } of actions) for (const column of columns) signatures[column] = sign([when])[0];
      for (const { signature, columns } of arms[state]) {
        for (const column of columns) signatures[column] = union(signatures[column], signature);
      }
      return signatures;
    });
    this.predecessors = codes.map(() => []);
    this.exits.forEach((exits, from) => exits.forEach(({ to }) => this.predecessors[to].push(from)));
    // An input costs nothing to build, and the outputs' conditions are built under any codes.
    const inputs = range(behaviour.inputCount).map((column) => withColumn(fullCube(behaviour.inputCount), column, '1'));
    for (const cube of inputs) this.count(sign([{ cubes: [cube], negated: false }])[0], 1);
    this.cost = 0;
    for (const signatures of this.outputs) for (const signature of signatures) this.count(signature, 1);
    for (const [state, code] of codes.entries()) this.owners[code] = state;
    for (const code of codes) this.refresh(code);
  }

  /** Exchanges what stands on two codes, either of which may be unused. */
  swap(first: number, second: number): void {
    const { owners, codes } = this;
    const moved = [owners[first], owners[second]];
    owners[first] = moved[1];
    owners[second] = moved[0];
    if (moved[0] !== NOBODY) codes[moved[0]] = second;
    if (moved[1] !== NOBODY) codes[moved[1]] = first;
    this.refresh(first);
    this.refresh(second);
    for (const state of moved) {
      if (state !== NOBODY) for (const from of this.predecessors[state]) this.refreshNext(codes[from], first ^ second);
    }
  }

  private refresh(code: number): void {
    const state = this.owners[code];
    this.refreshNext(code, -1);
    for (let signal = this.width; signal < this.signals; signal++) {
      this.assign(code, signal, state === NOBODY ? 0 : this.outputs[state][signal - this.width]);
    }
  }

  private refreshNext(code: number, bitMask: number): void {
    const exits = this.owners[code] === NOBODY ? [] : this.exits[this.owners[code]];
    for (let bit = 0; bit < this.width; bit++) {
      if (((bitMask >> bit) & 1) === 0) continue;
      let raised = 0;
      for (const { to, signature } of exits) if ((this.codes[to] >> bit) & 1) raised = union(raised, signature);
      this.steps += exits.length;
      const old = this.functions[code * this.signals + bit];
      if (old === raised) continue;
      this.count(old, -1);
      this.count(raised, 1);
      this.assign(code, bit, raised);
    }
  }

  private assign(code: number, signal: number, signature: Signature): void {
    const { functions, equalNeighbours } = this;
    const here = code * this.signals + signal;
    const old = functions[here];
    this.steps++;
    if (old === signature) return;
    this.steps += this.width;
    this.cost -= this.termCost(here);
    functions[here] = signature;
    equalNeighbours[here] = 0;
    for (let bit = 0; bit < this.width; bit++) {
      const there = (code ^ (1 << bit)) * this.signals + signal;
      const other = functions[there];
      if (other === 0 || (other !== old && other !== signature)) continue;
      this.cost -= this.termCost(there);
      equalNeighbours[there] += other === old ? -1 : 1;
      if (other === signature) equalNeighbours[here]++;
      this.cost += this.termCost(there);
    }
    this.cost += this.termCost(here);
  }

  private termCost(at: number): number {
    const signature = this.functions[at];
    if (signature === 0) return 0;
    const cost = signature === ALWAYS ? STEADY_COST : CONDITIONAL_COST;
    return cost / (1 + this.equalNeighbours[at]);
  }

  /** A function and its complement are built once. */
  private count(signature: Signature, change: 1 | -1): void {
    const key = Math.min(signature, complement(signature));
    if (key === 0) return;
    const uses = (this.uses.get(key) ?? 0) + change;
    if (uses === (change > 0 ? 1 : 0)) this.cost += change * FUNCTION_COST;
    if (uses > 0) this.uses.set(key, uses);
    else this.uses.delete(key);
    this.steps += STEPS_PER_COUNT;
  }
}
