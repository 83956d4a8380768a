import { LOW } from '../../model/circuit/circuit.js';
import {
  ramPorts,
  shapeOf,
  type AdderCell,
  type MemoryCell,
  type MuxCell,
  type RamCell,
} from '../../model/circuit/word-cells.js';
import { memoryOf, type Target } from '../../model/targets.js';
import { indented, paragraphs, wrapped } from '../hdl/layout.js';
import type { Signals } from '../hdl/signals.js';
import { muxTree, romStyle, storedWords } from '../hdl/words.js';
import { VHDL, vhdlProcess } from './syntax.js';

export function vhdlMux(cell: MuxCell, index: number, { of, ports }: Signals): string {
  const output = of(cell.outputs[0]);
  if (cell.primitive) {
    const [select, whenZero, whenOne] = cell.inputs.map(of);
    const label = ports.namespace.claim(`mux_${index}`);
    const connections = `O => ${output}, I0 => ${whenZero}, I1 => ${whenOne}, S => ${select}`;
    return `${label} : ${cell.primitive} port map (${connections});`;
  }
  // The first arm that holds is taken, so an arm names only the select bits that are 1.
  const arms = muxTree(
    cell,
    (net) => [{ net, ones: [] as string[] }],
    (select, whenZero, whenOne) => [
      ...whenOne.map(({ net, ones }) => ({ net, ones: [`${typedBit(of(select))} = '1'`, ...ones] })),
      ...whenZero,
    ],
  );
  const choices = arms.map(({ net, ones }) => of(net) + (ones.length > 0 ? ` when ${ones.join(VHDL.and)}` : ''));
  return VHDL.assign(output, wrapped(choices, ' else '));
}

export function vhdlAdder(cell: AdderCell, { of, wordsOf }: Signals): string {
  const { operands, result } = wordsOf(cell);
  const carryIn = cell.inputs[cell.inputs.length - 1];
  const carry = carryIn === LOW ? [] : [`unsigned'(0 => ${of(carryIn)})`];
  const terms = [...operands.map(({ name }) => `unsigned(${name})`), ...carry];
  return VHDL.assign(result.name, `std_logic_vector(${terms.join(' + ')})`);
}

/** A block is not read here, but in the clocked process. */
export function vhdlRead(cell: MemoryCell, { wordsOf }: Signals): string[] {
  const { name, operands, result } = wordsOf(cell);
  return cell.kind === 'rom' && cell.block ? [] : [VHDL.assign(result.name, VHDL.wordAt(name, operands[0].name))];
}

export function vhdlWrite(cell: RamCell, { of, ports, wordsOf }: Signals): string[] {
  const { name, operands } = wordsOf(cell);
  const [, data] = operands;
  const { width, writtenWords } = cell;
  const entry = ports.namespace.claim('entry');
  const enables = [ports.enable, typedBit(of(ramPorts(cell, cell.inputs).enable))].filter(Boolean);
  const condition = enables.map((bit) => `${bit} = '1'`).join(VHDL.and);
  const highBit = `${width} * (${writtenWords} - ${entry}) - 1`;
  const lowBit = `${width} * (${writtenWords - 1} - ${entry})`;
  const word = `${data.name}(${highBit} downto ${lowBit})`;
  const loop = [`for ${entry} in 0 to ${writtenWords - 1} loop`, `  ${name}(${entry}) <= ${word};`, 'end loop;'];
  const write = VHDL.ifChain([{ condition, body: loop }]);
  const body = VHDL.ifChain([{ condition: `rising_edge(${ports.clock})`, body: write }]);
  return vhdlProcess(ports.clock, body);
}

export function vhdlArrays(cells: readonly MemoryCell[], { wordsOf, ports }: Signals, target: Target): string[] {
  const arrays = cells.map((cell) => {
    const { name } = wordsOf(cell);
    const type = ports.namespace.claim(`${name}_type`);
    const words = storedWords(cell);
    const style = cell.kind === 'rom' && romStyle(cell, target);
    return [
      `type ${type} is array (0 to ${words.length - 1}) of std_logic_vector(${shapeOf(cell).width - 1} downto 0);`,
      `signal ${name} : ${type} := (`,
      ...indented(words.map((word, address) => `${address} => "${word}"${address < words.length - 1 ? ',' : ''}`)),
      ');',
      ...(style ? [`attribute ${style[0]} of ${name} : signal is "${style[1]}";`] : []),
    ];
  });
  return paragraphs(
    cells.some(({ kind }) => kind === 'rom') ? [`attribute ${memoryOf(target).style.attribute} : string;`] : [],
    ...arrays,
  );
}

/** A comparison of two literals needs to be told their type. */
function typedBit(text: string): string {
  return text.startsWith("'") ? `std_logic'(${text})` : text;
}
