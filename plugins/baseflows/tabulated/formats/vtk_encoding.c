#include "vtk_encoding.h"

#include <lz4.h>
#include <lzma.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

/* Hands out bytes. Some writers encode the header and the data as one run of base64, and some as
 * two, so padding may stand anywhere. */
typedef struct stream {
    text_span rest;
    bool base64;
    uint32_t bits;
    unsigned held;
} stream;

static int sextet(char c)
{
    if (c >= 'A' && c <= 'Z')
        return c - 'A';
    if (c >= 'a' && c <= 'z')
        return c - 'a' + 26;
    if (c >= '0' && c <= '9')
        return c - '0' + 52;
    return c == '+' || c == '/' ? 62 + (c == '/') : -1;
}

static size_t left_in(const stream *s)
{
    return (size_t)(s->rest.end - s->rest.start);
}

static bool take(stream *s, unsigned char *into, size_t count)
{
    if (count > left_in(s))
        return false;
    if (!s->base64) {
        memcpy(into, s->rest.start, count);
        s->rest.start += count;
        return true;
    }
    while (count > 0 && s->rest.start < s->rest.end) {
        const char c = *s->rest.start++;
        const int value = sextet(c);
        if (value < 0 && c != '=' && (unsigned char)c > ' ')
            return false;
        s->held = c == '=' ? 0 : s->held;
        if (value < 0)
            continue;
        s->bits = s->bits << 6U | (uint32_t)value;
        s->held += 6;
        if (s->held >= 8) {
            s->held -= 8;
            *into++ = (unsigned char)(s->bits >> s->held);
            count--;
        }
    }
    return count == 0;
}

/* Infinite at the end of the data. */
static double take_size(stream *s, number_type header)
{
    unsigned char bytes[8];
    return take(s, bytes, header.width) ? number_at(bytes, header) : (double)INFINITY;
}

static bool expand(const vtk_encoding *how, const unsigned char *packed, size_t packed_size,
                   unsigned char *into, size_t size)
{
    if (how->compressor == VTK_ZLIB) {
        uLongf made = size;
        return uncompress(into, &made, packed, packed_size) == Z_OK && made == size;
    }
    if (how->compressor == VTK_LZ4)
        return packed_size <= INT32_MAX && size <= INT32_MAX &&
               LZ4_decompress_safe((const char *)packed, (char *)into, (int)packed_size,
                                   (int)size) == (int)size;
    uint64_t memory = 1U << 28U;
    size_t used = 0, made = 0;
    return lzma_stream_buffer_decode(&memory, 0, NULL, packed, &used, packed_size, into, &made,
                                     size) == LZMA_OK &&
           made == size;
}

static mowns_status damaged(mowns_error *error)
{
    (void)mowns_fail(error, MOWNS_BAD_INPUT, "is cut short or damaged");
    return MOWNS_BAD_INPUT;
}

/* `sizes` goes on with each block's packed size, and the blocks follow those. */
static mowns_status take_blocks(stream sizes, const vtk_encoding *how, size_t blocks, size_t block,
                                unsigned char *into, size_t size, mowns_error *error)
{
    stream data = sizes;
    double largest = 0.0;
    for (size_t k = 0; k < blocks; k++)
        largest = fmax(largest, take_size(&data, how->header));
    if (largest > (double)left_in(&data))
        return damaged(error);
    unsigned char *packed = malloc((size_t)largest + 1);
    if (!packed)
        return mowns_no_memory(error, "a compressed block");
    bool sound = true;
    for (size_t k = 0; k < blocks && sound; k++) {
        const size_t length = (size_t)take_size(&sizes, how->header);
        sound = take(&data, packed, length) && expand(how, packed, length, into + k * block,
                                                      k + 1 < blocks ? block : size - k * block);
    }
    free(packed);
    return sound ? MOWNS_OK : damaged(error);
}

/* The header is the size in bytes. With compression it is the number of blocks, their size, and
 * the size of the last if that is smaller. */
static mowns_status decode_binary(stream s, const vtk_encoding *how, size_t most, numbers *result,
                                  mowns_error *error)
{
    const bool packed = how->compressor != VTK_PLAIN;
    const double first = take_size(&s, how->header);
    const double block = packed ? take_size(&s, how->header) : 0.0;
    const double last = packed ? take_size(&s, how->header) : 0.0;
    const double unpacked = first > 0.0 ? (first - 1.0) * block + (last > 0.0 ? last : block) : 0.0;
    const double size = packed ? unpacked : first;
    if (!(first <= (double)left_in(&s) && size <= (double)(most * how->type.width)) ||
        !(block <= (double)SOURCE_MOST_BYTES))
        return damaged(error);
    result->count = (size_t)size / how->type.width;
    result->at = calloc(result->count + 1, sizeof(double));
    if (!result->at)
        return mowns_no_memory(error, "an array");

    /* The bytes are widened where they lie, from the last. */
    unsigned char *bytes = (unsigned char *)result->at;
    if (packed)
        MOWNS_TRY(take_blocks(s, how, (size_t)first, (size_t)block, bytes, (size_t)size, error));
    else if (!take(&s, bytes, (size_t)size))
        return damaged(error);
    for (size_t k = result->count; k-- > 0;)
        result->at[k] = number_at(bytes + k * how->type.width, how->type);
    return MOWNS_OK;
}

static mowns_status decode_text(text_span data, numbers *result, mowns_error *error)
{
    text_span rest = data;
    for (text_span word = next_word(&rest); word.start < word.end; word = next_word(&rest))
        result->count++;
    result->at = calloc(result->count + 1, sizeof(double));
    if (!result->at)
        return mowns_no_memory(error, "an array");
    for (size_t k = 0; k < result->count; k++) {
        const text_span word = next_word(&data);
        if (!text_number(word, &result->at[k])) {
            char shown[TEXT_NAME_SIZE];
            text_copy(word, shown);
            return mowns_fail(error, MOWNS_BAD_INPUT, "holds \"%s\"; expected a number", shown);
        }
    }
    return MOWNS_OK;
}

mowns_status vtk_decode(text_span data, vtk_encoding how, size_t most, numbers *result,
                        mowns_error *error)
{
    *result = (numbers){0};
    if (how.form == VTK_TEXT)
        return decode_text(data, result, error);
    return decode_binary((stream){.rest = data, .base64 = how.form == VTK_BASE64}, &how, most,
                         result, error);
}
