/* The findings. */
#include <stdlib.h>
#include <string.h>

#include "tb/api/oled.h"

static const segcom_oled_severity severities[SEGCOM_SEVERITY_COUNT] = {
    [SEGCOM_NOTE] = SEGCOM_OLED_NOTE,
    [SEGCOM_WARNING] = SEGCOM_OLED_WARNING,
    [SEGCOM_ERROR] = SEGCOM_OLED_ERROR};

static void keep(oled_finding *kept, const segcom_finding *found) {
    kept->copy = *found;
    kept->shown = (segcom_oled_finding){.rule = segcom_rule_name(found->rule),
                                        .message = kept->copy.message,
                                        .fix = kept->copy.fix,
                                        .section = kept->copy.section,
                                        .file = found->origin.file ? found->origin.file : "",
                                        .line = found->origin.line,
                                        .time_ns = found->origin.time_ps / SEGCOM_NS,
                                        .count = found->count,
                                        .severity = severities[found->severity]};
}

int segcom_oled_check(segcom_oled *oled, segcom_oled_severity least) {
    if (!oled)
        return -1;
    oled->finding_count = 0;
    if ((unsigned)least > SEGCOM_OLED_ERROR) {
        oled_fail(oled, SEGCOM_OLED_BAD_ARGUMENT, "%d is not a severity", (int)least);
        return -1;
    }
    if (oled_settle(oled))
        return -1;
    segcom_checker_finish(oled->checker);
    const segcom_findings *found = segcom_checker_findings(oled->checker);
    free(oled->findings);
    oled->findings = calloc(found->count + 1, sizeof *oled->findings);
    if (!oled->findings) {
        oled_fail(oled, SEGCOM_OLED_NO_MEMORY, "out of memory");
        return -1;
    }
    for (size_t i = 0; i < found->count; i++)
        if (severities[found->items[i].severity] >= least)
            keep(&oled->findings[oled->finding_count++], &found->items[i]);
    return (int)oled->finding_count;
}

const segcom_oled_finding *segcom_oled_get_finding(const segcom_oled *oled, size_t index) {
    return oled && index < oled->finding_count ? &oled->findings[index].shown : NULL;
}

segcom_oled_status segcom_oled_waive(segcom_oled *oled, const char *rules) {
    segcom_rule_set set = 0;
    if (!oled || (rules && *rules && !segcom_choose_rules(&set, rules, &oled->error)))
        return SEGCOM_OLED_BAD_ARGUMENT;
    segcom_checker_waive(oled->checker, set);
    return SEGCOM_OLED_OK;
}

/* NULL if memory ran out. */
static const char *lasting_copy(segcom_oled *oled, const char *text) {
    for (const oled_name *name = oled->names; name; name = name->next)
        if (strcmp(name->text, text) == 0)
            return name->text;
    size_t size = strlen(text) + 1;
    oled_name *name = malloc(sizeof *name + size);
    if (!name)
        return NULL;
    name->next = oled->names;
    oled->names = name;
    return memcpy(name->text, text, size);
}

segcom_oled_status segcom_oled_mark(segcom_oled *oled, const char *file, unsigned line) {
    if (!oled)
        return SEGCOM_OLED_BAD_ARGUMENT;
    const char *copy = lasting_copy(oled, file ? file : "");
    if (!copy)
        return oled_fail(oled, SEGCOM_OLED_NO_MEMORY, "out of memory");
    oled->sim->now.file = copy;
    oled->sim->now.line = line;
    return SEGCOM_OLED_OK;
}
