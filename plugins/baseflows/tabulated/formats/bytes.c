#include "bytes.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

mowns_status source_load(const char *path, size_t most, source *file, mowns_error *error)
{
    struct stat about;
    *file = (source){.path = path};
    if (stat(path, &about) != 0)
        return mowns_fail(error, MOWNS_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
    if (!S_ISREG(about.st_mode))
        return mowns_fail(error, MOWNS_BAD_INPUT, "%s is not a regular file", path);
    const size_t size = most && (size_t)about.st_size > most ? most : (size_t)about.st_size;
    if (size > SOURCE_MOST_BYTES)
        return mowns_fail(error, MOWNS_BAD_INPUT, "%s is larger than the limit of 2 GiB", path);
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return mowns_fail(error, MOWNS_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
    unsigned char *bytes = calloc(size + 1, 1);
    const bool read = bytes && fread(bytes, 1, size, stream) == size;
    (void)fclose(stream);
    *file = (source){path, bytes, read ? size : 0};
    if (!bytes)
        return mowns_no_memory(error, path);
    return read ? MOWNS_OK : mowns_fail(error, MOWNS_SYSTEM, "could not read all of %s", path);
}

void source_free(source *file)
{
    void *own = NULL; /* readers see the bytes as const */
    memcpy(&own, &file->bytes, sizeof own);
    free(own);
    *file = (source){.path = file->path};
}

bool source_has_at(const source *file, size_t offset, const char *mark)
{
    return offset + strlen(mark) <= file->size && !memcmp(file->bytes + offset, mark, strlen(mark));
}

bool source_has(const source *file, size_t within, const char *mark)
{
    for (size_t offset = 0; offset < within && offset < file->size; offset++)
        if (source_has_at(file, offset, mark))
            return true;
    return false;
}

double number_at(const unsigned char *bytes, number_type type)
{
    uint64_t bits = 0;
    for (size_t k = 0; k < type.width; k++)
        bits = bits << 8U | bytes[type.big_endian ? k : type.width - 1 - k];
    if (type.kind == NUMBER_REAL && type.width == sizeof(float)) {
        const uint32_t narrow = (uint32_t)bits;
        float value = 0.0F;
        memcpy(&value, &narrow, sizeof value);
        return (double)value;
    }
    if (type.kind == NUMBER_REAL) {
        double value = 0.0;
        memcpy(&value, &bits, sizeof value);
        return value;
    }
    const uint64_t sign = type.width ? (uint64_t)1 << (8 * type.width - 1) : 0;
    if (type.kind == NUMBER_SIGNED && (bits & sign))
        return -(double)(~bits & (sign - 1)) - 1.0;
    return (double)bits;
}

text_span next_word(text_span *text)
{
    while (text->start < text->end && (unsigned char)*text->start <= ' ')
        text->start++;
    const char *start = text->start;
    while (text->start < text->end && (unsigned char)*text->start > ' ')
        text->start++;
    return (text_span){start, text->start};
}
