import assert from 'node:assert/strict';
import { range } from '../../../../server/src/engine/base/collections.js';
import { CATALOG } from '../../../../server/src/engine/catalog/methods.js';
import { writtenOut } from '../../../../server/src/engine/logic/timing/written-out.js';
import { PER_NODE } from '../../../../server/src/engine/methods/asynchronous/per-node.js';
import { DEFAULT_SYNTHESIS } from '../../../../server/src/engine/model/options.js';
import { chartGraph } from '../../../../server/src/engine/output/diagram/chart-graph.js';
import { runThrough } from '../../../../server/src/engine/output/diagram/chart-run.js';
import { choicesFor } from '../../../../server/src/engine/pipeline/exploration/candidates.js';
import { synthesize } from '../../../../server/src/engine/pipeline/synthesis/synthesize.js';
import { restated } from '../../../../server/src/language/gsa/files/restate.js';
import { pipelineContext } from '../../../support/context.js';
import { outputsOf, readChart, rowsOf, soundChart } from '../../../support/flowcharts.js';
import { example, found, mutated } from '../texts.js';

const HEAD = 'inputs a, b outputs x, y, z\n';
const TROLLEYS = example('small/trolleys.gsa');

const faults = (body) => found(HEAD + body).filter((problem) => !problem.startsWith('unused-name'));
const messageOf = (body) => readChart(HEAD + body).problems.find(({ severity }) => severity === 'error').message;

describe('the clocks of a fork', () => {
  // The statements, and for each clock the inputs and the outputs
  const RUNS = [
    ['fork { do x } { do y do y } join do z', '00:110 00:010 00:001 00:110'],
    ['fork { wait a } { wait b } join do z', '10:000 00:000 01:001 11:001'],
    ['fork { do x } { do y for 2 } join', '00:110 00:010 00:110'],
    ['fork { do x } { wait a } join', '00:100 10:000 00:100'],
    ['do x fork {} {} join', '00:100 00:100'],
    ['moore fork { do x } { do y do y } join do z', '00:000 00:110 00:010 00:001 00:000'],
    ['with x { fork { do x = 0 } { do y do y } join }', '00:010 00:110'],
    ['fork { with x { wait a } } { do y = - do x = - } join do z', '00:1-0 00:100 10:001'],
    ['with x { call c } chart c { fork { do x = 0 } { do y do y } join }', '00:010 00:110'],
    ['fork { do x if a { goto out } do x out: } { do y } join do z', '00:110 10:001 00:110 00:100 00:001'],
    ['fork { loop { do x do nothing } } { do y } join', '00:110 00:000 00:100 00:000'],
    ['with z { loop { fork { with x { wait a } } { wait b } join } }', '11:001 01:101 10:001'],
  ];
  for (const [body, run] of RUNS) {
    it(body, () => {
      const [inputs, outputs] = [0, 1].map((side) => run.split(' ').map((clock) => clock.split(':')[side]));
      assert.deepEqual(outputsOf(writtenOut(soundChart(HEAD + body).machine), inputs), outputs);
    });
  }

  it('count side by side in counters of their own, which later counts share', () => {
    const { machine } = soundChart(`${HEAD}fork { do x for 900000 } { do y for 700000 } join do z for 500000`);
    assert.deepEqual([machine.timing.counters.length, machine.states.length], [2, 4]);
  });

  it('take additional states like any others', () => {
    const { machine } = soundChart(`${HEAD}conditions 1 fork { wait a do x } { wait b do y } join`);
    assert.ok(machine.rows.every(({ input }) => input.includes('-')));
    assert.deepEqual(outputsOf(machine, ['11', '11']), ['000', '110']);
    const repeating = soundChart(
      `${HEAD}conditions 1, repeat fork { while a { do x } } { while b { do y } } join`,
    ).machine;
    assert.equal(new Set(PER_NODE.assign(repeating)).size, repeating.states.length);
  });
});

