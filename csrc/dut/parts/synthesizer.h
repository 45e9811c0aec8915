/* A vendor's PLL: the loop of receiver/pll.h on its own, delayed reference, and outputs at any ratio
 * and phase to it. */
#ifndef TCS_PARTS_SYNTHESIZER_H
#define TCS_PARTS_SYNTHESIZER_H

#include "parts/parts.h"
#include "receiver/pll.h"

enum { TCS_MAX_PLL_OUTPUTS = 8 };

typedef struct {
    const tcs_parts *parts;
    const tcs_part *part;
    tcs_pll loop;
    tcs_edges reference;
    uint64_t next_edge; /* an edge number of its source */
    bool has_cycle, was_reset;
    tcs_pll_cycle cycle;
    int64_t cycle_number;
    int64_t peak_error_fs;
    struct {
        const tcs_part *part;
        double set_phase, phase; /* as last read; and without its jumps of whole periods */
        int64_t periods, due_fs;
    } outputs[TCS_MAX_PLL_OUTPUTS];
    uint32_t output_count;
    uint64_t pins; /* its outputs and lock, as it wants them */
    /* It acquires as fast as the run's PLL, for which the lead-in is sized, and tracks as it is set. */
    tcs_pll_settings acquiring, tracking;
    uint64_t stopped_pins;
    bool has_stopped;    /* its input has, since the last reset */
    double wrong_vco_hz; /* the last frequency at which it refused to lock; or 0 */
    int64_t due_fs;      /* when it next acts */
    int64_t heard_rise_fs, heard_period_fs;
} tcs_synthesizer;

void tcs_synthesizer_init(tcs_synthesizer *pll, const tcs_parts *parts, uint32_t index,
                          const tcs_pll_settings *settings);
void tcs_synthesizer_free(tcs_synthesizer *pll);
/* `to` is {0}, or another that has not been freed. */
void tcs_synthesizer_copy(tcs_synthesizer *to, const tcs_synthesizer *from);
/* Takes up what the design has set. Returns when it next acts, after `now_fs`; or INT64_MAX. */
int64_t tcs_synthesizer_plan(tcs_synthesizer *pll, const tcs_edges *source, int64_t now_fs);
/* At that time. The source must be known for three of its periods more. */
void tcs_synthesizer_act(tcs_synthesizer *pll, const tcs_edges *source, int64_t now_fs);
/* A rise of a reference that the design itself makes. The PLL's source then has no edges. */
void tcs_synthesizer_hear(tcs_synthesizer *pll, int64_t now_fs);
/* Makes it track with the bandwidth that its primitive asks for, if that asks for one. */
void tcs_synthesizer_take_bandwidth(tcs_synthesizer *pll);

#endif
