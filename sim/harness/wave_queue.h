// Sorting and compressing the waves takes as long as simulating them. So this stands between Verilator and
// GTKWave's FST writer: it gathers the changes in blocks, and another thread hands each block to the writer.
// Include it just before verilated_fst_c.cpp.
#ifndef TCONSIM_WAVE_QUEUE_H
#define TCONSIM_WAVE_QUEUE_H

#include <zlib.h>

#include <algorithm>
#include <cstring>
#include <future>
#include <type_traits>
#include <vector>

#include "harness/wave_errors.h"

// Only the lists of times go through zlib, and they gain little from its effort.
#define compress2(to, to_size, from, from_size, level) compress2(to, to_size, from, from_size, Z_BEST_SPEED)

// An import is not included again, so the macros at the end rename only Verilator's calls.
#define HAVE_LIBPTHREAD
#define FST_WRITER_PARALLEL
#define LZ4_DISABLE_DEPRECATE_WARNINGS
#define FST_CONFIG_INCLUDE "fst_config.h"
#import "gtkwave/fstapi.c"

class WaveQueue
{
    // Left to itself the writer gathers 128 MB, and then misses the cache at every change.
    static constexpr size_t BLOCK_BYTES = 1 << 20;
    static constexpr fstHandle TIME = 0;

    // Records of a handle and its value.
    struct Block {
        void *writer = nullptr;
        std::vector<char> bytes;
        size_t size = 0;
    };

    std::vector<uint32_t> value_sizes{sizeof(uint64_t)}; // by handle
    Block filling, writing;
    std::future<void> written;

    void write() const
    {
        const char *const end = writing.bytes.data() + writing.size;
        const uint32_t *const sizes = value_sizes.data();
        void *const writer = writing.writer;
        for (const char *record = writing.bytes.data(); record < end;) {
            fstHandle handle = TIME;
            std::memcpy(&handle, record, sizeof handle);
            const char *value = record + sizeof handle;
            record = value + sizes[handle];
            if (handle != TIME) {
                fstWriterEmitValueChange(writer, handle, value);
                continue;
            }
            // The writer ends its own block as the next time comes.
            if (record == end)
                fstWriterFlushContext(writer);
            uint64_t time = 0;
            std::memcpy(&time, value, sizeof time);
            fstWriterEmitTimeChange(writer, time);
        }
    }

    void wait()
    {
        try {
            if (written.valid())
                written.get();
        } catch (const std::runtime_error &) {
            waves_are_lost = true;
            filling.size = 0;
            throw;
        }
    }

    void hand_over()
    {
        wait();
        std::swap(filling, writing);
        filling.writer = writing.writer;
        filling.size = 0;
        // Where no thread is to be had, the next wait does the work.
        written = std::async(std::launch::async | std::launch::deferred, [this] { write(); });
    }

    void drain()
    {
        if (filling.size > 0)
            hand_over();
        wait();
    }

  public:
    fstHandle declare(void *writer, fstVarType type, fstVarDir direction, uint32_t bits, const char *name,
                      fstHandle alias)
    {
        drain();
        const fstHandle handle = fstWriterCreateVar(writer, type, direction, bits, name, alias);
        value_sizes.resize(std::max<size_t>(value_sizes.size(), handle + 1));
        const bool is_real = type == FST_VT_VCD_REAL || type == FST_VT_VCD_REAL_PARAMETER ||
                             type == FST_VT_VCD_REALTIME || type == FST_VT_SV_SHORTREAL;
        if (alias == 0)
            value_sizes[handle] = is_real ? sizeof(double) : bits;
        return handle;
    }

    // A value is a character for each bit, or a number. An array is copied whole, which needs no call.
    template <typename Value> __attribute__((always_inline)) void add(fstHandle handle, const Value &value)
    {
        const size_t size = value_sizes[handle];
        const size_t copied = std::is_array_v<Value> ? sizeof value : size;
        if (VL_UNLIKELY(filling.size + sizeof handle + copied > filling.bytes.size()))
            filling.bytes.resize(filling.size + copied + BLOCK_BYTES / 8);
        char *record = &filling.bytes[filling.size];
        filling.size += sizeof handle + size;
        std::memcpy(record, &handle, sizeof handle);
        std::memcpy(record + sizeof handle, value, copied);
    }

    void add_time(void *writer, uint64_t time)
    {
        if (writer != filling.writer)
            drain();
        filling.writer = writer;
        add(TIME, &time);
        if (filling.size >= BLOCK_BYTES)
            hand_over();
    }

    void close(void *writer)
    {
        drain();
        fstWriterClose(writer);
    }
};

static WaveQueue wave_queue;

#define fstWriterCreateVar wave_queue.declare
#define fstWriterEmitTimeChange wave_queue.add_time
#define fstWriterEmitValueChange(writer, handle, value) wave_queue.add(handle, value)
#define fstWriterFlushContext(writer) static_cast<void>(writer)
#define fstWriterClose wave_queue.close

#endif
