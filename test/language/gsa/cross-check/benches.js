// Runs many designs with the programs' ports side by side, in one run of a simulator. Design i is called chart_i.
import { scratch } from '../../../support/cli.js';
import { runTool } from '../../../support/simulators.js';

/** A stimulus is the reset and the inputs. Gives for each clock the outputs of each design. */
export function runInIcarus(designs, stimuli) {
  const instance = (_, index) => `wire [4:0] y${index};
    chart_${index} dut${index} (clk, x[4], x[3], x[2:0], y${index}[4], y${index}[3], y${index}[2:0]);`;
  const bench = `module bench;
    reg clk = 0;
    reg [4:0] x, stimuli [0:${stimuli.length - 1}];
    ${designs.map(instance).join('\n')}
    integer clock;
    initial begin
      $readmemb("stimuli.txt", stimuli);
      for (clock = 0; clock < ${stimuli.length}; clock = clock + 1) begin
        x = stimuli[clock];
        #1 $display("${designs.map(() => '%b').join(' ')}", ${designs.map((_, index) => `y${index}`).join(', ')});
        clk = 1;
        #1 clk = 0;
      end
    end
  endmodule`;
  const folder = folderWith('all.v', [...designs, bench], stimuli);
  runTool(folder, 'iverilog', ['-DFSMITH_LUT_MODELS', '-s', 'bench', '-o', 'sim', 'all.v']);
  return tableOf(runTool(folder, 'vvp', ['-n', 'sim']));
}

export function runInGhdl(designs, stimuli) {
  const instance = (_, index) => `dut${index} : entity work.chart_${index}
    port map (clk, x(4), x(3), x(2 downto 0), y(${index})(4), y(${index})(3), y(${index})(2 downto 0));`;
  const bench = `library ieee;
  use ieee.std_logic_1164.all;
  use std.textio.all;
  entity bench is end;
  architecture run of bench is
    type words is array (0 to ${designs.length - 1}) of std_logic_vector(4 downto 0);
    signal clk : std_logic := '0';
    signal x : std_logic_vector(4 downto 0);
    signal y : words;
  begin
    ${designs.map(instance).join('\n')}
    process
      file stimuli : text open read_mode is "stimuli.txt";
      variable given, shown : line;
      variable bits : std_logic_vector(4 downto 0);
    begin
      while not endfile(stimuli) loop
        readline(stimuli, given);
        read(given, bits);
        x <= bits;
        wait for 1 ns;
        for design in y'range loop write(shown, to_string(y(design)) & " "); end loop;
        writeline(output, shown);
        clk <= '1';
        wait for 1 ns;
        clk <= '0';
      end loop;
      wait;
    end process;
  end;`;
  const folder = folderWith('all.vhd', [...designs, bench], stimuli);
  runTool(folder, 'ghdl', ['-a', '--std=08', 'all.vhd']);
  // Before the first reset the registers are unknown, of which numeric_std would warn.
  return tableOf(runTool(folder, 'ghdl', ['--elab-run', '--std=08', 'bench', '--ieee-asserts=disable']));
}

function folderWith(name, units, stimuli) {
  return scratch({ [name]: `${units.join('\n')}\n`, 'stimuli.txt': `${stimuli.join('\n')}\n` });
}

function tableOf(printed) {
  return printed
    .trim()
    .split('\n')
    .map((line) => line.trim().split(' '));
}
