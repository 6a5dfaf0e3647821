#include "tb/cli/cli.h"

#include <string.h>

const char *cli_program = "segcom";

static const cli_flag *find_flag(const cli_command *command, const char *argument) {
    size_t length = strcspn(argument, "=");
    for (const cli_flag *flag = command->flags; flag && flag->name; flag++)
        if (strlen(flag->name) == length && strncmp(flag->name, argument, length) == 0)
            return flag;
    return NULL;
}

/* Moves `*index` to the last argument that it uses. */
static bool parse_flag(const cli_command *command, int argc, char **argv, int *index, void *values,
                       segcom_error *error) {
    const char *argument = argv[*index];
    const cli_flag *flag = find_flag(command, argument);
    if (!flag)
        return segcom_fail(error, NULL, 0, "unknown flag '%.60s'; see 'segcom %s --help'", argument,
                           command->name);
    const char *equals = strchr(argument, '=');
    const char *value = equals ? equals + 1 : flag->name;
    if (equals && !flag->value)
        return segcom_fail(error, NULL, 0, "%s takes no value", flag->name);
    if (!equals && flag->value)
        value = *index + 1 < argc && strncmp(argv[*index + 1], "--", 2) != 0 ? argv[++*index] : "";
    if (!*value)
        return segcom_fail(error, NULL, 0, "%s needs a value: %s %s", flag->name, flag->name,
                           flag->value);
    memcpy((char *)values + flag->offset, (const void *)&value, sizeof value);
    return true;
}

int cli_parse(const cli_command *command, int argc, char **argv, void *values,
              segcom_error *error) {
    int operands = 0;
    bool flags_ended = false;
    for (int i = 0; i < argc; i++) {
        if (flags_ended || argv[i][0] != '-' || !argv[i][1])
            argv[operands++] = argv[i];
        else if (strcmp(argv[i], "--") == 0)
            flags_ended = true;
        else if (!parse_flag(command, argc, argv, &i, values, error))
            return -1;
    }
    if (operands && !*command->operands) {
        segcom_fail(error, NULL, 0, "unexpected '%.60s' after %s", argv[0], command->name);
        return -1;
    }
    return operands;
}

const char *cli_flag_value(const cli_flag *flag, const void *values) {
    const char *value = NULL;
    memcpy((void *)&value, (const char *)values + flag->offset, sizeof value);
    return value;
}

bool cli_blame(const char *flag, segcom_error *error) {
    return segcom_fail(error, NULL, 0, "%s: %s", flag, error->cause);
}

bool cli_is_stdout(const char *path) {
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

cli_status cli_complain(const segcom_error *error) {
    (void)fflush(stdout);
    (void)fprintf(stderr, "%s%s\n",
                  error->file[0] ? "" : "segcom: ", segcom_error_describe(error).text);
    return CLI_BAD_INPUT;
}

void cli_write_quoted(FILE *out, const char *word) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                "0123456789%+,-./:=@_";
    if (*word && !word[strspn(word, plain)]) {
        (void)fputs(word, out);
        return;
    }
    (void)fputc('\'', out);
    for (; *word; word++) {
        if (*word == '\'')
            (void)fputs("'\\'", out);
        (void)fputc(*word, out);
    }
    (void)fputc('\'', out);
}
