import type { Circuit, Clocking } from '../../model/circuit/circuit.js';
import type { Target } from '../../model/targets.js';
import { encodingAttributes } from '../hdl/attributes.js';
import { portNotes } from '../hdl/comments.js';
import { aligned } from '../hdl/layout.js';
import { allPorts, type Bus, type ModuleInterface } from '../hdl/ports.js';
import { registerStatements } from '../hdl/registers.js';
import type { Signals } from '../hdl/signals.js';
import { topBit } from './counters.js';
import { holdsOnlyConstants } from './states.js';
import { VERILOG, type VerilogSyntax } from './syntax.js';

export const KEEP_BITS = '(* keep = "true" *)';

/** The type, the range, and the name with any value at power-up. */
type Declaration = readonly [string, string, string];

export function declarer(
  circuit: Circuit,
  signals: Signals<VerilogSyntax>,
  clocking: Clocking,
  enumType: string | undefined,
): (bus: Bus) => Declaration {
  const { syntax, state, banks, isProcedural } = signals;
  const stateType = enumType !== undefined && holdsOnlyConstants(circuit, signals) ? enumType : undefined;
  const { resetValue } = registerStatements(circuit, signals, syntax);
  // What `always_ff` assigns, no `initial` may.
  const powerUps = new Map(
    clocking.powerUp && syntax.isSystemVerilog ? banks.map((bank) => [bank.q, ` = ${resetValue(bank)}`]) : [],
  );
  return (bus) => {
    const name = bus.name + (powerUps.get(bus) ?? '');
    if (stateType && (bus === state?.q || bus.name === state?.next)) return [stateType, '', name];
    return [isProcedural(bus) ? syntax.variable : syntax.net, rangeOf(bus), name];
  };
}

export function portList(circuit: Circuit, ports: ModuleInterface, declare: (bus: Bus) => Declaration): string[] {
  const noteOn = portNotes(circuit, VERILOG);
  return aligned(
    allPorts(ports).map(({ port, isInput }, index, all) => {
      const [type, range, name] = declare(port);
      return [isInput ? 'input' : 'output', type, range, name + (index < all.length - 1 ? ',' : ''), noteOn(port)];
    }),
  );
}

export function stateAttributes({ hasCheckBits }: Circuit, target: Target): string[] {
  const settings = encodingAttributes(target).map(
    ([name, value]) => `${name} = ${typeof value === 'string' ? `"${value}"` : Number(value)}`,
  );
  return [`(* ${settings.join(', ')} *)`, ...(hasCheckBits ? [KEEP_BITS] : [])];
}

export function rangeOf({ range, width }: Bus): string {
  if (width !== undefined) return `[${topBit(width)}:0]`;
  return range ? `[${range[0]}:${range[1]}]` : '';
}
