#include <string.h>
#include <unistd.h>

#include "tb/cli/cli.h"

static const cli_command *const commands[] = {&cli_run, &cli_random, &cli_chips, &cli_rules, NULL};

static void print_overview(FILE *out) {
    (void)fputs("segcom plays bus traffic into an OLED driver's RTL and its golden model, and\n"
                "compares the two on every clock.\n\n",
                out);
    for (const cli_command *const *c = commands; *c; c++)
        (void)fprintf(out, "  segcom %-7s %-8s %s\n", (*c)->name, (*c)->operands, (*c)->summary);
    (void)fputs("  segcom help    COMMAND  list a command's flags\n"
                "  segcom version\n\n"
                "Exit status: 0 passed, 1 failed, 2 bad usage or input.\n",
                out);
}

static void print_help(const cli_command *command) {
    enum { HELP_COLUMN = 26 };
    printf("usage: segcom %s%s%s%s\n\n%s\n", command->name, *command->operands ? " " : "",
           command->operands, command->flags ? " [FLAG...]" : "", command->summary);
    for (const cli_flag *flag = command->flags; flag && flag->name; flag++) {
        printf("%s", flag == command->flags ? "\n" : "");
        int used = printf("  %s %s", flag->name, flag->value ? flag->value : "");
        printf("%*s%s\n", used < HELP_COLUMN ? HELP_COLUMN - used : 1, "", flag->help);
    }
}

static bool is_help(const char *argument) {
    return strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0;
}

static bool asks_for_help(int argc, char **argv) {
    for (int i = 0; i < argc && strcmp(argv[i], "--") != 0; i++)
        if (is_help(argv[i]))
            return true;
    return false;
}

static cli_status dispatch(int argc, char **argv) {
    if (argc < 1) {
        print_overview(stderr);
        return CLI_BAD_INPUT;
    }
    if (strcmp(argv[0], "version") == 0 || strcmp(argv[0], "--version") == 0) {
        puts("segcom " SEGCOM_VERSION);
        return CLI_PASSED;
    }
    bool help = strcmp(argv[0], "help") == 0 || is_help(argv[0]);
    if (help && argc == 1) {
        print_overview(stdout);
        return CLI_PASSED;
    }
    const char *name = argv[help];
    for (const cli_command *const *c = commands; *c; c++) {
        if (strcmp(name, (*c)->name) != 0)
            continue;
        if (!help && !asks_for_help(argc, argv))
            return (*c)->main(argc - 1, argv + 1);
        print_help(*c);
        return CLI_PASSED;
    }
    segcom_error error;
    segcom_fail(&error, NULL, 0, "unknown command '%.60s'; %s", name,
                access(name, R_OK) == 0 ? "to play that file, use 'segcom run FILE'"
                                        : "see 'segcom help'");
    return cli_complain(&error);
}

int main(int argc, char **argv) {
    if (argc > 0)
        cli_program = argv[0];
    cli_status status = dispatch(argc - 1, argv + 1);
    if (status != CLI_BAD_INPUT && (fflush(stdout) != 0 || ferror(stdout))) {
        (void)fputs("segcom: cannot write to standard output\n", stderr);
        status = CLI_BAD_INPUT;
    }
    return (int)status;
}
