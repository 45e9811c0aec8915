/* Transmitter and receiver could share a mistake, so the slots are pinned to the published table. */
#include "unit.h"

#include <string.h>

#include "base/text.h"
#include "link/mapping.h"

static const char *const table[TCS_MAPPINGS] = {
    [TCS_JEIDA_18] = "G0 R5 R4 R3 R2 R1 R0  B1 B0 G5 G4 G3 G2 G1  DE VS HS B5 B4 B3 B2",
    [TCS_VESA_24] = "G0 R5 R4 R3 R2 R1 R0  B1 B0 G5 G4 G3 G2 G1  DE VS HS B5 B4 B3 B2  x B7 B6 G7 G6 R7 R6",
    [TCS_JEIDA_24] = "G2 R7 R6 R5 R4 R3 R2  B3 B2 G7 G6 G5 G4 G3  DE VS HS B7 B6 B5 B4  x B1 B0 G1 G0 R1 R0",
    [TCS_VESA_30] = "G0 R5 R4 R3 R2 R1 R0  B1 B0 G5 G4 G3 G2 G1  DE VS HS B5 B4 B3 B2  x B7 B6 G7 G6 R7 R6"
                    "  x B9 B8 G9 G8 R9 R8",
    [TCS_JEIDA_30] = "G4 R9 R8 R7 R6 R5 R4  B5 B4 G9 G8 G7 G6 G5  DE VS HS B9 B8 B7 B6  x B3 B2 G3 G2 R3 R2"
                     "  x B1 B0 G1 G0 R1 R0",
};

TEST(every_bit_goes_to_its_slot_and_comes_back)
{
    static tcs_mapper mapper;
    for (tcs_mapping mapping = 0; mapping < TCS_MAPPINGS; mapping++) {
        tcs_strings slots = {0};
        tcs_strings_words(&slots, table[mapping], " ");
        tcs_mapper_init(&mapper, mapping);
        assert_int_equal(slots.count, 7 * tcs_pairs_for_bits(tcs_mapping_bits(mapping)));
        for (uint32_t i = 0; i < slots.count; i++) {
            const char *name = slots.items[i];
            const tcs_word slot = TCS_WORD_BIT(i / 7, i % 7);
            const uint32_t level = strchr("RGB", name[0]) != NULL ? 1U << (name[1] - '0') : 0;
            const tcs_pixel pixel =
                tcs_rgb(name[0] == 'R' ? level : 0, name[0] == 'G' ? level : 0, name[0] == 'B' ? level : 0);
            assert_int_equal(tcs_map(&mapper, pixel), level != 0 ? slot : 0);
            assert_int_equal(tcs_unmap(&mapper, slot), pixel);
            assert_string_equal(tcs_signal_label(tcs_slot_signal(mapping, i / 7, i % 7)).text,
                                name[0] == 'x' ? "reserved" : name);
        }
        tcs_strings_free(&slots);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_bit_goes_to_its_slot_and_comes_back)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
