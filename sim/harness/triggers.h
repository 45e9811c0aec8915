// A model goes through its list of clock edges three times in each evaluation. Verilator 5.006's runtime
// keeps that list as an array of bool, which it copies, merges and searches a byte at a time. This is the
// same set with the same operations, in the bits of a word. Later versions pack it themselves.
#ifndef TCONSIM_TRIGGERS_H
#define TCONSIM_TRIGGERS_H

#include <array>
#include <cstddef>
#include <cstdint>

template <size_t Count> class PackedTriggers
{
    static constexpr size_t WORD_BITS = 64, WORDS = (Count + WORD_BITS - 1) / WORD_BITS;
    std::array<uint64_t, WORDS> words{};

  public:
    struct Flag {
        uint64_t &word;
        const size_t place;

        operator bool() const
        {
            return (word >> place & 1) != 0;
        }

        // 0 or 1. As a bool it would cost a comparison.
        void operator=(uint32_t level)
        {
            word = (word & ~(uint64_t{1} << place)) | uint64_t{level} << place;
        }
    };

    Flag at(size_t index)
    {
        return {words[index / WORD_BITS], index % WORD_BITS};
    }

    void clear()
    {
        words = {};
    }

    bool any() const
    {
        uint64_t all = 0;
        for (const uint64_t word : words)
            all |= word;
        return all != 0;
    }

    void set(const PackedTriggers &more)
    {
        for (size_t i = 0; i < WORDS; i++)
            words[i] |= more.words[i];
    }

    void andNot(const PackedTriggers &these, const PackedTriggers &without)
    {
        for (size_t i = 0; i < WORDS; i++)
            words[i] = these.words[i] & ~without.words[i];
    }
};

#if VERILATOR_VERSION_INTEGER == 5006000
#define VlTriggerVec PackedTriggers
#endif

#endif
