import type { Circuit } from '../../model/circuit/circuit.js';
import { isOneHot } from './cases.js';
import type { Bank, Signals } from './signals.js';
import { literal, type Syntax } from './syntax.js';

/** The parts of the clocked process, which Verilog and VHDL share up to their syntax. */
export interface RegisterStatements {
  readonly isReset: string;
  readonly isEnabled?: string;
  /** What a clock edge does: the first statements under reset, else the second if enabled. */
  readonly synchronous: (onReset: readonly string[], onClock: readonly string[]) => string[];
  readonly resetValue: (bank: Bank) => string;
  readonly resets: readonly string[];
  readonly loads: readonly string[];
}

/** The signals as each clocked process sees them. Registers with an enable of their own get a second process. */
export function clockedProcesses<Language extends Syntax>(signals: Signals<Language>): Signals<Language>[] {
  const { banks, holding } = signals;
  const plain = { ...signals, banks: banks.filter(({ isHeld }) => !isHeld) };
  const held = holding && {
    ...signals,
    state: undefined,
    controls: holding,
    banks: banks.filter((bank) => bank.isHeld),
  };
  return [plain, ...(held ? [held] : [])].filter((process) => process.banks.length > 0);
}

export function registerStatements(circuit: Circuit, signals: Signals, syntax: Syntax): RegisterStatements {
  const { controls, banks } = signals;
  const resetValue = (bank: Bank): string => {
    if (bank.q.width !== undefined) return syntax.zeros(bank.q.width);
    const named = bank === signals.state && signals.states.find(({ code }) => code === bank.resetValue);
    if (!named) return literal(syntax, bank.q, bank.resetValue);
    return isOneHot(circuit) ? syntax.oneHot(named.code.length, named.name) : named.name;
  };
  const isReset = syntax.isAt(controls.reset, controls.resetLevel);
  const enables = [controls.enable, controls.store].flatMap((signal) => (signal ? [syntax.isAt(signal, '1')] : []));
  const isEnabled = enables.length > 0 ? enables.join(syntax.and) : undefined;
  const synchronous = (onReset: readonly string[], onClock: readonly string[]): string[] => {
    const reset = { condition: isReset, body: onReset };
    if (!controls.isEnabledByReset) return syntax.ifChain([reset, { condition: isEnabled, body: onClock }]);
    return syntax.ifChain([{ condition: isEnabled, body: syntax.ifChain([reset, { body: onClock }]) }]);
  };
  return {
    isReset,
    isEnabled,
    synchronous,
    resetValue,
    resets: banks.map((bank) => `${bank.q.name} <= ${resetValue(bank)};`),
    loads: banks.map(({ q, next }) => `${q.name} <= ${next};`),
  };
}
