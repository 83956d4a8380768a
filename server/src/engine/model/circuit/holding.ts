// Output registers with an enable. To proofs and tests that is a multiplexer, and to the HDL a pin of the flip-flop.
import { HIGH, LOW, type Cell, type Circuit, type Net, type Register } from './circuit.js';
import { muxCell } from './word-cells.js';

/** A circuit whose output registers load only while `enable` is 1, and always if there is none. */
export interface Enabled {
  readonly circuit: Circuit;
  readonly enable?: Net;
}

/** Of a circuit with registered outputs, the last output becomes the enable of the others. */
export function lastOutputAsEnable(source: Circuit, name: string): Enabled {
  const { d: enable } = source.registers[source.registers.length - 1];
  const circuit = {
    ...source,
    outputs: source.outputs.slice(0, -1),
    outputNames: source.outputNames?.slice(0, -1),
    registers: source.registers.slice(0, -1),
    netNames: new Map([...(source.netNames ?? []), [enable, name]]),
  };
  if (enable === HIGH) return { circuit };
  if (enable !== LOW) return { circuit, enable };
  const registers = circuit.registers.map((one) => (one.role === 'output' ? { ...one, d: one.q } : one));
  return { circuit: { ...circuit, registers } };
}

export function withEnableCells({ circuit, enable }: Enabled): Circuit {
  if (enable === undefined) return circuit;
  const cells: Cell[] = [...circuit.cells];
  let { netCount } = circuit;
  const registers = circuit.registers.map((register): Register => {
    if (register.role !== 'output') return register;
    cells.push({ ...muxCell([enable], [register.q, register.d], netCount), isEnable: true });
    return { ...register, d: netCount++ };
  });
  return { ...circuit, cells, registers, netCount };
}

/** Undoes `withEnableCells`. */
export function withEnablePins(circuit: Circuit): Enabled {
  const isEnable = (cell: Cell): boolean => cell.kind === 'mux' && cell.isEnable === true;
  const choices = circuit.cells.filter(isEnable);
  if (choices.length === 0) return { circuit };
  const loaded = new Map(choices.map(({ inputs: [, , value], outputs: [chosen] }) => [chosen, value]));
  const registers = circuit.registers.map((register) => ({ ...register, d: loaded.get(register.d) ?? register.d }));
  const cells = circuit.cells.filter((cell) => !isEnable(cell));
  return { circuit: { ...circuit, cells, registers }, enable: choices[0].inputs[0] };
}
