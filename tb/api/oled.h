/* What is behind a segcom_oled. Only tb/api/ includes this. */
#ifndef SEGCOM_API_OLED_H
#define SEGCOM_API_OLED_H

#include "tb/api/segcom.h"
#include "tb/bus/host.h"
#include "tb/check/checker.h"

/* A copy of a file's name, which findings may point to for as long as the handle lasts. */
typedef struct oled_name {
    struct oled_name *next;
    char text[];
} oled_name;

/* The checker's own findings move and change as the traffic goes on. */
typedef struct oled_finding {
    segcom_oled_finding shown;
    segcom_finding copy;
} oled_finding;

struct segcom_oled {
    segcom_sim *sim;
    segcom_checker *checker;
    segcom_host host;
    segcom_error error;
    oled_name *names;

    const segcom_image *image; /* the glass's, as of image_clock; NULL at first */
    uint64_t image_clock;

    /* What the caller has been given. */
    segcom_oled_outputs outputs;
    segcom_oled_picture picture;
    uint8_t *rgb;
    segcom_oled_frame frame;
    oled_finding *findings;
    size_t finding_count;
};

/* Keeps the cause for segcom_oled_error, and returns `status`. */
segcom_oled_status oled_fail(segcom_oled *oled, segcom_oled_status status, const char *format, ...)
    SEGCOM_PRINTF(3, 4);

/* The status of a call that has made time pass: fine, unless it reached the limit. */
segcom_oled_status oled_ran(segcom_oled *oled);

/* Fails if `count` steps of this length would pass the limit. */
segcom_oled_status oled_check_time(segcom_oled *oled, uint64_t count, double step_ps);

/* Runs until the glass shows the traffic so far. */
segcom_oled_status oled_settle(segcom_oled *oled);

#endif
