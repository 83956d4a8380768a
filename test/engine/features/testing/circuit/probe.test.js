import assert from 'node:assert/strict';
import { range } from '../../../../../server/src/engine/base/collections.js';
import { determiningSet } from '../../../../../server/src/engine/features/testing/circuit/determining.js';
import { gateNetlist } from '../../../../../server/src/engine/features/testing/circuit/netlist.js';
import { readBench } from '../../../../../server/src/engine/features/testing/circuit/read-bench.js';
import { StuckAtSimulator } from '../../../../../server/src/engine/features/testing/circuit/simulator.js';
import { STUCK_AT_FAULTS } from '../../../../../server/src/engine/features/testing/models/stuck-at.js';
import { DEFAULT_TESTS } from '../../../../../server/src/engine/features/testing/options.js';
import { checkedPart } from '../../../../../server/src/engine/features/testing/suite.js';
import { pipelineContext } from '../../../../support/context.js';
import { allVectors, machineOf, randomMachine } from '../../../../support/machines.js';
import { firstFailure, fixture, parse, run } from './reference.js';

function muxSimulator(withPins) {
  const netlist = gateNetlist(readBench(fixture('mux'), 'mux.bench', 'mux').circuit, { withPins });
  return new StuckAtSimulator(netlist, machineOf('--- a a 0'), DEFAULT_TESTS, pipelineContext, [], fixture('mux'));
}

/** Plays the tester: measures on the faulty device wherever the guide asks. */
function locate(simulator, stimuli, fault, given = []) {
  const netlist = parse(simulator.netlist);
  const { latency } = simulator;
  const observed = stimuli.map((stimulus) => {
    const [good, steps] = [simulator.respond(stimulus), run(netlist, stimulus, fault, latency)];
    const outputs = steps.map(({ output }, clock) => checkedPart(output, good.outputs[clock]));
    return {
      ...good,
      outputs,
      unload: good.unload && checkedPart(steps.at(-1).next.slice(0, good.unload.length), good.unload),
    };
  });
  const suspects = [...simulator.simulate(observed)].flatMap((verdict, id) => (verdict < 0 ? [id] : []));
  const measure = (place, device) => {
    const { load, inputs } = stimuli[place.sequence];
    return {
      ...place,
      value: String(run(netlist, { load, inputs: [...inputs, inputs.at(-1)] }, device)[place.vector].now(place.point)),
    };
  };
  for (const readings = given.map((place) => measure(place, fault)); ;) {
    const { next, candidates, findings } = simulator.probe(suspects, observed, readings);
    if (!next) {
      return {
        probed: readings.map(({ point }) => point),
        candidates: candidates.map((id) => simulator.describe(id).name),
        findings,
      };
    }
    assert.deepEqual(next, measure(next));
    readings.push(measure(next, fault));
    assert.ok(readings.length < 200);
  }
}

function assertLocated(simulator, stimuli, fault) {
  const { name, description } = simulator.describe(fault);
  const { candidates, findings } = locate(simulator, stimuli, name);
  assert.ok(candidates.includes(name), name);
  const verdict = `${description.startsWith('pin') ? 'Open' : 'Stuck'}: ${description.replace(/ is stuck.*/, '')} `;
  assert.ok(findings.length === 1 && findings[0].startsWith(verdict), `${name}: ${findings}`);
}

