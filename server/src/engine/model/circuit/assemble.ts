import { range } from '../../base/collections.js';
import type { Bits } from '../machine/cube.js';
import type { Machine } from '../machine/machine.js';
import { HIGH, type Cell, type Circuit, type Net, type Register } from './circuit.js';

/** What the logic of a machine may read, and where it gets further nets. */
export interface Frame {
  readonly state: readonly Net[];
  readonly inputs: readonly Net[];
  readonly newNets: (count: number) => Net[];
}

export interface Logic {
  readonly cells: readonly Cell[];
  readonly next: readonly Net[];
  readonly outputs: readonly Net[];
  /** Those beside the state register. */
  readonly registers?: readonly Register[];
  readonly netNames?: Circuit['netNames'];
}

/** Closes next-state and output logic into a circuit, through a state register that holds `codes`. */
export function assemble(machine: Machine, codes: readonly Bits[], build: (frame: Frame) => Logic): Circuit {
  let netCount = HIGH + 1;
  const newNets = (count: number): Net[] => range(count).map(() => netCount++);
  const resetCode = codes[machine.reset];
  const state = newNets(resetCode.length);
  const inputs = newNets(machine.inputCount);
  const { cells, next, outputs, registers = [], netNames } = build({ state, inputs, newNets });
  return {
    name: machine.name,
    inputNames: machine.inputNames,
    outputNames: machine.outputNames,
    ...(machine.outputDefaults && { outputDefaults: machine.outputDefaults }),
    inputs,
    outputs,
    registers: [...registersFor('state', next, state, resetCode), ...registers],
    cells,
    netCount,
    ...(netNames && { netNames }),
    latency: 0,
    states: machine.states.map((name, id) => ({ name, code: codes[id], merged: [] })),
  };
}

export function registersFor(
  role: Register['role'],
  d: readonly Net[],
  q: readonly Net[],
  resetValue: Bits,
): Register[] {
  return q.map((net, bit) => ({ role, d: d[bit], q: net, resetValue: resetValue[bit] === '1' ? 1 : 0 }));
}

/** Puts a register behind each output of a circuit of latency 0. It resets to the output's default. */
export function withRegisteredOutputs(circuit: Circuit): Circuit {
  const added = circuit.outputs.map((d, column): Register => ({
    role: 'output',
    d,
    q: circuit.netCount + column,
    resetValue: circuit.outputDefaults?.[column] === '1' ? 1 : 0,
  }));
  return {
    ...circuit,
    outputs: added.map(({ q }) => q),
    registers: [...circuit.registers, ...added],
    netCount: circuit.netCount + added.length,
    latency: 1,
  };
}
