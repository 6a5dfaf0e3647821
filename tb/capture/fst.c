/* GTKWave's FST, turned into a stream of VCD by its own fst2vcd. The FST library trusts its input,
 * so it runs in another process, where a corrupt file can harm nothing of ours. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tb/capture/formats.h"

enum { NOT_INSTALLED = 127 };

typedef struct {
    pid_t child;
    FILE *output;
    capture_reader dump; /* reads the output */
} fst;

static int wait_for_child(fst *file) {
    int status = 0;
    while (file->child > 0 && waitpid(file->child, &status, 0) < 0 && errno == EINTR)
        continue;
    file->child = 0;
    return status;
}

static void release(void *state) {
    fst *file = state;
    if (file->child > 0)
        (void)kill(file->child, SIGKILL);
    (void)wait_for_child(file);
    capture_reader_close(&file->dump);
    if (file->output)
        (void)fclose(file->output);
}

/* fst2vcd passes over a broken last block in silence. Each is a type, then a big-endian length. */
static bool blocks_are_whole(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    off_t size = fseeko(file, 0, SEEK_END) == 0 ? ftello(file) : -1;
    off_t at = 0;
    unsigned char head[9];
    while (at < size && fseeko(file, at, SEEK_SET) == 0 && fread(head, sizeof head, 1, file)) {
        uint64_t length = 0;
        for (size_t i = 1; i < sizeof head; i++)
            length = length << 8 | head[i];
        if (length < sizeof head - 1 || length >= (uint64_t)(size - at))
            break;
        at += 1 + (off_t)length;
    }
    (void)fclose(file);
    return at == size;
}

static void become_converter(const char *path, const int pipe_ends[2]) {
    const struct rlimit no_core = {0, 0};
    const struct rlimit memory = {(rlim_t)2 << 30, (rlim_t)2 << 30};
    int nowhere = open("/dev/null", O_WRONLY);
    (void)close(pipe_ends[0]);
    (void)dup2(pipe_ends[1], STDOUT_FILENO);
    (void)dup2(nowhere, STDERR_FILENO);
    (void)setrlimit(RLIMIT_CORE, &no_core);
    (void)setrlimit(RLIMIT_AS, &memory);
    (void)execlp("fst2vcd", "fst2vcd", "-f", path, (char *)NULL);
    _exit(NOT_INSTALLED);
}

static bool start_converter(fst *file, const char *path, segcom_error *error) {
    int ends[2];
    if (pipe(ends) == 0) {
        file->child = fork();
        if (file->child == 0)
            become_converter(path, ends);
        (void)close(ends[1]);
        file->output = file->child > 0 ? fdopen(ends[0], "rb") : NULL;
        if (!file->output)
            (void)close(ends[0]);
    }
    return file->output || segcom_fail(error, path, 0, "cannot run fst2vcd: %s", strerror(errno));
}

/* The converter's failure explains whatever its output lacked. */
static bool conclude(fst *file, bool ok, const char *path, segcom_error *error) {
    int status = feof(file->output) ? wait_for_child(file) : 0;
    if (WIFEXITED(status) && WEXITSTATUS(status) == NOT_INSTALLED)
        return segcom_fail(error, path, 0, "reading FST needs fst2vcd: install gtkwave");
    if (status != 0)
        return segcom_fail(error, path, 0, "the FST is corrupt: fst2vcd cannot read it");
    if (!ok && error && error->line) /* only the reading of its output knows lines */
        return segcom_fail(error, path, 0, "the FST is corrupt: %s", error->cause);
    return ok;
}

static bool play(capture_reader *reader, segcom_error *error) {
    fst *file = reader->state;
    memcpy(file->dump.taps, reader->taps, sizeof reader->taps);
    file->dump.tap_count = reader->tap_count;
    bool ok = capture_reader_play(&file->dump, reader->sink, reader->context, error);
    reader->started = file->dump.started;
    reader->end_ps = file->dump.end_ps;
    return conclude(file, ok, reader->path, error);
}

bool capture_open_fst(capture_reader *reader, segcom_error *error) {
    if (!blocks_are_whole(reader->path))
        return segcom_fail(error, reader->path, 0,
                           "the FST is cut short, or the simulation never closed it");
    fst *file = capture_new_state(reader, sizeof *file, release, error);
    if (!file || !start_converter(file, reader->path, error))
        return false;
    capture_reader *dump = &file->dump;
    *dump =
        (capture_reader){.path = reader->path, .timebase = reader->timebase, .hide_lines = true};
    dump->lines = segcom_lines_from_stream(reader->path, NULL, 0, file->output, error);
    if (!dump->lines || !capture_open_vcd(dump, error))
        return conclude(file, false, reader->path, error);

    reader->format = "FST";
    reader->play = play;
    reader->sample_ps = dump->sample_ps;
    reader->signals = dump->signals;
    reader->signal_count = dump->signal_count;
    dump->signals = NULL;
    dump->signal_count = 0;
    return true;
}
