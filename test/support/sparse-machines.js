// Large machines with few successors to a state, and a long run of one in Icarus.
import assert from 'node:assert/strict';
import { range } from '../../server/src/engine/base/collections.js';
import { Random } from '../../server/src/engine/base/random.js';
import { withColumn } from '../../server/src/engine/model/machine/cube.js';
import { scratch } from './cli.js';
import { runTool } from './simulators.js';

/**
 * A ring in which a state, with the chance `branching`, also tests an input and jumps: anywhere, or at most `reach`
 * states away.
 */
export function sparseMachine(seed, { states = 500, inputs = 2, outputs = 4, branching = 0.7, reach = states } = {}) {
  const random = new Random(seed);
  const any = '-'.repeat(inputs);
  const row = (input, from, to) => ({
    input,
    from,
    to: to % states,
    output: range(outputs)
      .map(() => random.below(2))
      .join(''),
  });
  const rows = range(states).flatMap((from) => {
    if (random.fraction() >= branching) return [row(any, from, from + 1)];
    const column = random.below(inputs);
    const far = from + states - reach + random.below(2 * reach);
    return [row(withColumn(any, column, '0'), from, from + 1), row(withColumn(any, column, '1'), from, far)];
  });
  return {
    name: 'sparse',
    inputCount: inputs,
    outputCount: outputs,
    states: range(states).map((state) => `s${state}`),
    reset: 0,
    rows,
  };
}

/**
 * Runs a design of latency 0 on random inputs, with a reset now and then. Gives the number of states that it passed.
 */
export function assertLongRun(design, machine, cycles) {
  const { inputCount, outputCount } = machine;
  const random = new Random(1);
  const rowsOf = machine.states.map((_, state) => machine.rows.filter(({ from }) => from === state));
  const visited = new Set();
  let state = machine.reset;
  const lines = range(cycles).map(() => {
    const input = range(inputCount)
      .map(() => random.below(2))
      .join('');
    const { to, output } = rowsOf[state].find((row) =>
      [...row.input].every((bit, column) => bit === '-' || bit === input[column]),
    );
    const reset = random.below(5000) === 0;
    visited.add(state);
    state = reset ? machine.reset : to;
    return `${Number(reset)}${input}${output}\n`;
  });
  const bench = `module bench;
    reg clk = 0, rst = 1;
    reg [${inputCount - 1}:0] x = 0;
    reg [${outputCount - 1}:0] expected;
    wire [${outputCount - 1}:0] y;
    reg [${inputCount + outputCount}:0] steps [0:${cycles - 1}];
    integer cycle, right = 0;
    ${machine.name} dut (.clk(clk), .rst(rst), .x(x), .y(y));
    initial begin
      $readmemb("steps.txt", steps);
      for (cycle = 0; cycle < ${cycles}; cycle = cycle + 1) begin
        #1 clk = 1;
        #1 {clk, rst, x, expected} = {1'b0, steps[cycle]};
        #1 if (y === expected) right = right + 1;
      end
      $display("%0d", right);
    end
  endmodule\n`;
  const folder = scratch({ 'design.v': design, 'bench.v': bench, 'steps.txt': lines.join('') });
  runTool(folder, 'iverilog', ['-o', 'sim', 'design.v', 'bench.v']);
  assert.equal(Number(runTool(folder, 'vvp', ['-n', 'sim'])), cycles, 'the cycles with a right output');
  return visited.size;
}
