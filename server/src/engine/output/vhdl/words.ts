import { LOW, type Circuit } from '../../model/circuit/circuit.js';
import {
  ramPorts,
  shapeOf,
  type AdderCell,
  type MemoryCell,
  type MuxCell,
  type RamCell,
} from '../../model/circuit/word-cells.js';
import type { Target } from '../../model/targets.js';
import type { Namespace } from '../hdl/identifiers.js';
import { indented, paragraphs, wrapped } from '../hdl/layout.js';
import type { Signals } from '../hdl/signals.js';
import { memoryAttributes, muxTree, storedWords, type WordSignals } from '../hdl/words.js';
import { VHDL, vhdlProcess } from './syntax.js';

/** In full, since a port may have this name. */
const IS_X = 'ieee.std_logic_1164.is_x';
const UNKNOWN_WORD = "(others => 'X')";

/** `pick` names the function of `pickFunction`. */
export function vhdlMux(cell: MuxCell, index: number, { of, ports }: Signals, pick: string): string {
  const output = of(cell.outputs[0]);
  if (cell.primitive) {
    const [select, whenZero, whenOne] = cell.inputs.map(of);
    const label = ports.namespace.claim(`mux_${index}`);
    const connections = `O => ${output}, I0 => ${whenZero}, I1 => ${whenOne}, S => ${select}`;
    return `${label} : ${cell.primitive} port map (${connections});`;
  }
  const choice = muxTree(cell, of, (select, whenZero, whenOne) => `${pick}(${of(select)}, ${whenZero}, ${whenOne})`);
  return VHDL.assign(output, wrapped(choice.split(', '), ', '));
}

/** A choice of two. `when ... else` would take an unknown select for 0. */
export function pickFunction(namespace: Namespace): { name: string; lines: string[] } {
  const [name, select, zero, one] = ['pick', 'choice', 'if_0', 'if_1'].map((word) => namespace.claim(word));
  const body = [
    ...inSimulation(`if ${IS_X}(${select}) and ${zero} /= ${one} then return 'X'; end if;`),
    `if ${select} = '1' or ${select} = 'H' then return ${one}; else return ${zero}; end if;`,
  ];
  const head = `function ${name}(${select}, ${zero}, ${one} : std_logic) return std_logic is`;
  return { name, lines: [head, 'begin', ...indented(body), 'end function;'] };
}

export function vhdlAdder(cell: AdderCell, { of, wordsOf }: Signals): string {
  const { operands, result } = wordsOf(cell);
  const carryIn = cell.inputs[cell.inputs.length - 1];
  const carry = carryIn === LOW ? [] : [`unsigned'(0 => ${of(carryIn)})`];
  const terms = [...operands.map(({ name }) => `unsigned(${name})`), ...carry];
  return VHDL.assign(result.name, `std_logic_vector(${terms.join(' + ')})`);
}

/** A block that resets is not read here, but in the clocked process. */
export function vhdlRead(cell: MemoryCell, { ports, wordsOf }: Signals): string[] {
  const words = wordsOf(cell);
  const { name, operands, result, resetValue, mask } = words;
  const address = operands[0].name;
  const readInto = (word: string): string[] => [
    VHDL.assign(word, VHDL.wordAt(name, address)),
    ...unknownRead(words, word),
  ];
  if (resetValue === undefined) return vhdlProcess(`${name}, ${address}`, readInto(result.name));
  if (!mask) return [];
  const read = readInto(mask.read.name);
  const body = ports.enable ? VHDL.ifChain([{ condition: VHDL.isAt(ports.enable, '1'), body: read }]) : read;
  const choices = [
    `${mask.read.name} when ${VHDL.isAt(mask.valid.name, '1')}`,
    `${VHDL.vector(resetValue)} when ${VHDL.isAt(mask.valid.name, '0')}`,
    UNKNOWN_WORD,
  ];
  return [
    ...vhdlProcess(ports.clock, VHDL.ifChain([{ condition: `rising_edge(${ports.clock})`, body }])),
    VHDL.assign(result.name, wrapped(choices, ' else ')),
  ];
}

/** What must follow the reads of the clocked process. */
export function unknownBlockReads({ cells }: Circuit, { wordsOf }: Signals): string[] {
  const blocks = cells.filter((cell) => cell.kind === 'rom' && cell.block && !cell.isMasked).map(wordsOf);
  return blocks.flatMap((words) => unknownRead(words, words.result.name));
}

/** An address with an unknown bit reads word 0, which this takes back. */
function unknownRead({ operands: [address] }: WordSignals, word: string): string[] {
  return inSimulation(`if ${IS_X}(${address.name}) then ${word} <= ${UNKNOWN_WORD}; end if;`);
}

function inSimulation(statement: string): string[] {
  return ['-- synthesis translate_off', statement, '-- synthesis translate_on'];
}

export function vhdlWrite(cell: RamCell, { of, ports, wordsOf }: Signals): string[] {
  const { name, operands } = wordsOf(cell);
  const [, address, data] = operands;
  const entry = ports.namespace.claim('entry');
  const enables = [ports.enable, typedBit(of(ramPorts(cell, cell.inputs).enable))].filter(Boolean);
  const condition = enables.map((bit) => `${bit} = '1'`).join(VHDL.and);
  const enabled = enables.join(VHDL.and);
  const mayBeLost = `${IS_X}(${enabled}) or ((${enabled}) = '1' and ${IS_X}(${address.name}))`;
  const forget = `for ${entry} in 0 to ${cell.writtenWords - 1} loop ${name}(${entry}) <= ${UNKNOWN_WORD}; end loop;`;
  const write = [
    ...VHDL.ifChain([{ condition, body: [VHDL.assign(VHDL.wordAt(name, address.name), data.name)] }]),
    ...inSimulation(`if ${mayBeLost} then\n  ${forget}\nend if;`),
  ];
  const body = VHDL.ifChain([{ condition: `rising_edge(${ports.clock})`, body: write }]);
  return vhdlProcess(ports.clock, body);
}

export function vhdlArrays(cells: readonly MemoryCell[], { wordsOf, ports }: Signals, target: Target): string[] {
  const arrays = cells.map((cell) => {
    const { name } = wordsOf(cell);
    const type = ports.namespace.claim(`${name}_type`);
    const words = storedWords(cell);
    const attributes = Object.entries(memoryAttributes(cell, target));
    return [
      `type ${type} is array (0 to ${words.length - 1}) of std_logic_vector(${shapeOf(cell).width - 1} downto 0);`,
      `signal ${name} : ${type} := (`,
      ...indented(words.map((word, address) => `${address} => "${word}"${address < words.length - 1 ? ',' : ''}`)),
      ');',
      ...attributes.map(([attribute, value]) => `attribute ${attribute} of ${name} : signal is "${value}";`),
    ];
  });
  const attributes = new Set(cells.flatMap((cell) => Object.keys(memoryAttributes(cell, target))));
  return paragraphs(
    [...attributes].map((attribute) => `attribute ${attribute} : string;`),
    ...arrays,
  );
}

/** A comparison of two literals needs to be told their type. */
function typedBit(text: string): string {
  return text.startsWith("'") ? `std_logic'(${text})` : text;
}
