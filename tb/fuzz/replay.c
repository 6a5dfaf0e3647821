#include "tb/fuzz/replay.h"

#include <stdlib.h>
#include <unistd.h>

#include "tb/capture/capture.h"

static char path[] = "input-XXXXXX";

static void remove_file(void) {
    (void)unlink(path);
}

const char *fuzz_path(void) {
    static bool made;
    if (!made && (close(mkstemp(path)) != 0 || atexit(remove_file) != 0))
        abort();
    made = true;
    return path;
}

void fuzz_replay(const char *map, size_t choice) {
    vector setup = {.name = path, .settings.chip = segcom_chip_at(choice % SEGCOM_CHIP_COUNT)};
    segcom_error error = {0};
    capture c;
    if (!capture_survey(&c, path, (capture_options){.map = map}, &setup, &error)) {
        if (!*error.cause)
            abort();
    } else if (c.duration_ps < SEGCOM_SECOND) {
        /* The survey has read it all, so the replay has nothing left to refuse. */
        playback p;
        if (!playback_open(&p, &setup, (playback_options){.engine = SEGCOM_ENGINE_MODEL}, &error) ||
            !playback_play(&p, &setup, &error) || !capture_replay(&c, &p, NULL, &error))
            abort();
        (void)capture_describe(&c);
        playback_close(&p);
    }
    vector_free(&setup);
}
