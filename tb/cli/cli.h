/* The command line's commands and flags. To add a command, define one and list it in main.c. */
#ifndef SEGCOM_CLI_CLI_H
#define SEGCOM_CLI_CLI_H

#include <stdio.h>

#include "tb/api/segcom.h"
#include "tb/util/error.h"

typedef enum cli_status { CLI_PASSED, CLI_FAILED, CLI_BAD_INPUT } cli_status;

typedef struct cli_flag {
    const char *name;  /* "--chip"; NULL ends a table */
    const char *value; /* its name in the help; NULL for a switch */
    const char *help;
    size_t offset; /* of the `const char *` that gets the value, or a switch's name */
} cli_flag;

typedef struct cli_command {
    const char *name, *operands, *summary;
    const cli_flag *flags; /* or NULL */
    /* Gets the arguments after the command's name. */
    cli_status (*main)(int argc, char **argv);
} cli_command;

extern const cli_command cli_run, cli_random, cli_chips, cli_rules;

/* argv[0], for commands that are shown to the user. */
extern const char *cli_program;

/* Stores the flags in `values` and moves the operands to the front of argv. Returns their number,
 * or -1 on failure. Of a flag given twice, the last counts. */
int cli_parse(const cli_command *command, int argc, char **argv, void *values, segcom_error *error);

const char *cli_flag_value(const cli_flag *flag, const void *values);

/* Puts a flag's name before the error's cause, and returns false. */
bool cli_blame(const char *flag, segcom_error *error);

/* True if the flag is absent, or `parsed` holds. It expects `f`, the flags, and `error`. */
#define OPTIONAL(member, name, parsed) (!f->member || (parsed) || cli_blame(name, error))

bool cli_is_stdout(const char *path);

/* Prints the error on stderr, and returns CLI_BAD_INPUT. */
cli_status cli_complain(const segcom_error *error);

/* Writes a word so that a POSIX shell reads it back unchanged. */
void cli_write_quoted(FILE *out, const char *word);

#endif
