/* The command that opens a wave file in GTKWave. */
#ifndef SEGCOM_CLI_VIEWER_H
#define SEGCOM_CLI_VIEWER_H

#include <stdio.h>

/* One line, which works from the present folder whether segcom is installed or in a checkout. */
void viewer_write_command(FILE *out, const char *wave);

#endif
