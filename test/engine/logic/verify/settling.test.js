import assert from 'node:assert/strict';
import { Random } from '../../../../server/src/engine/base/random.js';
import { settler } from '../../../../server/src/engine/logic/verify/settling.js';
import { wordAlgebra } from '../../../../server/src/engine/model/circuit/algebra.js';
import { evaluateNets } from '../../../../server/src/engine/model/circuit/evaluate.js';
import { KINDS } from '../../../support/designs.js';
import { randomMachine } from '../../../support/machines.js';

describe('settling a circuit again', () => {
  for (const [kind, build] of Object.entries(KINDS)) {
    it(`gives what a whole evaluation does, in a design of kind ${kind}`, () => {
      const circuit = build(randomMachine(3, { states: 20, inputs: 5, outputs: 3 }));
      const settle = settler(circuit, circuit.inputs.length);
      const random = new Random(1);
      const wordsOf = (cube) => [...cube].map((value) => ({ 0: 0, 1: -1 })[value] ?? random.bits());
      for (let trial = 0; trial < 40; trial++) {
        const registers = circuit.registers.map(() => random.below(2)).join('');
        const within = circuit.inputs.map(() => random.pick([...'01--'])).join('');
        const inputs = wordsOf(within);
        const { aig, values } = settle(registers, within);
        assert.deepEqual(
          aig.evaluate(wordAlgebra, inputs, values),
          evaluateNets(wordAlgebra, circuit, wordsOf(registers), inputs),
        );
      }
    });
  }
});
