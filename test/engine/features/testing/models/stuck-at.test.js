import assert from 'node:assert/strict';
import { range } from '../../../../../server/src/engine/base/collections.js';
import { isInputError } from '../../../../../server/src/engine/base/errors.js';
import { ARCHITECTURES } from '../../../../../server/src/engine/catalog/methods.js';
import { MISSED, UNDECIDED, UNDETECTABLE } from '../../../../../server/src/engine/features/testing/fault-model.js';
import { STUCK_AT_FAULTS } from '../../../../../server/src/engine/features/testing/models/stuck-at.js';
import { DEFAULT_TESTS } from '../../../../../server/src/engine/features/testing/options.js';
import { simulateCircuit } from '../../../../../server/src/engine/model/circuit/evaluate.js';
import { runMachine } from '../../../../../server/src/engine/model/machine/run.js';
import { synthesize } from '../../../../../server/src/engine/pipeline/synthesis/synthesize.js';
import { pipelineContext } from '../../../../support/context.js';
import { machineOf, randomMachine } from '../../../../support/machines.js';
import { contradicts, differ, firstFailure, parse, run } from '../circuit/reference.js';

const SMALL = { states: 4, inputs: 2, outputs: 2, depth: 2 };
const optionsWith = (options) => ({
  ...DEFAULT_TESTS,
  faults: 'stuck-at',
  effort: 'quick',
  encoding: 'binary',
  ...options,
});
const prepare = (machine, options, context = pipelineContext) =>
  STUCK_AT_FAULTS.prepare(machine, optionsWith(options), context);

function assertSpecified(machine, sequences) {
  for (const { inputs, outputs } of sequences) {
    assert.deepEqual(
      runMachine(machine, inputs).steps.map(({ response }) => response.output),
      outputs,
    );
  }
}

/** Every verdict is what the reference simulator finds for the written netlist. */
async function assertExact(machine, options) {
  const simulator = await prepare(machine, options);
  const { sequences, verdicts } = simulator.generate();
  const { latency, scanWidth } = simulator;
  const netlist = parse(simulator.netlist);
  if (!scanWidth) assertSpecified(machine, sequences);
  assert.equal(firstFailure(netlist, sequences, undefined, latency), -1);
  verdicts.forEach((verdict, fault) => {
    const { name } = simulator.describe(fault);
    if (verdict === UNDETECTABLE) {
      assert.ok(!differ(netlist, undefined, name, { machine, latency, scanWidth }), `${name} is detectable`);
    } else {
      assert.ok(
        verdict >= 0 && verdict === firstFailure(netlist, sequences, name, latency),
        `${name} has the verdict ${verdict}`,
      );
    }
  });
  return verdicts;
}

