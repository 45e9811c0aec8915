/* A wrapper's ports, and where each lies on the buses of the player in sim/external. */
#ifndef TCS_PLAYER_WRAPPER_H
#define TCS_PLAYER_WRAPPER_H

#include "base/text.h"

/* What design.ini says of the ports. */
typedef struct {
    uint32_t ports, plls, bits, pixels;
    uint32_t outputs; /* TCS_HAS_ bits */
    bool is_transmitter, takes_words, has_own_clocks;
} tcs_shape;

/* Those before SLIPS go into the design. */
typedef enum {
    TCS_BUS_CONTROLS,
    TCS_BUS_CLOCKS,
    TCS_BUS_DATA,
    TCS_BUS_STRAPS,
    TCS_BUS_WORDS,
    TCS_BUS_SLIPS,
    TCS_BUS_VIDEO_CLK,
    TCS_BUS_VIDEO,
    TCS_BUS_GLASS,
    TCS_BUS_SDA,
    TCS_BUS_PADS,
    TCS_BUSES
} tcs_bus;

extern const char *const tcs_bus_names[TCS_BUSES];

typedef enum {
#define PORT(id, name, bus, width, use) TCS_PORT_##id,
#include "player/port_table.h"
#undef PORT
    TCS_WRAPPER_PORTS
} tcs_port_id;

/* These are the complement of their P legs, and have no pins of their own. */
static inline bool tcs_is_n_input(tcs_port_id id)
{
    return id == TCS_PORT_CLOCK_N_IN || id == TCS_PORT_DATA_N_IN;
}

typedef struct {
    const char *name;
    tcs_bus bus;
    uint32_t width, at;  /* the width is 0 if nothing uses it */
    bool is_connected;   /* to the wrapper; the harness has a use for some others */
    char array_type[32]; /* in VHDL; empty for a single std_logic */
} tcs_wrapper_port;

typedef struct {
    tcs_shape shape;
    tcs_wrapper_port ports[TCS_WRAPPER_PORTS];
    uint32_t widths[TCS_BUSES]; /* 0 if no port is on it */
    bool is_vhdl;
    char *context; /* in VHDL, the library and use clauses before it */
} tcs_wrapper;

/* The first of `sources` that declares `top` is read; the simulator parses it. `defines` are NAME or
 * NAME=VALUE. */
bool tcs_wrapper_find(const char *top, const tcs_strings *sources, const tcs_strings *defines,
                      tcs_shape shape, tcs_wrapper *wrapper, tcs_error *error);
void tcs_wrapper_free(tcs_wrapper *wrapper);

/* No language has a vector without bits. */
static inline uint32_t tcs_bus_bits(const tcs_wrapper *wrapper, tcs_bus bus)
{
    return wrapper->widths[bus] > 0 ? wrapper->widths[bus] : 1;
}

#endif
