// The testbench's C stages as SystemC modules:
//
//   Source -> line -> Monitor -> line -> PinDriver -> pins -> Vtconsim -> samples -> Scoreboard
//
// The source waits until its last line has been scored, since that decides whether the run is over.
#ifndef TCONSIM_SYSTEMC_MODULES_H
#define TCONSIM_SYSTEMC_MODULES_H

#include <systemc>
#include <vector>

#include "harness/binding.h"

using Wide = sc_dt::sc_bv<128>;
using Judged = sc_dt::sc_bv<8 * sizeof(tcs_judged_sample)>;
// Carries the stages that a line is to pass through.
using LineFifo = sc_core::sc_fifo<const tcs_stages *>;

struct Source : sc_core::sc_module {
    sc_core::sc_fifo_in<const tcs_stages *> begin, scored;
    sc_core::sc_fifo_out<const tcs_stages *> sent;

    SC_CTOR(Source)
    {
        SC_THREAD(run);
        set_stack_size(1 << 22);
    }

    void run()
    {
        for (;;) {
            const tcs_stages *stages = begin.read();
            while (stages->send(stages->context)) {
                sent.write(stages);
                scored.read();
            }
            sc_core::sc_pause();
        }
    }
};

struct Monitor : sc_core::sc_module {
    sc_core::sc_fifo_in<const tcs_stages *> sent;
    sc_core::sc_fifo_out<const tcs_stages *> measured;

    SC_CTOR(Monitor)
    {
        SC_THREAD(run);
        set_stack_size(1 << 22);
    }

    void run()
    {
        for (;;) {
            const tcs_stages *stages = sent.read();
            stages->monitor(stages->context);
            measured.write(stages);
        }
    }
};

struct Scoreboard : sc_core::sc_module {
    sc_core::sc_in<bool> tick, glass_tick;
    sc_core::sc_in<Wide> pixels, codes;
    sc_core::sc_in<uint64_t> timing;
    sc_core::sc_in<uint32_t> status, glass_status;
    std::vector<tcs_sample> samples;

    SC_CTOR(Scoreboard)
    {
        SC_METHOD(take);
        sensitive << tick << glass_tick;
        dont_initialize();
    }

    void add(uint64_t figures, const Wide &words, uint32_t flags)
    {
        samples.push_back({static_cast<int64_t>(sc_core::sc_time_stamp().value()),
                           figures,
                           {words.get_word(0), words.get_word(1), words.get_word(2), words.get_word(3)},
                           flags});
    }

    void take()
    {
        if (tick.event())
            add(timing.read(), pixels.read(), status.read());
        if (glass_tick.event())
            add(0, codes.read(), glass_status.read());
    }

    void score(const tcs_stages &stages)
    {
        stages.score(stages.context, samples.data(), samples.size());
        samples.clear();
    }
};

// Puts the front end's steps on the design's pins, each at its time.
struct PinDriver : sc_core::sc_module {
    sc_core::sc_fifo_in<const tcs_stages *> measured;
    sc_core::sc_fifo_out<const tcs_stages *> scored;
    sc_core::sc_out<uint64_t> pins;
    sc_core::sc_out<uint32_t> wires, supply, marks;
    sc_core::sc_out<Judged> judged;
    sc_core::sc_out<Wide> pll_khz, pll_error_fs;
    Binding *binding = nullptr;
    Scoreboard *scoreboard = nullptr;
    uint64_t levels = 0;

    SC_CTOR(PinDriver)
    {
        SC_THREAD(run);
        set_stack_size(1 << 22);
    }

    void show(const tcs_probe &probe)
    {
        Wide khz;
        Wide error_fs;
        for (int pll = 0; pll < 4; pll++) {
            khz.set_word(pll, static_cast<uint32_t>(probe.pll_khz[pll]));
            error_fs.set_word(pll, static_cast<uint32_t>(probe.pll_error_fs[pll]));
        }
        uint32_t words[sizeof probe.judged / sizeof(uint32_t)];
        std::memcpy(words, &probe.judged, sizeof words);
        Judged bits;
        for (size_t word = 0; word < std::size(words); word++)
            bits.set_word(static_cast<int>(word), words[word]);
        judged.write(bits);
        marks.write(probe.marks);
        wires.write(probe.wires);
        supply.write(probe.supply);
        pll_khz.write(khz);
        pll_error_fs.write(error_fs);
    }

    static void settle()
    {
        do
            sc_core::wait(sc_core::SC_ZERO_TIME);
        while (sc_core::sc_pending_activity_at_current_time());
    }

    void apply(const tcs_step *steps, const tcs_probe *probes, size_t count)
    {
        for (size_t i = 0; i < count; i++) {
            const auto time_fs = static_cast<uint64_t>(steps[i].time_fs);
            sc_core::wait(sc_core::sc_time::from_value(time_fs - sc_core::sc_time_stamp().value()));
            binding->context.time(time_fs);
            levels ^= steps[i].flips;
            binding->follow_reset(steps[i].flips, levels);
            pins.write(levels);
            if (probes != nullptr) {
                show(probes[i]);
                settle();
                binding->dump(steps[i].time_fs);
            }
        }
        settle();
    }

    void run()
    {
        const tcs_step *steps = nullptr;
        const tcs_probe *probes = nullptr;
        for (;;) {
            const tcs_stages *stages = measured.read();
            for (size_t count = 0; (count = stages->drive(stages->context, &steps, &probes)) > 0;) {
                apply(steps, probes, count);
                scoreboard->score(*stages);
            }
            scored.write(stages);
        }
    }
};

#endif
