// From decisions to rows, with additional states where a bound asks for them. The three treatments of the outputs are those of
// Bulatowa and Radziwoniuk, "Design of pseudo-equivalent microprogram automata on programmable logic devices".
import { ChartTooLarge, MOST, type Bound } from '../../model/flowchart.js';
import { fullCube, withColumn, type Cube } from '../../model/machine/cube.js';
import { ANY_STATE, outputLabels, type Machine, type Row, type StateId } from '../../model/machine/machine.js';
import type { Controller } from './controller.js';
import type { Decision, Test } from './decisions.js';

export interface Tabulation {
  /** With `hold`, it has one more output, which is 1 in the clocks whose other outputs are to be stored. */
  readonly machine: Machine;
  /** For each state, the controller's state that it is a copy of, or else the test at which it takes up a transition. */
  readonly sources: readonly (StateId | Test)[];
  /** The rows that end a transition of the controller. The others lead to additional states. */
  readonly completing: ReadonlySet<Row>;
}

/** A state of the table. */
interface Stop {
  readonly id: StateId;
  readonly source: StateId | Test;
  /** The controller's state whose transition first came here. */
  readonly home: StateId;
  /** The outputs of the clock before, where they are to be repeated. */
  readonly carried: Cube;
}

const UNBOUNDED: Bound = { conditions: Infinity, outputs: 'zero' };

export class TooManyRows extends ChartTooLarge {}

export function tabulate(controller: Controller, bound = UNBOUNDED): Tabulation {
  const { frame, states, stepOf, lineOf } = controller;
  const stops = new Stops(controller, bound);
  const rows: Row[] = [];
  const completing = new Set<Row>();
  const enabled = (output: Cube, enable: string): Cube => (bound.outputs === 'hold' ? output + enable : output);

  for (const { id: from, source, home, carried } of stops.all()) {
    const own = typeof source === 'number' ? states[source] : undefined;
    const isMoore = states[home].output !== undefined;
    const filler = enabled(bound.outputs === 'hold' ? fullCube(frame.outputCount) : carried, '0');
    const passing = own?.output === undefined ? filler : enabled(own.output, '1');
    const add = (decision: Decision, input: Cube, tests: number, testLine: number | undefined): void => {
      if (rows.length >= MOST.rows) {
        throw new TooManyRows(
          `the paths from ${frame.states[home]} take the table past ${MOST.rows.toLocaleString('en-US')} rows`,
          states[home].span,
        );
      }
      if (decision.input === undefined) {
        const step = stepOf(decision.outcome);
        const line = (isMoore ? own?.span?.line : undefined) ?? step.line ?? testLine ?? states[home].span?.line;
        const output = isMoore ? passing : enabled(step.output, '1');
        rows.push({
          input,
          from,
          to: step.to === ANY_STATE ? ANY_STATE : stops.basic(step.to, step.output),
          output,
          line,
        });
        completing.add(rows[rows.length - 1]);
      } else if (tests === bound.conditions) {
        rows.push({
          input,
          from,
          to: stops.additional(decision, home, own?.output ?? carried),
          output: passing,
          line: testLine,
        });
      } else {
        const line = decision.origin === undefined ? undefined : lineOf?.(decision.origin);
        add(decision.ifOne, withColumn(input, decision.input, '1'), tests + 1, line);
        add(decision.ifZero, withColumn(input, decision.input, '0'), tests + 1, line);
      }
    };
    add(own?.decision ?? (source as Test), fullCube(frame.inputCount), 0, undefined);
  }

  const sources = stops.sources();
  const names = withFreshNames(frame.states, sources.length);
  const machine = { ...frame, states: names, codes: names.length === states.length ? frame.codes : undefined, rows };
  return { machine: bound.outputs === 'hold' ? withEnableOutput(machine) : machine, sources, completing };
}

/** Makes states as they are asked for. The first copy of a controller's state keeps its number. */
class Stops {
  private readonly byKey = new Map<string, Stop>();
  private readonly queue: Stop[] = [];
  private readonly copied = new Set<StateId>();
  private readonly byDecision = new Map<string, StateId>();
  private readonly zeros: Cube;
  private count: number;

  constructor(
    private readonly controller: Controller,
    private readonly bound: Bound,
  ) {
    this.zeros = '0'.repeat(controller.frame.outputCount);
    this.count = controller.states.length;
    controller.states.forEach(({ decision, output = '' }, state) =>
      this.byDecision.set(`${decision.id} ${output}`, state),
    );
  }

  /** Also those that are made meanwhile. */
  *all(): Generator<Stop> {
    let done = 0;
    for (const state of [this.controller.frame.reset, ...this.controller.states.keys()]) {
      if (!this.copied.has(state)) this.basic(state, this.zeros);
      while (done < this.queue.length) yield this.queue[done++];
    }
  }

  basic(state: StateId, before: Cube): StateId {
    const { decision, output } = this.controller.states[state];
    const repeats = this.bound.outputs === 'repeat' && output === undefined && decision.depth > this.bound.conditions;
    return this.stop(`state ${state}`, { source: state, home: state, carried: repeats ? before : this.zeros });
  }

  /** A state of the controller that does the same serves, and spares a new one. */
  additional(test: Test, home: StateId, before: Cube): StateId {
    const carried = this.bound.outputs === 'repeat' ? before : this.zeros;
    const isMoore = this.controller.states[home].output !== undefined;
    const twin =
      isMoore && this.bound.outputs === 'hold'
        ? undefined
        : this.byDecision.get(`${test.id} ${isMoore ? carried : ''}`);
    if (twin !== undefined) return this.basic(twin, carried);
    const repeats = isMoore || test.depth > this.bound.conditions;
    return this.stop(`test ${test.id}`, { source: test, home, carried: repeats ? carried : this.zeros });
  }

  sources(): (StateId | Test)[] {
    return this.queue.toSorted((a, b) => a.id - b.id).map(({ source }) => source);
  }

  private stop(what: string, wanted: Omit<Stop, 'id'>): StateId {
    const key = wanted.carried === this.zeros ? what : `${what} ${wanted.carried}`;
    const known = this.byKey.get(key);
    if (known) return known.id;
    const isFirstCopy = typeof wanted.source === 'number' && !this.copied.has(wanted.home);
    const made = { ...wanted, id: isFirstCopy ? wanted.home : this.count++ };
    if (isFirstCopy) this.copied.add(wanted.home);
    this.byKey.set(key, made);
    this.queue.push(made);
    return made.id;
  }
}

/** Fills a list of state names up to `count`. A state without a name is called after its place: a1, a2 and so on. */
export function withFreshNames(given: readonly (string | undefined)[], count = given.length): string[] {
  const written = new Set(given);
  const taken = new Set<string>();
  const copies = new Map<string, number>();
  return Array.from({ length: count }, (_, state) => {
    const wanted = given[state] ?? `a${state + 1}`;
    let name = wanted;
    while (taken.has(name) || (name !== given[state] && written.has(name))) {
      copies.set(wanted, (copies.get(wanted) ?? 1) + 1);
      name = `${wanted}_${copies.get(wanted)}`;
    }
    taken.add(name);
    return name;
  });
}

function withEnableOutput(machine: Machine): Machine {
  const taken = [...outputLabels(machine), ...(machine.inputNames ?? [])];
  let name = 'z';
  while (taken.includes(name)) name += '_';
  return {
    ...machine,
    outputCount: machine.outputCount + 1,
    outputNames: machine.outputNames && [...machine.outputNames, name],
  };
}
