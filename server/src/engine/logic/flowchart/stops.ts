// The states of a controller's table: copies of its own states, and the additional ones that a bound asks for.
import { range } from '../../base/collections.js';
import { Numbering } from '../../base/graph-search.js';
import type { Bound } from '../../model/flowchart.js';
import type { Cube } from '../../model/machine/cube.js';
import type { StateId } from '../../model/machine/machine.js';
import { idleOutputOf } from '../../model/machine/machine.js';
import type { Controller } from './controller.js';
import type { Test } from './decisions.js';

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
  private readonly idle: Cube;
  private count: number;

  constructor(
    private readonly controller: Controller,
    private readonly bound: Bound,
  ) {
    this.idle = idleOutputOf(controller.frame);
    this.count = controller.states.length;
    for (const [state, { decision, output = '' }] of controller.states.entries()) {
      this.byDecision.set(`${decision.id} ${output}`, state);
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
    const { decision, output } = this.controller.states[state];
    const repeats = this.bound.outputs === 'repeat' && output === undefined && decision.depth > this.bound.conditions;
    return this.idOf({ source: state, home: state, carried: repeats ? before : this.idle });
  }

  /** The state that takes up a transition at the test. One of the controller's serves if it does the same. */
  additional(test: Test, home: StateId, before: Cube): StateId {
    const carried = this.bound.outputs === 'repeat' ? before : this.idle;
    const isMoore = this.controller.states[home].output !== undefined;
    const mayShare = !isMoore || this.bound.outputs !== 'hold';
    const twin = mayShare ? this.byDecision.get(`${test.id} ${isMoore ? carried : ''}`) : undefined;
    if (twin !== undefined) return this.basic(twin, carried);
    const repeats = isMoore || test.depth > this.bound.conditions;
    return this.idOf({ source: test, home, carried: repeats ? carried : this.idle });
  }

  /** In the order of the table's states. */
  sources(): (StateId | Test)[] {
    const inOrder = range(this.ids.length).sort((a, b) => this.ids[a] - this.ids[b]);
    return inOrder.map((number) => this.found.items[number].source);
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
