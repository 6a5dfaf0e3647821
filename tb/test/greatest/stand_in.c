/* The runner behind our stand-in for greatest: see greatest.h in this folder. */
#include "greatest.h"

#include <unistd.h>

typedef struct hook {
    void (*call)(void *);
    void *data;
} hook;

static struct {
    const char *suite_filter, *test_filter;
    bool exact, list, verbose;
    hook setup, teardown;
    const char *suffix;
    char test[128];
    const char *message, *file;
    int line;
    unsigned passed, failed, skipped;
} run;

void stand_in_begin(int argc, char **argv) {
    for (int option; (option = getopt(argc, argv, "s:t:elv")) != -1;) {
        switch (option) {
        case 's':
            run.suite_filter = optarg;
            break;
        case 't':
            run.test_filter = optarg;
            break;
        case 'e':
            run.exact = true;
            break;
        case 'l':
            run.list = true;
            break;
        case 'v':
            run.verbose = true;
            break;
        default:
            fprintf(stderr, "usage: %s [-elv] [-s SUITE] [-t TEST]\n", argv[0]);
            exit(EXIT_FAILURE);
        }
    }
}

int stand_in_end(void) {
    if (!run.list)
        printf("\nPass: %u, fail: %u, skip: %u.\n", run.passed, run.failed, run.skipped);
    return run.failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

static bool selected(const char *name, const char *filter) {
    return !filter || (run.exact ? strcmp(name, filter) == 0 : strstr(name, filter) != NULL);
}

void stand_in_run_suite(void (*suite)(void), const char *name) {
    if (!selected(name, run.suite_filter))
        return;
    printf("\n* Suite %s:\n", name);
    run.setup = run.teardown = (hook){0};
    suite();
}

void greatest_set_test_suffix(const char *suffix) {
    run.suffix = suffix;
}

void stand_in_set_setup(void (*setup)(void *), void *data) {
    run.setup = (hook){setup, data};
}

void stand_in_set_teardown(void (*teardown)(void *), void *data) {
    run.teardown = (hook){teardown, data};
}

bool stand_in_enter_test(const char *name) {
    snprintf(run.test, sizeof run.test, "%s%s%s", name, run.suffix ? "_" : "",
             run.suffix ? run.suffix : "");
    run.suffix = NULL;
    if (!selected(run.test, run.test_filter))
        return false;
    if (run.list) {
        printf("  %s\n", run.test);
        return false;
    }
    if (run.setup.call)
        run.setup.call(run.setup.data);
    return true;
}

void stand_in_note(const char *message, const char *file, int line) {
    run.message = message ? message : "";
    run.file = file;
    run.line = line;
}

void stand_in_leave_test(enum greatest_test_res result) {
    if (run.teardown.call)
        run.teardown.call(run.teardown.data);
    if (result == GREATEST_TEST_RES_PASS) {
        run.passed++;
        if (run.verbose)
            printf("PASS %s\n", run.test);
        else
            putchar('.');
    } else if (result == GREATEST_TEST_RES_SKIP) {
        run.skipped++;
        printf("\nSKIP %s: %s\n", run.test, run.message);
    } else {
        run.failed++;
        printf("\nFAIL %s: %s (%s:%d)\n", run.test, run.message, run.file, run.line);
    }
    fflush(stdout);
}

bool stand_in_same_text(const char *expected, const char *got, size_t limit) {
    if (strncmp(expected, got, limit) == 0)
        return true;
    printf("\nExpected: %.*s\n     Got: %.*s\n", (int)strnlen(expected, limit), expected,
           (int)strnlen(got, limit), got);
    return false;
}

bool stand_in_same_memory(const void *expected, const void *got, size_t size) {
    const unsigned char *left = expected;
    const unsigned char *right = got;
    for (size_t i = 0; i < size; i++) {
        if (left[i] != right[i]) {
            printf("\nByte %zu: expected %02X, got %02X\n", i, left[i], right[i]);
            return false;
        }
    }
    return true;
}
