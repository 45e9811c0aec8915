#include <string.h>

#include "base/units.h"
#include "player/top.h"

static tcs_label slice_of(const tcs_wrapper_port *port, bool as_array)
{
    tcs_label slice;
    if (as_array)
        tcs_print(slice.text, sizeof slice.text, "%s(%u downto %u)", tcs_bus_names[port->bus],
                  port->at + port->width - 1, port->at);
    else
        tcs_print(slice.text, sizeof slice.text, "%s(%u)", tcs_bus_names[port->bus], port->at);
    return slice;
}

static bool is_array(const tcs_wrapper_port *port)
{
    return port->array_type[0] != '\0';
}

/* A strap has its value from the start. */
static void declare_port(FILE *out, const tcs_wrapper_port *port)
{
    fprintf(out, "  signal %s : %s", port->name, is_array(port) ? port->array_type : "std_logic");
    if (is_array(port))
        fprintf(out, "(%u downto 0)", port->width - 1);
    if (port->bus == TCS_BUS_STRAPS)
        fprintf(out, " := %s(%s)", port->array_type, slice_of(port, is_array(port)).text);
    fputs(";\n", out);
}

static void join_port(FILE *out, const tcs_wrapper_port *port, tcs_port_id id)
{
    const tcs_label slice = slice_of(port, is_array(port));
    if (port->bus >= TCS_BUS_SLIPS)
        fprintf(out, "  %s <= %s(%s);\n", slice.text, is_array(port) ? "std_logic_vector" : "", port->name);
    else if (port->bus != TCS_BUS_STRAPS)
        fprintf(out, "  %s <= %s(%s%s%s);\n", port->name, port->array_type, tcs_is_n_input(id) ? "not " : "",
                slice.text, id == TCS_PORT_SDA ? " and not tcs_sda_low(0)" : "");
}

static void instantiate_design(FILE *out, const tcs_top *top)
{
    fprintf(out, "  dut : entity work.%s", top->name);
    for (size_t i = 0; i < top->parameters->count; i++) {
        const char *name = top->parameters->items[i] + 1;
        const char *value = strchr(name, '(') + 1;
        fprintf(out, "%s%.*s => %.*s%s", i == 0 ? " generic map (" : "", (int)(value - name - 1), name,
                (int)strlen(value) - 1, value, i + 1 < top->parameters->count ? ", " : ")");
    }
    const char *before = " port map (\n   ";
    for (const tcs_wrapper_port *port = top->wrapper->ports; port < top->wrapper->ports + TCS_WRAPPER_PORTS;
         port++) {
        if (port->is_connected) {
            fprintf(out, "%s %s => %s  -- must have a width of %u\n", before, port->name, port->name,
                    port->width);
            before = "  ,";
        }
    }
    fputs(");\n", out);
}

static void instantiate_serdes(FILE *out, const tcs_wrapper *wrapper)
{
    static const tcs_port_id inputs[] = {TCS_PORT_BIT_CLK, TCS_PORT_WORD_CLK, TCS_PORT_CLOCK_P_IN,
                                         TCS_PORT_DATA_P_IN, TCS_PORT_FIRST_AGES};
    fprintf(out, "  tcs_serdes : entity work.tconsim_words generic map (%u, %u, %u) port map (",
            wrapper->shape.ports, wrapper->shape.plls, wrapper->shape.bits / 2);
    for (size_t i = 0; i < sizeof inputs / sizeof *inputs; i++)
        fprintf(out, "%s, ", slice_of(&wrapper->ports[inputs[i]], true).text);
    fputs("tcs_slips, tcs_words);\n", out);
}

void tcs_write_vhdl_top(FILE *out, const tcs_top *top)
{
    const tcs_wrapper *wrapper = top->wrapper;
    fprintf(out,
            "-- Written by tconsim, from design.ini and the wrapper's ports.\nentity tconsim is\nend "
            "entity;\n\nlibrary ieee;\nuse ieee.std_logic_1164.all;\n%s\n\narchitecture simulation of "
            "tconsim is\n  signal tcs_no_clk : std_logic := '0';\n",
            wrapper->context);
    for (tcs_bus bus = 0; bus < TCS_BUSES; bus++) {
        const uint32_t bits = bus == TCS_BUS_SLIPS ? wrapper->shape.ports : tcs_bus_bits(wrapper, bus);
        fprintf(out,
                "  %s %s : std_logic_vector(%u downto 0) := ", bus == TCS_BUS_STRAPS ? "constant" : "signal",
                tcs_bus_names[bus], bits - 1);
        if (bus == TCS_BUS_STRAPS)
            fprintf(out, "work.tconsim_text.read_straps(\"%s\", %u);\n", top->folder, bits);
        else
            fputs("(others => '0');\n", out);
    }
    for (tcs_port_id id = 0; id < TCS_WRAPPER_PORTS; id++) {
        if (wrapper->ports[id].is_connected)
            declare_port(out, &wrapper->ports[id]);
    }
    fputs("begin\n", out);
    for (tcs_port_id id = 0; id < TCS_WRAPPER_PORTS; id++) {
        if (wrapper->ports[id].is_connected)
            join_port(out, &wrapper->ports[id], id);
    }
    fprintf(out,
            "  tcs_player : entity work.tconsim_player generic map (\"%s\", %u, %u, %u, %u, %u, %u)\n    "
            "port map (tcs_controls, tcs_clocks, tcs_data, tcs_video_clk(0), tcs_video, %s, tcs_glass, "
            "tcs_pads, tcs_sda_low(0));\n",
            top->folder, wrapper->widths[TCS_BUS_CONTROLS], tcs_bus_bits(wrapper, TCS_BUS_CLOCKS),
            tcs_bus_bits(wrapper, TCS_BUS_DATA), tcs_bus_bits(wrapper, TCS_BUS_VIDEO),
            tcs_bus_bits(wrapper, TCS_BUS_GLASS), tcs_bus_bits(wrapper, TCS_BUS_PADS),
            wrapper->widths[TCS_BUS_GLASS] > 0 ? slice_of(&wrapper->ports[TCS_PORT_OSCILLATOR], false).text
                                               : "tcs_no_clk");
    if (wrapper->shape.takes_words)
        instantiate_serdes(out, wrapper);
    instantiate_design(out, top);
    fputs("end architecture;\n", out);
}
