// A table as a chart: each state becomes a tree of conditions, after Shalyto, "SWITCH-technology".
import { range } from '../../base/collections.js';
import { unusedName } from '../../base/named.js';
import type { Flowchart, Marking, Signal, VertexId } from '../../model/flowchart.js';
import type { Cube } from '../../model/machine/cube.js';
import { ANY_STATE, type Machine, type StateId } from '../../model/machine/machine.js';
import { controllerOf, type Controller } from './controller.js';
import type { ChartDecision } from './decisions.js';
import { assemble, type Draft } from './drafts.js';

/**
 * A chart whose machine covers the table. A chart leaves nothing open: a don't-care output becomes 0, and an open next
 * state stays. `allowed` is `moore` if a Moore machine, whose reset state gives no output, may become a Moore chart.
 */
export function chartOf(machine: Machine, allowed: Marking = 'moore'): Flowchart {
  const controller = controllerOf(machine, { openOutputs: 'zero' });
  const { output, decision } = controller.states[machine.reset];
  const losesCodes = machine.codes !== undefined && decision.input === undefined;
  const marking = allowed === 'moore' && output?.includes('1') === false && !losesCodes ? 'moore' : 'mealy';
  return {
    name: machine.name,
    marking,
    inputs: signalsOf(machine.inputNames, 'x', machine.inputCount, machine.outputNames),
    outputs: signalsOf(machine.outputNames, 'y', machine.outputCount, machine.inputNames),
    vertices: assemble([draftsOf(controller, marking)]).vertices,
  };
}

function signalsOf(
  names: readonly string[] | undefined,
  letter: string,
  count: number,
  others: readonly string[] = [],
): Signal[] {
  // Inputs and outputs share their names in a chart, so where the two sides clash the outputs give way.
  const taken = new Set(letter === 'y' || !names ? others : []);
  return range(count).map((column) => {
    const name = unusedName(names?.[column] ?? `${letter}${column + 1}`, taken);
    taken.add(name);
    return { name };
  });
}

function draftsOf({ frame, states, stepOf }: Controller, marking: Marking): Draft[] {
  const entryOf = (state: StateId): VertexId => 2 + state;
  const end: VertexId = 1;
  const drafts: Draft[] = [
    { kind: 'begin', next: [entryOf(frame.reset)] },
    { kind: 'end', next: [] },
  ];
  drafts.length += states.length;
  const add = (draft: Draft): VertexId => drafts.push(draft) - 1;
  const operator = (output: Cube, next: VertexId): VertexId =>
    add({ kind: 'operator', outputs: range(output.length).filter((column) => output[column] === '1'), next: [next] });

  states.forEach(({ decision: root, output: own }, state) => {
    const tests = new Map<ChartDecision, VertexId>();
    const place = (decision: ChartDecision): VertexId => {
      if (decision.input !== undefined) {
        const id =
          tests.get(decision) ??
          add({ kind: 'condition', input: decision.input, next: [decision.ifOne, decision.ifZero].map(place) });
        tests.set(decision, id);
        return id;
      }
      const step = stepOf(decision.outcome);
      const [to, output] = [step.to === ANY_STATE ? state : step.to, own ?? step.output];
      const waits = to === state && decision !== root && !output.includes('1');
      if (marking === 'moore') return to === frame.reset && !waits ? end : entryOf(to);
      return waits ? entryOf(state) : operator(output, entryOf(to));
    };
    const tree = place(root);
    const hasOperator = marking === 'moore' && state !== frame.reset;
    // Moore's first state has no vertex of its own, so its name can only stand on a condition.
    const label = marking === 'moore' && !hasOperator && root.input === undefined ? undefined : frame.states[state];
    drafts[entryOf(state)] = { kind: 'jump', label, next: [hasOperator ? operator(own ?? '', tree) : tree] };
  });
  return drafts;
}
