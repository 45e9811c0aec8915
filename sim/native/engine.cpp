// The engine of design/engine.h that evaluates the design directly.
#include "harness/binding.h"

struct tcs_model : Binding {
    using Binding::Binding;

    uint64_t pads = 0; // a transmitter's outputs, as last reported
};

namespace
{

tcs_model *open_model(const char *const *plusargs, int32_t seed, const char *wave_path,
                      const tcs_part_host *host)
{
    part_host = host;
    auto *model = new tcs_model(plusargs, seed);
    try {
        model->top = std::make_unique<Vtconsim>(&model->context, "");
        model->top->pins_i = 0;
        model->open_waves(wave_path);
        model->top->eval();
    } catch (const std::runtime_error &stop) {
        model->stop_reason = stop.what();
    }
    return model;
}

void show(Vtconsim &top, const tcs_probe &probe)
{
    top.probe_wires_i = probe.wires;
    top.probe_supply_i = probe.supply;
    top.probe_marks_i = probe.marks;
    std::memcpy(top.probe_judged_i.data(), &probe.judged, sizeof probe.judged);
    for (size_t pll = 0; pll < 4; pll++) {
        top.probe_khz_i[pll] = static_cast<uint32_t>(probe.pll_khz[pll]);
        top.probe_error_fs_i[pll] = static_cast<uint32_t>(probe.pll_error_fs[pll]);
    }
}

inline __attribute__((always_inline)) void evaluate(tcs_model *model, const tcs_step &step,
                                                    const tcs_probe *probe)
{
    Vtconsim &top = *model->top;
    model->context.time(static_cast<uint64_t>(step.time_fs));
    top.pins_i ^= step.flips;
    model->follow_reset(step.flips, top.pins_i);
    if (probe != nullptr)
        show(top, *probe);
    top.eval_step();
}

#if TCONSIM_TRANSMITS

size_t transmit(tcs_model *model, const tcs_step *steps, const tcs_probe *probes, size_t count,
                const tcs_video **video, tcs_step *changes)
{
    if (model->stopped() != nullptr)
        return 0;
    Vtconsim &top = *model->top;
    size_t changed = 0;
    try {
        for (size_t i = 0; i < count; i++) {
            if ((steps[i].flips & top.pins_i & TCS_PIN_PIXEL_CLOCK) != 0 && video != nullptr)
                std::memcpy(top.video_i.data(), (*video)++, sizeof **video);
            evaluate(model, steps[i], probes != nullptr ? &probes[i] : nullptr);
            if (changes != nullptr) {
                changes[changed] = {steps[i].time_fs, top.pads_o ^ model->pads};
                changed += top.pads_o != model->pads ? 1 : 0;
                model->pads = top.pads_o;
            }
            if (probes != nullptr)
                model->dump(steps[i].time_fs);
        }
    } catch (const std::runtime_error &stop) {
        model->stop_reason = stop.what();
    }
    return changed;
}

constexpr decltype(tcs_engine::follow) follow = nullptr;

// Before the video starts.
size_t advance(tcs_model *model, const tcs_step *steps, const tcs_probe *probes, size_t count,
               tcs_sample * /*samples*/)
{
    return transmit(model, steps, probes, count, nullptr, nullptr);
}

tcs_levels levels(const tcs_model *model)
{
    return {model->top->pins_i, false};
}

#else

constexpr decltype(tcs_engine::transmit) transmit = nullptr;

tcs_sample sample(int64_t time_fs, uint64_t timing, const VlWide<4> &pixels, uint32_t status)
{
    return {time_fs, timing, {pixels[0], pixels[1], pixels[2], pixels[3]}, status};
}

// `next_step` gives a step and its probe, if any, or returns false.
template <typename Steps> size_t take_steps(tcs_model *model, tcs_sample *samples, Steps next_step)
{
    if (model->stopped() != nullptr)
        return 0;
    Vtconsim &top = *model->top;
    size_t taken = 0;
    try {
        tcs_step step;
        for (const tcs_probe *probe = nullptr; next_step(step, probe);) {
            const uint8_t tick = top.tick_o;
            const uint8_t glass_tick = top.glass_tick_o;
            evaluate(model, step, probe);
            if (top.tick_o != tick)
                samples[taken++] =
                    sample(step.time_fs, top.sampled_timing_o, top.sampled_pixels_o, top.status_o);
            if (top.glass_tick_o != glass_tick)
                samples[taken++] = sample(step.time_fs, 0, top.glass_codes_o, top.glass_status_o);
            if (probe != nullptr)
                model->dump(step.time_fs);
        }
    } catch (const std::runtime_error &stop) {
        model->stop_reason = stop.what();
    }
    return taken;
}

size_t advance(tcs_model *model, const tcs_step *steps, const tcs_probe *probes, size_t count,
               tcs_sample *samples)
{
    return take_steps(model, samples, [&, i = size_t{0}](tcs_step &step, const tcs_probe *&probe) mutable {
        if (i == count)
            return false;
        probe = probes != nullptr ? &probes[i] : nullptr;
        step = steps[i++];
        return true;
    });
}

size_t follow(tcs_model *model, tcs_step_plan *plan, int64_t origin_fs, tcs_sample *samples)
{
    return take_steps(model, samples, [=](tcs_step &step, const tcs_probe *& /*probe*/) {
        if (plan->next == plan->end)
            return false;
        step = tcs_take_planned_step(plan);
        step.time_fs += origin_fs;
        return true;
    });
}

tcs_levels levels(const tcs_model *model)
{
    return {model->top->pins_i, model->top->pulls_sda_low_o != 0};
}

#endif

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

} // namespace

TCONSIM_EXPORT const tcs_engine tcs_design_engine = {open_model, advance, stopped,  close_model, levels,
                                                     nullptr,    finish,  transmit, follow,      true};
