// The engine of design/engine.h that runs on the SystemC kernel.
#include <algorithm>
#include <utility>

#include "systemc/modules.h"

struct tcs_model : Binding {
    using Binding::Binding;

    LineFifo begin, sent, measured, scored;
    sc_core::sc_signal<uint64_t> pins, timing;
    sc_core::sc_signal<uint32_t> wires, supply, marks, status, glass_status;
    sc_core::sc_signal<Judged> judged;
    sc_core::sc_signal<Wide> pll_khz, pll_error_fs, pixels, codes;
    sc_core::sc_signal<bool> tick, glass_tick, pulls_sda_low;
    Source source{"source"};
    Monitor monitor{"monitor"};
    PinDriver driver{"driver"};
    Scoreboard scoreboard{"scoreboard"};

    void connect_bench()
    {
        source.begin(begin);
        source.sent(sent);
        source.scored(scored);
        monitor.sent(sent);
        monitor.measured(measured);
        driver.measured(measured);
        driver.scored(scored);
        driver.binding = this;
        driver.scoreboard = &scoreboard;
    }

    template <typename Signal, typename Ours, typename Theirs>
    static void join(Signal &signal, Ours &ours, Theirs &theirs)
    {
        ours(signal);
        theirs(signal);
    }

    void connect_design()
    {
        join(pins, driver.pins, top->pins_i);
        join(wires, driver.wires, top->probe_wires_i);
        join(supply, driver.supply, top->probe_supply_i);
        join(marks, driver.marks, top->probe_marks_i);
        join(judged, driver.judged, top->probe_judged_i);
        join(pll_khz, driver.pll_khz, top->probe_khz_i);
        join(pll_error_fs, driver.pll_error_fs, top->probe_error_fs_i);
        join(tick, scoreboard.tick, top->tick_o);
        join(pixels, scoreboard.pixels, top->sampled_pixels_o);
        join(timing, scoreboard.timing, top->sampled_timing_o);
        join(status, scoreboard.status, top->status_o);
        join(glass_tick, scoreboard.glass_tick, top->glass_tick_o);
        join(codes, scoreboard.codes, top->glass_codes_o);
        join(glass_status, scoreboard.glass_status, top->glass_status_o);
        top->pulls_sda_low_o(pulls_sda_low);
    }

    // The kernel wraps what a process throws in a report of its own.
    template <typename Action> void guard(Action action)
    {
        try {
            if (stopped() == nullptr)
                action();
        } catch (const sc_core::sc_report &report) {
            stop_reason = report.get_msg();
        } catch (const std::runtime_error &stop) {
            stop_reason = stop.what();
        }
    }
};

namespace
{

tcs_model *open_model(const char *const *plusargs, int32_t seed, const char *wave_path,
                      const tcs_part_host *host)
{
    part_host = host;
    // A platform that has modules of its own has set it already.
    if (sc_core::sc_get_top_level_objects().empty())
        sc_core::sc_set_time_resolution(1, sc_core::SC_FS);
    auto *model = new tcs_model(plusargs, seed);
    model->guard([&] {
        Verilated::threadContextp(&model->context);
        model->top = std::make_unique<Vtconsim>("");
        model->connect_bench();
        model->connect_design();
        do
            sc_core::sc_start(sc_core::SC_ZERO_TIME);
        while (sc_core::sc_pending_activity_at_current_time());
        model->scoreboard.samples.clear();
        model->open_waves(wave_path);
    });
    return model;
}

void play(tcs_model *model, const tcs_stages *stages)
{
    model->guard([&] {
        model->begin.nb_write(stages);
        sc_core::sc_start();
    });
}

// Steps from outside the video, as one line that is not measured.
struct Errand {
    const tcs_step *steps;
    const tcs_probe *probes;
    size_t count;
    tcs_sample *samples;
    size_t taken;

    static bool send(void *self)
    {
        return static_cast<Errand *>(self)->count > 0;
    }

    static size_t drive(void *self, const tcs_step **steps, const tcs_probe **probes)
    {
        auto *errand = static_cast<Errand *>(self);
        *steps = errand->steps;
        *probes = errand->probes;
        return std::exchange(errand->count, 0);
    }

    static void score(void *self, tcs_sample *samples, size_t count)
    {
        auto *errand = static_cast<Errand *>(self);
        std::copy_n(samples, count, errand->samples);
        errand->taken = count;
    }
};

size_t advance(tcs_model *model, const tcs_step *steps, const tcs_probe *probes, size_t count,
               tcs_sample *samples)
{
    Errand errand{steps, probes, count, samples, 0};
    const tcs_stages stages{&errand, Errand::send, [](void *) {}, Errand::drive, Errand::score};
    play(model, &stages);
    return errand.taken;
}

const char *stopped(const tcs_model *model)
{
    return model->stopped();
}

void finish(tcs_model *model)
{
    model->finish();
}

void close_model(tcs_model *model)
{
    delete model;
}

tcs_levels levels(const tcs_model *model)
{
    return {model->driver.levels, model->pulls_sda_low.read()};
}

} // namespace

// The library asks for one, though its own main() never runs here.
TCONSIM_EXPORT int sc_main(int /*count*/, char ** /*words*/)
{
    return EXIT_FAILURE;
}

TCONSIM_EXPORT const tcs_engine tcs_design_engine = {open_model, advance, stopped, close_model, levels,
                                                     play,       finish,  nullptr, nullptr,     false};
