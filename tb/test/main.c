/* Runs the greatest suites. The Makefile lists them in suites.h, one for each test_NAME.c. */
#include "greatest.h"

#define EACH_SUITE(name) SUITE_EXTERN(name);
#include "suites.h"
#undef EACH_SUITE

GREATEST_MAIN_DEFS();

int main(int argc, char **argv) {
    GREATEST_MAIN_BEGIN();
#define EACH_SUITE(name) RUN_SUITE(name);
#include "suites.h"
    GREATEST_MAIN_END();
}
