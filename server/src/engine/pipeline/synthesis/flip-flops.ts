// What reset, enable and power-up values cost on a target. A netlist holds those LUTs itself, since a synthesis tool
// that is left to add them may add one for each flip-flop.
import { range } from '../../base/collections.js';
import { counted } from '../../base/wording.js';
import type { BuildRequest, Built } from '../../model/architecture.js';
import type { Circuit, Clocking, ControlLuts, LutCell, Net } from '../../model/circuit/circuit.js';
import { lutFigures } from '../../model/circuit/cone.js';
import type { FlipFlopLimits } from '../../model/targets.js';
import { withResetAtZero } from '../../passes/building/reset-at-zero.js';

/** Reset or enable, with the reset port as the lowest bit. */
const ENABLER_TABLES = { high: '0111', low: '1011' };
/** The two ports, and the outputs of the two LUTs. */
const CONTROL_NETS = 4;

/** The design as the target's flip-flops need it, with all of that in its LUT count. Counters join it later. */
export function fittedToFlipFlops(built: Built, { target, options }: BuildRequest, getsCounters = false): Built {
  const { circuit: source, costs } = built;
  const hasRegisters = getsCounters || source.registers.length > 0;
  if (target.technology !== 'lut' || costs.luts === undefined || !hasRegisters) return built;
  const isNetlist = options.style === 'netlist';
  const turns = isNetlist && options.powerUp && target.flipFlops.powersUpAtZero;
  const turned = turns ? withResetAtZero(source) : source;
  const [before, after] = [source, turned].map(lutFigures);
  const controls = controlLuts(turned, target.flipFlops, options);
  const controlCount = [controls.inverter, controls.enabler].filter(Boolean).length;
  const added = after.luts - before.luts + controlCount;
  // Where reset needs no enable, this LUT would make a tool add one for each flip-flop. The others add it themselves.
  const leavesEnabler = target.isGeneric && controls.enabler !== undefined;
  const written = leavesEnabler ? { ...controls, enabler: undefined } : controls;
  const notes = [
    ...(built.notes ?? []),
    ...(turned === source
      ? []
      : ['Flip-flops may power up only at 0, so each bit that resets to 1 is stored inverted.']),
    ...(added > 0
      ? [`The count includes ${counted(added, 'LUT')} for ${purposes(controls, added > controlCount)}.`]
      : []),
    ...(leavesEnabler ? ['Only a family that needs it, such as iCE40, adds the LUT for reset without enable.'] : []),
    ...(isNetlist && target.caveat ? [target.caveat] : []),
  ];
  return {
    ...built,
    circuit:
      isNetlist && controlCount > 0
        ? { ...turned, controls: written, netCount: turned.netCount + CONTROL_NETS }
        : turned,
    costs: { ...costs, luts: costs.luts + added, depth: (costs.depth ?? 0) + after.depth - before.depth },
    notes,
  };
}

/** What it costs to join the enable of the output registers to the port for enable, and to a reset that needs one. */
export function fittedToEnable(built: Built, enable: Net, { target, options }: BuildRequest): Built {
  const { circuit, costs, notes = [] } = built;
  if (target.technology !== 'lut' || costs.luts === undefined) return built;
  const needsReset = target.flipFlops.resetNeedsEnable && !options.asyncReset;
  // As for the other flip-flops, a generic target counts the LUT for reset, and leaves it to the tool.
  const joinsReset = needsReset && !target.isGeneric;
  const isWritten = joinsReset || options.clockEnable;
  const added = Number(isWritten) + Number(needsReset && target.isGeneric);
  if (added === 0) return built;
  const costed = {
    ...built,
    costs: { ...costs, luts: costs.luts + added },
    notes: [...notes, `The count includes ${counted(added, 'LUT')} for the enable of the holding register.`],
  };
  if (!isWritten || options.style !== 'netlist') return costed;
  const [resetPort, enablePort, storing] = range(3).map((net) => circuit.netCount + net);
  const controls = circuit.controls ?? { resetPort, enablePort };
  const enables = [enable, ...(options.clockEnable ? [controls.enablePort] : [])];
  const running = '1'.padStart(2 ** enables.length, '0');
  const resetting = '1'.repeat(running.length);
  const withReset = options.resetActive === 'high' ? running + resetting : resetting + running;
  const storer: LutCell = joinsReset
    ? { kind: 'lut', inputs: [...enables, controls.resetPort], outputs: [storing], table: withReset }
    : { kind: 'lut', inputs: enables, outputs: [storing], table: running };
  const joined = { ...circuit, controls: { ...controls, storer }, netCount: storing + 1 };
  const depth = Math.max(costs.depth ?? 0, lutFigures({ ...joined, cells: [...circuit.cells, storer] }).depth);
  return { ...costed, circuit: joined, costs: { ...costed.costs, depth } };
}

function controlLuts({ netCount }: Circuit, limits: FlipFlopLimits, clocking: Clocking): ControlLuts {
  const [resetPort, enablePort, resetting, loading] = range(CONTROL_NETS).map((net) => netCount + net);
  const { resetActive, clockEnable, asyncReset } = clocking;
  const inverter: LutCell = { kind: 'lut', inputs: [resetPort], outputs: [resetting], table: '10' };
  const table = ENABLER_TABLES[resetActive];
  const enabler: LutCell = { kind: 'lut', inputs: [resetPort, enablePort], outputs: [loading], table };
  return {
    resetPort,
    enablePort,
    ...(resetActive === 'low' && limits.resetIsHighOnly && { inverter }),
    ...(clockEnable && !asyncReset && limits.resetNeedsEnable && { enabler }),
  };
}

function purposes({ inverter, enabler }: ControlLuts, invertsBits: boolean): string {
  const reasons = [inverter && 'the low reset', enabler && 'reset without enable', invertsBits && 'power-up'];
  return reasons.filter(Boolean).join(' and ');
}
