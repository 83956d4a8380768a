// From decisions to rows, with additional states where a bound asks for them. The three treatments of the outputs are
// those of Bulatowa and Radziwoniuk, "Design of pseudo-equivalent microprogram automata on programmable logic devices".
import { unusedName } from '../../base/named.js';
import { ChartTooLarge, MOST, type Bound } from '../../model/flowchart.js';
import { fullCube, withColumn, type Cube } from '../../model/machine/cube.js';
import { ANY_STATE, outputLabels, type Machine, type Row, type StateId } from '../../model/machine/machine.js';
import type { Controller } from './controller.js';
import type { ChartDecision, Test } from './decisions.js';
import { Stops } from './stops.js';

export interface Tabulation {
  /** With `hold`, it has one more output, which is 1 in the clocks whose other outputs are to be stored. */
  readonly machine: Machine;
  /** Per state, the controller's state that it copies, or else the test at which it takes up a transition. */
  readonly sources: readonly (StateId | Test)[];
  /** The rows that end a transition of the controller. The others lead to additional states. */
  readonly completing: ReadonlySet<Row>;
}

const UNBOUNDED: Bound = { conditions: Infinity, outputs: 'zero' };
const WAITING = { waits: true };

export class TooManyRows extends ChartTooLarge {}

export function tabulate(controller: Controller, bound = UNBOUNDED): Tabulation {
  const { frame, states, stepOf, lineOf, commandsOf } = controller;
  const stops = new Stops(controller, bound);
  const rows: Row[] = [];
  const completing = new Set<Row>();
  const enabled = (output: Cube, enable: string): Cube => (bound.outputs === 'hold' ? output + enable : output);
  const isKept = (clock?: { readonly waits?: boolean }): boolean => bound.outputs !== 'zero' && clock?.waits === true;

  for (const { id: from, source, home, carried } of stops.all()) {
    const own = typeof source === 'number' ? states[source] : undefined;
    const isMoore = states[home].output !== undefined;
    const filler = enabled(bound.outputs === 'hold' ? fullCube(frame.outputCount) : carried, '0');
    const ownOutput = isKept(own) ? undefined : own?.output;
    const passing = {
      output: ownOutput === undefined ? filler : enabled(ownOutput, '1'),
      ...((own?.output === undefined || own.waits) && WAITING),
    };
    const add = (decision: ChartDecision, input: Cube, tests: number, testLine: number | undefined): void => {
      if (rows.length >= MOST.rows) throw tooManyRows(controller, home);
      if (decision.input === undefined) {
        const step = stepOf(decision.outcome);
        const line = (isMoore ? own?.span?.line : undefined) ?? step.line ?? testLine ?? states[home].span?.line;
        const isPassing = isMoore || isKept(step);
        const shown = isPassing ? (ownOutput ?? carried) : step.output;
        const to = step.to === ANY_STATE ? ANY_STATE : stops.basic(step.to, shown);
        const clock = isPassing ? passing : { output: enabled(step.output, '1'), ...(step.waits && WAITING) };
        const output = clock.output + (commandsOf?.(home, decision.outcome) ?? '');
        const row = { input, from, to, ...clock, output, line };
        rows.push(row);
        completing.add(row);
      } else if (tests === bound.conditions) {
        const to = stops.additional(decision, home, ownOutput ?? carried);
        rows.push({ input, from, to, ...passing, line: testLine });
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

function tooManyRows({ frame, states }: Controller, home: StateId): TooManyRows {
  const most = MOST.rows.toLocaleString('en-US');
  return new TooManyRows(`the paths from ${frame.states[home]} take the table past ${most} rows`, states[home].span);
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
  const name = unusedName('z', new Set(taken));
  return {
    ...machine,
    outputCount: machine.outputCount + 1,
    outputNames: machine.outputNames && [...machine.outputNames, name],
  };
}
