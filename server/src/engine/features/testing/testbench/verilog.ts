import { fileText, indented } from '../../../output/hdl/layout.js';
import { VERILOG } from '../../../output/verilog/syntax.js';
import type { Suite } from '../suite.js';
import type { TestedDesign } from '../tested-design.js';
import { MOST_REPORTED, outlineOf, testStatements } from './outline.js';

/** Verilog-2001 and `$fatal`, so that a failed run ends with an exit code. */
export function verilogTestbench(suite: Suite, subject: TestedDesign): string {
  const { name, design, connections, resetting, running, header } = outlineOf(suite, subject, VERILOG, ':');
  const { inputCount, outputCount } = subject.machine;
  const { latency } = subject;
  // Verilog has no vector of no bits, so such a one gets a bit that is tied to nothing.
  const [inputs, outputs] = [inputCount, outputCount].map((count) => `[0:${Math.max(count, 1) - 1}]`);
  const step = (input: string, output: string): string =>
    `step(${VERILOG.vector(input || '0')}, ${VERILOG.vector((output || '-').replaceAll('-', 'x'))});`;
  const traced =
    `"${inputCount > 0 ? '%b' : '-'}${outputCount > 0 ? ' %b' : ''}"` +
    `${inputCount > 0 ? ', stimulus' : ''}${outputCount > 0 ? ', response' : ''}`;
  const check = '#4 check(expected);';
  return fileText([
    ...[...header, "With +responses=FILE it records the design's responses, for fsmith diagnose."].map(VERILOG.comment),
    `
module ${name};
  reg clock = 1'b0;
  reg reset = ${running};
  reg ${inputs} stimulus;
  wire ${outputs} response;
  reg [8 * 1024:1] responses;
  integer test = 0, vector = 0, failures = 0, trace = 0;

  ${design} dut (
${connections.map(([port, signal]) => `    .${port}(${signal})`).join(',\n')}
  );

  task restart;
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

  // An x in the expected response is not checked.
  task check(input ${outputs} expected);
    integer column;
    reg wrong;
    begin
      wrong = 1'b0;
      for (column = 0; column < ${outputCount}; column = column + 1)
        if (expected[column] !== 1'bx && response[column] !== expected[column]) wrong = 1'b1;
      if (wrong) failures = failures + 1;
      if (wrong && failures <= ${MOST_REPORTED})
        $display("test %0d, vector %0d: input %b gives %b, not %b", test, vector, stimulus, response, expected);
      if (trace != 0) $fdisplay(trace, ${traced});
    end
  endtask

  task step(input ${inputs} applied, input ${outputs} expected);
    begin
      vector = vector + 1;
      stimulus = applied;
      ${latency === 0 ? check : '#4;'}
      #1 clock = 1'b1;
      ${latency === 0 ? '#4;' : check}
      #1 clock = 1'b0;
    end
  endtask

  initial begin
    if ($value$plusargs("responses=%s", responses)) trace = $fopen(responses, "w");`,
    ...indented(indented(testStatements(suite, subject, VERILOG, step))),
    `
    if (trace != 0) $fclose(trace);
    if (failures != 0) $fatal(1, "FAIL: wrong responses: %0d", failures);
    $display("PASS");
    $finish(0);
  end
endmodule`,
  ]);
}
