/* What every unit test includes. A test program runs in an empty folder of its own. */
#ifndef TCS_TESTS_UNIT_H
#define TCS_TESTS_UNIT_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define TEST(name) static void name(void **state __attribute__((unused)))

static inline void check_near(double value, double wanted, double slack, const char *what, int line)
{
    if (!(fabs(value - wanted) <= slack))
        fail_msg("line %d: %s is %.9g, not %.9g within %g", line, what, value, wanted, slack);
}

#define assert_near(value, wanted, slack) check_near((double)(value), wanted, slack, #value, __LINE__)

#endif
