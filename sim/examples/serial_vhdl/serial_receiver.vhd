-- Shifts a slot in on each rising edge, and takes a word whenever the clock pair shows one.
library ieee;
use ieee.std_logic_1164.all;

use work.lvds_words.all;

entity serial_receiver is
  port (
    bit_clk_i   : in  std_logic;
    clock_p_i   : in  std_logic;
    data_p_i    : in  std_logic_vector(3 downto 0);
    jeida_i     : in  std_logic;
    pixel_clk_o : out std_logic;
    pixels_o    : out std_logic_vector(23 downto 0);
    de_o        : out std_logic
  );
end entity;

architecture rtl of serial_receiver is
  signal clock_slots      : std_logic_vector(SLOTS - 1 downto 0);
  signal data_slots, word : std_logic_vector(4 * SLOTS - 1 downto 0);
begin
  shift : process (bit_clk_i)
  begin
    if rising_edge(bit_clk_i) then
      clock_slots <= clock_slots(SLOTS - 2 downto 0) & clock_p_i;
      for n in data_p_i'range loop
        data_slots(SLOTS * n + 6 downto SLOTS * n) <= data_slots(SLOTS * n + 5 downto SLOTS * n) & data_p_i(n);
      end loop;
      if clock_slots = CLOCK_WORD then
        word <= data_slots;
      end if;
      pixel_clk_o <= not clock_slots(0);
    end if;
  end process;

  pixels_o <= pixel_of(word, jeida_i);
  de_o     <= word(DE_BIT);
end architecture;
