/* Writes the Reynolds number and the amplitude of each station to a small table. */
#include <mowns/output.h>

#include <errno.h>
#include <stdio.h>
#include <string.h>

static const char file_name[] = "@NAME@.txt";

/* All state lives here, and none in static variables: a study runs cases on several threads. */
typedef struct table {
    FILE *file;
} table;

static mowns_status failure(mowns_error *error)
{
    return mowns_fail(error, MOWNS_SYSTEM, "cannot write %s: %s", file_name, strerror(errno));
}

static mowns_status begin(void *self, mowns_run *run, mowns_error *error)
{
    table *out = self;
    const char *path = NULL;
    MOWNS_TRY(mowns_output_path(run, file_name, &path, error));
    out->file = fopen(path, "w");
    return out->file && fputs("# R u_max\n", out->file) >= 0 ? MOWNS_OK : failure(error);
}

static mowns_status station(void *self, const mowns_record *record, mowns_error *error)
{
    table *out = self;
    const int written = fprintf(out->file, "%.17g %.17g\n", record->reynolds, record->u_max);
    return written >= 0 ? MOWNS_OK : failure(error);
}

static mowns_status finish(void *self, const mowns_outcome *outcome, mowns_error *error)
{
    (void)outcome;
    table *out = self;
    const int closed = fclose(out->file);
    out->file = NULL;
    return closed == 0 ? MOWNS_OK : failure(error);
}

/* The file is still open if the analysis started again, or a write failed. */
static void destroy(void *self)
{
    table *out = self;
    if (out->file)
        (void)fclose(out->file);
}

MOWNS_OUTPUT(.name = "@NAME@", .summary = "The amplitude at each station, as plain text",
             .state_size = sizeof(table), .destroy = destroy, .begin = begin, .station = station,
             .finish = finish);