describe('stuck-at faults of a design', () => {
  const variants = {
    'readable logic': {},
    'one-hot codes': { encoding: 'one-hot' },
    'a LUT netlist': { style: 'netlist', target: 'lut4' },
    'product terms': { target: 'pla' },
    'registered outputs': { registeredOutputs: true },
    'scan tests': { scan: true },
    'scan tests with registered outputs': { scan: true, registeredOutputs: true },
  };
  for (const [name, options] of Object.entries(variants)) {
    it(`agrees with brute force for ${name}`, async () => {
      const verdicts = [];
      for (const seed of range(4)) {
        verdicts.push(...(await assertExact(randomMachine(seed, { ...SMALL, loose: 0.08 * seed }), options)));
      }
      assert.ok(verdicts.filter((verdict) => verdict >= 0).length > 100);
    });
  }

  it('decides every fault of every architecture that applies', async () => {
    const machine = randomMachine(5, { ...SMALL, loose: 0.05 });
    for (const { name: arch } of ARCHITECTURES) {
      const simulator = await prepare(machine, { arch, encoding: 'auto' }).catch((error) =>
        assert.ok(isInputError(error), error),
      );
      if (!simulator) continue;
      const { sequences, verdicts } = simulator.generate();
      assertSpecified(machine, sequences);
      assert.ok(!verdicts.includes(UNDECIDED) && verdicts.some((verdict) => verdict >= 0), arch);
    }
  });

  it('proves by search what it proves by trying every vector', async () => {
    for (const seed of range(3)) {
      const narrow = randomMachine(seed, { depth: 3, inputs: 4 });
      const wide = {
        ...narrow,
        inputCount: 16,
        rows: narrow.rows.map((row) => ({ ...row, input: row.input.padEnd(16, '-') })),
      };
      const detected = await Promise.all(
        [narrow, wide].map(async (machine) => {
          const { verdicts } = (await prepare(machine, {})).generate();
          assert.ok(!verdicts.includes(UNDECIDED));
          return verdicts.filter((verdict) => verdict >= 0).length;
        }),
      );
      assert.equal(detected[1], detected[0]);
    }
  });

  it('tests machines with one state, with no inputs, and with a dead end', async () => {
    for (const table of ['0- a a 1\n11 a * 0', '_ a b 0\n_ b c 0\n_ c a 1', '1 a b 0\n0 a a 1', '- a a -']) {
      for (const scan of [false, true]) await assertExact(machineOf(table), { scan });
    }
  });

  it('gives the same scan verdicts by the D-algorithm and by derivatives', async () => {
    for (const [seed, registeredOutputs] of [
      [1, false],
      [2, false],
      [3, true],
    ]) {
      const found = [];
      for (const { name: method } of STUCK_AT_FAULTS.methods) {
        const verdicts = await assertExact(randomMachine(seed, SMALL), { scan: true, method, registeredOutputs });
        found.push(verdicts.map((verdict) => Math.min(verdict, 0)));
      }
      assert.deepEqual(found.slice(1), [found[0], found[0]]);
    }
  });

  it('refuses a combinational method without scan, and LUT faults without LUTs', async () => {
    const machine = randomMachine(1, SMALL);
    const simulator = await prepare(machine, { method: 'derivative' });
    assert.throws(() => simulator.generate(), /needs --scan/);
    await assert.rejects(prepare(machine, { sites: 'luts', style: 'rtl' }), /needs --style netlist/);
    await assert.rejects(prepare(machine, { sites: 'luts', target: 'pla' }), /needs a target with LUTs/);
  });

  it('puts faults on the pins of LUTs, where they act as a changed table does', async () => {
    const machine = randomMachine(7);
    const options = { sites: 'luts', style: 'netlist', target: 'lut4' };
    const simulator = await prepare(machine, options);
    const { circuit } = await synthesize(machine, optionsWith(options), pipelineContext);
    const { sequences, verdicts } = simulator.generate();
    const pins = circuit.cells.flatMap((cell) => cell.inputs.map((_, pin) => ({ cell, pin })));
    const nets = circuit.inputs.length + circuit.registers.length + circuit.cells.length;
    assert.equal(simulator.faultCount, 2 * (nets + pins.length));
    for (const fault of range(2 * pins.length)) {
      const { cell, pin } = pins[fault >> 1];
      const table = [...cell.table].map((_, row) => cell.table[(row & ~(1 << pin)) | ((fault & 1) << pin)]).join('');
      const broken = { ...circuit, cells: circuit.cells.map((other) => (other === cell ? { ...cell, table } : other)) };
      const first = sequences.flatMap(({ inputs, outputs }) =>
        simulateCircuit(broken, inputs).map((bits, clock) => contradicts(bits, outputs[clock])),
      );
      assert.equal(verdicts[2 * nets + fault], first.includes(true) ? first.indexOf(true) : UNDETECTABLE);
    }
  });

  it('tells missed faults from undetectable ones', async () => {
    for (const scan of [false, true]) {
      const simulator = await prepare(randomMachine(2, SMALL), { scan });
      const {
        sequences: [first],
        verdicts: complete,
      } = simulator.generate();
      const verdicts = simulator.simulate([simulator.respond({ ...first, inputs: first.inputs.slice(0, 1) })]);
      simulator.decide(verdicts);
      assert.deepEqual(
        verdicts,
        complete.map((verdict) => (verdict > 0 ? MISSED : verdict)),
      );
    }
  });

  it('responds as the faulty netlist does, and tells apart the faults that differ', async () => {
    const machine = randomMachine(3, SMALL);
    const simulator = await prepare(machine, {});
    const netlist = parse(simulator.netlist);
    const results = range(simulator.faultCount - 2).map((fault) => {
      const [one, other] = [fault, fault + 2].map((id) => simulator.describe(id).name);
      const stimulus = simulator.tellApart(fault, fault + 2);
      assert.equal(stimulus !== undefined, differ(netlist, one, other, { machine }), `${one} and ${other}`);
      if (!stimulus) return false;
      assertSpecified(machine, [simulator.respond(stimulus)]);
      const { outputs } = simulator.respond(stimulus, fault);
      assert.ok(run(netlist, stimulus, one).every(({ output }, clock) => !contradicts(output, outputs[clock])));
      assert.notDeepEqual(outputs, simulator.respond(stimulus, fault + 2).outputs);
      return true;
    });
    assert.ok(results.includes(true) && results.includes(false));
  });

  it('tells faults apart by a scan test, and refuses to load a code that is no state', async () => {
    const simulator = await prepare(machineOf('- a b 0\n0 b c 0\n1 b a 1\n- c a 1'), { scan: true });
    const stimulus = simulator.tellApart(2, 3);
    assert.equal(stimulus.inputs.length, 1);
    assert.notDeepEqual(simulator.respond(stimulus, 2), simulator.respond(stimulus, 3));
    assert.throws(() => simulator.respond({ load: '11', inputs: ['0'] }), /11, which is the code of no state/);
  });

  it('has the random tests after a stop, and claims no proof', async () => {
    const machine = randomMachine(1, { states: 5, inputs: 2, outputs: 2 });
    let isStopped = false;
    // One-hot logic has faults that no vector shows, which only a search can settle.
    const simulator = await prepare(
      machine,
      { encoding: 'one-hot' },
      { ...pipelineContext, stopRequested: () => isStopped },
    );
    isStopped = true;
    const { verdicts, guarantee } = simulator.generate();
    assert.ok(verdicts.filter((verdict) => verdict >= 0).length > verdicts.length / 2);
    assert.ok(verdicts.includes(UNDECIDED) && !verdicts.includes(UNDETECTABLE));
    assert.match(guarantee, /ended early/);
  });
});
