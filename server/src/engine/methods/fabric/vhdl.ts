import { VHDL_NAMES } from '../../output/hdl/identifiers.js';
import { LOADABLE_NOTES, loadPort, programOf, unitName, type LoadableFabric } from './loadable.js';

/** The whole fabric, with a port to load its words at run time. VHDL-93 and VHDL-2008. */
export function fabricVhdl(fabric: LoadableFabric): string {
  const { inputs, outputs, modules, resetState } = fabric;
  const { wordBits, addressBits } = loadPort(fabric);
  const name = unitName(fabric, 'fabric', VHDL_NAMES);
  const program = programOf(fabric).map(({ address, word, cell }) => `    ${address} => "${word}", -- cell ${cell}\n`);
  const allWithPartner = 'all_high(c) and (alone or not to_partner(1 - c))';
  const anyWithPartner = 'any_high(c) or (alone and to_partner(1 - c))';
  return `${LOADABLE_NOTES.map((line) => `-- ${line}`).join('\n')}
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity ${name} is
  port (
    clk, rst, clear, load : in std_logic;
    address : in std_logic_vector(${addressBits - 1} downto 0);
    word : in std_logic_vector(0 to ${wordBits - 1});
    x : in std_logic_vector(1 to ${inputs});
    z : out std_logic_vector(1 to ${outputs})
  );
end entity ${name};

architecture rtl of ${name} is
  constant INPUTS : natural := ${inputs};
  constant OUTPUTS : natural := ${outputs};
  constant MODULES : natural := ${modules};
  constant STATE_BITS : natural := ${resetState.length};

  subtype cell_word is std_logic_vector(word'range);
  type cell_words is array (0 to 12 * MODULES - 1) of cell_word;
  constant PROGRAM : cell_words := (
${program.join('')}    others => (others => '0')
  );

  subtype cell_code is std_logic_vector(2 downto 0);
  type pair_codes is array (0 to 1) of cell_code;

  -- A cell's output, from whether all of its operands are 1 and whether any is
  function apply(code : cell_code; all_high, any_high : std_logic) return std_logic is
  begin
    case code is
      when "001" => return all_high;
      when "010" | "101" => return any_high;
      when "011" | "100" => return not any_high;
      when others => return '0';
    end case;
  end function;

  signal words : cell_words;
  signal held, pins : std_logic_vector(z'range);
begin
  process (clk)
  begin
    if rising_edge(clk) then
      if rst = '1' then
        words <= PROGRAM;
        held <= "${resetState.padStart(outputs, '0')}";
      elsif clear = '1' then
        words <= (others => (others => '0'));
      elsif load = '1' then
        for at in words'range loop
          if unsigned(address) = at then words(at) <= word; end if;
        end loop;
      else
        held <= pins;
      end if;
    end if;
  end process;

  process (words, held, x)
    variable signals : std_logic_vector(x'range);
    variable result : std_logic_vector(z'range);
    variable w : cell_word;
    variable codes : pair_codes;
    variable all_high, any_high, to_partner, all_linked, any_linked : std_logic_vector(0 to 1);
    variable alone, value : std_logic;
  begin
    signals := x;
    for k in 0 to STATE_BITS - 1 loop signals(INPUTS - k) := held(OUTPUTS - k); end loop;
    result := (others => '0');
    for m in 0 to MODULES - 1 loop
      all_linked := "11";
      any_linked := "00";
      -- Five pairs of the first tier, then the one of the second
      for pair in 0 to 5 loop
        for c in 0 to 1 loop
          w := words(12 * m + 2 * pair + c);
          if pair < 5 then
            codes(c) := w(INPUTS to INPUTS + 2);
            to_partner(c) := w(INPUTS + 6);
            all_high(c) := '1';
            any_high(c) := '0';
            for k in signals'range loop
              all_high(c) := all_high(c) and (signals(k) or not w(k - 1));
              any_high(c) := any_high(c) or (signals(k) and w(k - 1));
            end loop;
          else
            codes(c) := w(0 to 2);
            to_partner(c) := w(OUTPUTS + 3);
            all_high(c) := all_linked(c);
            any_high(c) := any_linked(c);
          end if;
        end loop;
        for c in 0 to 1 loop
          w := words(12 * m + 2 * pair + c);
          -- The partner's value without this cell, so that no words can close a loop
          alone := apply(codes(1 - c), all_high(1 - c), any_high(1 - c));
          value := apply(codes(c), ${allWithPartner}, ${anyWithPartner});
          for k in 0 to OUTPUTS - 1 loop
            if pair = 5 then result(k + 1) := result(k + 1) or (value and w(3 + k));
            elsif k / 2 = c then result(k + 1) := result(k + 1) or (value and w(INPUTS + 3 + k mod 2));
            end if;
          end loop;
          if pair < 5 then
            all_linked(c) := all_linked(c) and (value or not w(INPUTS + 5));
            any_linked(c) := any_linked(c) or (value and w(INPUTS + 5));
          end if;
        end loop;
      end loop;
    end loop;
    pins <= result;
  end process;

  z <= pins;
end architecture rtl;`;
}
