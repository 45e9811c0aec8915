/* What a receiver puts out, or a transmitter takes in, a clock at a time. */
#ifndef TCS_LINK_SAMPLE_H
#define TCS_LINK_SAMPLE_H

#include <stdint.h>

#include "link/bit_layout.h"

/* What a wrapper may have beyond pixels and DE. */
enum {
    TCS_HAS_LOCK = 1 << 0,
    TCS_HAS_MARKERS = 1 << 1,
    TCS_HAS_TIMING = 1 << 2,
    TCS_HAS_FLAGS = 1 << 3,
    TCS_HAS_GLASS = 1 << 4,
    TCS_HAS_I2C = 1 << 5,
    TCS_HAS_POWER = 1 << 6
};

enum {
    TCS_OUT_DE = 1 << TCS_OUT_AT_DE,
    TCS_OUT_LOCK = 1 << TCS_OUT_AT_LOCK,
    TCS_OUT_LINE_START = 1 << TCS_OUT_AT_LINE_START,
    TCS_OUT_FRAME_START = 1 << TCS_OUT_AT_FRAME_START,
    TCS_OUT_IN_RESET = 1 << TCS_OUT_AT_IN_RESET,
    TCS_OUT_GLASS = 1 << TCS_OUT_AT_GLASS
};

/* From a simulator of four states: which outputs are x or z. They read as low. A sample with an unknown
 * clock is no edge of that clock, and says nothing else. */
enum {
    TCS_UNKNOWN_CLOCK = 1 << 16,
    TCS_UNKNOWN_DE = 1 << 17,
    TCS_UNKNOWN_LOCK = 1 << 18,
    TCS_UNKNOWN_MARKERS = 1 << 19,
    TCS_UNKNOWN_FLAGS = 1 << 20,
    TCS_UNKNOWN_DRIVER_PINS = 1 << 21,
    TCS_UNKNOWN_OUTPUTS = 0x3f << 16
};

/* A pixel with an x or z in it: a magenta that no pattern draws, and a bit that no pixel has. */
#define TCS_UNKNOWN_PIXEL 0xbe4033dcU

/* With TCS_OUT_GLASS, in place of the flags. */
enum {
    TCS_GLASS_SOURCE_START = 1 << TCS_GLASS_AT_SOURCE_START,
    TCS_GLASS_SOURCE_LATCH = 1 << TCS_GLASS_AT_SOURCE_LATCH,
    TCS_GLASS_POLARITY = 1 << TCS_GLASS_AT_POLARITY,
    TCS_GLASS_GATE_START = 1 << TCS_GLASS_AT_GATE_START,
    TCS_GLASS_GATE_CLOCK = 1 << TCS_GLASS_AT_GATE_CLOCK,
    TCS_GLASS_GATE_ENABLE = 1 << TCS_GLASS_AT_GATE_ENABLE,
    TCS_GLASS_GATE_CLEAR = 1 << TCS_GLASS_AT_GATE_CLEAR
};

/* The design's outputs at a rising edge of its pixel clock; or, with TCS_OUT_GLASS, the drivers' pins
 * at one of its oscillator, with the source bus's right-aligned codes as the pixels. */
typedef struct {
    int64_t time_fs;
    uint64_t timing;    /* {v_total, v_active, h_total, h_active} */
    uint32_t pixels[4]; /* ten bits a colour, left-aligned */
    uint32_t status;
} tcs_sample;

enum {
    TCS_VIDEO_DE = 1 << TCS_VIDEO_AT_DE,
    TCS_VIDEO_HS = 1 << TCS_VIDEO_AT_HS,
    TCS_VIDEO_VS = 1 << TCS_VIDEO_AT_VS,
    /* These two act on the pins. */
    TCS_VIDEO_RESET = 1 << 3,
    TCS_VIDEO_NO_CLOCK = 1 << 4
};

/* sim/harness/transmitter/top.sv reads it as five words. */
typedef struct {
    uint32_t pixels[4]; /* as in a sample */
    uint32_t controls;
} tcs_video;

/* A sample as the scoreboard saw it. sim/harness/probes.sv reads it as twelve words. */
typedef struct {
    uint32_t verdict; /* a tcs_verdict */
    int32_t frame, line, pixel;
    uint32_t expected[4], received[4]; /* as in a sample */
} tcs_judged_sample;

#endif
