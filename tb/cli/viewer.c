#include "tb/cli/viewer.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tb/cli/cli.h"

/* Under an installation's prefix, and under a checkout's root. */
static const char *const homes[] = {"share/segcom/waves", "tb/waves"};

/* The nearest above the program itself, so that an installation can be moved. */
static bool find_view_folder(char *folder, size_t size) {
    char above[PATH_MAX];
    if (!realpath("/proc/self/exe", above) && !realpath(cli_program, above))
        return false;
    for (char *slash; (slash = strrchr(above, '/'));) {
        *slash = '\0';
        for (size_t i = 0; i < sizeof homes / sizeof *homes; i++) {
            int length = snprintf(folder, size, "%s/%s/segcom.gtkw", above, homes[i]);
            if ((size_t)length < size && access(folder, R_OK) == 0) {
                *strrchr(folder, '/') = '\0';
                return true;
            }
        }
    }
    return false;
}

static void write_path(FILE *out, const char *before, const char *folder, const char *name) {
    (void)fputs(before, out);
    cli_write_quoted(out, folder);
    (void)fprintf(out, "/%s", name);
}

void viewer_write_command(FILE *out, const char *wave) {
    char found[PATH_MAX];
    /* A build outside its checkout is most likely run from there. */
    const char *folder = find_view_folder(found, sizeof found) ? found : homes[1];
    write_path(out, "gtkwave --rcfile ", folder, "gtkwaverc");
    write_path(out, " --script ", folder, "zoom.tcl");
    (void)fputs(wave[0] == '-' ? " ./" : " ", out);
    cli_write_quoted(out, wave);
    write_path(out, " ", folder, "segcom.gtkw\n");
}
