#include "tb/waves/internals.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static bool enter_rtl(void *reader) {
    for (const struct fstHier *item; (item = fstReaderIterateHier(reader));)
        if (item->htyp == FST_HT_SCOPE && strcmp(item->u.scope.name, "rtl") == 0)
            return true;
    return false;
}

fstHandle *wave_internals_declare(void *reader, void *writer, fstHandle clk) {
    size_t count = (size_t)fstReaderGetMaxHandle(reader) + 1;
    fstHandle *copies = calloc(count, sizeof *copies);
    if (!copies || !enter_rtl(reader))
        return copies;

    fstWriterSetScope(writer, FST_ST_VCD_MODULE, "rtl", NULL);
    fstHandle traced_clk = 0;
    const struct fstHier *item;
    for (int depth = 1; depth > 0 && (item = fstReaderIterateHier(reader));) {
        if (item->htyp == FST_HT_SCOPE) {
            fstWriterSetScope(writer, FST_ST_VCD_MODULE, item->u.scope.name, NULL);
            depth++;
        } else if (item->htyp == FST_HT_UPSCOPE) {
            fstWriterSetUpscope(writer);
            depth--;
        } else if (item->htyp == FST_HT_VAR && item->u.var.typ != FST_VT_VCD_REAL) {
            const struct fstHierVar *var = &item->u.var;
            if (depth == 1 && strcmp(var->name, "clk") == 0) {
                traced_clk = var->handle;
                copies[traced_clk] = clk;
            }
            copies[var->handle] = fstWriterCreateVar(writer, FST_VT_VCD_WIRE, var->direction,
                                                     var->length, var->name, copies[var->handle]);
        }
    }
    copies[traced_clk] = 0;
    return copies;
}
