#include "tb/cli/progress.h"

#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "tb/report/describe.h"

#define CLEAR_LINE "\r\033[K"

static const double first_delay = 0.5;
static const double interval = 0.1;
static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
static volatile sig_atomic_t caught;

double progress_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void catch_signal(int number) {
    caught = number;
}

void progress_catch_signals(void) {
    struct sigaction action = {.sa_handler = catch_signal};
    sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++) {
        struct sigaction old;
        if (sigaction(signals[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
            sigaction(signals[i], &action, NULL);
    }
}

bool progress_interrupted(void) {
    return caught != 0;
}

void progress_release_signals(void) {
    if (caught) {
        (void)signal(caught, SIG_DFL);
        (void)raise(caught);
    }
}

static void update(void *context, const segcom_sim *sim) {
    progress *line = context;
    if (caught)
        segcom_sim_halt(line->sim);
    double now = line->wanted ? progress_seconds() : 0;
    if (now < line->next)
        return;
    line->next = now + interval;
    line->shown = true;
    (void)fprintf(stderr, CLEAR_LINE "line %" PRIu64 ", %s simulated, %.1f M clocks a second",
                  sim->now.line,
                  describe_time(segcom_clock_time(sim->config.clk_khz, sim->model.clock)).text,
                  (double)sim->model.clock / 1e6 / (now - line->start));
}

void progress_follow(progress *line, segcom_sim *sim, bool show) {
    double now = progress_seconds();
    *line = (progress){.listener = {.context = line, .progress = update},
                       .sim = sim,
                       .wanted = show && isatty(STDERR_FILENO),
                       .start = now,
                       .next = now + first_delay};
    segcom_sim_listen(sim, &line->listener);
}

void progress_clear(progress *line) {
    if (line->shown)
        (void)fputs(CLEAR_LINE, stderr);
    line->shown = false;
}
