// The tasks with which a Verilog testbench plays a vector and checks its response.
import { MOST_REPORTED } from './outline.js';

interface Shape {
  readonly inputCount: number;
  readonly outputCount: number;
  /** The ranges of the stimulus, of the response, and of a response as text. */
  readonly inputs: string;
  readonly outputs: string;
  readonly letters: string;
  readonly variable: string;
  readonly latency: 0 | 1;
}

/** For tests with a vector for each clock. */
export function steppingTasks({ inputCount, outputCount, inputs, letters, variable, latency }: Shape): string {
  const traced =
    `"${inputCount > 0 ? '%b' : '-'}${outputCount > 0 ? ' %b' : ''}"` +
    `${inputCount > 0 ? ', stimulus' : ''}${outputCount > 0 ? ', response' : ''}`;
  const check = '#4 check(expected);';
  return `  task check(input ${letters} expected);
    integer column;
    ${variable} wrong;
    begin
      wrong = 1'b0;
      for (column = 0; column < ${Math.max(outputCount, 1)}; column = column + 1)
        if (expected[8 * column +: 8] != "-" && response[column] !== (expected[8 * column +: 8] == "1")) wrong = 1'b1;
      if (wrong) failures = failures + 1;
      if (wrong && failures <= ${MOST_REPORTED}) begin
        $write("test %0d, vector %0d: input %b gives %b, not ", test, vector, stimulus, response);
        for (column = ${Math.max(outputCount, 1) - 1}; column >= 0; column = column - 1)
          $write("%c", expected[8 * column +: 8]);
        $write("\\n");
      end
      if (trace != 0) $fdisplay(trace, ${traced});
    end
  endtask

  task play_step(input ${inputs} applied, input ${letters} expected);
    begin
      vector = vector + 1;
      stimulus = applied;
      ${latency === 0 ? check : '#4;'}
      #1 clock = 1'b1;
      ${latency === 0 ? '#4;' : check}
      #1 clock = 1'b0;
    end
  endtask`;
}

/** For tests that hold vectors. Every clock is compared with the one before, and only a change is looked at closely. */
export function holdingTasks({ inputCount, outputCount, inputs, outputs, letters, variable, latency }: Shape): string {
  const columns = `for (column = ${Math.max(outputCount, 1) - 1}; column >= 0; column = column - 1)`;
  const check = `#4 if (held == 0 || response !== previous) check(expected);
        alike = alike + 1;`;
  const shown = outputCount > 0 ? `\n        ${columns} $fwrite(trace, "%c", seen[8 * column +: 8]);` : '';
  return `  // The last response, the part of it that is checked, and for how many clocks that has stayed
  ${variable} ${outputs} previous;
  ${variable} ${letters} seen;
  integer alike = 0, held;

  task record;
    integer column;
    begin
      if (trace != 0 && alike > 0) begin
        $fwrite(trace, ${inputCount > 0 ? '"%b ", stimulus' : '"- "'});${shown}
        $fdisplay(trace, " for %0d", alike);
      end
      alike = 0;
    end
  endtask

  task check(input ${letters} expected);
    integer column;
    ${variable} ${letters} now;
    begin
      previous = response;
      ${columns}
        now[8 * column +: 8] = expected[8 * column +: 8] == "-" ? "-"
          : response[column] === 1'b1 ? "1" : response[column] === 1'b0 ? "0" : "x";
      if (held == 0 || now != seen) begin
        record;
        seen = now;
        if (now != expected) failures = failures + 1;
        if (now != expected && failures <= ${MOST_REPORTED}) begin
          $write("test %0d, vector %0d, its clock %0d: ", test, vector, held + 1);
          $write("input %b gives %b, not ", stimulus, response);
          ${columns} $write("%c", expected[8 * column +: 8]);
          $write("\\n");
        end
      end
    end
  endtask

  task play_step(input ${inputs} applied, input ${letters} expected, input integer clocks);
    begin
      vector = vector + 1;
      stimulus = applied;
      for (held = 0; held < clocks; held = held + 1) begin
        ${latency === 0 ? check : '#4;'}
        #1 clock = 1'b1;
        ${latency === 0 ? '#4;' : check}
        #1 clock = 1'b0;
      end
      record;
    end
  endtask`;
}
