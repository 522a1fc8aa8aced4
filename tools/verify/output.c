/* The outputs' suite. It hands the plugin made-up stations, and logs the bytes of its files. */
#include "suite.h"

#include <math.h>
#include <stdlib.h>

enum { STATIONS = 12 };

typedef struct feed {
    size_t count;
    double growth;       /* of ln A from one station to the next */
    bool undefined;      /* every value that may be NaN is */
    bool reuse;          /* each record's memory is overwritten once it has been handed over */
    mowns_status ending; /* of the run */
} feed;

typedef struct sample {
    mowns_record record;
    mowns_profile profile;
} sample;

static mowns_status make_sample(const mowns_problem *problem, const feed *plan, size_t index,
                                mowns_complex *q, sample *s, mowns_error *error)
{
    const size_t ny = problem->grid->ny;
    const double x = mowns_station_x(problem, index), ln_a = plan->growth * (double)index;
    MOWNS_TRY(walk_profile(problem, x, &s->profile, error));
    walk_field(problem->grid, index, q);
    for (size_t i = 0; i < ny * MOWNS_FIELDS; i++)
        q[i] *= exp(ln_a);
    const double or_nan = plan->undefined ? NAN : 1.0;
    s->record = (mowns_record){.size = sizeof s->record,
                               .index = index,
                               .x = x,
                               .reynolds = s->profile.reynolds,
                               .u_max = mowns_peak(ny, q, MOWNS_U),
                               .p_wall = cabs(q[MOWNS_P]),
                               .energy = exp(2.0 * ln_a),
                               .alpha = or_nan * (0.1 - 0.01 * plan->growth * I),
                               .carrier = or_nan * (0.1 + plan->growth),
                               .growth_rate = or_nan * 0.01 * plan->growth,
                               .n_factor = or_nan * ln_a,
                               .q = q,
                               .profile = &s->profile};
    return MOWNS_OK;
}

static instance *tested_output(const fixture *on)
{
    return &on->run->instances[on->of->chosen - on->of->loaded->plugins];
}

/* As the core finishes an output, but with a summary that is the same every time. */
static mowns_status finish(const fixture *on, mowns_status ending, mowns_error *error)
{
    instance *output = tested_output(on);
    output->writing = false;
    if (!on->table->output.finish)
        return MOWNS_OK;
    json_t *summary = run_summary(on->run, ending, &(mowns_error){"the march diverged"});
    (void)json_object_set_new(summary, "seconds", json_real(1.0));
    char *text = document_text(summary);
    json_decref(summary);
    const mowns_outcome outcome = {.status = ending, .summary_json = text};
    on->run->writer = output;
    const mowns_status status = text ? on->table->output.finish(output->self, &outcome, error)
                                     : mowns_no_memory(error, "the summary");
    on->run->writer = NULL;
    free(text);
    return status;
}

static mowns_status log_files(const fixture *on, mowns_error *error)
{
    for (const staged_file *file = on->run->folder.files; file; file = file->next) {
        FILE *stream = file->owner == tested_output(on) ? fopen(file->path, "rb") : NULL;
        if (!stream)
            continue;
        uint32_t hash = 0;
        size_t size = 0;
        for (int byte = 0; (byte = getc(stream)) != EOF; size++)
            hash = (hash ^ (uint32_t)byte) * 16777619U;
        (void)fclose(stream);
        MOWNS_TRY(digest_reals(on->log, phrase_of("the file %s", file->name), 3,
                               (const double[]){(double)size, hash >> 16, hash & 0xffff}, error));
    }
    return MOWNS_OK;
}

static mowns_status hand_over(const fixture *on, const feed *plan, mowns_complex *fields,
                              mowns_point *points, mowns_error *error)
{
    const mowns_grid *grid = on->problem->grid;
    sample samples[STATIONS];
    for (size_t index = 0; index < plan->count && index < on->problem->nx; index++) {
        const size_t slot = plan->reuse ? 0 : index;
        sample *s = &samples[slot];
        mowns_complex *q = fields + slot * grid->ny * MOWNS_FIELDS;
        s->profile =
            (mowns_profile){.ny = grid->ny, .y = grid->y, .points = points + slot * grid->ny};
        MOWNS_TRY(make_sample(on->problem, plan, index, q, s, error));
        MOWNS_TRY(mowns_emit(on->run, &s->record, error));
        meeting_attend(on->log ? on->log->pair : NULL);
        if (plan->reuse)
            MOWNS_TRY(make_sample(on->problem, &(feed){.growth = 1.0}, 1, q, s, error));
    }
    MOWNS_TRY(finish(on, plan->ending, error));
    return log_files(on, error);
}

static mowns_status play(const fixture *on, feed plan, mowns_error *error)
{
    const size_t ny = on->problem->grid->ny;
    mowns_complex *fields = calloc(STATIONS * ny * MOWNS_FIELDS, sizeof *fields);
    mowns_point *points = calloc(STATIONS * ny, sizeof *points);
    const mowns_status status = fields && points ? hand_over(on, &plan, fields, points, error)
                                                 : mowns_no_memory(error, "the stations");
    free(fields);
    free(points);
    return status;
}

static mowns_status exercise(const fixture *on, mowns_error *error)
{
    return play(on, (feed){.count = STATIONS, .growth = 0.1}, error);
}

static mowns_status faster(const fixture *on, mowns_error *error)
{
    return play(on, (feed){.count = STATIONS, .growth = 0.2}, error);
}

static mowns_status check_writes(subject *of, mowns_error *error)
{
    digest slow = {0}, fast = {0};
    mowns_status status = fixture_visit(of, of->settled, exercise, &slow, error);
    if (status == MOWNS_OK)
        status = fixture_visit(of, of->settled, faster, &fast, error);
    if (status == MOWNS_OK && slow.count == 0)
        status = mowns_fail(error, MOWNS_DIVERGED,
                            "it wrote no file at a path from mowns_output_path, which is how a "
                            "file reaches the results folder whole");
    else if (status == MOWNS_OK && !digest_difference(&slow, &fast, 1.0))
        status = mowns_fail(error, MOWNS_DIVERGED,
                            "its files are the same for two different disturbances. Does finish "
                            "close them?");
    digest_clear(&slow);
    digest_clear(&fast);
    return status;
}

static mowns_status reusing(const fixture *on, mowns_error *error)
{
    return play(on, (feed){.count = STATIONS, .growth = 0.1, .reuse = true}, error);
}

static mowns_status check_borrows(subject *of, mowns_error *error)
{
    return fixture_compare(of, reusing,
                           "when a station's memory is used again, as in a march. Copy what is "
                           "needed of q and the profile before station returns",
                           error);
}

static mowns_status check_undefined(const fixture *on, mowns_error *error)
{
    return play(on, (feed){.count = STATIONS, .undefined = true}, error);
}

static mowns_status check_empty(const fixture *on, mowns_error *error)
{
    return play(on, (feed){.ending = MOWNS_DIVERGED}, error);
}

const suite *output_suite(void)
{
    static const check checks[] = {
        {"writes", "writes its stations to a result file", .perform = check_writes},
        {"borrows", "keeps no pointer into a station", .perform = check_borrows},
        {"undefined", "accepts undefined values", .on_fixture = check_undefined},
        {"empty", "finishes after a failure with no station", .on_fixture = check_empty},
        {0},
    };
    static const suite whole = {exercise, checks};
    return &whole;
}
