library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.lvds_words.all;

entity word_receiver is
  generic (PAUSE : natural);
  port (
    word_clk_i, jeida_i : in  std_logic;
    clock_word_i        : in  unsigned(6 downto 0);
    words_i             : in  std_logic_vector(27 downto 0);
    bitslip_o           : out std_logic_vector(0 downto 0);
    pixel_clk_o, de_o   : out std_logic;
    pixels_o            : out std_logic_vector(23 downto 0)
  );
end entity;

architecture rtl of word_receiver is
  signal default : natural := 0;  -- a keyword of VHDL-2008
  signal aligned : std_logic;
begin
  aligned <= '1' when std_logic_vector(clock_word_i) = CLOCK_WORD else '0';

  process (word_clk_i)
  begin
    if rising_edge(word_clk_i) then
      default   <= (default + 1) mod (PAUSE + 1);
      bitslip_o <= "0";
      if default = 0 then
        bitslip_o(0) <= not aligned;
      end if;
      pixels_o <= pixel_of(words_i, jeida_i);
      de_o     <= words_i(DE_BIT) and aligned;
    end if;
  end process;
  pixel_clk_o <= word_clk_i;
end architecture;
