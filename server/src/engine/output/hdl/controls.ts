import type { Circuit, Clocking, LutCell, Net } from '../../model/circuit/circuit.js';
import type { NetTable } from './net-table.js';
import type { Bus, ModuleInterface } from './ports.js';

/** What resets and enables the flip-flops: the ports themselves, or LUTs behind them. */
export interface Controls {
  readonly reset: string;
  readonly resetLevel: '0' | '1';
  readonly enable?: string;
  /** A second enable, which must hold as well. */
  readonly store?: string;
  /** `enable` holds during reset too, so it is tested first. */
  readonly isEnabledByReset: boolean;
  /** The outputs of the LUTs. */
  readonly wires: readonly Bus[];
}

export function nameControls(
  { controls }: Circuit,
  { reset, enable, namespace }: ModuleInterface,
  { resetActive }: Clocking,
  table: NetTable,
): Controls {
  const adopted = (bus: Bus): Bus => {
    table.adopt(bus, { isProcedural: false });
    return bus;
  };
  const wireOf = (lut: LutCell | undefined, name: string): Bus | undefined =>
    lut && adopted({ name: namespace.claim(name), nets: lut.outputs });
  if (controls) adopted({ name: reset, nets: [controls.resetPort] });
  if (controls && enable) adopted({ name: enable, nets: [controls.enablePort] });
  const inverted = wireOf(controls?.inverter, 'resetting');
  const widened = wireOf(controls?.enabler, 'loading');
  const storing = wireOf(controls?.storer, 'storing');
  return {
    reset: inverted?.name ?? reset,
    resetLevel: inverted || resetActive === 'high' ? '1' : '0',
    enable: widened?.name ?? enable,
    isEnabledByReset: widened !== undefined,
    wires: [inverted, widened, storing].filter((wire) => wire !== undefined),
  };
}

/** The controls of the output registers that load only while the net `store` is 1. */
export function holdingControls(
  { controls: luts }: Circuit,
  store: Net,
  controls: Controls,
  { enable }: ModuleInterface,
  nameOf: (net: Net) => string,
): Controls {
  if (!luts?.storer) return { ...controls, enable, store: nameOf(store), isEnabledByReset: false };
  const { inputs, outputs } = luts.storer;
  return { ...controls, enable: nameOf(outputs[0]), isEnabledByReset: inputs.includes(luts.resetPort) };
}
