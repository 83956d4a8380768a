import assert from 'node:assert/strict';
import { findCircuitCounterexample } from '../../../../server/src/engine/logic/verify/circuits.js';
import { assemble, withRegisteredOutputs } from '../../../../server/src/engine/model/circuit/assemble.js';
import { withResetAtZero } from '../../../../server/src/engine/passes/building/reset-at-zero.js';
import { CORNER_MACHINES, KINDS } from '../../../support/designs.js';
import { machineOf, randomMachine } from '../../../support/machines.js';

describe('storing inverted the bits that reset to 1', () => {
  it('keeps the behaviour of any netlist, and resets it to zeros', () => {
    const random = Array.from({ length: 30 }, (_, seed) => randomMachine(seed, { states: 2 + (seed % 7) }));
    for (const machine of [...random, ...Object.values(CORNER_MACHINES)]) {
      for (const source of [KINDS.luts(machine), withRegisteredOutputs(KINDS.luts(machine)), KINDS.gates(machine)]) {
        const circuit = withResetAtZero(source);
        assert.equal(findCircuitCounterexample(machine, circuit), undefined);
        assert.ok(circuit.registers.every(({ resetValue }) => resetValue === 0));
        assert.match(circuit.states[machine.reset].code, /^0*$/);
      }
    }
  });

  it('takes a LUT only for a net that is needed both ways', () => {
    const toggle = machineOf('0 a a 1\n1 a b 1\n0 b b 0\n1 b a 0');
    const lutsWith = (outputsOf) => {
      const circuit = assemble(toggle, ['1', '0'], ({ state, inputs, newNets }) => {
        const next = newNets(1);
        const cells = [{ kind: 'lut', inputs: [...state, ...inputs], outputs: next, table: '0110' }];
        return { cells, next, outputs: outputsOf(state, inputs) };
      });
      return withResetAtZero(circuit).cells.length;
    };
    assert.deepEqual([lutsWith((_, inputs) => inputs), lutsWith((state) => state)], [1, 2]);
  });
});
