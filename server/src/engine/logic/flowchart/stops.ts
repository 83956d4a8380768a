// The states of a controller's table: copies of its own states, and the additional ones that a bound asks for.
import { range } from '../../base/collections.js';
import { Numbering } from '../../base/graph-search.js';
import type { Bound } from '../../model/flowchart.js';
import type { Cube } from '../../model/machine/cube.js';
import type { StateId } from '../../model/machine/machine.js';
import { idleOutputOf } from '../../model/machine/machine.js';
import type { Controller } from './controller.js';
import type { ChartDecision, Test } from './decisions.js';

/** A state of the table. */
interface Stop {
  readonly source: StateId | Test;
  /** The controller's state whose transition first came here. */
  readonly home: StateId;
  /** The outputs of the clock before, where they are to be repeated. */
  readonly carried: Cube;
}

/** Makes states as they are asked for. The first copy of a controller's state keeps its number. */
export class Stops {
  private readonly found = new Numbering<Stop>((stop) => this.keyOf(stop));
  /** The state of each stop, in the order in which they were found. */
  private readonly ids: StateId[] = [];
  private readonly copied = new Set<StateId>();
  private readonly byDecision = new Map<string, StateId>();
  private readonly waiting = new Map<ChartDecision, boolean>();
  private readonly idle: Cube;
  private count: number;

  constructor(
    private readonly controller: Controller,
    private readonly bound: Bound,
  ) {
    this.idle = idleOutputOf(controller.frame);
    this.count = controller.states.length;
    for (const [state, { decision, output = '', waits }] of controller.states.entries()) {
      // A state that keeps the outputs has none of its own.
      this.byDecision.set(`${decision.id} ${waits && bound.outputs !== 'zero' ? '' : output}`, state);
    }
  }

  /** Every stop, also those that are made during the loop. */
  *all(): Generator<Stop & { readonly id: StateId }> {
    let done = 0;
    for (const state of [this.controller.frame.reset, ...this.controller.states.keys()]) {
      if (!this.copied.has(state)) this.basic(state, this.idle);
      for (; done < this.ids.length; done++) yield { id: this.ids[done], ...this.found.items[done] };
    }
  }

  /** The copy of a controller's state that follows the outputs `before`. */
  basic(state: StateId, before: Cube): StateId {
    const { decision, output, waits } = this.controller.states[state];
    const repeats = this.bound.outputs === 'repeat' && (output === undefined ? this.mayPass(decision) : waits);
    return this.idOf({ source: state, home: state, carried: repeats ? before : this.idle });
  }

  /** The state that takes up a transition at the test. One of the controller's serves if it does the same. */
  additional(test: Test, home: StateId, before: Cube): StateId {
    const carried = this.bound.outputs === 'repeat' ? before : this.idle;
    const isMoore = this.controller.states[home].output !== undefined;
    const showingAlike = this.bound.outputs === 'hold' ? undefined : this.byDecision.get(`${test.id} ${carried}`);
    const twin = showingAlike ?? this.byDecision.get(`${test.id} `);
    if (twin !== undefined) return this.basic(twin, carried);
    const repeats = isMoore || (this.bound.outputs === 'repeat' && this.mayPass(test));
    return this.idOf({ source: test, home, carried: repeats ? carried : this.idle });
  }

  /** In the order of the table's states. */
  sources(): (StateId | Test)[] {
    const inOrder = range(this.ids.length).sort((a, b) => this.ids[a] - this.ids[b]);
    return inOrder.map((number) => this.found.items[number].source);
  }

  /** Whether a clock of a Mealy machine that begins with this decision may end without a step. */
  private mayPass(decision: ChartDecision): boolean {
    if (decision.input === undefined) return this.controller.stepOf(decision.outcome).waits === true;
    const passes =
      this.waiting.get(decision) ??
      (decision.depth > this.bound.conditions || this.mayPass(decision.ifOne) || this.mayPass(decision.ifZero));
    this.waiting.set(decision, passes);
    return passes;
  }

  private idOf(stop: Stop): StateId {
    const number = this.found.numberOf(stop);
    if (number === this.ids.length) {
      const isFirstCopy = typeof stop.source === 'number' && !this.copied.has(stop.home);
      if (isFirstCopy) this.copied.add(stop.home);
      this.ids.push(isFirstCopy ? stop.home : this.count++);
    }
    return this.ids[number];
  }

  private keyOf({ source, carried }: Stop): string {
    const what = typeof source === 'number' ? `state ${source}` : `test ${source.id}`;
    return carried === this.idle ? what : `${what} ${carried}`;
  }
}
