import type { Circuit, Clocking } from '../../model/circuit/circuit.js';
import { isOneHot } from './cases.js';
import type { Bank, Signals } from './signals.js';
import { literal, type Syntax } from './syntax.js';

/** The parts of the clocked process, which Verilog and VHDL share up to their syntax. */
export interface RegisterStatements {
  readonly isReset: string;
  readonly isEnabled?: string;
  readonly resetValue: (bank: Bank) => string;
  readonly resets: readonly string[];
  readonly loads: readonly string[];
}

export function registerStatements(
  circuit: Circuit,
  signals: Signals,
  clocking: Clocking,
  syntax: Syntax,
): RegisterStatements {
  const { ports, banks } = signals;
  const resetValue = (bank: Bank): string => {
    const named = bank === signals.state && signals.states.find(({ code }) => code === bank.resetValue);
    if (!named) return literal(syntax, bank.q, bank.resetValue);
    return isOneHot(circuit) ? syntax.oneHot(named.code.length, named.name) : named.name;
  };
  return {
    isReset: syntax.isAt(ports.reset, clocking.resetActive === 'low' ? '0' : '1'),
    isEnabled: ports.enable && syntax.isAt(ports.enable, '1'),
    resetValue,
    resets: banks.map((bank) => `${bank.q.name} <= ${resetValue(bank)};`),
    loads: banks.map(({ q, next }) => `${q.name} <= ${next};`),
  };
}
