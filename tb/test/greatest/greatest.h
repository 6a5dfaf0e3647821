/* NOT greatest. This is segcom's own stand-in for the part of greatest 1.5's documented interface
 * (https://github.com/silentbicycle/greatest) that the tests use, because Debian does not package
 * it. `make test GREATEST_DIR=DIR` uses the real DIR/greatest.h instead. */
#ifndef SEGCOM_GREATEST_STAND_IN_H
#define SEGCOM_GREATEST_STAND_IN_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum greatest_test_res {
    GREATEST_TEST_RES_FAIL = -1,
    GREATEST_TEST_RES_PASS,
    GREATEST_TEST_RES_SKIP
};

void greatest_set_test_suffix(const char *suffix);

/* Behind the macros; tests do not call these. */
void stand_in_begin(int argc, char **argv);
int stand_in_end(void);
void stand_in_run_suite(void (*suite)(void), const char *name);
bool stand_in_enter_test(const char *name);
void stand_in_leave_test(enum greatest_test_res result);
void stand_in_note(const char *message, const char *file, int line);
void stand_in_set_setup(void (*setup)(void *), void *data);
void stand_in_set_teardown(void (*teardown)(void *), void *data);
bool stand_in_same_text(const char *expected, const char *got, size_t limit);
bool stand_in_same_memory(const void *expected, const void *got, size_t size);

#define GREATEST_MAIN_DEFS() struct stand_in_needs_no_definitions
#define GREATEST_MAIN_BEGIN() stand_in_begin(argc, argv)
#define GREATEST_MAIN_END() return stand_in_end()

#define TEST static enum greatest_test_res
#define SUITE_EXTERN(name) void name(void)
#define SUITE(name)                                                                                \
    SUITE_EXTERN(name);                                                                            \
    void name(void)
#define RUN_SUITE(name) stand_in_run_suite(name, #name)
#define SET_SETUP(setup, data) stand_in_set_setup(setup, data)
#define SET_TEARDOWN(teardown, data) stand_in_set_teardown(teardown, data)

#define STAND_IN_RUN(name, call) (stand_in_enter_test(name) ? stand_in_leave_test(call) : (void)0)
#define RUN_TEST(test) STAND_IN_RUN(#test, test())
#define RUN_TEST1(test, argument) STAND_IN_RUN(#test, test(argument))
#define RUN_TESTp(test, ...) STAND_IN_RUN(#test, test(__VA_ARGS__))

#define STAND_IN_RETURN(result, message)                                                           \
    do {                                                                                           \
        stand_in_note(message, __FILE__, __LINE__);                                                \
        return result;                                                                             \
    } while (0)
#define PASS() return GREATEST_TEST_RES_PASS
#define FAILm(message) STAND_IN_RETURN(GREATEST_TEST_RES_FAIL, message)
#define FAIL() FAILm("")
#define SKIPm(message) STAND_IN_RETURN(GREATEST_TEST_RES_SKIP, message)
#define CHECK_CALL(call)                                                                           \
    do {                                                                                           \
        enum greatest_test_res stand_in_result = (call);                                           \
        if (stand_in_result != GREATEST_TEST_RES_PASS)                                             \
            return stand_in_result;                                                                \
    } while (0)

#define ASSERTm(message, condition)                                                                \
    do {                                                                                           \
        if (!(condition))                                                                          \
            FAILm(message);                                                                        \
    } while (0)
#define ASSERT_FALSEm(message, condition) ASSERTm(message, !(condition))
#define ASSERT_EQm(message, a, b) ASSERTm(message, (a) == (b))
#define ASSERT_EQ_FMTm(message, a, b, format)                                                      \
    do {                                                                                           \
        if ((a) != (b)) {                                                                          \
            printf("\nExpected: " format "\n     Got: " format "\n", a, b);                        \
            FAILm(message);                                                                        \
        }                                                                                          \
    } while (0)
#define ASSERT_IN_RANGEm(message, a, b, tolerance)                                                 \
    do {                                                                                           \
        double stand_in_a = (a), stand_in_b = (b), stand_in_limit = (tolerance);                   \
        if (!(stand_in_a - stand_in_b <= stand_in_limit &&                                         \
              stand_in_b - stand_in_a <= stand_in_limit)) {                                        \
            printf("\nExpected: %g +/- %g\n     Got: %g\n", stand_in_a, stand_in_limit,            \
                   stand_in_b);                                                                    \
            FAILm(message);                                                                        \
        }                                                                                          \
    } while (0)
#define ASSERT_STR_EQm(message, a, b) ASSERTm(message, stand_in_same_text(a, b, PTRDIFF_MAX))
#define ASSERT_MEM_EQm(message, a, b, size) ASSERTm(message, stand_in_same_memory(a, b, size))

#define ASSERT(condition) ASSERTm(#condition, condition)
#define ASSERT_FALSE(condition) ASSERT_FALSEm(#condition, condition)
#define ASSERT_EQ(a, b) ASSERT_EQm(#a " != " #b, a, b)
#define ASSERT_NEQ(a, b) ASSERTm(#a " == " #b, (a) != (b))
#define ASSERT_GT(a, b) ASSERTm(#a " <= " #b, (a) > (b))
#define ASSERT_GTE(a, b) ASSERTm(#a " < " #b, (a) >= (b))
#define ASSERT_LT(a, b) ASSERTm(#a " >= " #b, (a) < (b))
#define ASSERT_LTE(a, b) ASSERTm(#a " > " #b, (a) <= (b))
#define ASSERT_EQ_FMT(a, b, format) ASSERT_EQ_FMTm(#a " != " #b, a, b, format)
#define ASSERT_IN_RANGE(a, b, tolerance) ASSERT_IN_RANGEm(#a " != " #b, a, b, tolerance)
#define ASSERT_STR_EQ(a, b) ASSERT_STR_EQm(#a " != " #b, a, b)
#define ASSERT_STRN_EQ(a, b, size) ASSERTm(#a " != " #b, stand_in_same_text(a, b, size))
#define ASSERT_MEM_EQ(a, b, size) ASSERT_MEM_EQm(#a " != " #b, a, b, size)

#endif
