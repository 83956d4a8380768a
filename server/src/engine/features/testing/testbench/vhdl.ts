import { portsOf } from '../../../model/machine/timing.js';
import { fileText, indented } from '../../../output/hdl/layout.js';
import { constantFor } from '../../../output/hdl/symbols.js';
import { VHDL } from '../../../output/vhdl/syntax.js';
import { isHolding, type Suite } from '../suite.js';
import type { TestedDesign } from '../tested-design.js';
import { MOST_REPORTED, outlineOf, testStatements, type Indexing } from './outline.js';

const FROM_THE_LEFT: Indexing = { indexOf: (column) => column, through: ' to ' };

/** Valid as VHDL-93 and as VHDL-2008. A failed run ends with an assertion of severity failure. */
export function vhdlTestbench(suite: Suite, subject: TestedDesign): string {
  const { name, design, connections, resetting, running, header, constants } = outlineOf(
    suite,
    subject,
    VHDL,
    FROM_THE_LEFT,
  );
  const { inputCount, outputCount } = portsOf(subject.machine);
  const { latency } = subject;
  const holds = isHolding(suite.sequences);
  const step = (input: string, output: string, clocks: number): string =>
    `step(${constantFor(constants.input, input) ?? VHDL.vector(input)}, ` +
    `${constantFor(constants.output, output) ?? VHDL.vector(output)}${holds ? `, ${clocks}` : ''});`;
  const declarations = Object.entries(constants).flatMap(([side, own]) =>
    own.map(({ name, code }) => `\n  constant ${name} : ${side}_vector := ${VHDL.vector(code)};`),
  );
  const usage = "Where the generic responses names a file, it records the design's responses, for fsmith diagnose.";
  return fileText([
    ...[...header, usage].map(VHDL.comment),
    `
library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;

entity ${name} is
  generic (responses : string := "");
end entity ${name};

architecture tests of ${name} is
  subtype input_vector is std_logic_vector(0 to ${inputCount - 1});
  subtype output_vector is std_logic_vector(0 to ${outputCount - 1});${declarations.join('')}
  signal clock    : std_logic := '0';
  signal reset    : std_logic := ${running};
  signal stimulus : input_vector := (others => '0');
  signal response : output_vector;

  function image(bits : std_logic_vector) return string is
    constant letters : string(1 to 9) := "XX01X01X-";
    variable result  : string(1 to bits'length);
  begin
    for column in bits'range loop
      result(column + 1) := letters(std_logic'pos(bits(column)) + 1);
    end loop;
    return result;
  end function;
begin
  dut : entity work.${design} port map (
${connections.map(([port, signal]) => `    ${port} => ${signal}`).join(',\n')}
  );

  process
    file trace : text;
    variable test, vector, failures : natural := 0;

    procedure log(message : string) is
      variable pending : line;
    begin
      if responses /= "" then
        write(pending, message);
        writeline(trace, pending);
      end if;
    end procedure;

    procedure restart is
    begin
      test := test + 1;
      vector := 0;
      log("reset");
      reset <= ${resetting};
      wait for 5 ns;
      clock <= '1';
      wait for 4 ns;
      clock <= '0';
      wait for 1 ns;
      reset <= ${running};
    end procedure;

${(holds ? holdingProcedures : steppingProcedures)(inputCount, latency)}
  begin
    if responses /= "" then
      file_open(trace, responses, write_mode);
    end if;`,
    ...indented(indented(testStatements(suite, subject, VHDL, step))),
    `
    if responses /= "" then
      file_close(trace);
    end if;
    assert failures = 0 report "FAIL: wrong responses: " & integer'image(failures) severity failure;
    report "PASS";
    wait;
  end process;
end architecture tests;`,
  ]);
}

/** For tests with a vector for each clock. */
function steppingProcedures(inputCount: number, latency: 0 | 1): string {
  const check = '\n      check(expected);';
  return `    -- A - in the expected response is not checked.
    procedure check(expected : output_vector) is
      variable wrong : boolean := false;
    begin
      for column in expected'range loop
        wrong := wrong or (expected(column) /= '-' and to_x01(response(column)) /= expected(column));
      end loop;
      if wrong then
        failures := failures + 1;
        assert failures > ${MOST_REPORTED}
          report "test " & integer'image(test) & ", vector " & integer'image(vector) & ": input " & image(stimulus)
            & " gives " & image(response) & ", not " & image(expected)
          severity warning;
      end if;
      log(${inputCount > 0 ? 'image(stimulus) & " "' : '"- "'} & image(response));
    end procedure;

    procedure step(applied : input_vector; expected : output_vector) is
    begin
      vector := vector + 1;
      stimulus <= applied;
      wait for 5 ns;${latency === 0 ? check : ''}
      clock <= '1';
      wait for 5 ns;${latency === 0 ? '' : check}
      clock <= '0';
    end procedure;`;
}

/** For tests that hold vectors. Clocks with the same response are reported and recorded together. */
function holdingProcedures(inputCount: number, latency: 0 | 1): string {
  const check = '\n        check(held);';
  return `    -- A - in the expected response is not checked.
    procedure step(applied : input_vector; expected : output_vector; clocks : positive) is
      variable seen  : output_vector;
      variable alike : natural := 0;

      procedure record_seen is
      begin
        if alike > 0 then
          log(${inputCount > 0 ? 'image(applied) & " "' : '"- "'} & image(seen) & " for " & integer'image(alike));
        end if;
        alike := 0;
      end procedure;

      procedure check(held : positive) is
        variable shown : output_vector := expected;
      begin
        for column in expected'range loop
          if expected(column) /= '-' then
            shown(column) := to_x01(response(column));
          end if;
        end loop;
        if held = 1 or shown /= seen then
          record_seen;
          seen := shown;
          if shown /= expected then
            failures := failures + 1;
            assert failures > ${MOST_REPORTED}
              report "test " & integer'image(test) & ", vector " & integer'image(vector)
                & ", its clock " & integer'image(held) & ": input " & image(stimulus)
                & " gives " & image(response) & ", not " & image(expected)
              severity warning;
          end if;
        end if;
        alike := alike + 1;
      end procedure;
    begin
      vector := vector + 1;
      stimulus <= applied;
      for held in 1 to clocks loop
        wait for 5 ns;${latency === 0 ? check : ''}
        clock <= '1';
        wait for 5 ns;${latency === 0 ? '' : check}
        clock <= '0';
      end loop;
      record_seen;
    end procedure;`;
}
