#include "tb/util/workers.h"

#include <assert.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct worker {
    pid_t pid; /* 0 once it has been waited for */
    int results;
} worker;

unsigned workers_cores(void) {
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
    return cores < 1 ? 1 : cores > WORKERS_MAX ? WORKERS_MAX : (unsigned)cores;
}

static bool move_result(const workers_plan *plan, int pipe_end, bool writing) {
    char *bytes = plan->result;
    for (size_t done = 0; done < plan->result_size;) {
        size_t left = plan->result_size - done;
        ssize_t moved =
            writing ? write(pipe_end, bytes + done, left) : read(pipe_end, bytes + done, left);
        if (moved > 0)
            done += (size_t)moved;
        else if (moved == 0 || errno != EINTR)
            return false;
    }
    return true;
}

/* A child whose parent has gone finds its pipe closed at its next result. */
static _Noreturn void serve(const workers_plan *plan, unsigned first, int pipe_end) {
    for (uint64_t task = first; task < plan->tasks; task += plan->jobs) {
        memset(plan->result, 0, plan->result_size);
        plan->work(plan->context, task);
        if (!move_result(plan, pipe_end, true))
            break;
    }
    _exit(0);
}

static bool start(const workers_plan *plan, worker *workers, unsigned index) {
    int ends[2];
    if (pipe(ends) != 0)
        return false;
    pid_t pid = fork();
    if (pid == 0) {
        for (unsigned i = 0; i < index; i++)
            close(workers[i].results);
        close(ends[0]);
        serve(plan, index, ends[1]);
    }
    close(ends[1]);
    if (pid < 0)
        close(ends[0]);
    workers[index] = (worker){pid, ends[0]};
    return pid > 0;
}

static int reap(worker *w) {
    int status = 0;
    while (waitpid(w->pid, &status, 0) < 0 && errno == EINTR)
        continue;
    w->pid = 0;
    return status;
}

static void collect(const workers_plan *plan, worker *workers) {
    for (uint64_t task = 0; task < plan->tasks; task++) {
        worker *w = &workers[task % plan->jobs];
        if (!move_result(plan, w->results, false)) {
            char how[48];
            int status = reap(w);
            (void)snprintf(how, sizeof how, WIFSIGNALED(status) ? "signal %d" : "exit status %d",
                           WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status));
            plan->take(plan->context, task, how);
            return;
        }
        if (!plan->take(plan->context, task, NULL))
            return;
    }
}

bool workers_run(const workers_plan *plan, segcom_error *error) {
    assert(plan->jobs > 0 && plan->jobs <= WORKERS_MAX);
    worker workers[WORKERS_MAX] = {0};
    unsigned wanted = plan->tasks < plan->jobs ? (unsigned)plan->tasks : plan->jobs;
    unsigned started = 0;
    (void)fflush(NULL);
    while (started < wanted && start(plan, workers, started))
        started++;
    if (started == wanted)
        collect(plan, workers);
    else
        segcom_fail(error, NULL, 0, "cannot start a process: %s", strerror(errno));
    for (worker *w = workers; w < workers + started; w++) {
        close(w->results);
        if (w->pid > 0) {
            kill(w->pid, SIGKILL);
            reap(w);
        }
    }
    return started == wanted;
}
