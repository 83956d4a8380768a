import { InputError } from '../../../base/errors.js';
import { named } from '../../../base/named.js';
import { counted } from '../../../base/wording.js';
import { writtenOut } from '../../../logic/timing/written-out.js';
import { DEFAULT_CLOCKING, type Circuit } from '../../../model/circuit/circuit.js';
import type { Machine } from '../../../model/machine/machine.js';
import { logicSizeOf, requireLogicSize } from '../../../model/machine/size.js';
import { isTimed } from '../../../model/machine/timing.js';
import { TARGETS } from '../../../model/targets.js';
import { attempt } from '../../../model/vectors/recording.js';
import { nameSignals } from '../../../output/hdl/signals.js';
import { writeBench } from '../../../output/netlist/bench.js';
import { namedGates } from '../../../output/netlist/named-gates.js';
import { VERILOG } from '../../../output/verilog/syntax.js';
import { specificationFor } from '../../../pipeline/synthesis/bounded.js';
import { flagsOf } from '../../../pipeline/synthesis/header.js';
import { synthesize } from '../../../pipeline/synthesis/synthesize.js';
import { CLASSICAL_METHODS } from '../circuit/classical.js';
import { cellNetlist, gateNetlist, type TestedNetlist } from '../circuit/netlist.js';
import { StuckAtSimulator } from '../circuit/simulator.js';
import type { FaultModel } from '../fault-model.js';
import type { TestOptions } from '../options.js';

/** Time grows with the faults times the rows times the width of the gates. */
const MOST_LOGIC_SIZE = 50_000;

const INVERTED_NOTE =
  'Among these gates, a flip-flop that resets to 1 holds its inverse; the scan tests load and unload it so.';

export const STUCK_AT_FAULTS: FaultModel = {
  name: 'stuck-at',
  description: 'one net or gate input of the circuit is stuck at 0 or 1',
  methods: [
    { name: 'compact', description: 'detects every detectable fault, in few vectors' },
    ...CLASSICAL_METHODS.map(({ name, description }) => ({ name, description })),
  ],
  async prepare(machine, options, context) {
    const table = tableOf(machine);
    if (options.sites === 'luts') requireLuts(options);
    const { circuit, notes } = await synthesize(machine, options, context);
    const inLuts = options.sites === 'luts';
    const { tested, text } = inLuts ? lutsOf(circuit, options) : gatesOf(circuit, options);
    const command = ['synth', ...flagsOf(options), ...(inLuts ? [] : ['--gates'])].join(' ');
    const isInverted = options.scan && !inLuts && circuit.registers.some(({ resetValue }) => resetValue === 1);
    const parts = counted(tested.parts.length, inLuts ? 'cell' : 'gate');
    const allNotes = [
      `The faults lie in the ${parts} that "${command}" writes.`,
      ...(isInverted ? [INVERTED_NOTE] : []),
      ...notes,
    ];
    return new StuckAtSimulator(tested, specificationFor(table, options), options, context, allNotes, text);
  },
};

interface Tested {
  readonly tested: TestedNetlist;
  readonly text?: string;
}

/** What says which inputs to apply and which outputs to check. The circuit keeps its counters all the same. */
function tableOf(machine: Machine): Machine {
  const remedy = 'tests for transition faults have no such limit';
  if (!isTimed(machine)) {
    requireLogicSize(machine, MOST_LOGIC_SIZE, 'stuck-at tests', remedy);
    return machine;
  }
  const table = attempt(() => writtenOut(machine));
  if (!(table instanceof Error) && logicSizeOf(table) <= MOST_LOGIC_SIZE) return table;
  throw new InputError(
    'stuck-at tests, with --scan too, need the counts written out as a table, and these are too long for that; ' +
      `try smaller counts with --define, which makes another circuit; ${remedy}`,
  );
}

function requireLuts({ style, target }: TestOptions): void {
  if (named(TARGETS, target, 'target').technology !== 'lut') {
    throw new InputError(`--sites luts needs a target with LUTs, not ${target}`);
  }
  if (style !== 'netlist') throw new InputError('--sites luts needs --style netlist, since readable HDL has no LUTs');
}

/** The nets have the names that they have in the Verilog netlist. */
function lutsOf(circuit: Circuit, options: TestOptions): Tested {
  return { tested: cellNetlist(circuit, nameSignals(circuit, options, VERILOG).of) };
}

function gatesOf(design: Circuit, { sites, target }: TestOptions): Tested {
  const gates = namedGates(design);
  const lag = design.latency ? ["Its outputs lag the table's by one clock."] : [];
  const header = ['The netlist that the stuck-at faults lie in.', ...lag];
  return {
    tested: gateNetlist(gates, { withPins: sites !== 'nets' }),
    text: writeBench(design, { clocking: DEFAULT_CLOCKING, target: named(TARGETS, target, 'target'), header }),
  };
}
