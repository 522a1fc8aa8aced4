/* Writes each station's u_max on a line, and then the status. */
#include <mowns/output.h>

#include <stdio.h>

enum { NEVER, IN_STATION, IN_FINISH };

static const mowns_param declared[] = {
    {"file", MOWNS_TEXT, .fallback = "lines.txt"},
    {"fail", MOWNS_CHOICE, .fallback = "never", .choices = "never|station|finish"},
    {0},
};

typedef struct lines {
    const char *name;
    int fail;
    FILE *file;
} lines;

static mowns_status create(void *self, const mowns_params *params, mowns_run *run,
                           mowns_error *error)
{
    (void)run;
    (void)error;
    *(lines *)self = (lines){.name = mowns_param_text(params, "file"),
                             .fail = mowns_param_choice(params, "fail")};
    return MOWNS_OK;
}

static void destroy(void *self)
{
    lines *output = self;
    if (output->file)
        (void)fclose(output->file);
}

static mowns_status begin(void *self, mowns_run *run, mowns_error *error)
{
    lines *output = self;
    const char *path = NULL;
    MOWNS_TRY(mowns_output_path(run, output->name, &path, error));
    output->file = fopen(path, "a"); /* so that anything left in it would show */
    return output->file ? MOWNS_OK : mowns_fail(error, MOWNS_SYSTEM, "cannot open %s", path);
}

static mowns_status station(void *self, const mowns_record *record, mowns_error *error)
{
    lines *output = self;
    if (output->fail == IN_STATION && record->index == 2)
        return mowns_fail(error, MOWNS_SYSTEM, "no space for %s", output->name);
    (void)fprintf(output->file, "%g\n", record->u_max);
    return MOWNS_OK;
}

static mowns_status finish(void *self, const mowns_outcome *outcome, mowns_error *error)
{
    lines *output = self;
    (void)fprintf(output->file, "status %d\n", (int)outcome->status);
    if (fflush(output->file) != 0 || output->fail == IN_FINISH)
        return mowns_fail(error, MOWNS_SYSTEM, "no space for %s", output->name);
    return MOWNS_OK;
}

MOWNS_OUTPUT(.name = "lines", .summary = "One line a station", .params = declared,
             .state_size = sizeof(lines), .create = create, .destroy = destroy, .begin = begin,
             .station = station, .finish = finish);