describe('the trolleys of Koegst and Franke', () => {
  const { machine, chart } = soundChart(TROLLEYS);

  it('go out together, and come home one after the other', () => {
    assert.deepEqual(found(TROLLEYS), []);
    const contacts = ['10100', '10101', '00000', '01000', '00010', '10010', '10000', '10100'];
    assert.deepEqual(outputsOf(machine, contacts), ['0000', '1010', '1010', '0110', '0100', '0001', '0001', '0000']);
  });

  it('take a flip-flop for each of their seven nodes, of which the fork sets two', async () => {
    const options = { ...DEFAULT_SYNTHESIS, effort: 'quick', encoding: 'per-node' };
    const { circuit } = await synthesize(machine, options, pipelineContext);
    const ones = circuit.states.map(({ name, code }) => [name, code.replaceAll('0', '').length]);
    assert.equal(circuit.registers.length, 7);
    assert.deepEqual(Object.fromEntries(ones), {
      ...{ idle: 1, back2: 1 },
      ...{ out1_out2: 2, back1_out2: 2, out1: 2, back1: 2, out2: 2 },
    });
  });

  it('are drawn between two bars, and a clock lights both branches', () => {
    const { nodes, edges } = chartGraph(JSON.parse(JSON.stringify(chart)));
    const bars = nodes.filter(({ shape }) => shape === 'bar');
    assert.deepEqual(
      bars.map(({ id, title }) => [title, edges.filter(({ from }) => from === id).length]),
      [
        ['fork (5 states)', 2],
        ['join', 1],
      ],
    );
    const [state, next] = ['out1_out2', 'back1_out2'].map((name) => machine.states.indexOf(name));
    const { lines } = runThrough(chart, { state, next, input: '01000', values: [] });
    assert.deepEqual(lines, [11, 13, 16]);
  });

  it('are explored with those flip-flops, which a chart without forks is not', () => {
    const isOffered = (source) => choicesFor(CATALOG, source, {}).some(({ encoding }) => encoding === 'per-node');
    assert.deepEqual([machine, soundChart(`${HEAD}do x`).machine].map(isOffered), [true, false]);
  });

  it('convert to a chart as their own text', () => assert.equal(restated(TROLLEYS, {}), TROLLEYS));

  it('give located problems and no exception, however they are damaged', () => {
    for (const seed of range(150)) {
      const text = mutated(TROLLEYS, seed);
      const { machine, problems } = readChart(text);
      assert.ok(machine || problems.some(({ severity, span }) => severity === 'error' && span.line > 0), text);
    }
  });
});

describe('the faults of a fork', () => {
  const CASES = [
    ['fork { do x } { do x = 0 } join', 'conflicting-branches do x = 0'],
    ['fork { with x = 0 { wait a } } { wait b do x } join', 'conflicting-branches do x'],
    ['fork { do x } { fork { do y } { call c } join } join chart c { do x = 0 }', 'conflicting-branches do x = 0'],
    ['conditions 1 fork { do x } { do x = 0 } join', 'conflicting-branches do x = 0'],
    ['fork { do x for 5001 } { do y for 5000 do x = 0 } join', 'conflicting-branches do x = 0'],
    ['fork { do x for 5000 } { do y for 5000 do x = 0 } join'],
    ['fork { if a { do x } } { if !a { do x = 0 } } join'],
    ['fork { do x } { do x, y } { do z } join'],
    ['l: fork { do x goto l } { do y } join', 'jump-across-branch goto l'],
    ['goto l fork { l: do x } { do y } join', 'jump-across-branch goto l'],
    ['fork { l: do x } { goto l } join', 'jump-across-branch goto l'],
    ['loop { fork { break } { repeat 2 { do y continue } } join }', 'jump-across-branch break'],
    ['fork { end } { return } join', 'jump-across-branch end', 'jump-across-branch return'],
    ['fork { call c } { do y } join chart c { call d } chart d { do x end }', 'jump-across-branch call c'],
    ['fork { call c } { do y } join chart c { do x return }'],
    ['fork { do x do y } join', 'syntax-error fork'],
    ['fork { do x } { assert never x } join', 'syntax-error assert'],
    ['fork { do x } { do y }\ndo q', 'syntax-error }', 'undefined-name q'],
    ['fork {\ndo ,\n} {\ndo q\n} join', 'syntax-error ,', 'undefined-name q'],
    ['fork { do x } { wait a if a { do y } } join', 'impossible-branch a'],
    ['wait a fork { do x if a { do x } } { wait b } join if a { do y }'],
  ];
  for (const [body, ...expected] of CASES) it(body, () => assert.deepEqual(faults(body), expected));

  it('are explained', () => {
    assert.equal(
      messageOf('fork { wait a do x }\n{ do y for 9 do x = 0 } join'),
      "'x' is set to 0 here, and to 1 by another branch in line 2, both at the end of a run of 10 clocks from reset: " +
        'nothing for 9; a=1',
    );
    assert.match(messageOf('fork do x do y join'), /each branch stands in braces/);
    assert.match(messageOf('fork { do x } { do y } join_any'), /expected 'join', or the '{' of a further branch/);
    assert.match(messageOf('do x join'), /follows the last branch of a fork/);
  });

  it('include a product that is too large, and too many branches at once', () => {
    const inputs = range(15).map((index) => `i${index}`);
    const waits = `inputs ${inputs.join()} outputs y fork ${inputs.map((name) => `{ wait ${name} }`).join('')} join`;
    assert.deepEqual(found(waits), ['too-large fork']);
    const nested = range(500).map((level) => `chart c${level} { fork { do x } { call c${level + 1} } join }`);
    assert.match(messageOf(`call c0 ${nested.join('\n')} chart c500 {}`), /more than 64 branches/);
    assert.match(messageOf(`fork ${'{ do x }'.repeat(65)} join`), /more than 64 branches/);
  });
});

describe('a chart with the names fork and join', () => {
  it('reads as it does with them in quotes', () => {
    const text = (fork, join) =>
      `const ${fork} = 1 inputs ${join} outputs y[2:0] ${fork}: if ${join} { do y = -${fork} + 4 }\n` +
      `${join}: while ${join} { do y = ${fork} goto ${fork} }`;
    assert.deepEqual(
      rowsOf(soundChart(text('fork', 'join')).machine),
      rowsOf(soundChart(text('"fork"', '"join"')).machine),
    );
  });
});
