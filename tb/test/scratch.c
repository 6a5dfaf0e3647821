#include "tb/test/scratch.h"

#include <ftw.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { OPEN_FOLDERS = 8, COMMAND_SIZE = 4096 };

typedef struct block {
    struct block *next;
    char bytes[];
} block;

static block *blocks;
static char *folder;
static unsigned counted;

/* No test can go on without its folder. */
static void require(bool done, const char *what) {
    if (!done) {
        perror(what);
        abort();
    }
}

static char *allocate(size_t size) {
    block *added = calloc(1, sizeof *added + size);
    require(added != NULL, "scratch");
    added->next = blocks;
    blocks = added;
    return added->bytes;
}

static char *join(const char *parent, const char *name) {
    size_t size = strlen(parent) + strlen(name) + 2;
    char *path = allocate(size);
    (void)snprintf(path, size, "%s/%s", parent, name);
    return path;
}

void scratch_make(void *unused) {
    (void)unused;
    const char *parent = getenv("TMPDIR");
    folder = join(parent && *parent ? parent : "/tmp", "segcom-test-XXXXXX");
    require(mkdtemp(folder) != NULL, folder);
}

static int remove_entry(const char *path, const struct stat *info, int kind, struct FTW *place) {
    (void)info, (void)kind, (void)place;
    return remove(path);
}

void scratch_remove(void *unused) {
    (void)unused;
    require(nftw(folder, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS) == 0, folder);
    while (blocks) {
        block *next = blocks->next;
        free(blocks);
        blocks = next;
    }
    folder = NULL;
}

const char *scratch_path(const char *name) {
    return join(folder, name);
}

const char *scratch_write(const char *name, const void *bytes, size_t size) {
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "wb");
    require(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0, path);
    return path;
}

const char *scratch_read(const char *path, size_t *size) {
    struct stat info;
    FILE *file = stat(path, &info) == 0 ? fopen(path, "rb") : NULL;
    if (!file)
        return NULL;
    char *bytes = allocate((size_t)info.st_size + 1);
    size_t length = fread(bytes, 1, (size_t)info.st_size, file);
    (void)fclose(file);
    if (size)
        *size = length;
    return bytes;
}

static int count_entry(const char *path, const struct stat *info, int kind, struct FTW *place) {
    (void)path, (void)info, (void)kind;
    counted += place->level > 0;
    return 0;
}

unsigned scratch_count(void) {
    counted = 0;
    require(nftw(folder, count_entry, OPEN_FOLDERS, FTW_PHYS) == 0, folder);
    return counted;
}

const program_result *scratch_shell(const char *format, ...) {
    char command[COMMAND_SIZE] = "exec 2>&1\n";
    size_t used = strlen(command);
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(command + used, sizeof command - used, format, arguments);
    va_end(arguments);
    require(used + (size_t)length < sizeof command && setenv("SCRATCH", folder, 1) == 0, format);
    return program_run((const char *const[]){"sh", "-c", command, NULL});
}
