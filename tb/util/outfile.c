#include "tb/util/outfile.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NAME_ATTEMPTS = 1000, EXTENSION_LIMIT = 16 };

/* Standard output or error, if that is what `path` names. They may be redirected to a regular
 * file, which must be neither replaced nor written at a second offset. */
static FILE *standard_stream(const char *path) {
    if (strcmp(path, "-") == 0)
        return stdout;
    FILE *const streams[] = {stdout, stderr};
    struct stat named;
    struct stat opened;
    for (size_t i = 0; i < 2; i++)
        if (stat(path, &named) == 0 && fstat(fileno(streams[i]), &opened) == 0 &&
            named.st_dev == opened.st_dev && named.st_ino == opened.st_ino)
            return streams[i];
    return NULL;
}

static FILE *open_temporary(segcom_outfile *file) {
    const char *slash = strrchr(file->target, '/');
    const char *name = slash ? slash + 1 : file->target;
    const char *dot = strrchr(file->path, '.');
    const char *extension = dot && !strchr(dot, '/') && strlen(dot) <= EXTENSION_LIMIT ? dot : "";
    size_t size = strlen(file->target) + EXTENSION_LIMIT + 64;
    char *temporary = malloc(size);
    for (int attempt = 0; temporary && attempt < NAME_ATTEMPTS; attempt++) {
        (void)snprintf(temporary, size, "%.*s.segcom-%ld-%d%s", (int)(name - file->target),
                       file->target, (long)getpid(), attempt, extension);
        FILE *stream = fopen(temporary, "wbx");
        if (stream) {
            file->temporary = temporary;
            return stream;
        }
        if (errno != EEXIST)
            break;
    }
    free(temporary);
    return NULL;
}

/* NULL, with errno set, on failure. */
static FILE *open_stream(segcom_outfile *file) {
    FILE *standard = standard_stream(file->path);
    if (standard)
        return standard;
    struct stat old;
    bool exists = stat(file->path, &old) == 0;
    if (!exists && (errno != ENOENT || !file->path[0]))
        return NULL;
    if (exists && !S_ISREG(old.st_mode))
        return fopen(file->path, "wb");
    if (exists && access(file->path, W_OK) != 0)
        return NULL;
    file->target = exists ? realpath(file->path, NULL) : strdup(file->path);
    FILE *stream = file->target ? open_temporary(file) : NULL;
    if (stream && exists)
        (void)fchmod(fileno(stream), old.st_mode & 0777);
    return stream;
}

static bool give_up(segcom_outfile *file, const char *path, segcom_error *error) {
    segcom_fail(error, path, 0, "cannot write: %s", strerror(errno ? errno : EIO));
    segcom_outfile_discard(file);
    return false;
}

bool segcom_outfile_open(segcom_outfile *file, const char *path, segcom_error *error) {
    *file = (segcom_outfile){.path = strdup(path)};
    file->stream = file->path ? open_stream(file) : NULL;
    return file->stream || give_up(file, path, error);
}

const char *segcom_outfile_name(const segcom_outfile *file) {
    if (file->temporary)
        return file->temporary;
    return file->stream == stdout ? "/dev/stdout" : file->path;
}

static bool close_stream(segcom_outfile *file) {
    FILE *stream = file->stream;
    file->stream = NULL;
    if (!stream)
        return true;
    bool written = fflush(stream) == 0 && !ferror(stream);
    return (stream == stdout || stream == stderr || fclose(stream) == 0) && written;
}

bool segcom_outfile_commit(segcom_outfile *file, segcom_error *error) {
    if (!close_stream(file) || (file->temporary && rename(file->temporary, file->target) != 0))
        return give_up(file, file->path, error);
    free(file->temporary);
    file->temporary = NULL;
    segcom_outfile_discard(file);
    return true;
}

void segcom_outfile_discard(segcom_outfile *file) {
    close_stream(file);
    if (file->temporary)
        (void)unlink(file->temporary);
    free(file->temporary);
    free(file->target);
    free(file->path);
    *file = (segcom_outfile){0};
}
