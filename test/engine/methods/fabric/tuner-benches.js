// Test benches for the fabric of 5 inputs and 4 outputs with its tuning automaton.
import { scratch } from '../../../support/cli.js';
import { runTool } from '../../../support/simulators.js';

const KINDS = { START: 1, j: 2, x: 3, '!x': 4, OR: 5, END: 6, ONE: 7 };

/**
 * An action is a `reset`, a `symbol` that is offered until it is taken, a wait to `settle`, or else one clock with the
 * inputs `x`. Gives for each the clocks that it took, and the pins in its last one. Icarus shows the words too.
 */
export function runTuned({ text, language }, name, actions) {
  const stimuli = actions.map(({ reset, symbol, settle, x = '00000' }) => {
    const [, word, number] = /^(\D*)(\d*)$/.exec(symbol ?? '');
    const fields = [KINDS[word] ?? 0, Number(number)].map((value) => value.toString(2).padStart(3, '0'));
    return [reset, symbol, settle].map((flag) => (flag ? '1' : '0')).join('') + fields.join('') + x;
  });
  const folder = scratch({ 'stimuli.txt': `${stimuli.join('\n')}\n`, ...FILES[language](text, name, stimuli.length) });
  const lines = RUNS[language](folder).trim().split('\n');
  return lines.map((line) => {
    const [clocks, pins, words] = line.split(' ');
    return { clocks: Number(clocks), failed: pins[0] === '1', z: pins.slice(1), words };
  });
}

const FILES = {
  verilog: (text, name, count) => ({
    'design.v': text,
    'bench.v': `module bench;
      reg clk = 0;
      reg [0:13] s, stimuli [0:${count - 1}];
      wire ready, busy, failed;
      wire [1:4] z;
      integer at, clocks;
      ${name} dut (clk, s[0], s[1], s[3:5], s[6:8], ready, busy, failed, s[9:13], z);
      initial begin
        $readmemb("stimuli.txt", stimuli);
        for (at = 0; at < ${count}; at = at + 1) begin
          s = stimuli[at];
          #1 for (clocks = 1; clocks < 9 && (s[1] && !ready || s[2] && busy); clocks = clocks + 1) begin
            clk = 1; #1 clk = 0; #1;
          end
          $display("%0d %b%b %b", clocks, failed, z, dut.cells.words);
          clk = 1; #1 clk = 0;
        end
      end
    endmodule`,
  }),
  vhdl: (text, name) => ({
    'design.vhd': text,
    'bench.vhd': `library ieee; use ieee.std_logic_1164.all; use std.textio.all;
    entity bench is end;
    architecture run of bench is
      signal clk : std_logic := '0';
      signal s : std_logic_vector(0 to 13);
      signal ready, busy : std_logic;
      signal pins : std_logic_vector(0 to 4);
    begin
      dut : entity work.${name}
        port map (clk, s(0), s(1), s(3 to 5), s(6 to 8), ready, busy, pins(0), s(9 to 13), pins(1 to 4));
      process
        file stimuli : text open read_mode is "stimuli.txt";
        variable given, shown : line;
        variable bits : bit_vector(s'range);
        variable clocks : natural;
      begin
        while not endfile(stimuli) loop
          readline(stimuli, given);
          read(given, bits);
          s <= to_stdlogicvector(bits);
          wait for 1 ns;
          clocks := 1;
          while clocks < 9 and ((s(1) and not ready) or (s(2) and busy)) = '1' loop
            clk <= '1'; wait for 1 ns; clk <= '0'; wait for 1 ns;
            clocks := clocks + 1;
          end loop;
          write(shown, integer'image(clocks) & " ");
          for pin in pins'range loop write(shown, std_logic'image(pins(pin))(2)); end loop;
          writeline(output, shown);
          clk <= '1'; wait for 1 ns; clk <= '0';
        end loop;
        wait;
      end process;
    end;`,
  }),
};

const RUNS = {
  verilog(folder) {
    runTool(folder, 'iverilog', ['-Wall', '-g2001', '-o', 'sim', 'design.v', 'bench.v']);
    return runTool(folder, 'vvp', ['-n', 'sim']);
  },
  vhdl(folder) {
    runTool(folder, 'ghdl', ['-a', '--std=08', 'design.vhd']);
    runTool(folder, 'ghdl', ['-a', '--std=93', 'design.vhd', 'bench.vhd']);
    // Before the first reset the registers are unknown, of which numeric_std would warn.
    return runTool(folder, 'ghdl', ['--elab-run', '--std=93', 'bench', '--ieee-asserts=disable']);
  },
};
