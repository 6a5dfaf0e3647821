/* What the model tells an observer. */
#ifndef SEGCOM_EVENT_H
#define SEGCOM_EVENT_H

#include "command.h"

typedef enum segcom_event_kind {
    /* Every transfer gives one of these, as it lands or would have. `value` is its word. */
    SEGCOM_EVENT_OPCODE,     /* `list`, with a count of 0 */
    SEGCOM_EVENT_PARAMETER,  /* `list`; this is number count - 1, and the last if count == length */
    SEGCOM_EVENT_DATA_WRITE, /* `column`, `row`, `lost`, `partial` */
    SEGCOM_EVENT_DATA_READ, /* `value` is what the host saw; the latch loads from `column`, `row` */
    SEGCOM_EVENT_STATUS_READ, /* also while locked or busy */
    SEGCOM_EVENT_UNKNOWN_OPCODE,
    SEGCOM_EVENT_LOCKED,     /* ignored */
    SEGCOM_EVENT_BUSY,       /* dropped */
    SEGCOM_EVENT_TOO_FAST,   /* dropped */
    SEGCOM_EVENT_STRAY_DATA, /* SSD1339: a write that no command wants, or a read outside 5Dh */

    SEGCOM_EVENT_LIST_CUT,       /* `list` ends early, by an SSD1339 opcode or by a reset */
    SEGCOM_EVENT_BITS_DISCARDED, /* `value` bits of a byte, by `cause` */
    SEGCOM_EVENT_I2C_ADDRESS,    /* `value` has 7 bits; `read`; `lost` if it is another chip's */
    SEGCOM_EVENT_I2C_CONTROL,    /* `value` */
    SEGCOM_EVENT_RESET,          /* the first reset edge of a RES# pulse; not power-up or E2h */
    SEGCOM_EVENT_ROTATION_DROPPED,
    SEGCOM_EVENT_ROW /* `plan` */
} segcom_event_kind;

typedef enum segcom_cause { SEGCOM_BY_CS, SEGCOM_BY_START, SEGCOM_BY_STOP } segcom_cause;

typedef enum segcom_row_mode {
    SEGCOM_ROW_NORMAL,
    SEGCOM_ROW_INVERSE,
    SEGCOM_ROW_ALL_ON, /* these two do not show the RAM */
    SEGCOM_ROW_ALL_OFF
} segcom_row_mode;

/* A row as it is planned, one row period before it is on display. */
typedef struct segcom_row_plan {
    segcom_row_mode mode;
    uint8_t number;  /* in its frame */
    uint8_t ram_row; /* in pixels, not pages */
    uint8_t com;     /* the pad */
    uint8_t phase3;  /* display clocks */
    bool last;       /* of its frame */
    bool selected;   /* false for the SSD1301's icon slot with the icon off */
    bool mirrored;   /* the scan-time segment remap */
    bool banked;     /* its widths come from the area colour banks */
} segcom_row_plan;

/* Members that a kind does not name are 0. The pointers last only for the call. */
typedef struct segcom_event {
    segcom_event_kind kind;
    uint32_t value;
    uint64_t clock; /* the edge */
    const segcom_list *list;
    const segcom_row_plan *plan;
    segcom_cause cause;
    bool dc, read;       /* of every transfer */
    uint8_t column, row; /* the pointer before the access; the row is a page on mono chips */
    bool lost;           /* the pointer is outside the RAM */
    bool partial;        /* SSD1339: this word does not finish a pixel */
} segcom_event;

/* Called after the event has had its effect. It may read the model but not run it. */
typedef void segcom_observer(void *context, const segcom_event *event);

#endif
