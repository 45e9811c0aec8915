#include "diagnosis/de_search.h"

#include "link/word_runs.h"

enum { PLACES = 2 * TCS_MAX_PAIRS * TCS_SLOTS, HOME = 2 * 2 * TCS_SLOTS, SURVEYED_LINES = 40 };

static tcs_de_place place_of(uint32_t index)
{
    return (tcs_de_place){index / 2 / TCS_SLOTS, index / 2 % TCS_SLOTS, index % 2 != 0};
}

size_t tcs_next_rise(const tcs_word_span *span, tcs_de_place de, size_t from)
{
    size_t at = from;
    while (at < span->count && tcs_de_is_active(de, span->words[at]))
        at++;
    while (at < span->count && !tcs_de_is_active(de, span->words[at]))
        at++;
    return at < span->count ? at : span->count;
}

tcs_word tcs_pulses_at(const tcs_word_span *span, size_t at)
{
    enum { SKIP_EVERY = 16 }; /* Colours seldom stay for that long. */
    if (at == 0 || at >= span->count || span->count - at <= span->h_active)
        return 0;
    const tcs_word *line = span->words + at;
    tcs_word slots = (line[-1] ^ line[0]) & (line[0] ^ line[span->h_active]) & TCS_WORD_DATA_PAIRS;
    for (size_t k = 1; k < span->h_active && slots != 0; k++) {
        slots &= ~(line[k] ^ line[0]);
        if (k % SKIP_EVERY == 0 && slots != 0)
            k += tcs_word_run(line + k + 1, span->h_active - k - 1, slots, line[0]);
    }
    return slots;
}

size_t tcs_first_top(const tcs_word_span *span, tcs_de_place de)
{
    for (size_t at = 0, blank = 0; at < span->count; at++) {
        if (!tcs_de_is_active(de, span->words[at]))
            blank++;
        else if (blank > span->frame_gap)
            return at;
        else
            blank = 0;
    }
    return span->count;
}

static void count_pulses(const tcs_word_span *span, uint32_t pulses[PLACES], size_t firsts[PLACES])
{
    for (size_t at = 1; at < span->count; at++) {
        for (tcs_word slots = tcs_pulses_at(span, at); slots != 0; slots &= slots - 1) {
            const uint32_t bit = (uint32_t)__builtin_ctzll(slots);
            const uint32_t index =
                2 * (bit / 8 * TCS_SLOTS + 6 - bit % 8) + ((span->words[at] >> bit & 1) != 0 ? 0 : 1);
            if (pulses[index]++ == 0)
                firsts[index] = at;
        }
    }
}

/* A colour bit that the picture holds high pulses too, perhaps a word later, so it takes the earliest,
 * and one of d2 if it can. */
bool tcs_survey_de(const tcs_word_span *span, tcs_de_place *place)
{
    uint32_t pulses[PLACES] = {0};
    size_t ranks[PLACES] = {0};
    uint32_t most[2] = {1, 0}; /* pulses of any slot; of one that also has a vertical blank */
    count_pulses(span, pulses, ranks);
    for (uint32_t i = 0; i < PLACES; i++) {
        most[0] = pulses[i] > most[0] ? pulses[i] : most[0];
        if (span->frame_gap > 0 && pulses[i] > 0) {
            /* HS can be just as long as DE, but goes on through the vertical blank. */
            const size_t top = tcs_first_top(span, place_of(i));
            ranks[i] = top < span->count ? top : ranks[i] + 2 * span->count;
            most[1] = top < span->count && pulses[i] > most[1] ? pulses[i] : most[1];
        }
        ranks[i] += place_of(i).pair == 2 ? 0 : span->count;
    }
    const uint32_t enough = 2 * most[most[1] > 0 ? 1 : 0];
    uint32_t best = PLACES;
    for (uint32_t i = 0; i < PLACES; i++) {
        if (3 * pulses[i] >= enough && (best == PLACES || ranks[i] < ranks[best]))
            best = i;
    }
    const bool is_at_home = best == PLACES || (3 * pulses[HOME] >= enough && ranks[HOME] < 2 * span->count &&
                                               ranks[HOME] <= ranks[best] + span->h_active / 2);
    *place = place_of(is_at_home ? HOME : best);
    return best < PLACES;
}

bool tcs_find_de(const tcs_observations *seen, uint32_t port, tcs_de_place *place)
{
    const tcs_panel *panel = tcs_monitor_panel(seen->monitor);
    const tcs_word_log *log = seen->log;
    const size_t surveyed = log->frame_gap > 0 ? SIZE_MAX : SURVEYED_LINES * (size_t)panel->h_total.typ;
    const size_t count = log->ports[port].count < surveyed ? log->ports[port].count : surveyed;
    return tcs_survey_de(
        &(tcs_word_span){log->ports[port].words, count, (size_t)panel->h_active.typ, log->frame_gap}, place);
}
