import assert from 'node:assert/strict';
import { range } from '../../../server/src/engine/base/collections.js';
import { Random } from '../../../server/src/engine/base/random.js';
import { DEFAULT_SYNTHESIS } from '../../../server/src/engine/model/options.js';
import { synthesize } from '../../../server/src/engine/pipeline/synthesis/synthesize.js';
import { readSource } from '../../../server/src/language/read.js';
import { runInGhdl, runInIcarus } from '../../language/gsa/cross-check/benches.js';
import { CLASH, interpret } from '../../language/gsa/cross-check/interpreter.js';
import { INPUT_COUNT, randomProgram } from '../../language/gsa/cross-check/programs.js';
import { textOf } from '../../language/gsa/cross-check/text.js';
import { example } from '../../language/gsa/texts.js';
import { pipelineContext } from '../../support/context.js';
import { written } from '../../support/designs.js';
import { machineIn, verdictOf } from '../../support/hdl-proof.js';
import { assertLintClean } from '../../support/verilator.js';

const CHARTS = Math.ceil(Number(process.env.FSMITH_FUZZ ?? 300) / 20);
const TROLLEYS = machineIn(example('small/trolleys.gsa'), 'trolleys.gsa');
const COUNTING = machineIn(
  `inputs go, locked outputs a, b_n = 1, ready
  loop { wait go fork { do a for 100 wait locked } { do b_n = 0 for 300 } join do ready }`,
  'counting.gsa',
);

const built = (machine, options) =>
  synthesize(machine, { ...DEFAULT_SYNTHESIS, effort: 'quick', ...options }, pipelineContext);

/** Each branch is three waiting loops. */
function loops(branchCount) {
  const names = range(branchCount).map((branch) => range(3).map((loop) => `${branch}${loop}`));
  const signals = (letter) => names.flat().map((name) => letter + name);
  const branches = names.map((own) => `{ ${own.map((name) => `while !x${name} { do y${name} }`).join(' ')} }`);
  const head = `inputs go, ${signals('x')} outputs done, ${signals('y')}`;
  return machineIn(`${head} wait go fork ${branches.join(' ')} join do done`, 'loops.gsa');
}

describe('the design of a chart with forks', () => {
  it('grows with the sum of the branches, in both styles', async () => {
    const [two, three] = [await built(loops(2)), await built(loops(3))];
    assert.deepEqual([two.figures.flipFlops, three.figures.flipFlops, three.figures.states], [9, 13, 64]);
    assert.ok(three.figures.luts <= 40, `${three.figures.luts} LUTs`);
    assert.ok((await built(loops(2), { style: 'netlist' })).figures.luts <= 14);
  });

  it('has a paragraph for each branch, which reads only its own places and inputs', async () => {
    const text = written('verilog', (await built(TROLLEYS)).circuit);
    const [paragraph] = /\/\/ Branch 2\n {4}if[^]*?\n {2}end/.exec(text);
    assert.match(paragraph, /if \(state\[out2\] && !far2\) begin\s+right2 = 1'b1;\s+state_next\[out2\] = 1'b1;/);
    assert.doesNotMatch(paragraph, /(out|back|far|home|right|left)1/);
    assert.match(text, /assign fork_ends = branch1_ends & branch2_ends;/);
    assert.match(text, /branch1_name = "back1";/);
  });

  it('says that a branch ends also where a loop starts the fork again in that clock', async () => {
    const chart = 'inputs a, b outputs x, y loop { fork { do x wait a } { do y wait b } join }';
    const text = written('verilog', (await built(machineIn(chart, 'again.gsa'))).circuit);
    const terms = /assign branch1_ends = (.*);/.exec(text)[1].split(' | ');
    assert.deepEqual(terms.sort(), ['(state[wait_a] & a)', 'state[branch1_done]']);
  });

  it('names the bits of a netlist too', async () => {
    const { circuit } = await built(TROLLEYS, { style: 'netlist' });
    assert.match(written('verilog', circuit), /\(state\[back1\]\)/);
    assert.match(written('vhdl', circuit), /state\(back1\)/);
  });

  it('follows an encoding, an architecture or a goal that is asked for', async () => {
    for (const options of [{ encoding: 'binary' }, { arch: 'equations' }, { safe: true }, { goal: 'power' }]) {
      const { encoding, figures } = await built(TROLLEYS, options);
      assert.deepEqual([encoding === 'per-node', figures.stateBits], [false, 3]);
    }
  });

  it('can hold its outputs through additional states', async () => {
    const { circuit, figures } = await built(TROLLEYS, { maxConditions: 1, between: 'hold' });
    assert.deepEqual([circuit.latency, figures.flipFlops - figures.stateBits], [1, 4]);
  });

  it('is proved as text, with counters, and passes Verilator', async () => {
    const { circuit } = await built(COUNTING);
    const { wrong, isUndecided } = await verdictOf(COUNTING, written('verilog', circuit));
    assert.deepEqual([wrong, Boolean(isUndecided)], [undefined, false]);
    const registered = (await built(TROLLEYS, { registeredOutputs: true })).circuit;
    assertLintClean({ 'a.sv': written('systemverilog', circuit), 'b.v': written('verilog', registered) });
  });

  it('does what the interpreter does in Icarus and GHDL, for random charts', async function () {
    this.timeout(Math.max(this.timeout(), CHARTS * 2000));
    const random = new Random(1);
    const inputs = range(60).flatMap(() => {
      const input = random.below(2 ** INPUT_COUNT).toString(2);
      return range(1 + random.below(8)).map(() => input.padStart(INPUT_COUNT, '0'));
    });
    const programs = [];
    for (let seed = 1000; programs.length < CHARTS; seed++) {
      const program = randomProgram(new Random(seed), { hasForks: true });
      const { machine } = readSource(textOf(program), `chart_${programs.length}.gsa`);
      if (machine.remarks.branches) programs.push({ program, ...(await built(machine)) });
    }
    assert.deepEqual(new Set(programs.map(({ encoding }) => encoding)), new Set(['per-node']));
    for (const [format, simulate] of Object.entries({ verilog: runInIcarus, vhdl: runInGhdl })) {
      const designs = programs.map(({ circuit }) => written(format, circuit));
      const [, ...seen] = simulate(designs, [`1${inputs[0]}`, ...inputs.map((input) => `0${input}`)]);
      for (const [index, { program }] of programs.entries()) {
        const expected = interpret(program, inputs).join().replaceAll(CLASH, '1').replaceAll('-', '[01]');
        assert.match(seen.map((words) => words[index]).join(), new RegExp(expected), textOf(program));
      }
    }
  });
});
