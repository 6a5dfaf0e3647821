/* What a finished run has to say, for people and as JSON. Write errors stay in the stream. */
#ifndef SEGCOM_REPORT_REPORT_H
#define SEGCOM_REPORT_REPORT_H

#include "tb/vector/playback.h"

/* "both", "model" or "rtl". */
const char *report_engine_name(segcom_engine engine);

/* The set-up, the clocks compared, the frame beside its formula, the reads and the expectations. */
void report_summary(FILE *out, const char *file, const playback *p);

/* "1 error, 2 notes; waived: timing", with no newline. */
void report_finding_counts(FILE *out, const segcom_findings *findings);

/* Each finding in that range of severity, with its fix and its place in the datasheet. */
void report_findings(FILE *out, const segcom_findings *findings, segcom_severity least,
                     segcom_severity most);

/* The first mismatch and the failed expectations; nothing if there are none. */
void report_failures(FILE *out, const playback *p);

/* The first output that differs in a mismatch: a pad such as "seg_drive[SEG12]", or a whole
 * output. */
typedef struct report_difference {
    char signal[48];
    uint32_t model, rtl;
} report_difference;

report_difference report_first_difference(const segcom_mismatch *mismatch);

/* One object, with no newline after it. */
void report_json(FILE *out, const char *file, const playback *p, bool passed);

/* The same for a file that could not be run. */
void report_json_error(FILE *out, const char *file, const segcom_error *error);

#endif
