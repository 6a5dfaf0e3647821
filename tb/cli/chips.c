/* segcom chips */
#include "tb/cli/cli.h"
#include "tb/glass/panel.h"
#include "tb/rtl/rtl.h"
#include "tb/sim/wiring.h"

static void print_chip(const segcom_chip *chip) {
    char size[32];
    (void)snprintf(size, sizeof size, "%u%sx%u%s", chip->segs, chip->colours > 1 ? "RGB" : "",
                   chip->coms, chip->icon_row ? "+1" : "");
    printf("%-8s %-11s %4u kHz  %3u  %s%s\n", chip->name, size, chip->osc_khz, chip->reset_k,
           segcom_bus_names(chip).text, rtl_has(chip->name) ? "" : " (model only in this build)");
}

static cli_status list_chips(int argc, char **argv) {
    segcom_error error;
    if (cli_parse(&cli_chips, argc, argv, NULL, &error) < 0)
        return cli_complain(&error);
    printf("%-8s %-11s %8s  %3s  %s\n", "chip", "SEG x COM", "Fosc", "K", "buses");
    for (unsigned i = 0; segcom_chip_at(i); i++)
        print_chip(segcom_chip_at(i));
    printf("\n%-15s %-34s %s\n", "panel", "stands for", "module");
    for (size_t i = 0; segcom_module_at(i); i++) {
        const segcom_module *module = segcom_module_at(i);
        printf("%-15s %-34s %s\n", module->name, module->spec, module->description);
    }
    return CLI_PASSED;
}

const cli_command cli_chips = {"chips", "", "list the chips, their buses and the named panels",
                               NULL, list_chips};
