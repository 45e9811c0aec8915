#include <string.h>

#include "player/top.h"

static void declare_port(FILE *out, const tcs_top *top, tcs_port_id id)
{
    const tcs_wrapper_port *port = &top->wrapper->ports[id];
    char range[24] = "";
    if (port->width > 1)
        tcs_print(range, sizeof range, "[%u:0] ", port->width - 1);
    fprintf(out, "  wire %s%s", range, port->name);
    if (port->bus == TCS_BUS_STRAPS)
        fprintf(out, ";\n  tconsim_strap #(\"%s\", %u, %u, %u) %s_strap (%s)", top->folder,
                top->wrapper->widths[TCS_BUS_STRAPS], port->at, port->width, port->name, port->name);
    else if (port->bus < TCS_BUS_SLIPS)
        fprintf(out, " = %s%s[%u+:%u]%s", tcs_is_n_input(id) ? "~" : "", tcs_bus_names[port->bus], port->at,
                port->width, id == TCS_PORT_SDA ? " & ~tcs_sda_low" : "");
    fputs(";\n", out);
}

static void drive_bus(FILE *out, const tcs_wrapper *wrapper, tcs_bus bus)
{
    fprintf(out, "  assign %s = {%s", tcs_bus_names[bus], wrapper->widths[bus] == 0 ? "1'b0" : "");
    for (const tcs_wrapper_port *port = wrapper->ports + TCS_WRAPPER_PORTS; port-- > wrapper->ports;) {
        if (port->bus == bus && port->width > 0)
            fprintf(out, "%s%s", port->name, port->at > 0 ? ", " : "");
    }
    fputs("};\n", out);
}

static void instantiate_design(FILE *out, const tcs_top *top)
{
    fprintf(out, "  %s ", top->name);
    for (size_t i = 0; i < top->parameters->count; i++)
        fprintf(out, "%s%s%s", i == 0 ? "#(" : "", top->parameters->items[i],
                i + 1 < top->parameters->count ? ", " : ") ");
    const char *before = "dut (";
    for (const tcs_wrapper_port *port = top->wrapper->ports; port < top->wrapper->ports + TCS_WRAPPER_PORTS;
         port++) {
        if (port->is_connected) {
            fprintf(out, "%s\n      .%s(%s)", before, port->name, port->name);
            before = ",";
        }
    }
    fputs(");\n", out);
}

/* A parameter that the wrapper lacks, or a port of another width, would draw at most a warning. There is no
 * $bits. */
static void check_fit(FILE *out, const tcs_top *top)
{
    const tcs_wrapper *wrapper = top->wrapper;
    fputs("  initial begin\n", out);
    for (size_t i = 0; i < top->parameters->count; i++) {
        const char *name = top->parameters->items[i];
        fprintf(out, "    if ($time > 0) $display(dut%.*s);  // design.ini's parameter\n",
                (int)strcspn(name, "("), name);
    }
    for (const tcs_wrapper_port *port = wrapper->ports; port < wrapper->ports + TCS_WRAPPER_PORTS; port++) {
        if (port->is_connected)
            fprintf(out,
                    "    if ({1'b1, dut.%s} >> %u !== 1)\n      $display(\"tconsim-refuses the wrapper's "
                    "port %s must have a width of %u\");\n",
                    port->name, port->width, port->name, port->width);
    }
    fputs("  end\n", out);
}

void tcs_write_verilog_top(FILE *out, const tcs_top *top)
{
    const tcs_wrapper *wrapper = top->wrapper;
    const tcs_shape *shape = &wrapper->shape;
    fputs("// Written by tconsim, from design.ini and the wrapper's ports.\n`timescale 1fs / 1fs\nmodule "
          "tconsim;\n",
          out);
    for (tcs_bus bus = 0; bus < TCS_BUSES; bus++) {
        if (bus != TCS_BUS_STRAPS)
            fprintf(out, "  wire [%u:0] %s;\n",
                    (bus == TCS_BUS_SLIPS ? shape->ports : tcs_bus_bits(wrapper, bus)) - 1,
                    tcs_bus_names[bus]);
    }
    for (tcs_port_id id = 0; id < TCS_WRAPPER_PORTS; id++) {
        if (wrapper->ports[id].width > 0)
            declare_port(out, top, id);
    }
    for (tcs_bus bus = TCS_BUS_SLIPS; bus < TCS_BUSES; bus++)
        drive_bus(out, wrapper, bus);
    fprintf(out,
            "  tconsim_player #(\"%s\", %u, %u, %u, %u, %u, %u) tcs_player (tcs_controls, tcs_clocks, "
            "tcs_data, tcs_video_clk, tcs_video, %s, tcs_glass, tcs_pads, tcs_sda_low);\n",
            top->folder, wrapper->widths[TCS_BUS_CONTROLS], tcs_bus_bits(wrapper, TCS_BUS_CLOCKS),
            tcs_bus_bits(wrapper, TCS_BUS_DATA), tcs_bus_bits(wrapper, TCS_BUS_VIDEO),
            tcs_bus_bits(wrapper, TCS_BUS_GLASS), tcs_bus_bits(wrapper, TCS_BUS_PADS),
            wrapper->widths[TCS_BUS_GLASS] > 0 ? "oscillator_i" : "1'b0");
    if (shape->takes_words)
        fprintf(out,
                "  tconsim_words #(%u, %u, %u) tcs_serdes (bit_clk_i, word_clk_i, clock_p_i, data_p_i, "
                "tconsim_first_ages, tcs_slips, tcs_words);\n",
                shape->ports, shape->plls, shape->bits / 2);
    instantiate_design(out, top);
    check_fit(out, top);
    fputs("endmodule\n", out);
}
