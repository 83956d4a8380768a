import assert from 'node:assert/strict';
import { inlineContext } from '../../../../server/src/engine/base/context.js';
import { Random } from '../../../../server/src/engine/base/random.js';
import { findCircuitCounterexample, findUnsafeCode } from '../../../../server/src/engine/logic/verify/circuits.js';
import {
  binaryCodes,
  grayCodes,
  johnsonCodes,
  oneHotCodes,
} from '../../../../server/src/engine/model/machine/codes.js';
import { behaviourOf } from '../../../../server/src/engine/passes/readable/behaviour.js';
import { readableCircuit } from '../../../../server/src/engine/passes/readable/circuit.js';
import { chooseReadableCodes } from '../../../../server/src/engine/passes/readable/codes.js';
import { CostedPlacement } from '../../../../server/src/engine/passes/readable/placement.js';
import { written } from '../../../support/designs.js';
import { allVectors, machineOf, randomMachine } from '../../../support/machines.js';
import { assertVerilogConforms, assertVhdlConforms } from '../../../support/simulators.js';

/** Three more inputs: one clears the machine, else one sends it to another state, else one has to enable it. */
function withControls(machine) {
  const free = (count) => '-'.repeat(count);
  const common = (input, from, to) => ({
    input: input + free(machine.inputCount),
    from,
    to,
    output: free(machine.outputCount),
  });
  const other = (machine.reset + 1) % machine.states.length;
  return {
    ...machine,
    inputCount: machine.inputCount + 3,
    rows: [
      common('1--', -1, machine.reset),
      ...machine.states.flatMap((_, state) => [common('01-', state, other), common('000', state, state)]),
      ...machine.rows.map((row) => ({ ...row, input: `001${row.input}` })),
    ],
  };
}

const binaryCircuit = (machine) => readableCircuit(machine, binaryCodes(machine), { safe: false });

describe('readableCircuit', () => {
  it('conforms under any codes, and is safe when asked', () => {
    for (let seed = 0; seed < 90; seed++) {
      const plain = randomMachine(seed, { states: 1 + (seed % 11), inputs: seed % 7, outputs: seed % 5, depth: 4 });
      const machine = seed % 3 ? plain : withControls(plain);
      for (const codes of [binaryCodes, grayCodes, johnsonCodes, oneHotCodes].map((encode) => encode(machine))) {
        assert.equal(
          findCircuitCounterexample(machine, readableCircuit(machine, codes, { safe: false })),
          undefined,
          `seed ${seed}`,
        );
        const safe = readableCircuit(machine, codes, { safe: true });
        assert.equal(findCircuitCounterexample(machine, safe), undefined, `seed ${seed}`);
        assert.equal(findUnsafeCode(safe), undefined, `seed ${seed}`);
      }
    }
  });

  it('leads each illegal code of a safe design to reset in the HDL', () => {
    const table = '0 a b 1\n1 a b 0\n- b c 0\n- c a 0';
    const text = written('verilog', readableCircuit(machineOf(table), ['001', '010', '100'], { safe: true }));
    for (const code of ['000', '011', '101', '110', '111']) {
      assertVerilogConforms(text.replace('state <= a;', `state <= 3'b${code};`), machineOf(`- lost a -\n${table}`));
    }
  });

  it('gives the targets of a wide decoder', () => {
    const machine = machineOf(
      [
        ...allVectors(8).map((input, index) => `${input} hub s${index % 120} 0000000`),
        ...allVectors(7)
          .slice(0, 120)
          .map((bits, index) => `-------- s${index} hub ${bits}`),
      ].join('\n'),
    );
    assert.equal(findCircuitCounterexample(machine, binaryCircuit(machine)), undefined);
    assertVerilogConforms(written('verilog', binaryCircuit(machine)), machine);
  });

  it('conforms where a state has too many rows to simplify', () => {
    const parity = (input) => input.split('1').length % 2;
    const rows = allVectors(10).map((input) => `${input} a ${'ab'[parity(input)]} ${parity(input)}`);
    const machine = machineOf([...rows, '---------- b a 0'].join('\n'));
    assert.equal(findCircuitCounterexample(machine, binaryCircuit(machine)), undefined);
    assertVhdlConforms(written('vhdl', binaryCircuit(machine)), machine);
  });

  it('tests only the inputs that matter, and sets outputs of one condition with its transition', () => {
    const machine = machineOf('110 idle run 11\n111 idle run 1-\n0-- idle idle 00\n--- run idle 00', {
      inputNames: ['go', 'ready', 'spare'],
      outputNames: ['load', 'busy'],
    });
    assert.match(
      written('verilog', binaryCircuit(machine)).replace(/\s+/g, ' '),
      /idle: begin if \(go\) begin load = 1'b1; busy = 1'b1; state_next = run; end else begin state_next = idle; end/,
    );
  });

  it('says a clear and an enable once, ahead of the branches', () => {
    const machine = withControls(randomMachine(2, { inputs: 2 }));
    const [common, branches] = written('verilog', binaryCircuit(machine)).split(/end else begin\s+case/);
    assert.doesNotMatch(branches, /x\[[234]\]/);
    assert.match(
      common.replace(/\s+/g, ' '),
      /if \(x\[4\]\) begin state_next = s\d; end else if \(x\[3\]\) .* else if \(!x\[2\]\) begin state_next = state; $/,
    );
    for (const codes of [binaryCodes(machine), oneHotCodes(machine)]) {
      const circuit = readableCircuit(machine, codes, { safe: false });
      assertVerilogConforms(written('verilog', circuit), machine);
      assertVhdlConforms(written('vhdl', circuit), machine);
    }
  });

  it('notes the states that were merged or renamed', () => {
    const circuit = binaryCircuit(machineOf('- a 2b 0\n- 2b a 1'));
    const states = [{ ...circuit.states[0], merged: ['c', 'd'] }, circuit.states[1]];
    assert.match(
      written('verilog', { ...circuit, states }),
      /a += 1'b0; \/\/ also stands for c and d\n.* S_2b = 1'b1; \/\/ "2b"\n/,
    );
  });
});

