-- Puts seven pulses in the middles of the slots, from the last period that it measured.
library ieee;
use ieee.std_logic_1164.all;

entity times_seven is
  port (clock : in std_logic; strobe : out std_logic := '0');
end entity;

architecture model of times_seven is
begin
  process
    variable rose, slot : time := 0 fs;
  begin
    wait until rising_edge(clock);
    slot := (now - rose) / 7;
    rose := now;
    for n in 0 to 6 loop
      exit when slot > 5 ns;
      strobe <= transport '1' after slot * n + slot / 2, '0' after slot * n + slot * 3 / 4;
    end loop;
  end process;
end architecture;
