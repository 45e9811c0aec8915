library ieee;
use ieee.std_logic_1164.all;
library vendor;

entity pin_receiver is
  port (
    clock_p_i         : in  std_logic;
    data_p_i          : in  std_logic_vector(3 downto 0);
    pixel_clk_o, de_o : out std_logic;
    pixels_o          : out std_logic_vector(23 downto 0)
  );
end entity;

architecture rtl of pin_receiver is
  signal strobe      : std_logic;
  signal clock_slots : std_logic_vector(6 downto 0);
  signal slots, word : std_logic_vector(27 downto 0);
begin
  pll : entity vendor.times_seven port map (clock_p_i, strobe);

  process (strobe)
  begin
    if rising_edge(strobe) then
      clock_slots <= clock_slots(5 downto 0) & clock_p_i;
      for n in 0 to 3 loop
        slots(7 * n + 6 downto 7 * n) <= slots(7 * n + 5 downto 7 * n) & data_p_i(n);
      end loop;
      if clock_slots = "1100011" then
        word <= slots;
      end if;
    end if;
  end process;

  pixel_clk_o <= clock_p_i;
  pixels_o    <= word(22 downto 21) & word(5 downto 0) & word(24 downto 23) & word(11 downto 6) & word(26 downto 25) & word(17 downto 12);
  de_o        <= word(20);
end architecture;
