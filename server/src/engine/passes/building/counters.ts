// Joins the counters of a machine to the circuit of its control, and counts what they cost.
import { largest, range, sum } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { mapToLuts } from '../../logic/graphs/cut-mapper.js';
import { assemble, registersFor } from '../../model/circuit/assemble.js';
import type { Cell, Circuit, Net } from '../../model/circuit/circuit.js';
import { coneOf, lutFigures } from '../../model/circuit/cone.js';
import { commandsOf, modeOf } from '../../model/machine/control.js';
import { counterWidth, portsOf, type Counter, type TimedMachine } from '../../model/machine/timing.js';
import { partOf, statelessMachine } from './parts.js';

/** One counter's logic, as two circuits without registers. */
export interface CounterLogic {
  /** From its value to its limits. */
  readonly limits: Circuit;
  /** From its value and commands to its next value. */
  readonly next: Circuit;
}

export interface Joined {
  readonly circuit: Circuit;
  /** What stands in the place of the control's inputs: the real ones, then the limits. */
  readonly controlInputs: readonly Net[];
}

export interface CounterCosts {
  readonly luts: number;
  /** The levels ahead of the control, and those of the next value. */
  readonly limitDepth: number;
  readonly nextDepth: number;
}

export function counterLogic(machine: TimedMachine): CounterLogic[] {
  return machine.timing.counters.map((counter) => {
    const width = counterWidth(counter);
    const mode = modeOf(machine, counter);
    return {
      limits: logicOf(width, counter.limits.length, (inputs, outputs) =>
        counter.limits.map(({ count }, at) => ({ kind: 'limit', inputs, outputs: [outputs[at]], count })),
      ),
      next: logicOf(width + (mode === 'running' ? 1 : 2), width, (inputs, outputs) => [
        { kind: 'counter', inputs, outputs, mode },
      ]),
    };
  });
}

/** With `keepsChain`, the next value stays one cell, which a synthesis tool puts on a carry chain. */
export function inLuts({ limits, next }: CounterLogic, lutSize: number, keepsChain = false): CounterLogic {
  return { limits: mapToLuts(limits, lutSize), next: keepsChain ? next : mapToLuts(next, lutSize) };
}

export function counterCosts(mapped: readonly CounterLogic[]): CounterCosts {
  const limits = mapped.map((logic) => lutFigures(logic.limits));
  const next = mapped.map((logic) => lutFigures(logic.next));
  return {
    luts: sum([...limits, ...next].map(({ luts }) => luts)),
    limitDepth: largest(limits.map(({ depth }) => depth)),
    nextDepth: largest(next.map(({ depth }) => depth)),
  };
}

/**
 * The circuit with the machine's own ports. A control of latency 1 gives its commands a clock late. Its counters then
 * lag too, and it reads the limits of their next values.
 */
export function withCounters(control: Circuit, machine: TimedMachine, logic: readonly CounterLogic[]): Joined {
  const { counters, parameters } = machine.timing;
  const { inputCount, outputCount, inputNames, outputNames } = portsOf(machine);
  const isLate = control.latency === 1;
  let { netCount } = control;
  const newNets = (count: number): Net[] => range(count).map(() => netCount++);
  const words = counters.map((counter) => newNets(counterWidth(counter)));
  const placeNext = (outputs: readonly Net[]): Placed[] =>
    counters.map((counter, at) => partOf(logic[at].next)([...words[at], ...commandsOf(counter, outputs)], newNets));

  const early = isLate ? commandCells(control, counters, inputCount) : [];
  const lateNext = isLate ? placeNext(control.outputs) : undefined;
  const limits = words.map((word, at) => partOf(logic[at].limits)(lateNext?.[at].outputs ?? word, newNets));
  const controlInputs = [...control.inputs.slice(0, inputCount), ...limits.flatMap(({ outputs }) => outputs)];
  const joints = new Map(control.inputs.map((net, column) => [net, controlInputs[column]]));
  const joined = (net: Net): Net => joints.get(net) ?? net;
  const outputs = control.outputs.map(joined);
  const next = lateNext ?? placeNext(outputs);

  const isEarly = new Set(early);
  const rest = control.cells
    .filter((cell) => !isEarly.has(cell))
    .map((cell) => ({ ...cell, inputs: cell.inputs.map(joined) }));
  const [limitCells, nextCells] = [limits, next].map((parts) => parts.flatMap(({ cells }) => cells));
  const named = (nets: readonly Net[], names: readonly string[] = [], from: number): [Net, string][] =>
    names.slice(from).map((name, at) => [nets[from + at], name]);
  const circuit: Circuit = {
    ...control,
    inputNames,
    outputNames,
    inputs: controlInputs.slice(0, inputCount),
    outputs: outputs.slice(0, outputCount),
    registers: [
      ...control.registers.map((register) => ({ ...register, d: joined(register.d) })),
      ...words.flatMap((word, at) => registersFor('counter', next[at].outputs, word, '0'.repeat(word.length))),
    ],
    cells: isLate ? [...early, ...nextCells, ...limitCells, ...rest] : [...limitCells, ...rest, ...nextCells],
    netCount,
    netNames: new Map([
      ...(control.netNames ?? []),
      ...named(controlInputs, machine.inputNames, inputCount),
      ...named(outputs, control.outputNames, outputCount),
    ]),
    counters: counters.map(({ name }, at) => ({ name, bits: words[at] })),
    parameters,
  };
  return { circuit, controlInputs };
}

interface Placed {
  readonly cells: readonly Cell[];
  readonly outputs: readonly Net[];
}

/** The cells between the registers of a late control and its commands. */
function commandCells(control: Circuit, counters: readonly Counter[], inputCount: number): Cell[] {
  const { cells, nets } = coneOf(
    control,
    counters.flatMap((counter) => commandsOf(counter, control.outputs)),
  );
  if (control.inputs.slice(inputCount).some((limit) => nets.has(limit))) {
    throw new InputError('this architecture cannot drive counters, since its late outputs read its inputs');
  }
  return cells;
}

function logicOf(
  inputCount: number,
  outputCount: number,
  cellsOn: (inputs: readonly Net[], outputs: readonly Net[]) => Cell[],
): Circuit {
  return assemble(statelessMachine({ inputCount, outputCount, rows: [] }), [''], ({ inputs, newNets }) => {
    const outputs = newNets(outputCount);
    return { cells: cellsOn(inputs, outputs), next: [], outputs };
  });
}
