#include "base64.h"

#include <string.h>

static void spell(uint32_t bits, char text[4])
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (unsigned i = 0; i < 4; i++)
        text[i] = digits[(bits >> (18 - 6 * i)) & 63U];
}

void base64_add(base64 *stream, const void *bytes, size_t size)
{
    const unsigned char *byte = bytes;
    char text[4096];
    size_t length = 0;
    for (size_t i = 0; i < size; i++) {
        stream->bits = stream->bits << 8U | byte[i];
        if (++stream->waiting < 3)
            continue;
        spell(stream->bits, text + length);
        stream->waiting = 0;
        length += 4;
        if (length == sizeof text) {
            writer_bytes(stream->out, text, length);
            length = 0;
        }
    }
    writer_bytes(stream->out, text, length);
}

void base64_end(base64 *stream)
{
    if (stream->waiting == 0)
        return;
    const size_t missing = 3 - stream->waiting;
    char text[4];
    spell(stream->bits << (8 * missing), text);
    memset(text + 4 - missing, '=', missing);
    writer_bytes(stream->out, text, sizeof text);
    stream->waiting = 0;
}
