import { portsOf } from '../../../model/machine/timing.js';
import { fileText, indented, paragraphs } from '../../../output/hdl/layout.js';
import { constantFor } from '../../../output/hdl/symbols.js';
import { SYSTEM_VERILOG, VERILOG, type VerilogSyntax } from '../../../output/verilog/syntax.js';
import { withWaivers } from '../../../output/verilog/waivers.js';
import { isHolding, type Suite } from '../suite.js';
import type { TestedDesign } from '../tested-design.js';
import { outlineOf, testStatements, type Indexing } from './outline.js';
import { holdingTasks, steppingTasks } from './verilog-tasks.js';

const FROM_THE_RIGHT: Indexing = { indexOf: (column, width) => width - 1 - column, through: ':' };

const USAGE = "With +responses=FILE it records the design's responses, for fsmith diagnose.";

/** Verilator turns no longer a vector into a file's name. */
const LONGEST_PATH = 256;

/** Verilog-2001 and `$fatal`, so that a failed run ends with an exit code. */
export function verilogTestbench(suite: Suite, subject: TestedDesign): string {
  return testbench(suite, subject, VERILOG);
}

export function systemVerilogTestbench(suite: Suite, subject: TestedDesign): string {
  return testbench(suite, subject, SYSTEM_VERILOG);
}

/**
 * It relies on no x, which a two-state simulator lacks. The tests are first listed and then played by one loop, since
 * Verilator compiles a copy of a task for each call.
 */
function testbench(suite: Suite, subject: TestedDesign, syntax: VerilogSyntax): string {
  const { name, design, connections, resetting, running, header, constants } = outlineOf(
    suite,
    subject,
    syntax,
    FROM_THE_RIGHT,
  );
  const { variable, net, isSystemVerilog } = syntax;
  const { inputCount, outputCount } = portsOf(subject.machine);
  const { latency } = subject;
  // Verilog has no vector of no bits, so such a one gets a bit that is tied to nothing.
  const [inputs, outputs] = [inputCount, outputCount].map((count) => `[${Math.max(count, 1) - 1}:0]`);
  const letters = `[8 * ${Math.max(outputCount, 1)} - 1:0]`;
  const clocks = suite.sequences.reduce((total, sequence) => total + 1 + sequence.inputs.length, 0);
  const script = `[0:${Math.max(clocks, 1) - 1}]`;
  const holds = isHolding(suite.sequences);
  const ifHolding = (text: string): string => (holds ? text : '');
  const step = (input: string, output: string, count: number): string =>
    `step(${constantFor(constants.input, input) ?? syntax.vector(input || '0')}, ` +
    `${constantFor(constants.output, output) ?? quoted(output || '-')}${ifHolding(`, ${count}`)});`;
  const declarations = [
    ...constants.input.map(({ name, code }) => `\n  localparam ${inputs} ${name} = ${syntax.vector(code)};`),
    ...constants.output.map(({ name, code }) => `\n  localparam ${letters} ${name} = ${quoted(code)};`),
  ];
  const body = [
    `module ${name};${declarations.join('')}
  ${variable} clock = 1'b0;
  ${variable} reset = ${running};
  ${variable} ${inputs} stimulus;
  ${net} ${outputs} response${outputCount > 0 ? '' : " = 1'b0"};
  ${isSystemVerilog ? 'string' : `reg [8 * ${LONGEST_PATH}:1]`} responses;
  integer test = 0, vector = 0, failures = 0, trace = 0;

  // The tests, with an entry for each ${holds ? 'vector' : 'clock'}
  ${variable} resets ${script};
  ${variable} ${inputs} stimuli ${script};
  ${variable} ${letters} expectations ${script};${ifHolding(`\n  integer lengths ${script};`)}
  integer listed = 0, played;

  ${design} dut (
${connections.map(([port, signal]) => `    .${port}(${signal})`).join(',\n')}
  );

  task restart;
    begin
      resets[listed] = 1'b1;
      listed = listed + 1;
    end
  endtask

  // A - in the expected response is not checked.
  task step(input ${inputs} applied, input ${letters} expected${ifHolding(', input integer clocks')});
    begin
      resets[listed] = 1'b0;
      stimuli[listed] = applied;
      expectations[listed] = expected;${ifHolding('\n      lengths[listed] = clocks;')}
      listed = listed + 1;
    end
  endtask

  task play_reset;
    begin
      test = test + 1;
      vector = 0;
      if (trace != 0) $fdisplay(trace, "reset");
      #1 reset = ${resetting};
      stimulus = 0;
      #4 clock = 1'b1;
      #4 clock = 1'b0;
      #1 reset = ${running};
    end
  endtask

${(holds ? holdingTasks : steppingTasks)({ inputCount, outputCount, inputs, outputs, letters, variable, latency })}

  initial begin
    if ($value$plusargs("responses=%s", responses)) trace = $fopen(responses, "w");`,
    ...indented(indented(testStatements(suite, subject, syntax, step))),
    `
    for (played = 0; played < listed; played = played + 1)
      if (resets[played]) play_reset;
      else play_step(stimuli[played], expectations[played]${ifHolding(', lengths[played]')});
    if (trace != 0) $fclose(trace);
    if (failures != 0) $fatal(1, "FAIL: wrong responses: %0d", failures);
    $display("PASS");
    $finish(0);
  end
endmodule`,
  ];
  return fileText(paragraphs([...header, USAGE].map(syntax.comment), withWaivers(body)));
}

/** In pieces where it is long, since simulators limit the length of a token. */
function quoted(cube: string): string {
  const pieces = (cube.match(/.{1,256}/g) ?? []).map((piece) => `"${piece}"`);
  return pieces.length === 1 ? pieces[0] : `{${pieces.join(', ')}}`;
}
