#include "tb/waves/scratch.h"

#include <errno.h>
#include <gtkwave/fstapi.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *temporary_folder(void) {
    const char *folder = getenv("TMPDIR");
    return folder && *folder ? folder : "/tmp";
}

static bool fail(segcom_error *error, const char *cause) {
    return segcom_fail(error, temporary_folder(), 0, "cannot keep waves here (set TMPDIR): %s",
                       cause);
}

bool scratch_fst_name(scratch_fst *scratch, segcom_error *error) {
    static const char name[] = "/waves.fst";
    size_t room = sizeof scratch->path - sizeof name;
    size_t length = (size_t)snprintf(scratch->path, room, "%s/segcom-XXXXXX", temporary_folder());
    if (length >= room)
        return fail(error, strerror(ENAMETOOLONG));
    if (!mkdtemp(scratch->path))
        return fail(error, strerror(errno));
    memcpy(scratch->path + length, name, sizeof name);
    return true;
}

bool scratch_fst_adopt(scratch_fst *scratch, segcom_error *error) {
    scratch->stream = fopen(scratch->path, "rb");
    bool opened = scratch->stream || fail(error, strerror(errno));

    char hierarchy[PATH_MAX + sizeof ".hier"]; /* the writer's side file */
    snprintf(hierarchy, sizeof hierarchy, "%s.hier", scratch->path);
    unlink(hierarchy);
    unlink(scratch->path);
    *strrchr(scratch->path, '/') = '\0';
    rmdir(scratch->path);
    return opened;
}

void *scratch_fst_read(scratch_fst *scratch, segcom_error *error) {
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", fileno(scratch->stream));
    /* The hierarchy is written last, so a file that has one is whole. */
    void *reader = fstReaderOpen(path);
    if (reader && fstReaderIterateHier(reader) && fstReaderIterateHierRewind(reader))
        return reader;
    fstReaderClose(reader);
    fail(error, "the file was cut short; is the disk full?");
    return NULL;
}

void scratch_fst_close(scratch_fst *scratch) {
    if (scratch->stream)
        fclose(scratch->stream);
    scratch->stream = NULL;
}
