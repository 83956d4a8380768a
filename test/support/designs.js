// Circuits of every kind of cell for one machine, and their text in a format.
import { named } from '../../server/src/engine/base/named.js';
import { FORMATS } from '../../server/src/engine/catalog/formats.js';
import { mapToLuts } from '../../server/src/engine/logic/graphs/cut-mapper.js';
import { gateCircuit } from '../../server/src/engine/logic/graphs/gates.js';
import { assemble } from '../../server/src/engine/model/circuit/assemble.js';
import { DEFAULT_CLOCKING } from '../../server/src/engine/model/circuit/circuit.js';
import { binaryCodes, oneHotCodes } from '../../server/src/engine/model/machine/codes.js';
import { TARGETS } from '../../server/src/engine/model/targets.js';
import { readableCircuit } from '../../server/src/engine/passes/readable/circuit.js';
import { machineOf, randomMachine } from './machines.js';

/** Reset gets a code with ones in it. */
const codesOf = (machine) =>
  machine.states.length === 1 ? [''] : binaryCodes(machine).map((code) => code.replace(/^./, (bit) => 1 - bit));

export const KINDS = {
  readable: (machine) => readableCircuit(machine, codesOf(machine), { safe: false }),
  'one-hot': (machine) => readableCircuit(machine, oneHotCodes(machine), { safe: false }),
  'safe one-hot': (machine) => readableCircuit(machine, oneHotCodes(machine), { safe: true }),
  luts: (machine) => mapToLuts(KINDS.readable(machine), 4),
  gates: (machine) => gateCircuit(KINDS.readable(machine)),
  cover: (machine) => {
    const codes = codesOf(machine);
    const terms = machine.rows.map(({ input, from, to, output }) => ({
      input: (codes[from] ?? '-'.repeat(codes[0].length)) + input,
      output: (codes[to] ?? '0'.repeat(codes[0].length)) + output.replaceAll('-', '0'),
    }));
    return assemble(machine, codes, ({ state, inputs, newNets }) => {
      const [next, outputs] = [newNets(state.length), newNets(machine.outputCount)];
      return {
        cells: [{ kind: 'cover', inputs: [...state, ...inputs], outputs: [...next, ...outputs], terms }],
        next,
        outputs,
      };
    });
  },
};

export const CORNER_MACHINES = {
  'no inputs': machineOf('_ a b 01\n_ b c 10\n_ c a 11'),
  'no outputs': machineOf('1 a b _\n0 a a _\n- b a _'),
  'no registers': machineOf('1- a a 10\n01 a a 00\n00 a a 01'),
  'constants alone': machineOf('_ a a 10'),
  'nothing at all': machineOf('_ a a _'),
  'constant, repeated and wired outputs': machineOf('0 a b 01000\n1 a a 01001\n0 b a 01110\n1 b b 01111'),
  'rows for every state': machineOf('1- * a 1-\n00 a b 00\n01 a * 01\n0- b c 11\n0- c a 00'),
  'wide conditions': randomMachine(5, { states: 3, inputs: 30, outputs: 5, depth: 5 }),
};

export function written(
  format,
  circuit,
  { clocking = DEFAULT_CLOCKING, target = 'lut6', header = ['A test design'] } = {},
) {
  return named(FORMATS, format, 'format').write(circuit, {
    clocking,
    target: named(TARGETS, target, 'target'),
    header,
  });
}

/** The sixteen settings of Clocking. */
export const CLOCKINGS = Array.from({ length: 16 }, (_, bits) => ({
  resetActive: bits & 1 ? 'low' : 'high',
  asyncReset: (bits & 2) > 0,
  powerUp: (bits & 4) > 0,
  clockEnable: (bits & 8) > 0,
}));