describe('chooseReadableCodes', () => {
  const choose = (machine, options, context = inlineContext) =>
    chooseReadableCodes(machine, { effort: 'quick', seed: 1, lutSize: 6, ...options }, context);

  it('gives distinct codes of one length, the same each time', async () => {
    for (const states of [1, 2, 3, 8, 9, 40]) {
      const machine = randomMachine(states, { states, inputs: 4 });
      const codes = await choose(machine);
      assert.equal(new Set(codes).size, states);
      assert.ok(codes.every((code) => code.length === codes[0].length));
      assert.deepEqual(await choose(machine), codes);
    }
  });

  it('takes one-hot codes for a long ring, unless it must be safe', async () => {
    const rows = Array.from({ length: 100 }, (_, state) => `_ s${state} s${(state + 1) % 100} ${Number(state === 0)}`);
    const ring = machineOf(rows.join('\n'));
    assert.equal((await choose(ring))[0].length, 100);
    assert.equal((await choose(ring, { safe: true }))[0].length, 7);
  });

  it('finds the codes under which a shift register has no logic', async () => {
    const shifting = machineOf(
      allVectors(4)
        .map((bits) => `${bits[3]} s${bits.slice(0, 3)} s${bits.slice(1)} ${bits[0]}`)
        .join('\n'),
    );
    const order = [0, 5, 3, 6, 1, 7, 2, 4];
    const rows = shifting.rows.map((row) => ({ ...row, from: order.indexOf(row.from), to: order.indexOf(row.to) }));
    const states = order.map((state) => shifting.states[state]);
    const columnsOf = (codes) => [0, 1, 2].map((bit) => codes.map((code) => code[bit]).join('')).sort();
    assert.deepEqual(
      columnsOf(await choose({ ...shifting, states, rows })),
      columnsOf(states.map((name) => name.slice(1))),
    );
  });

  it('returns its starting codes when stopped at once', async () => {
    const machine = randomMachine(1, { states: 30 });
    const stopped = {
      ...inlineContext,
      stopRequested: () => true,
      run: async (task, input) => task.run(input, () => true),
    };
    assert.deepEqual(await choose(machine, { effort: 'max' }, stopped), binaryCodes(machine));
  });
});

describe('CostedPlacement', () => {
  it('keeps, through swaps, the cost that a fresh count gives', () => {
    const behaviour = behaviourOf(randomMachine(7, { states: 11, inputs: 4, outputs: 5 }), false);
    const codes = behaviour.states.map((_, state) => state);
    const placement = new CostedPlacement(behaviour, 4, codes);
    const random = new Random(1);
    for (let move = 0; move < 200; move++) {
      placement.swap(random.below(16), random.below(16));
      assert.ok(Math.abs(placement.cost - new CostedPlacement(behaviour, 4, [...placement.codes]).cost) < 1e-6);
    }
  });
});
