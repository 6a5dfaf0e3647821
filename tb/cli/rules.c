/* segcom rules */
#include "tb/check/rules.h"
#include "tb/cli/cli.h"

static cli_status list_rules(int argc, char **argv) {
    segcom_error error;
    if (cli_parse(&cli_rules, argc, argv, NULL, &error) < 0)
        return cli_complain(&error);
    for (unsigned rule = 0; rule < SEGCOM_RULE_COUNT; rule++)
        printf("%-29s %s\n", segcom_rule_name((segcom_rule)rule),
               segcom_rule_summary((segcom_rule)rule));
    return CLI_PASSED;
}

const cli_command cli_rules = {"rules", "", "list the rules that traffic is checked against", NULL,
                               list_rules};
