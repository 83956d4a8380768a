// Connected machines and Glushkov's rules for them ("Synthesis of Digital Automata", III.1). Signals of one name are
// one net.
import { groupBy, range } from '../../base/collections.js';
import { listed } from '../../base/wording.js';
import { rowsByState, type Machine } from '../../model/machine/machine.js';
import { functionsOf, neededColumns } from '../../passes/equations/switching-function.js';

export interface Member {
  /** For messages. */
  readonly file: string;
  readonly machine: Machine;
}

/**
 * The outer ports. Without `inputs`, every net that no machine drives is one; without `outputs`, every net that one
 * does.
 */
export interface Ports {
  readonly inputs?: readonly string[];
  readonly outputs?: readonly string[];
}

export interface NetworkFault {
  readonly code: 'unnamed-signals' | 'undriven-net' | 'two-drivers' | 'combinational-loop';
  readonly message: string;
}

export const inputsOf = ({ machine }: Member): readonly string[] => machine.inputNames ?? [];
export const outputsOf = ({ machine }: Member): readonly string[] => machine.outputNames ?? [];

export function portsOf(members: readonly Member[], given: Ports): Required<Ports> {
  const driven = members.flatMap(outputsOf);
  return {
    inputs: given.inputs ?? [...new Set(members.flatMap(inputsOf))].filter((net) => !driven.includes(net)),
    outputs: given.outputs ?? driven,
  };
}

/** Empty for a sound network: every net has exactly one driver, and every loop passes a register. */
export function networkFaults(members: readonly Member[], given: Ports): NetworkFault[] {
  const unnamed = members.filter(hasUnnamedSignals);
  if (unnamed.length > 0) {
    return unnamed.map(({ file }) => ({
      code: 'unnamed-signals',
      message: `${file} must name its signals with .ilb and .ob`,
    }));
  }
  return [...driverFaults(members, portsOf(members, given)), ...loopsOf(members).map(loopFault)];
}

function hasUnnamedSignals(member: Member): boolean {
  const { inputCount, outputCount } = member.machine;
  return inputsOf(member).length < inputCount || outputsOf(member).length < outputCount;
}

function driverFaults(members: readonly Member[], { inputs, outputs }: Required<Ports>): NetworkFault[] {
  const driving = [
    ...inputs.map((net) => ({ net, by: 'an outer input' })),
    ...members.flatMap((member) => outputsOf(member).map((net) => ({ net, by: member.file }))),
  ];
  const reading = [
    ...members.flatMap((member) => inputsOf(member).map((net) => ({ net, by: member.file }))),
    ...outputs.map((net) => ({ net, by: 'an outer output' })),
  ];
  const drivers = groupBy(driving, ({ net }) => net);
  const who = (ends: readonly { by: string }[]): string => listed(ends.map(({ by }) => by));
  const faults: NetworkFault[] = [];
  for (const [net, ends] of groupBy(reading, ({ net }) => net)) {
    if (drivers.has(net)) continue;
    const message = `'${net}' is read by ${who(ends)}, but is no outer input and no machine drives it`;
    faults.push({ code: 'undriven-net', message });
  }
  for (const [net, ends] of drivers) {
    if (ends.length > 1) faults.push({ code: 'two-drivers', message: `'${net}' is driven by ${who(ends)}` });
  }
  return faults;
}

function loopFault(loop: readonly Driver[]): NetworkFault {
  const chain = [...loop, loop[0]].map(({ net, file }) => `'${net}' (${file})`).join(' depends on ');
  return {
    code: 'combinational-loop',
    message: `${chain} within one clock; one of them must depend on its state alone, as a Moore output does`,
  };
}

interface Driver {
  readonly net: string;
  readonly file: string;
  /** The nets that it depends on within a clock. */
  readonly reads: readonly string[];
}

/** The combinational loops, but for those that share a net with one found earlier. */
function loopsOf(members: readonly Member[]): Driver[][] {
  const inner = new Set(members.flatMap(outputsOf));
  const drivers = new Map(members.flatMap((member) => driversIn(member, inner)).map((driver) => [driver.net, driver]));
  const loops: Driver[][] = [];
  const done = new Set<Driver>();
  const visit = (driver: Driver | undefined, path: readonly Driver[]): void => {
    if (!driver || done.has(driver)) return;
    if (path.includes(driver)) {
      const loop = path.slice(path.indexOf(driver));
      if (!loops.flat().some((taken) => loop.includes(taken))) loops.push(loop);
      return;
    }
    for (const net of driver.reads) visit(drivers.get(net), [...path, driver]);
    done.add(driver);
  };
  for (const driver of drivers.values()) visit(driver, []);
  return loops;
}

/** Each output is judged alone, so a Mealy machine may stand in a loop through an input that this output ignores. */
function driversIn(member: Member, inner: ReadonlySet<string>): Driver[] {
  const { machine, file } = member;
  const names = inputsOf(member);
  const byState = rowsByState(machine).map((rows) => functionsOf({ ...machine, rows }));
  const innerFirst = range(names.length).sort((a, b) => Number(inner.has(names[b])) - Number(inner.has(names[a])));
  return outputsOf(member).map((net, column) => {
    const inEachState = byState.map((functions) => functions[column]);
    return { net, file, reads: neededColumns(inEachState, innerFirst).map((input) => names[input]) };
  });
}
