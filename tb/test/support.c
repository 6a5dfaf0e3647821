#include "tb/test/support.h"

#include <stdlib.h>

#include "tb/report/report.h"

static vector last_vector;
static playback last_playback;

playback *played(void) {
    return &last_playback;
}

bool play_text(play_options options, const char *text, segcom_error *error) {
    playback *p = &last_playback;
    vector *v = &last_vector;
    playback_close(p);
    vector_free(v);
    if (!vector_read_text(v, "test.vec", text, error) || !vector_check(v, error))
        return false;
    bool lockstep = !options.model_only && rtl_has(v->settings.chip->name);
    playback_options how = {.engine = lockstep ? SEGCOM_ENGINE_BOTH : SEGCOM_ENGINE_MODEL};
    if (!playback_open(p, v, how, error))
        return false;
    if (options.listener)
        segcom_sim_listen(p->sim, options.listener);
    return playback_play(p, v, error) && playback_finish(p, error);
}

static enum greatest_test_res judge(play_options options, const char *format, va_list arguments)
    SEGCOM_PRINTF(2, 0);

static enum greatest_test_res judge(play_options options, const char *format, va_list arguments) {
    enum { SHOWN = 2000 };
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    ASSERT(stream);
    (void)vfprintf(stream, format, arguments);
    ASSERT(fclose(stream) == 0);

    segcom_error error;
    bool valid = play_text(options, text, &error);
    bool passed = valid && playback_passed(&last_playback);
    if (!passed)
        printf("\n--- test.vec\n%.*s\n---\n", SHOWN, text);
    free(text);
    if (!valid)
        printf("%s\n", segcom_error_describe(&error).text);
    else if (!passed)
        report_failures(stdout, &last_playback);
    ASSERTm("the vector above does not pass", passed);
    PASS();
}

enum greatest_test_res vector_passes(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    enum greatest_test_res result = judge((play_options){0}, format, arguments);
    va_end(arguments);
    return result;
}

enum greatest_test_res vector_passes_with(play_options options, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    enum greatest_test_res result = judge(options, format, arguments);
    va_end(arguments);
    return result;
}
