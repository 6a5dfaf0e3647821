/* Holds what the recorded chip answered against what ours does, and collects our reads. */
#ifndef SEGCOM_CAPTURE_ANSWERS_H
#define SEGCOM_CAPTURE_ANSWERS_H

#include "tb/capture/capture.h"

typedef struct capture_answers {
    capture_i2c i2c;
    unsigned ours;     /* I2C: what we left on SDA at each rise of SCL */
    bool chip_sends;   /* I2C: the recorded chip acknowledged a read, and is not yet told to stop */
    bool we_send;      /* and the same of ours */
    unsigned spi_bits; /* of this byte */
} capture_answers;

/* Call it at the change's time, before the pins change. */
bool capture_check_answers(capture_answers *answers, const capture *c, playback *p,
                           const capture_change *change, segcom_error *error);

#endif
