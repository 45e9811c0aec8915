-- tconsim's side of another simulator, in VHDL-93. docs/simulators.md describes the files that it reads and
-- writes; player.v is its twin. A generated top level, `tconsim`, joins these units to the wrapper.
library ieee;
use ieee.std_logic_1164.all;

package tconsim_text is
  function to_bits(digits : string) return std_logic_vector;
  function from_hex(digits : string) return natural;
  function to_digits(bits : std_logic_vector) return string;
  -- In fs, which an integer could not hold.
  function to_digits(moment : time) return string;
  impure function read_straps(folder : string; width : positive) return std_logic_vector;
end package;

use std.textio.all;

package body tconsim_text is
  function to_bits(digits : string) return std_logic_vector is
    variable bits : std_logic_vector(digits'range);
  begin
    for n in digits'range loop
      case digits(n) is
        when '0'    => bits(n) := '0';
        when '1'    => bits(n) := '1';
        when others => bits(n) := 'X';
      end case;
    end loop;
    return bits;
  end function;

  function from_hex(digits : string) return natural is
    variable value : natural := 0;
  begin
    for n in digits'range loop
      value := 16 * value + character'pos(digits(n)) mod 16 + 9 * boolean'pos(digits(n) >= 'a');
    end loop;
    return value;
  end function;

  function to_digits(bits : std_logic_vector) return string is
    constant levels : std_logic_vector(1 to bits'length) := to_x01(bits);
    variable digits : string(levels'range) := (others => 'x');
  begin
    for n in levels'range loop
      if levels(n) = '0' then
        digits(n) := '0';
      elsif levels(n) = '1' then
        digits(n) := '1';
      end if;
    end loop;
    return digits;
  end function;

  function to_digits(moment : time) return string is
    constant whole_us : integer := moment / 1 us;
    -- The leading one keeps the zeros.
    constant rest     : string(1 to 10) := integer'image(1000000000 + (moment - whole_us * 1 us) / 1 fs);
  begin
    return integer'image(whole_us) & rest(2 to 10);
  end function;

  impure function read_straps(folder : string; width : positive) return std_logic_vector is
    file straps     : text open read_mode is folder & "tconsim.straps";
    variable row    : line;
    variable digits : string(1 to width);
  begin
    readline(straps, row);
    read(row, digits);
    return to_bits(digits);
  end function;
end package body;

library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;
use work.tconsim_text.all;

-- Plays one batch of changes of some pins, each time that `batch_i` counts up.
entity tconsim_track is
  generic (
    NAME  : string;
    WIDTH : positive
  );
  port (
    batch_i, count_i : in  natural;
    levels_o         : out std_logic_vector(WIDTH - 1 downto 0) := (others => '0')
  );
end entity;

architecture simulation of tconsim_track is
begin
  process
    file levels, delays : text;
    variable row        : line;
  begin
    wait on batch_i;
    if count_i > 0 then
      file_open(levels, NAME & ".levels", read_mode);
      file_open(delays, NAME & ".delays", read_mode);
      for change in 1 to count_i loop
        readline(delays, row);
        wait for from_hex(row.all) * 1 fs;
        readline(levels, row);
        levels_o <= (WIDTH - row'length - 1 downto 0 => '0') & to_bits(row.all);
      end loop;
      file_close(levels);
      file_close(delays);
    end if;
  end process;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;
use work.tconsim_text.all;

-- Takes an order for each batch, and records the design's outputs.
entity tconsim_player is
  generic (
    FOLDER                                     : string;
    CONTROLS, CLOCKS, DATA, VIDEO, GLASS, PADS : positive
  );
  port (
    controls_o  : out std_logic_vector(CONTROLS - 1 downto 0);
    clocks_o    : out std_logic_vector(CLOCKS - 1 downto 0);
    data_o      : out std_logic_vector(DATA - 1 downto 0);
    video_clk_i : in  std_logic;
    video_i     : in  std_logic_vector(VIDEO - 1 downto 0);
    glass_clk_i : in  std_logic;
    glass_i     : in  std_logic_vector(GLASS - 1 downto 0);
    pads_i      : in  std_logic_vector(PADS - 1 downto 0);
    sda_low_i   : in  std_logic
  );
end entity;

architecture simulation of tconsim_player is
  file record_file : text open append_mode is FOLDER & "tconsim.record";

  signal control_count, clock_count       : natural := 0;
  signal data_count, batch                : natural := 0;
  signal control_levels                   : std_logic_vector(controls_o'range);
  alias reset                             : std_logic is control_levels(0);
  alias assertions                        : std_logic is control_levels(1);
  -- As they were before this instant, however many delta cycles a clock takes to get here.
  signal video_before                     : std_logic_vector(video_i'range);
  signal glass_before                     : std_logic_vector(glass_i'range);

  procedure put(kind : character; bits : std_logic_vector) is
    variable row : line;
  begin
    write(row, kind & ' ' & to_digits(now) & ' ' & to_digits(bits));
    writeline(record_file, row);
    deallocate(row);
  end procedure;

  -- VHDL-93 has no other way.
  procedure flush_record is
  begin
    file_close(record_file);
    file_open(record_file, FOLDER & "tconsim.record", append_mode);
  end procedure;

  -- As Verilog's posedge.
  function rises(was, level : std_logic) return boolean is
  begin
    return to_x01(level) /= to_x01(was) and (to_x01(was) = '0' or to_x01(level) = '1');
  end function;
begin
  control_track : entity work.tconsim_track
    generic map (FOLDER & "tconsim-controls", CONTROLS) port map (batch, control_count, control_levels);
  clock_track : entity work.tconsim_track
    generic map (FOLDER & "tconsim-clocks", CLOCKS) port map (batch, clock_count, clocks_o);
  data_track : entity work.tconsim_track
    generic map (FOLDER & "tconsim-data", DATA) port map (batch, data_count, data_o);
  controls_o <= control_levels;

  take_orders : process
    file orders            : text open read_mode is FOLDER & "tconsim.orders";
    variable row           : line;
    variable length, count : natural;
  begin
    loop
      readline(orders, row);
      read(row, length);
      exit when length = 0;
      read(row, count);
      control_count <= count;
      read(row, count);
      clock_count <= count;
      read(row, count);
      data_count <= count;
      batch      <= batch + 1;
      wait for length * 1 fs;
      put('p', pads_i);
      put('e', sda_low_i & video_clk_i);
      flush_record;
    end loop;
    deallocate(row);
    write(row, 'q');
    writeline(record_file, row);
    flush_record;
    -- Nothing else stops the clocks of a vendor's model.
    report "tconsim-done" severity failure;
    wait;
  end process;

  video_before <= transport video_i after 1 fs;
  glass_before <= transport glass_i after 1 fs;

  record_video : process (video_clk_i)
  begin
    if rises(video_clk_i'last_value, video_clk_i) then
      put('v', reset & video_clk_i & video_before);
    end if;
  end process;

  record_glass : process (glass_clk_i)
  begin
    if rising_edge(glass_clk_i) then
      put('g', reset & glass_before);
    end if;
  end process;

  record_pads : process (pads_i)
  begin
    put('p', pads_i);
  end process;

  -- In the log, so that each of the design's errors falls before or after it.
  announce : process
  begin
    wait for 1 fs;
    loop
      report "tconsim-assertions " & to_digits((0 => assertions));
      wait on assertions;
    end loop;
  end process;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

-- The hard deserializers of `way = words`, as in sim/harness/serdes.sv.
entity tconsim_words is
  generic (
    PORTS, PLLS, PAIRS : positive
  );
  port (
    bit_clk_i    : in  std_logic_vector(PLLS - 1 downto 0);
    word_clk_i   : in  std_logic_vector(PLLS - 1 downto 0);
    clock_i      : in  std_logic_vector(PORTS - 1 downto 0);
    data_i       : in  std_logic_vector(PORTS * PAIRS - 1 downto 0);
    first_ages_i : in  std_logic_vector(3 * PORTS - 1 downto 0);
    bitslip_i    : in  std_logic_vector(PORTS - 1 downto 0);
    words_o      : out std_logic_vector(7 * PORTS * (PAIRS + 1) - 1 downto 0)  -- clock words & data words
  );
end entity;

architecture simulation of tconsim_words is
begin
  each_port : for p in 0 to PORTS - 1 generate
    signal levels : std_logic_vector(PAIRS downto 0);
    signal slips  : natural range 0 to 6 := 0;
  begin
    levels <= clock_i(p) & data_i(PAIRS * p + PAIRS - 1 downto PAIRS * p);
    slips  <= (slips + 1) mod 7 when rising_edge(word_clk_i(p mod PLLS)) and bitslip_i(p) = '1' else unaffected;

    each_pair : for n in 0 to PAIRS generate
      constant AT  : natural := 7 * (boolean'pos(n < PAIRS) * (PAIRS * p + n) + boolean'pos(n = PAIRS) * (PAIRS * PORTS + p));
      signal slots : std_logic_vector(13 downto 0);
    begin
      shift : process (bit_clk_i(p mod PLLS))
      begin
        slots <= slots(12 downto 0) & levels(n);
      end process;

      hand_over : process (word_clk_i(p mod PLLS))
        variable age : natural;
      begin
        if rising_edge(word_clk_i(p mod PLLS)) then
          age := (to_integer(unsigned(first_ages_i(3 * p + 2 downto 3 * p))) - slips) mod 7;
          -- Later than any delta cycle of the design's clock.
          words_o(AT + 6 downto AT) <= slots(age + 6 downto age) after 1 fs;
        end if;
      end process;
    end generate;
  end generate;
end architecture;
