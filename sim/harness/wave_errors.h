// Verilator's FST writer ignores failed writes. It would leave a cut file, or map one and die of a
// bus error. So it is compiled with these in place of the C library's calls, and the first failure
// stops it for good.
#ifndef TCONSIM_WAVE_ERRORS_H
#define TCONSIM_WAVE_ERRORS_H

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <stdexcept>
#include <string>

// The thread that writes has its own. wave_queue.h passes it on, with the exception.
inline thread_local bool waves_are_lost;

#ifdef TCONSIM_CHECK_WAVE_WRITES
#include "verilated.h"
#include "verilated_fst_c.h"

[[noreturn]] static void lose_waves()
{
    waves_are_lost = true;
    throw std::runtime_error(std::string("cannot write the waves, or their scratch files in /tmp: ") +
                             std::strerror(errno));
}

template <typename Result> static Result checked(Result result, FILE *file)
{
    if (file == nullptr || ferror(file) != 0)
        lose_waves();
    return result;
}

static FILE *opened(FILE *file)
{
    return checked(file, file);
}

static int closed(FILE *file)
{
    checked(fflush(file), file);
    if (fclose(file) != 0)
        lose_waves();
    return 0;
}

#define fopen(path, mode) opened(fopen(path, mode))
#define tmpfile() opened(tmpfile())
#define fwrite(bytes, size, count, file) checked(fwrite(bytes, size, count, file), file)
#define fputc(byte, file) checked(fputc(byte, file), file)
#define fflush(file) checked(fflush(file), file)
#define fseeko(file, offset, whence) checked(fseeko(file, offset, whence), file)
#define fclose(file) closed(file)
#endif

#endif
