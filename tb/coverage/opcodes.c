#include "tb/coverage/opcodes.h"

static void count(void *context, const segcom_sim *sim, const segcom_event *event,
                  const segcom_origin *origin) {
    opcode_counts *counts = context;
    (void)origin;
    bool in_list = event->kind == SEGCOM_EVENT_OPCODE || event->kind == SEGCOM_EVENT_PARAMETER;
    if (event->kind == SEGCOM_EVENT_UNKNOWN_OPCODE ||
        (in_list && event->list->count == event->list->length))
        counts->times[sim->model.bus][event->list->opcode]++;
}

segcom_listener opcode_counter(opcode_counts *counts) {
    return (segcom_listener){.context = counts, .event = count};
}