describe('the guided probe', () => {
  const everything = [{ inputs: allVectors(3) }];

  it('ends at the faulty line for all 41 pairs of a fault of the multiplexer and one of its tests', () => {
    const simulator = muxSimulator(false);
    const pairs = range(18)
      .flatMap((fault) => allVectors(3).map((vector) => [[{ inputs: [vector] }], fault]))
      .filter(([[stimulus], fault]) => simulator.simulate([simulator.respond(stimulus)])[fault] === 0);
    assert.equal(pairs.length, 41);
    for (const [stimuli, fault] of pairs) assertLocated(simulator, stimuli, fault);
  });

  it('goes from x9 through x8 and x6 to x5, and never probes x7', () => {
    const { probed, candidates } = locate(muxSimulator(false), [{ inputs: ['101'] }], 'x5/0');
    assert.deepEqual([probed, candidates], [['x8', 'x6', 'x5', 'x1'], ['x5/0']]);
  });

  it('finds an open between a net and a pin', () => {
    assert.deepEqual(locate(muxSimulator(true), everything, 'x7.2/1').findings, [
      'Open: pin 2 (x2) of the AND gate x7 has 1 at test 1, vector 5, and the net that drives it has not.',
    ]);
  });

  it('finds an open between an output and the tester', () => {
    const reading = { point: 'x9', sequence: 0, vector: 0, value: '1' };
    const { findings } = muxSimulator(true).probe([], [{ inputs: ['000'], outputs: ['0'] }], [reading]);
    assert.deepEqual(findings, ['Open: net x9 is right at test 1, vector 1, but the tester sees it wrong.']);
  });

  it('finds a part with a wrong function', () => {
    const { candidates, findings } = locate(muxSimulator(true), everything, (point, value) =>
      point === 'x7' ? 1 - value : value,
    );
    assert.deepEqual(
      [candidates, findings],
      [[], ['Bad part: the AND gate x7 is wrong for right inputs, and is not stuck.']],
    );
  });

  it('finds a short between two nets that were both traced', () => {
    const traces = ['x3', 'x7'].flatMap((point) => range(8).map((vector) => ({ point, sequence: 0, vector })));
    const { findings } = locate(
      muxSimulator(true),
      everything,
      (point, value, at) => (point === 'x7' ? at('x3') : value),
      traces,
    );
    assert.deepEqual(findings, ['Short: x7 and x3 agree in every reading, also where they should differ.']);
  });

  const variants = { 'from reset': {}, 'at latency 1': { registeredOutputs: true }, 'by scan': { scan: true } };
  for (const [name, options] of Object.entries(variants)) {
    it(`follows a fault of a design back through its clocks, ${name}`, async () => {
      const machine = randomMachine(2, { states: 3, inputs: 2, outputs: 1, depth: 2, loose: 0.05 });
      const simulator = await STUCK_AT_FAULTS.prepare(
        machine,
        { ...DEFAULT_TESTS, encoding: 'binary', ...options },
        pipelineContext,
      );
      const { sequences } = simulator.generate();
      const netlist = parse(simulator.netlist);
      const shown = range(simulator.faultCount).filter(
        (id) => firstFailure(netlist, sequences, simulator.describe(id).name, simulator.latency) >= 0,
      );
      assert.ok(shown.length > 30);
      for (const fault of shown) assertLocated(simulator, sequences, fault);
    });
  }

  it('refuses readings that make no sense', () => {
    const simulator = muxSimulator(true);
    const probe =
      (...readings) =>
      () =>
        simulator.probe(
          [],
          [{ inputs: ['000'], outputs: ['0'] }],
          readings.map((reading) => ({ point: 'x7', sequence: 0, vector: 0, value: '0', ...reading })),
        );
    assert.throws(probe({ point: 'x70' }), /no point 'x70'/);
    assert.throws(probe({ value: '01' }), /must be 0 or 1/);
    assert.throws(probe({ vector: 1 }), /do not have/);
    assert.throws(probe({}, { value: '1' }), /both 0 and 1/);
  });

  it('finds the smallest determining sets of gates and LUTs', () => {
    const and = { kind: 'gate', operation: 'and' };
    const select = { kind: 'lut', table: '01010011' };
    assert.deepEqual(
      ['101', '111', '1111101111'].map((pins) => determiningSet(and, 0, pins)),
      ['-0-', '111', '-----0----'],
    );
    assert.deepEqual(
      ['100', '011'].map((pins) => determiningSet(select, 0, pins)),
      ['1-0', '-11'],
    );
  });
});
