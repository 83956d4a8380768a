import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { mapToLuts } from '../../../../server/src/engine/logic/graphs/cut-mapper.js';
import { simulateCircuit } from '../../../../server/src/engine/model/circuit/evaluate.js';
import { binaryCodes } from '../../../../server/src/engine/model/machine/codes.js';
import { toBits } from '../../../../server/src/engine/model/machine/cube.js';
import { readableCircuit } from '../../../../server/src/engine/passes/readable/circuit.js';
import { randomMachine } from '../../../support/machines.js';

describe('mapToLuts', () => {
  it('keeps the function on every vector, specified or not', () => {
    for (const seed of range(20)) {
      const machine = randomMachine(seed, { states: 9, inputs: 5, outputs: 3 });
      const circuit = readableCircuit(machine, binaryCodes(machine), { safe: false });
      const lutSize = seed % 2 === 0 ? 4 : 6;
      const mapped = mapToLuts(circuit, lutSize);
      const random = new Random(seed);
      const vectors = range(200).map(() => toBits(random.below(32), 5));
      assert.ok(mapped.cells.every(({ kind, inputs }) => kind === 'lut' && inputs.length <= lutSize));
      assert.deepEqual(simulateCircuit(mapped, vectors), simulateCircuit(circuit, vectors));
    }
  });
});
