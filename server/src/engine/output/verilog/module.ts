import type { Circuit, Clocking } from '../../model/circuit/circuit.js';
import { isMemory } from '../../model/circuit/word-cells.js';
import type { WriteOptions } from '../../model/format.js';
import { hotIndex, isOneHot } from '../hdl/cases.js';
import { codeNotes, portNotes, sourceHead } from '../hdl/comments.js';
import { aligned, fileText, indented, paragraphs } from '../hdl/layout.js';
import { allPorts, type Bus } from '../hdl/ports.js';
import { hasLutCells, usedPrimitives, usedWideMuxes } from '../hdl/primitives.js';
import { registerStatements } from '../hdl/registers.js';
import { nameSignals, type Bank, type Signals } from '../hdl/signals.js';
import { verilogCell } from './cells.js';
import { lutModels, MODELS_NOTE } from './models.js';
import { VERILOG } from './syntax.js';
import { verilogArray, verilogContents, verilogWrite } from './words.js';

/** `fsm_encoding` speaks to Yosys and Vivado, the other two to Quartus and Synplify. */
const KEEP_ENCODING = '(* fsm_encoding = "none", syn_encoding = "user", syn_preserve = 1 *)';

const KEEP_BITS = '(* keep = "true" *)';

/** One Verilog-2001 module. */
export function writeVerilog(circuit: Circuit, { clocking, target, header }: WriteOptions): string {
  const signals = nameSignals(circuit, clocking, VERILOG);
  const models = lutModels(hasLutCells(target) ? usedPrimitives(circuit, target) : [], usedWideMuxes(circuit));
  const head = paragraphs(header, sourceHead(circuit), models.length > 0 ? MODELS_NOTE : []).map(VERILOG.comment);
  const opening = [`module ${signals.ports.name} (`, ...indented(portList(circuit, signals)), ');'];
  const memories = circuit.cells.filter(isMemory);
  const body = paragraphs(
    signals.states.length > 0 ? stateConstants(circuit, signals) : codeNotes(circuit).map(VERILOG.comment),
    declarations(circuit, signals),
    memories.flatMap((cell) => verilogArray(cell, signals, target)),
    registers(circuit, signals, clocking),
    memories.flatMap((cell) => (cell.kind === 'ram' ? verilogWrite(cell, signals) : [])),
    circuit.cells.flatMap((cell, index) => verilogCell(cell, index, signals, target)),
    signals.copies.map(({ target, source }) => `assign ${target} = ${source};`),
    ...memories.map((cell) => verilogContents(cell, signals)),
  );
  return fileText(paragraphs(head, opening, indented(body), ['endmodule'], models));
}

function portList(circuit: Circuit, { ports, isProcedural }: Signals): string[] {
  const noteOn = portNotes(circuit, VERILOG);
  return aligned(
    allPorts(ports).map(({ port, isInput }, index, all) => [
      isInput ? 'input' : 'output',
      isProcedural(port) ? 'reg' : 'wire',
      rangeOf(port),
      port.name + (index < all.length - 1 ? ',' : ''),
      noteOn(port),
    ]),
  );
}

function stateConstants(circuit: Circuit, { states }: Signals): string[] {
  const oneHot = isOneHot(circuit);
  return [
    oneHot ? '// States, one-hot: each is the index of its bit' : '// States',
    ...aligned(
      states.map(({ name, code, note }) => [
        oneHot ? 'localparam' : `localparam [${code.length - 1}:0]`,
        name,
        `= ${oneHot ? hotIndex(code) : VERILOG.vector(code)};`,
        note ? VERILOG.comment(note) : '',
      ]),
    ),
  ];
}

function declarations({ hasCheckBits }: Circuit, { state, internal, isProcedural }: Signals): string[] {
  const declare = (bus: Bus): string =>
    `${[isProcedural(bus) ? 'reg' : 'wire', rangeOf(bus), bus.name].filter(Boolean).join(' ')};`;
  return [
    ...(state ? [KEEP_ENCODING, ...(hasCheckBits ? [KEEP_BITS] : []), declare(state.q)] : []),
    ...internal.map(declare),
  ];
}

function registers(circuit: Circuit, signals: Signals, clocking: Clocking): string[] {
  if (signals.banks.length === 0) return [];
  const { clock, reset } = signals.ports;
  const { isReset, isEnabled, resetValue, resets, loads } = registerStatements(circuit, signals, clocking, VERILOG);
  const resetEdge = clocking.asyncReset ? ` or ${clocking.resetActive === 'low' ? 'negedge' : 'posedge'} ${reset}` : '';
  const process = (onReset: readonly string[], onClock: readonly string[]): string[] => {
    if (onClock.length === 0) return [];
    const arms = [
      { condition: isReset, body: onReset },
      { condition: isEnabled, body: onClock },
    ];
    return [`always @(posedge ${clock}${resetEdge}) begin`, ...indented(VERILOG.ifChain(arms)), 'end'];
  };
  // Yosys merges flip-flops that always agree, unless each is kept in a process of its own.
  const processPerBit = (bank: Bank): string[] =>
    [...bank.resetValue].flatMap((value, place) => {
      const index = bank.resetValue.length - 1 - place;
      const q = VERILOG.element(bank.q.name, index);
      const d = VERILOG.element(bank.next, index);
      return [KEEP_BITS, ...process([`${q} <= ${VERILOG.bit(value)};`], [`${q} <= ${d};`])];
    });
  // In SystemVerilog a value in the declaration makes no event, and `always @*` would sleep through the first clock.
  const powerUps = clocking.powerUp ? signals.banks.map((bank) => `initial ${bank.q.name} = ${resetValue(bank)};`) : [];
  if (!circuit.hasCheckBits || !signals.state) return paragraphs(powerUps, process(resets, loads));
  return paragraphs(powerUps, processPerBit(signals.state), process(resets.slice(1), loads.slice(1)));
}

function rangeOf({ range }: Bus): string {
  return range ? `[${range[0]}:${range[1]}]` : '';
}
