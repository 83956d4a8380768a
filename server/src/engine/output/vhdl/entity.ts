import type { Circuit, Clocking } from '../../model/circuit/circuit.js';
import { withEnablePins } from '../../model/circuit/holding.js';
import { isMemory } from '../../model/circuit/word-cells.js';
import type { WriteOptions } from '../../model/format.js';
import type { Target } from '../../model/targets.js';
import { encodingAttributes, type Attribute } from '../hdl/attributes.js';
import { portNotes, sourceHead } from '../hdl/comments.js';
import { aligned, fileText, indented, paragraphs } from '../hdl/layout.js';
import { allPorts, type Bus } from '../hdl/ports.js';
import { cellParagraphs } from '../hdl/primitives.js';
import { clockedProcesses, registerStatements, type RegisterStatements } from '../hdl/registers.js';
import { nameSignals, type Signals } from '../hdl/signals.js';
import { vhdlAssertions } from './assertions.js';
import { vhdlCell } from './cells.js';
import { countConstants, genericClause, wordType } from './counters.js';
import { lutStyle } from './luts.js';
import { stateDeclarations, stateName, symbolDeclarations } from './states.js';
import { VHDL, vhdlProcess } from './syntax.js';
import { unknownBlockReads, vhdlArrays, vhdlWrite } from './words.js';

const KEEP_BITS: Attribute = ['dont_touch', 'true'];

/** One entity with its architecture, valid as VHDL-93 and as VHDL-2008. */
export function writeVhdl(source: Circuit, { clocking, target, header }: WriteOptions): string {
  const { circuit, enable } = withEnablePins(source);
  const signals = nameSignals(circuit, clocking, VHDL, enable);
  const { name, namespace } = signals.ports;
  const luts = lutStyle(circuit, signals, target);
  const statements = registerStatements(circuit, signals, VHDL);
  const processes = clockedProcesses(signals).map((process, index) => {
    const own = registerStatements(circuit, process, VHDL);
    const loads = [...own.loads, ...(index === 0 ? unknownBlockReads(circuit, signals) : [])];
    return registers(process, { ...own, loads }, clocking);
  });
  const powerUps = new Map(
    clocking.powerUp ? signals.banks.map((bank) => [bank.q, ` := ${statements.resetValue(bank)}`]) : [],
  );
  const declaredType = (bus: Bus): string => typeOf(bus) + (powerUps.get(bus) ?? '');
  const architecture = namespace.claim('rtl');
  const arithmetic = circuit.cells.some((cell) => cell.kind === 'adder' || cell.kind === 'counter' || isMemory(cell))
    ? ['use ieee.numeric_std.all;']
    : [];
  const context = ['library ieee;', 'use ieee.std_logic_1164.all;', ...arithmetic, ...luts.context];
  const portClause = ['port (', ...indented(portList(circuit, signals, declaredType)), ');'];
  const entity = [`entity ${name} is`, ...indented([...genericClause(circuit), ...portClause]), `end entity ${name};`];
  const declared = [...(signals.state ? [signals.state.q] : []), ...signals.internal];
  const declarations = paragraphs(
    stateDeclarations(circuit, signals),
    ...signals.symbols.map(symbolDeclarations),
    countConstants(circuit, signals),
    declared.map((bus) => `signal ${bus.name} : ${declaredType(bus)};`),
    signals.state ? keepEncoding(circuit, signals.state.q.name, target) : [],
    luts.declarations,
    vhdlArrays(circuit.cells.filter(isMemory), signals, target),
  );
  const logic = paragraphs(
    ...processes,
    circuit.cells.flatMap((cell) => (cell.kind === 'ram' ? vhdlWrite(cell, signals) : [])),
    ...cellParagraphs(circuit, (cell, index) => vhdlCell(cell, index, signals, luts)),
    signals.copies.map(({ target, source }) => VHDL.assign(target, source)),
    stateName(circuit, signals),
    vhdlAssertions(circuit, signals, clocking, typeOf),
  );
  const body = [
    `architecture ${architecture} of ${name} is`,
    ...indented(declarations),
    'begin',
    ...indented(logic),
    `end architecture ${architecture};`,
  ];
  return fileText(
    paragraphs(paragraphs(header, sourceHead(circuit)).map(VHDL.comment), luts.entities, context, entity, body),
  );
}

function portList(circuit: Circuit, { ports }: Signals, declaredType: (bus: Bus) => string): string[] {
  const noteOn = portNotes(circuit, VHDL);
  return aligned(
    allPorts(ports).map(({ port, isInput }, index, all) => [
      port.name,
      isInput ? ': in' : ': out',
      declaredType(port) + (index < all.length - 1 ? ';' : ''),
      noteOn(port),
    ]),
  );
}

function keepEncoding({ hasCheckBits }: Circuit, register: string, target: Target): string[] {
  return [...encodingAttributes(target), ...(hasCheckBits ? [KEEP_BITS] : [])].flatMap(([name, value]) => [
    `attribute ${name} : ${typeof value === 'string' ? 'string' : 'boolean'};`,
    `attribute ${name} of ${register} : signal is ${JSON.stringify(value)};`,
  ]);
}

function registers(
  { ports, controls }: Signals,
  { isReset, isEnabled, synchronous, resets, loads }: RegisterStatements,
  { asyncReset }: Clocking,
): string[] {
  const edge = `rising_edge(${ports.clock})`;
  const reset = { condition: isReset, body: resets };
  const load = { condition: isEnabled, body: loads };
  if (!asyncReset) {
    return vhdlProcess(ports.clock, VHDL.ifChain([{ condition: edge, body: synchronous(resets, loads) }]));
  }
  const onEdge = { condition: edge, body: isEnabled ? VHDL.ifChain([load]) : loads };
  return vhdlProcess(`${ports.clock}, ${controls.reset}`, VHDL.ifChain([reset, onEdge]));
}

function typeOf({ range, width }: Bus): string {
  if (width !== undefined) return wordType(width);
  return range ? `std_logic_vector(${range[0]} ${range[0] >= range[1] ? 'downto' : 'to'} ${range[1]})` : 'std_logic';
}
