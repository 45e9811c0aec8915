#include "player/wrapper.h"

#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "link/sample.h"
#include "player/header.h"

enum { MAX_SOURCE_BYTES = 1 << 26 };

/* A package of the design's may bear any plain word as its name. */
const char *const tcs_bus_names[TCS_BUSES] = {"tcs_controls", "tcs_clocks",  "tcs_data",      "tcs_straps",
                                              "tcs_words",    "tcs_slips",   "tcs_video_clk", "tcs_video",
                                              "tcs_glass",    "tcs_sda_low", "tcs_pads"};

/* An output that design.ini does not claim is UNREAD. The harness ALWAYS needs some inputs for itself. */
typedef enum { ABSENT, UNREAD, OPTIONAL, ALWAYS, REQUIRED } port_use;

static port_use either(bool condition, port_use use, port_use other)
{
    return condition ? use : other;
}

#define DATA_PAIRS (shape->ports * shape->bits / 2)
#define PIXEL_BITS (shape->pixels * 3 * shape->bits)
#define HAS(output) ((shape->outputs & TCS_HAS_##output) != 0)
#define RECEIVER(use) either(shape->is_transmitter, ABSENT, use)
#define TRANSMITTER(use) either(shape->is_transmitter, use, ABSENT)
#define FOR_WORDS(use) either(shape->takes_words, ALWAYS, use)
#define OUTPUT(output) RECEIVER(either(HAS(output), REQUIRED, UNREAD))

static void offer_ports(const tcs_shape *shape, tcs_wrapper *wrapper, port_use uses[TCS_WRAPPER_PORTS])
{
#define PORT(id, its_name, its_bus, its_width, use)                                                          \
    wrapper->ports[TCS_PORT_##id] =                                                                          \
        (tcs_wrapper_port){.name = (its_name), .bus = TCS_BUS_##its_bus, .width = (its_width)};              \
    uses[TCS_PORT_##id] = (use);
#include "player/port_table.h"
#undef PORT
}

/* A subtype of the design's own is taken for one of std_logic_vector. */
static void note_type(tcs_wrapper_port *port, const tcs_token *type)
{
    if (tcs_token_is(type, "std_logic_vector std_ulogic_vector unsigned signed"))
        tcs_print(port->array_type, sizeof port->array_type, "%.*s", TCS_TOKEN(type));
    else if (port->width > 1)
        tcs_print(port->array_type, sizeof port->array_type, "std_logic_vector");
}

static bool connect(tcs_wrapper *wrapper, const port_use *uses, const tcs_interface_item *item)
{
    for (tcs_port_id id = 0; id < TCS_WRAPPER_PORTS; id++) {
        tcs_wrapper_port *port = &wrapper->ports[id];
        if (uses[id] == ABSENT || !tcs_token_is(item->name, port->name))
            continue;
        port->is_connected = uses[id] != UNREAD;
        if (wrapper->is_vhdl)
            note_type(port, item->type);
        return true;
    }
    return false;
}

static bool lay_out(tcs_wrapper *wrapper, const char *path, const tcs_token *top, const tcs_interface *found,
                    tcs_error *error)
{
    port_use uses[TCS_WRAPPER_PORTS];
    offer_ports(&wrapper->shape, wrapper, uses);
    for (const tcs_interface_item *item = found->items; item < found->items + found->count; item++) {
        if (!connect(wrapper, uses, item))
            return tcs_bad_input(error,
                                 "%s:%u: a wrapper has no port %.*s with this [input] way and role; "
                                 "docs/your-own-rtl.md and docs/transmitters.md list them",
                                 path, item->name->line, TCS_TOKEN(item->name));
    }
    for (tcs_port_id id = 0; id < TCS_WRAPPER_PORTS; id++) {
        tcs_wrapper_port *port = &wrapper->ports[id];
        if (uses[id] == REQUIRED && !port->is_connected)
            return tcs_bad_input(error,
                                 "%s:%u: the wrapper has no port %s, which its role or `has` calls for", path,
                                 top->line, port->name);
        const bool is_needed = uses[id] == ALWAYS || (tcs_is_n_input(id + 1) && port[1].is_connected);
        port->width = port->is_connected || is_needed ? port->width : 0;
        port->at = tcs_is_n_input(id) ? port[-1].at : wrapper->widths[port->bus];
        wrapper->widths[port->bus] += tcs_is_n_input(id) ? 0 : port->width;
    }

    return true;
}

bool tcs_wrapper_find(const char *top, const tcs_strings *sources, const tcs_strings *defines,
                      tcs_shape shape, tcs_wrapper *wrapper, tcs_error *error)
{
    *wrapper = (tcs_wrapper){.shape = shape};
    bool is_found = false;
    bool ok = true;
    for (size_t i = 0; !is_found && i < sources->count; i++) {
        char *text = NULL;
        size_t size = 0;
        tcs_error ignored; /* A netlist may be too large, and the simulator reports what it cannot read. */
        if (tcs_read_file(sources->items[i], MAX_SOURCE_BYTES, &text, &size, &ignored) &&
            strcasestr(text, top) != NULL) {
            tcs_hdl_file file;
            tcs_interface ports;
            tcs_hdl_scan(sources->items[i], text, &file);
            const tcs_token *name = tcs_read_header(&file, top, defines, &ports);
            is_found = name != NULL;
            wrapper->is_vhdl = is_found && tcs_is_vhdl(file.path);
            wrapper->context = wrapper->is_vhdl ? tcs_vhdl_context(&file, name) : NULL;
            ok = !is_found || lay_out(wrapper, file.path, name, &ports, error);
            free(ports.items);
            tcs_hdl_free(&file);
        }
        free(text);
    }
    return is_found ? ok
                    : tcs_bad_input(error, "none of the files under [design] declares %s in plain text", top);
}

void tcs_wrapper_free(tcs_wrapper *wrapper)
{
    free(wrapper->context);
}
