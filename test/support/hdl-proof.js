// Proves Verilog text in process with the system's Yosys, breaks such text, and replays runs in Icarus.
import assert from 'node:assert/strict';
import { inlineContext } from '../../server/src/engine/base/context.js';
import { DEFAULT_CLOCKING } from '../../server/src/engine/model/circuit/circuit.js';
import { isError } from '../../server/src/engine/model/machine/problem.js';
import { portsOf } from '../../server/src/engine/model/machine/timing.js';
import { VERILOG_NAMES } from '../../server/src/engine/output/hdl/identifiers.js';
import { machineInterface } from '../../server/src/engine/output/hdl/ports.js';
import { elaborate } from '../../server/src/jobs/hdl/elaborate.js';
import { withCellModels } from '../../server/src/jobs/hdl/verify.js';
import { verifyHdlJob } from '../../server/src/jobs/verify-hdl.js';
import { readSource } from '../../server/src/language/read.js';
import { scratch } from './cli.js';
import { requireTool, spawnTool } from './tools.js';

export function machineIn(text, fileName, options) {
  const { machine, problems } = readSource(text, fileName, { advice: false, ...options });
  assert.deepEqual(problems.filter(isError), []);
  return machine;
}

export function elaborated(text, request = {}, file = 'design.v') {
  requireTool('yosys');
  return elaborate(withCellModels({ files: [file], unsaved: { [file]: text }, yosys: 'yosys', ...request }));
}

export async function verdictOf(spec, text, { effort = 'normal', ...setup } = {}) {
  const elaboration = await elaborated(text);
  return verifyHdlJob({ spec, elaboration, setup, effort, specFile: 'spec' }, inlineContext);
}

const otherBit = (random) => (match, head, bits) => {
  const at = random.below(bits.length);
  return head + bits.slice(0, at) + (bits[at] === '0' ? '1' : '0') + bits.slice(at + 1);
};
const otherDigit = (random) => (match, head, digits) => {
  const at = random.below(digits.length);
  return (
    head + digits.slice(0, at) + (parseInt(digits[at], 16) ^ (1 << random.below(4))).toString(16) + digits.slice(at + 1)
  );
};

/** Our Verilog with one seeded slip: a bit of a constant, an operator, an index, a next state or a lost assignment. */
export function mutantOf(text, random) {
  const lines = text.split('\n');
  const code = lines.slice(0, lines.indexOf('endmodule')).map((line) => line.replace(/\/\/.*/, ''));
  const states = [...new Set(code.flatMap((line) => /state_next = (\w+);/.exec(line)?.[1] ?? []))];
  const slips = [
    [/(\d'b)([01]+)/g, otherBit(random)],
    [/(\d'h)([\da-f]+)/gi, otherDigit(random)],
    [/ (&&|\|\|) /g, (_, operator) => (operator === '&&' ? ' || ' : ' && ')],
    [/ == /g, () => ' != '],
    [/!(?=\w)/g, () => ''],
    [/\bx\[([1-9]\d*)\]/g, (_, index) => `x[${index - 1}]`],
    [/state_next = \w+;/g, () => `state_next = ${random.pick(states)};`],
    [/(?<=^ {8,})y\S* = .*;/g, () => ';'],
  ];
  const places = code.flatMap((line, at) =>
    slips.flatMap(([pattern, change]) => [...line.matchAll(pattern)].map((match) => ({ at, match, change }))),
  );
  for (;;) {
    const { at, match, change } = random.pick(places);
    const line = code[at].slice(0, match.index) + change(...match) + code[at].slice(match.index + match[0].length);
    if (line !== code[at]) return lines.with(at, line).join('\n');
  }
}

/** What Icarus shows for the last clock of a run, in a module with our default ports. */
export function icarusOutput(text, spec, module, pieces, latency = 0) {
  const { inputCount, outputCount } = portsOf(spec);
  const { inputs, outputs } = machineInterface(spec, DEFAULT_CLOCKING, VERILOG_NAMES);
  const wired =
    (vector) =>
    ({ name, nets }) =>
      `.${name}(${vector}[${nets[0]}:${nets.at(-1)}])`;
  const ports = ['.clk(clk)', '.rst(rst)', ...inputs.map(wired('given')), ...outputs.map(wired('seen'))];
  const held = pieces.map(({ input, clocks }) => `given = ${inputCount + 1}'b${input}0; repeat (${clocks}) tick;`);
  const bench = `module fsmith_bench;
    reg clk = 0, rst = 1;
    reg [0:${inputCount}] given = 0;
    wire [0:${outputCount - 1}] seen;
    reg [0:${outputCount - 1}] last;
    task tick; begin #1 last = seen; clk = 1; #1 clk = 0; end endtask
    ${module} dut (${ports.join(', ')});
    initial begin
      #1 given = ~given; tick; tick; rst = 0;
      ${held.join('\n')}
      repeat (${latency}) tick;
      $display("%b", last);
    end
  endmodule`;
  const folder = scratch({ 'design.v': text, 'bench.v': bench });
  const built = spawnTool(folder, 'iverilog', ['-DFSMITH_LUT_MODELS', '-s', 'fsmith_bench', 'design.v', 'bench.v']);
  assert.equal(built.status, 0, built.stderr);
  return spawnTool(folder, 'vvp', ['-n', 'a.out']).stdout.trim();
}

export function meets(output, expected) {
  return new RegExp(`^${expected.replaceAll('-', '.')}$`).test(output);
}
