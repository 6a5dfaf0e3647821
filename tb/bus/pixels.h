/* Pictures as bus traffic. */
#ifndef SEGCOM_BUS_PIXELS_H
#define SEGCOM_BUS_PIXELS_H

#include "tb/bus/host.h"

/* Sends a picture as data from the RAM pointer on, in the pixel format and order that the chip is
 * set to. Red is colour A; on a mono chip a pixel is lit from half brightness up. In page mode,
 * commands move the pointer to each page after the first. */
void segcom_host_write_image(segcom_host *host, const segcom_image *image);

/* Fills the RAM with seeded noise and resets the chip, with the simulation hidden. */
void segcom_host_write_noise(segcom_sim *sim, uint64_t seed);

#endif
