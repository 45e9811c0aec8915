/* Planning ahead gives the steps that going one at a time does, whatever the design sets on the way. */
#include "unit.h"

#include "base/random.h"
#include "parts/fabric.h"
#include "parts/schedule.h"

enum { CLOCKS = 3000, PERIOD_FS = 14000000, SLOT_FS = PERIOD_FS / TCS_SLOTS, MOST_STEPS = 120000 };
enum { CLOCK_DELAY, DATA_DELAY, PLL, BIT_CLOCK };

static const tcs_receiver_settings settings = {.pll = {2e6, 0.707}, .aperture_fs = 200000};
static const tcs_clocking clocking = {.extra_clocks_hz = {200e6}};
static tcs_connector connector;

static void add_edge(uint32_t wire, int64_t time_fs)
{
    *tcs_edges_room(&connector.wires[wire], 1) = time_fs;
    connector.wires[wire].count++;
}

static int send(void **state)
{
    (void)state;
    for (int64_t slot = TCS_SLOTS; slot < (int64_t)CLOCKS * TCS_SLOTS; slot++) {
        if (slot % TCS_SLOTS == 0 || slot % TCS_SLOTS == 4)
            add_edge(TCS_CLOCK_PAIR, slot * SLOT_FS);
        if (tcs_hash((uint64_t)slot) % 2 != 0)
            add_edge(0, slot * SLOT_FS);
    }
    connector.horizon_fs = (int64_t)CLOCKS * PERIOD_FS;
    return 0;
}

static int forget(void **state)
{
    (void)state;
    tcs_connector_free(&connector);
    return 0;
}

/* A delay on each pair, and a PLL behind that of the clock. */
static tcs_parts *surveyed_parts(void)
{
    static const tcs_part_kind kinds[] = {TCS_PART_DELAY, TCS_PART_DELAY, TCS_PART_PLL, TCS_PART_PLL_OUTPUT};
    tcs_parts *parts = tcs_parts_new();
    for (int32_t part = CLOCK_DELAY; part <= BIT_CLOCK; part++) {
        parts->host.add(parts, (int32_t)kinds[part], "part");
        parts->host.pin(parts, part);
    }
    parts->host.set(parts, BIT_CLOCK, PLL, 1.0 / TCS_SLOTS, 0, 0.5);
    parts->items[CLOCK_DELAY].source = parts->items[PLL].source = TCS_CLOCK_PAIR;
    parts->items[DATA_DELAY].source = 0;
    parts->items[PLL].delays[parts->items[PLL].delay_count++] = CLOCK_DELAY;
    return parts;
}

/* Sets something at one step in 1000; and holds the PLL in reset for a while. */
static void act_as_a_design(tcs_parts *parts, size_t step)
{
    const uint64_t draw = tcs_hash(step);
    const double share = (double)(draw >> 32) / 0x1p32;
    if (draw % 3000 <= DATA_DELAY)
        parts->host.set(parts, (int32_t)(draw % 3000), 900 * share, 0, 0, 0);
    if (draw % 3000 == BIT_CLOCK)
        parts->host.set(parts, BIT_CLOCK, PLL, 1.0 / TCS_SLOTS, share / TCS_SLOTS, 0.5);
    parts->host.set(parts, PLL, step / 1000 == 30, 0, 0, 0);
}

static size_t step_singly(tcs_planned_step *steps, size_t *cycles)
{
    static tcs_stretch stretch;
    tcs_parts *parts = surveyed_parts();
    tcs_schedule *schedule = tcs_schedule_new(parts, &settings, &clocking, 1, 1);
    size_t count = 0;
    for (; count < MOST_STEPS; count++) {
        tcs_schedule_read(schedule, &connector, parts->has_changed);
        parts->has_changed = false;
        tcs_schedule_extend(schedule, 1, &stretch);
        if (stretch.count == 0)
            break;
        steps[count] = stretch.steps[1];
        *cycles += stretch.cycle_count;
        act_as_a_design(parts, count);
    }
    tcs_schedule_free(schedule);
    tcs_parts_free(parts);
    return count;
}

TEST(a_plan_ends_at_the_step_in_which_the_design_sets_something)
{
    static tcs_planned_step expected[MOST_STEPS];
    size_t expected_cycles = 0;
    const size_t expected_count = step_singly(expected, &expected_cycles);
    assert_in_range(expected_count, 14 * CLOCKS, MOST_STEPS - 1);
    assert_in_range(expected_cycles, CLOCKS - 200, CLOCKS);

    tcs_parts *parts = surveyed_parts();
    tcs_fabric *fabric = tcs_fabric_new(parts, &settings, &clocking, 1, 1);
    size_t count = 0;
    size_t plans = 0;
    size_t cycles = 0;
    for (tcs_step_plan *plan = NULL; plan = tcs_fabric_plan(fabric, &connector), plan->next < plan->end;
         plans++) {
        for (; plan->next < plan->end; count++) {
            assert_true(count < expected_count);
            assert_memory_equal(plan->next, &expected[count], sizeof expected[0]);
            tcs_take_planned_step(plan);
            act_as_a_design(parts, count);
        }
        size_t new_cycles = 0;
        tcs_fabric_new_cycles(fabric, &new_cycles);
        cycles += new_cycles;
    }
    assert_int_equal(count, expected_count);
    assert_int_equal(cycles, expected_cycles);
    assert_true(count > 20 * plans);
    tcs_fabric_free(fabric);
    tcs_parts_free(parts);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_plan_ends_at_the_step_in_which_the_design_sets_something),
    };
    return cmocka_run_group_tests(tests, send, forget);
}
