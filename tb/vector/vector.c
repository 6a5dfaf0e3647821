/* A vector's storage. */
#include "tb/vector/vector.h"

#include <stdlib.h>
#include <string.h>

#include "tb/vector/parser.h"

struct vector_block {
    struct vector_block *next;
    max_align_t bytes[];
};

static bool within_limit(size_t bytes, segcom_error *error) {
    return bytes <= (size_t)VECTOR_MAX_MIB << 20 ||
           segcom_fail(error, NULL, 0, "the vector needs more than the limit of %d MiB",
                       VECTOR_MAX_MIB);
}

void *vector_grow(void *items, size_t *capacity, size_t count, size_t size, segcom_error *error) {
    if (count < *capacity)
        return items;
    size_t larger = *capacity ? 2 * *capacity : 64;
    if (!within_limit(larger * size, error))
        return NULL;
    items = realloc(items, larger * size);
    if (items)
        *capacity = larger;
    else
        segcom_fail(error, NULL, 0, "out of memory");
    return items;
}

bool vector_append(vector *v, const vector_statement *statement, segcom_error *error) {
    vector_statement *room =
        vector_grow(v->statements, &v->capacity, v->count, sizeof *room, error);
    if (!room)
        return false;
    v->statements = room;
    v->statements[v->count++] = *statement;
    return true;
}

void *vector_keep(vector *v, const void *bytes, size_t size, segcom_error *error) {
    if (!within_limit(v->kept + size, error))
        return NULL;
    struct vector_block *block = malloc(sizeof *block + size);
    if (!block) {
        segcom_fail(error, NULL, 0, "out of memory");
        return NULL;
    }
    block->next = v->blocks;
    v->blocks = block;
    v->kept += sizeof *block + size;
    if (size)
        memcpy(block->bytes, bytes, size);
    return block->bytes;
}

const char *vector_keep_text(vector *v, const char *text, segcom_error *error) {
    return vector_keep(v, text, strlen(text) + 1, error);
}

void vector_free(vector *v) {
    while (v->blocks) {
        struct vector_block *next = v->blocks->next;
        free(v->blocks);
        v->blocks = next;
    }
    free(v->statements);
    *v = (vector){0};
}
