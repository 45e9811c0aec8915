// What both engines share: a Verilated harness with its context, waves and coverage. Each engine is
// one translation unit, which includes this once. It touches ports only.
#ifndef TCONSIM_BINDING_H
#define TCONSIM_BINDING_H

#include <unistd.h>

#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "Vtconsim.h"
#include "verilated.h"
#include "verilated_fst_c.h"
#if VM_COVERAGE
#include "verilated_cov.h"
#endif

#include "harness/wave_errors.h"

extern "C" {
#include "design/engine.h"
}

#define TCONSIM_EXPORT extern "C" __attribute__((visibility("default")))

// A library's first use of thread-local storage allocates it, and with TLS descriptors an older glibc then
// loses vector registers that the compiler counts on. So that first use is made here, where none are live.
__attribute__((noinline, noipa)) inline bool allocate_thread_storage()
{
    static thread_local volatile bool is_allocated;
    is_allocated = true;
    return is_allocated;
}

struct Binding {
    const bool has_thread_storage = allocate_thread_storage();
    VerilatedContext context;
    std::unique_ptr<Vtconsim> top;
    std::unique_ptr<VerilatedFstC> waves;
    std::string wave_path, stop_reason;

    Binding(const char *const *plusargs, int32_t seed)
    {
        int count = 0;
        while (plusargs[count] != nullptr)
            count++;
        context.commandArgs(count, const_cast<const char **>(plusargs));
        context.threads(1);
        context.randReset(seed != 0 ? 2 : 0);
        context.randSeed(seed != 0 ? seed : 1);
        context.traceEverOn(true);
        // Random state breaks any assertion until reset has done its work.
        context.assertOn(false);
    }

    ~Binding()
    {
        close_waves();
#if VM_COVERAGE
        static int written;
        const std::string name = "/" + std::to_string(getpid()) + "-" + std::to_string(written++) + ".dat";
        context.coveragep()->write((std::getenv("TCONSIM_COVERAGE") + name).c_str());
#endif
    }

    void open_waves(const char *path)
    {
        if (path == nullptr)
            return;
        wave_path = path;
        waves_are_lost = false;
        waves = std::make_unique<VerilatedFstC>();
        top->trace(waves.get(), 99);
        waves->open(path);
    }

    void dump(int64_t time_fs)
    {
        waves->dump(static_cast<uint64_t>(time_fs));
    }

    // Waves that could not be written are removed.
    void close_waves()
    {
        try {
            if (waves != nullptr && !waves_are_lost)
                waves->close();
        } catch (const std::runtime_error &stop) {
            stop_reason = stop.what();
        }
        if (waves != nullptr && waves_are_lost) {
            // Its destructor would write on.
            static_cast<void>(waves.release());
            unlink(wave_path.c_str());
            unlink((wave_path + ".hier").c_str());
        }
        waves.reset();
    }

    void follow_reset(uint64_t flips, uint64_t pins)
    {
        if ((flips & (TCS_PIN_RESET | TCS_PIN_VCC_LOW)) != 0)
            context.assertOn((flips & TCS_PIN_RESET) != 0 && (pins & (TCS_PIN_RESET | TCS_PIN_VCC_LOW)) == 0);
    }

    void finish()
    {
        try {
            context.assertOn(true);
            if (stopped() == nullptr)
                top->final();
        } catch (const std::runtime_error &stop) {
            stop_reason = stop.what();
        }
        close_waves();
    }

    const char *stopped() const
    {
        return stop_reason.empty() ? nullptr : stop_reason.c_str();
    }
};

static const tcs_part_host *part_host;
// A part asks for its pin at every step. Negative until the host has been asked.
static std::vector<int> part_pins;

extern "C" {
int tconsim_add(int kind, const char *path)
{
    const int part = part_host->add(part_host->context, kind, path);
    part_pins.resize(static_cast<size_t>(part));
    part_pins.push_back(-1);
    return part;
}

void tconsim_set(int part, double value, double period, double phase, double duty)
{
    part_host->set(part_host->context, part, value, period, phase, duty);
}

uint8_t tconsim_sense(int part, uint8_t level)
{
    return part_host->sense(part_host->context, part, level != 0) ? 1 : 0;
}

uint8_t tconsim_sample(int part, uint8_t level)
{
    return part_host->sample(part_host->context, part, level != 0) ? 1 : 0;
}

int tconsim_pin(int part)
{
    int &pin = part_pins[static_cast<size_t>(part)];
    if (VL_UNLIKELY(pin < 0))
        pin = part_host->pin(part_host->context, part);
    return pin;
}

void tconsim_refuse(const char *why)
{
    part_host->refuse(part_host->context, why);
}

void tconsim_warn(const char *what)
{
    part_host->warn(part_host->context, what);
}

void tconsim_set_loop(int part, double bandwidth_mhz, uint8_t stays_unlocked, double vco_ratio,
                      double least_vco_mhz, double most_vco_mhz)
{
    part_host->set_loop(part_host->context, part, bandwidth_mhz, stays_unlocked != 0, vco_ratio,
                        least_vco_mhz, most_vco_mhz);
}

long long tconsim_delayed(int word, long long /*pins*/)
{
    return static_cast<long long>(part_host->delayed_levels[word]);
}
}

static char last_printed[1024];

int tconsim_printf(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(last_printed, sizeof last_printed, format, arguments);
    va_end(arguments);
    va_start(arguments, format);
    const int length = vprintf(format, arguments);
    va_end(arguments);
    return length;
}

// An assertion prints its file and line, and then its scope and message, just before it stops the design.
static std::string message_from(const char *file, int line)
{
    const std::string printed = last_printed;
    const std::string path = file != nullptr ? file : "";
    const std::string place = path.substr(path.rfind('/') + 1) + ":" + std::to_string(line) + ":";
    const size_t at = printed.find(place);
    return at == std::string::npos
               ? ""
               : ":" + printed.substr(at + place.size(), printed.find('\n', at) - at - place.size());
}

// Left to itself Verilator would exit or abort here, and after $finish with status 0.
[[noreturn]] static void stop_design(const char *file, int line, const std::string &what)
{
    const bool placed = file != nullptr && file[0] != '\0';
    throw std::runtime_error(
        what +
        (placed ? std::string(" at ") + file + ":" + std::to_string(line) + message_from(file, line) : ""));
}

void vl_finish(const char *file, int line, const char * /*scope*/)
{
    stop_design(file, line, "the design called $finish");
}

void vl_stop(const char *file, int line, const char * /*scope*/)
{
    stop_design(file, line, "the design called $stop, or an assertion failed,");
}

// Verilator warns only of a memory's file that is missing or short, and would run on without it.
void vl_warn(const char *file, int /*line*/, const char * /*scope*/, const char *message)
{
    stop_design(nullptr, 0, std::string(file) + ": " + message);
}

void vl_fatal(const char *file, int line, const char * /*scope*/, const char *message)
{
    stop_design(file, line, std::string("the design cannot be simulated: ") + message);
}

#endif
