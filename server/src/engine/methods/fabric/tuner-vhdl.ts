import { VHDL_NAMES } from '../../output/hdl/identifiers.js';
import { unitName, type LoadableFabric } from './loadable.js';
import { TUNER_NOTES, tunerSizes } from './tuner.js';

/** The tuning automaton, around an instance of the loadable fabric. VHDL-93 and VHDL-2008. */
export function tunerVhdl(fabric: LoadableFabric): string {
  const { inputs, outputs } = fabric;
  const { wordBits, addressBits, numberBits, noCell, firstFree } = tunerSizes(fabric);
  const name = unitName(fabric, 'tuned', VHDL_NAMES);
  const [firstTier, secondTier] = [`word(0 to ${inputs + 6})`, `word(0 to ${outputs + 3})`];
  return `${TUNER_NOTES.map((line) => `-- ${line}`).join('\n')}
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity ${name} is
  port (
    clk, rst, valid : in std_logic;
    kind : in std_logic_vector(2 downto 0);
    number : in std_logic_vector(${numberBits - 1} downto 0);
    ready, busy, failed : out std_logic;
    x : in std_logic_vector(1 to ${inputs});
    z : out std_logic_vector(1 to ${outputs})
  );
end entity ${name};

architecture rtl of ${name} is
  subtype code is std_logic_vector(2 downto 0);
  constant START : code := "001";
  constant PIN_MARK : code := "010";
  constant PLAIN : code := "011";
  constant NEGATED : code := "100";
  constant OR_MARK : code := "101";
  constant END_MARK : code := "110";
  constant ONE : code := "111";
  constant CELL_AND : code := "001";
  constant CELL_OR : code := "010";
  constant CELL_NOT : code := "011";
  constant CELL_NOR : code := "100";
  constant CELL_REPEAT : code := "101";
  constant NO_CELL : natural := ${noCell};
  constant NO_INPUT : std_logic_vector(x'range) := (others => '0');
  constant NO_OUTPUT : std_logic_vector(z'range) := (others => '0');

  -- No bit is set for a pin that does not exist
  function selected(which : std_logic_vector; pins : positive) return std_logic_vector is
    variable mask : std_logic_vector(1 to pins) := (others => '0');
  begin
    for k in mask'range loop
      if which = std_logic_vector(to_unsigned(k, which'length)) then mask(k) := '1'; end if;
    end loop;
    return mask;
  end function;

  type phases is (IDLE, WIPE, READ_PIN, READ_TERM, STOPPED, WRITE_TERM, WRITE_PARTNER, WRITE_SUM1, WRITE_SUM2);
  signal phase : phases;
  signal base : natural range 0 to NO_CELL; -- the first cell of the module that is being filled
  signal pair : natural range 0 to 5; -- the terms that it has already
  signal pin, named_output : std_logic_vector(z'range);
  signal plain_mask, negated_mask, named_input : std_logic_vector(x'range);
  signal in_term, after_or, at_end, reading, working, restart : boolean;
  signal clear, load : std_logic;
  signal address : std_logic_vector(${addressBits - 1} downto 0);
  signal word : std_logic_vector(0 to ${wordBits - 1});
begin
  named_input <= selected(number, x'length);
  named_output <= selected(number, z'length);
  reading <= phase = IDLE or phase = READ_PIN or phase = READ_TERM or phase = STOPPED;
  working <= phase /= IDLE and phase /= STOPPED;
  restart <= valid = '1' and reading and kind = START and number = "${'0'.repeat(numberBits)}";

  ready <= '1' when reading else '0';
  busy <= '1' when working else '0';
  failed <= '1' when phase = STOPPED else '0';

  process (clk)
  begin
    if rising_edge(clk) then
      if rst = '1' then
        phase <= IDLE;
        base <= ${firstFree};
      elsif restart then
        phase <= WIPE;
        base <= 0;
      elsif valid = '1' or not reading then
        phase <= STOPPED;
        case phase is
          when IDLE => if kind = START then phase <= READ_PIN; end if;
          when WIPE => phase <= READ_PIN;
          when READ_PIN =>
            if kind = PIN_MARK and named_output /= NO_OUTPUT then phase <= READ_TERM; end if;
            pin <= named_output;
            pair <= 0;
            after_or <= false;
          when READ_TERM =>
            if kind = OR_MARK or kind = END_MARK then
              if in_term and base /= NO_CELL then phase <= WRITE_TERM; end if;
              if not in_term and kind = END_MARK and not after_or then phase <= IDLE; end if;
              after_or <= true;
              at_end <= kind = END_MARK;
            elsif kind = ONE or ((kind = PLAIN or kind = NEGATED) and named_input /= NO_INPUT) then
              phase <= READ_TERM;
            end if;
          when WRITE_TERM => phase <= WRITE_PARTNER;
          when WRITE_PARTNER =>
            if at_end or pair = 4 then phase <= WRITE_SUM1; else phase <= READ_TERM; end if;
            pair <= pair + 1;
          when WRITE_SUM1 => phase <= WRITE_SUM2;
          when WRITE_SUM2 =>
            if at_end then phase <= IDLE; else phase <= READ_TERM; end if;
            base <= base + 12;
            pair <= 0;
          when STOPPED => null;
        end case;
      end if;

      if phase = READ_PIN or phase = WRITE_PARTNER then
        plain_mask <= NO_INPUT;
        negated_mask <= NO_INPUT;
        in_term <= false;
      elsif phase = READ_TERM and valid = '1' then
        if kind = PLAIN then plain_mask <= plain_mask or named_input; end if;
        if kind = NEGATED then negated_mask <= negated_mask or named_input; end if;
        in_term <= true;
      end if;
    end if;
  end process;

  -- Terms take the first and the second cell of their pairs in turn, which loads the second tier evenly
  process (phase, base, pair, pin, plain_mask, negated_mask)
    variable inverter : code;
    variable cell : natural range 0 to NO_CELL + 11;
  begin
    inverter := CELL_NOR;
    if (negated_mask and std_logic_vector(unsigned(negated_mask) - 1)) = NO_INPUT then inverter := CELL_NOT; end if;
    word <= (others => '0');
    case phase is
      when WRITE_TERM =>
        cell := base + 2 * pair + pair mod 2;
        if negated_mask /= NO_INPUT and plain_mask = NO_INPUT then ${firstTier} <= negated_mask & inverter & "0010";
        else ${firstTier} <= plain_mask & CELL_AND & "0010";
        end if;
      when WRITE_PARTNER =>
        cell := base + 2 * pair + 1 - pair mod 2;
        if negated_mask /= NO_INPUT and plain_mask /= NO_INPUT then
          ${firstTier} <= negated_mask & inverter & "0001";
        end if;
      when WRITE_SUM1 =>
        cell := base + 10;
        if pair > 2 then ${secondTier} <= CELL_OR & NO_OUTPUT & '1';
        elsif pair = 2 then ${secondTier} <= CELL_OR & pin & '0';
        else ${secondTier} <= CELL_REPEAT & pin & '0';
        end if;
      when WRITE_SUM2 =>
        cell := base + 11;
        if pair > 2 then ${secondTier} <= CELL_OR & pin & '0';
        elsif pair = 2 then ${secondTier} <= CELL_REPEAT & NO_OUTPUT & '1';
        end if;
      when others => cell := NO_CELL;
    end case;
    address <= std_logic_vector(to_unsigned(cell, address'length));
  end process;

  -- A load at no cell holds the state. In WIPE the state takes the zeros of the cells that are off.
  clear <= '1' when restart or phase = STOPPED else '0';
  load <= '1' when (valid = '1' or working) and phase /= WIPE else '0';
  cells : entity work.${unitName(fabric, 'fabric', VHDL_NAMES)} port map (clk, rst, clear, load, address, word, x, z);
end architecture rtl;`;
}
