/* A result file that remembers its first error, so that a run of writes needs one check. Numbers
 * have a decimal point whatever locale the host program has set. */
#ifndef SUPPORT_WRITER_H
#define SUPPORT_WRITER_H

#include <mowns/base.h>

#include <locale.h>
#include <stdio.h>
#include <sys/types.h>

typedef struct writer {
    FILE *file;
    const char *name; /* what the user knows the file as */
    locale_t numbers;
    int cause; /* errno of the first failure */
} writer;

/* Creates the file at `path`. `name` must outlast the writer. */
mowns_status writer_open(writer *out, const char *path, const char *name, mowns_error *error);

/* Creates a file with no name beside `path`, which vanishes when it is closed. */
mowns_status writer_open_scratch(writer *out, const char *path, const char *name,
                                 mowns_error *error);

void writer_bytes(writer *out, const void *bytes, size_t size);
void writer_text(writer *out, const char *text);
void writer_printf(writer *out, const char *format, ...) MOWNS_PRINTF(2, 3);

/* A finite number, in digits that read back to the last bit. It is much quicker than printf. */
void writer_number(writer *out, double value);

/* Likewise, as "%.*g" would round it. */
void writer_rounded(writer *out, double value, int digits);

/* The next write goes `offset` bytes into the file. */
void writer_seek(writer *out, off_t offset);

/* Reads back what was written. What lies past the end, or cannot be read, comes as zeros. */
void writer_read(writer *out, off_t offset, void *bytes, size_t size);

/* Cuts or extends the file to `size` bytes. */
void writer_resize(writer *out, off_t size);

/* Reports the first failure so far, with the file and the cause. */
mowns_status writer_check(const writer *out, mowns_error *error);

/* Closes the file, then checks. */
mowns_status writer_close(writer *out, mowns_error *error);

/* Closes without a check. It accepts a writer that is zeroed or already closed. */
void writer_abandon(writer *out);

/* Reports that `name` could not be written, for the errno `cause`. */
mowns_status cannot_write(const char *name, int cause, mowns_error *error);

#endif
