/* What a change of the pins means on a bus, as docs/timing.md has the chip see it. */
#ifndef SEGCOM_CAPTURE_EDGES_H
#define SEGCOM_CAPTURE_EDGES_H

#include "tb/capture/probes.h"

enum {
    CAPTURE_TAKE = 1 << 0,       /* the chip takes a bit, or a strobe ends */
    CAPTURE_READY = 1 << 1,      /* the serial clock falls, or a strobe begins */
    CAPTURE_READ_END = 1 << 2,   /* the strobe that ends was a read's */
    CAPTURE_STRAY_RISE = 1 << 3, /* SCLK rises for some other chip */
    CAPTURE_DATA = 1 << 4,       /* SDIN or D/C# changes; on a parallel bus, any D or R/W# too */
    CAPTURE_SELECT = 1 << 5,
    CAPTURE_DESELECT = 1 << 6,
    CAPTURE_START = 1 << 7,
    CAPTURE_STOP = 1 << 8,
    CAPTURE_RESET = 1 << 9,
    CAPTURE_RELEASE = 1 << 10,
    CAPTURE_CL_EDGE = 1 << 11,
    CAPTURE_EDGE_KINDS = 12
};

/* One change of the pins. */
typedef struct capture_change {
    uint64_t ps, line;
    segcom_pins before, pins;
    segcom_pins unknown_before, unknown; /* x or z, and so given a level by us */
    unsigned edges;
} capture_change;

unsigned capture_edges(const capture_probes *probes, segcom_pins before, segcom_pins now);

/* Follows I2C as a bystander would. */
typedef struct capture_i2c {
    bool busy;     /* between a START and a STOP */
    unsigned bits; /* of this byte; 9 with its ACK */
    unsigned shifted;
    uint64_t bytes;   /* whole ones since the START */
    unsigned address; /* with R/W#, once there is a byte */
} capture_i2c;

/* True on the rise of SCL that takes an ACK; the byte and that bit are then in `shifted`. */
bool capture_follow_i2c(capture_i2c *i2c, const capture_probes *probes,
                        const capture_change *change);

#endif
