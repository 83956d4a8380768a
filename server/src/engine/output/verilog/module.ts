import type { Circuit, Clocking } from '../../model/circuit/circuit.js';
import { withEnablePins } from '../../model/circuit/holding.js';
import { isMemory } from '../../model/circuit/word-cells.js';
import type { WriteOptions } from '../../model/format.js';
import { sourceHead } from '../hdl/comments.js';
import { fileText, indented, paragraphs } from '../hdl/layout.js';
import { lutInstances, usedPrimitives } from '../hdl/lut-instances.js';
import { allPorts, type Bus, type ModuleInterface } from '../hdl/ports.js';
import { cellParagraphs } from '../hdl/primitives.js';
import { clockedProcesses, registerStatements } from '../hdl/registers.js';
import { nameSignals, type Bank, type Signals } from '../hdl/signals.js';
import { verilogAssertions } from './assertions.js';
import { verilogCell } from './cells.js';
import { countChecks, countConstants, moduleOpening } from './counters.js';
import { declarer, KEEP_BITS, portList, stateAttributes } from './declarations.js';
import { lutModules } from './models.js';
import { stateDeclarations, stateName, symbolDeclarations } from './states.js';
import { SYSTEM_VERILOG, VERILOG, type VerilogSyntax } from './syntax.js';
import { rangeWarnings, withWaivers } from './waivers.js';
import { verilogArray, verilogContents, verilogWrite } from './words.js';

/** One Verilog-2001 module. */
export function writeVerilog(circuit: Circuit, options: WriteOptions): string {
  return writeModule(circuit, options, VERILOG);
}

export function writeSystemVerilog(circuit: Circuit, options: WriteOptions): string {
  return writeModule(circuit, options, SYSTEM_VERILOG);
}

function writeModule(source: Circuit, { clocking, target, header }: WriteOptions, syntax: VerilogSyntax): string {
  const { circuit, enable } = withEnablePins(source);
  const signals = nameSignals(circuit, clocking, syntax, enable);
  const { ports, state, states } = signals;
  const instances = lutInstances(circuit, signals, target);
  const luts = lutModules(circuit, target, usedPrimitives(instances));
  const head = paragraphs(header, sourceHead(circuit), luts.note, namesakeNote(ports)).map(VERILOG.comment);
  const enumType = syntax.isSystemVerilog && states.length > 0 ? ports.namespace.claim('state_t') : undefined;
  const declare = declarer(circuit, signals, clocking, enumType);
  const opening = [...moduleOpening(circuit, ports.name), ...indented(portList(circuit, ports, declare)), ');'];
  const statement = (bus: Bus): string => `${declare(bus).filter(Boolean).join(' ')};`;
  const memories = circuit.cells.filter(isMemory);
  const body = paragraphs(
    stateDeclarations(circuit, signals, enumType),
    ...signals.symbols.map((port) => symbolDeclarations(port, syntax)),
    countConstants(signals),
    countChecks(signals),
    [...(state ? [...stateAttributes(circuit, target), statement(state.q)] : []), ...signals.internal.map(statement)],
    memories.flatMap((cell) => verilogArray(cell, signals, target)),
    ...clockedProcesses(signals).map((process) => registers(circuit, process, clocking)),
    memories.flatMap((cell) => (cell.kind === 'ram' ? verilogWrite(cell, signals) : [])),
    ...cellParagraphs(circuit, (cell, index) => verilogCell(cell, index, signals, instances.get(cell))),
    signals.copies.map(({ target, source }) => `assign ${target} = ${source};`),
    ...memories.map((cell) => verilogContents(cell, signals)),
    stateName(circuit, signals),
    verilogAssertions(circuit, signals, clocking),
  );
  const modules = paragraphs(opening, indented(body), ['endmodule'], luts.modules);
  return fileText(paragraphs(head, withWaivers(modules, rangeWarnings([...ports.inputs, ...ports.outputs]))));
}

/** Projects rely on both names, so neither is changed. */
function namesakeNote(ports: ModuleInterface): string[] {
  return allPorts(ports).some(({ port }) => port.name === ports.name)
    ? ["A port has the module's name, which Verilator refuses in a top module. --module gives it another."]
    : [];
}

function registers(circuit: Circuit, signals: Signals<VerilogSyntax>, clocking: Clocking): string[] {
  const { clock } = signals.ports;
  const { reset, resetLevel } = signals.controls;
  const { synchronous, resetValue, resets, loads } = registerStatements(circuit, signals, VERILOG);
  const resetEdge = clocking.asyncReset ? ` or ${resetLevel === '0' ? 'negedge' : 'posedge'} ${reset}` : '';
  const process = (onReset: readonly string[], onClock: readonly string[]): string[] => {
    if (onClock.length === 0) return [];
    return [
      `${signals.syntax.clocked} @(posedge ${clock}${resetEdge}) begin`,
      ...indented(synchronous(onReset, onClock)),
      'end',
    ];
  };
  // Yosys merges flip-flops that always agree, unless each is kept in a process of its own.
  const processPerBit = (bank: Bank): string[] =>
    [...bank.resetValue].flatMap((value, place) => {
      const index = bank.resetValue.length - 1 - place;
      const q = VERILOG.element(bank.q.name, index);
      const d = VERILOG.element(bank.next, index);
      return [KEEP_BITS, ...process([`${q} <= ${VERILOG.bit(value)};`], [`${q} <= ${d};`])];
    });
  // Read as SystemVerilog, a value in the declaration makes no event, and `always @*` sleeps through the first clock.
  const hasInitials = clocking.powerUp && !signals.syntax.isSystemVerilog;
  const powerUps = hasInitials ? signals.banks.map((bank) => `initial ${bank.q.name} = ${resetValue(bank)};`) : [];
  if (!circuit.hasCheckBits || !signals.state) return paragraphs(powerUps, process(resets, loads));
  return paragraphs(powerUps, processPerBit(signals.state), process(resets.slice(1), loads.slice(1)));
}
