// Gives the Verilated harness the C interface of design/engine.h. It touches ports only.
#include <memory>
#include <stdexcept>
#include <string>

#include "Vtconsim.h"
#include "verilated.h"
#include "verilated_fst_c.h"

extern "C" {
#include "design/engine.h"
}

struct tcs_model {
    VerilatedContext context;
    std::unique_ptr<Vtconsim> top;
    std::unique_ptr<VerilatedFstC> waves;
    std::string stop_reason;
};

namespace
{

// Left to itself Verilator would exit or abort here, and after $finish with status 0.
[[noreturn]] void stop_design(const char *file, int line, const std::string &what)
{
    const bool placed = file != nullptr && file[0] != '\0';
    throw std::runtime_error(what + (placed ? std::string(" at ") + file + ":" + std::to_string(line) : ""));
}

tcs_model *open_model(const char *const *plusargs, int32_t seed, const char *wave_path)
{
    auto *model = new tcs_model;
    VerilatedContext &context = model->context;
    int count = 0;
    while (plusargs[count] != nullptr)
        count++;
    context.commandArgs(count, const_cast<const char **>(plusargs));
    context.threads(1);
    context.randReset(2);
    context.randSeed(seed);
    context.traceEverOn(true);
    try {
        model->top = std::make_unique<Vtconsim>(&context, "");
        model->top->pins_i = 0;
        if (wave_path != nullptr) {
            model->waves = std::make_unique<VerilatedFstC>();
            model->top->trace(model->waves.get(), 99);
            model->waves->open(wave_path);
        }
        // Random state breaks any assertion until reset has done its work.
        context.assertOn(false);
        model->top->eval();
    } catch (const std::runtime_error &stop) {
        model->stop_reason = stop.what();
    }
    return model;
}

void show(Vtconsim &top, const tcs_probe &probe)
{
    top.probe_wires_i = probe.wires;
    for (size_t pll = 0; pll < 4; pll++) {
        top.probe_khz_i[pll] = static_cast<uint32_t>(probe.pll_khz[pll]);
        top.probe_error_fs_i[pll] = static_cast<uint32_t>(probe.pll_error_fs[pll]);
    }
}

tcs_sample sample(const Vtconsim &top, int64_t time_fs)
{
    const auto &pixels = top.sampled_pixels_o;
    return {time_fs, top.sampled_timing_o, {pixels[0], pixels[1], pixels[2], pixels[3]}, top.status_o};
}

size_t advance(tcs_model *model, const tcs_step *steps, const tcs_probe *probes, size_t count,
               tcs_sample *samples)
{
    if (!model->stop_reason.empty())
        return 0;
    Vtconsim &top = *model->top;
    size_t taken = 0;
    try {
        for (size_t i = 0; i < count; i++) {
            const auto time_fs = static_cast<uint64_t>(steps[i].time_fs);
            const uint8_t tick = top.tick_o;
            model->context.time(time_fs);
            top.pins_i ^= steps[i].flips;
            if ((steps[i].flips & TCS_PIN_RESET) != 0)
                model->context.assertOn((top.pins_i & TCS_PIN_RESET) == 0);
            if (probes != nullptr)
                show(top, probes[i]);
            top.eval_step();
            if (top.tick_o != tick)
                samples[taken++] = sample(top, steps[i].time_fs);
            if (probes != nullptr)
                model->waves->dump(time_fs);
        }
    } catch (const std::runtime_error &stop) {
        model->stop_reason = stop.what();
    }
    return taken;
}

const char *stopped(const tcs_model *model)
{
    return model->stop_reason.empty() ? nullptr : model->stop_reason.c_str();
}

void close_model(tcs_model *model)
{
    if (model->waves != nullptr)
        model->waves->close();
    delete model;
}

} // namespace

void vl_finish(const char *file, int line, const char * /*scope*/)
{
    stop_design(file, line, "the design called $finish");
}

void vl_stop(const char *file, int line, const char * /*scope*/)
{
    stop_design(file, line, "the design called $stop, or an assertion failed,");
}

void vl_fatal(const char *file, int line, const char * /*scope*/, const char *message)
{
    stop_design(file, line, std::string("the design cannot be simulated: ") + message);
}

extern "C" __attribute__((visibility("default")))
const tcs_engine tcs_design_engine = {open_model, advance, stopped, close_model};
