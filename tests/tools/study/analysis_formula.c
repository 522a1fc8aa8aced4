/* An analysis whose answer is known. With x in metres, c = F / 100, s = x - c and h = 1 / (nx - 1),
 *
 *     ln sqrt(E) = 1000 c (0.04 s - s^3 / 3) + ripple sin(20 x) + error h^order x + offset,
 *
 * which without the last three terms grows from s = -0.2 to 0.2. The offset is read from a file.
 * Each run that starts adds a line to the file "started" in the current folder. */
#include <mowns/analysis.h>

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { NOTHING, WARN, DIVERGE, REFUSE, REFUSE_AT_ONCE, RESTART, KILL, INTERRUPT, FAIL, EDIT, WAIT };

static const mowns_param declared[] = {
    {"event", MOWNS_CHOICE, .fallback = "nothing",
     .choices = "nothing|warn|diverge|refuse|refuse_at_once|restart|kill|interrupt|fail|edit|wait",
     .help = "Halfway. Those from kill to edit happen only while the file \"trouble\" exists"},
    {"others", MOWNS_INTEGER, .fallback = "0", .help = "How many other runs to wait for"},
    {"ripple", MOWNS_REAL, .fallback = "0"},
    {"error", MOWNS_REAL, .fallback = "0"},
    {"order", MOWNS_REAL, .fallback = "2"},
    {"file", MOWNS_PATH, .help = "Holds the offset"},
    {"words", MOWNS_TEXT, .fallback = "as told", .help = "For the warning or the failure"},
    {0},
};

typedef struct formula {
    const mowns_params *params;
    int event;
    double offset;
    mowns_complex *q;
    mowns_profile profile;
} formula;

static mowns_status create(void *self, const mowns_params *params, mowns_run *run,
                           mowns_error *error)
{
    const mowns_grid *grid = mowns_run_problem(run)->grid;
    formula *made = self;
    *made = (formula){
        .params = params,
        .event = mowns_param_choice(params, "event"),
        .q = calloc(grid->ny * MOWNS_FIELDS, sizeof(mowns_complex)),
        .profile = {.ny = grid->ny, .y = grid->y, .points = calloc(grid->ny, sizeof(mowns_point))},
    };
    if (made->event == REFUSE_AT_ONCE)
        return mowns_fail(error, MOWNS_BAD_INPUT, "refused at once");
    if (made->event >= KILL && made->event <= EDIT && access("trouble", F_OK) != 0)
        made->event = NOTHING;
    const char *path = mowns_param_text(params, "file");
    FILE *file = path ? fopen(path, "r") : NULL;
    char line[64];
    if (file && fgets(line, sizeof line, file))
        made->offset = strtod(line, NULL);
    if (file)
        (void)fclose(file);
    return made->q && made->profile.points ? MOWNS_OK : mowns_no_memory(error, "the formula");
}

static void destroy(void *self)
{
    formula *made = self;
    free(made->q);
    free(made->profile.points);
}

static void add_line(const char *path, long number)
{
    FILE *file = fopen(path, "a");
    if (!file)
        return;
    (void)fprintf(file, "%ld\n", number);
    (void)fclose(file);
}

static int64_t runs_started(void)
{
    FILE *file = fopen("started", "r");
    int64_t count = 0;
    for (char line[64]; file && fgets(line, sizeof line, file);)
        count++;
    if (file)
        (void)fclose(file);
    return count;
}

static mowns_status act(const formula *made, mowns_run *run, mowns_error *error)
{
    const char *words = mowns_param_text(made->params, "words");
    if (made->event == WARN)
        mowns_warn(run, "%s", words);
    if (made->event == DIVERGE || made->event == FAIL)
        return mowns_fail(error, made->event == FAIL ? MOWNS_SYSTEM : MOWNS_DIVERGED, "%s", words);
    if (made->event == KILL || made->event == INTERRUPT)
        (void)raise(made->event == KILL ? SIGKILL : SIGINT);
    if (made->event == EDIT)
        add_line(mowns_param_text(made->params, "file"), 0);
    const int64_t others = mowns_param_integer(made->params, "others");
    for (int naps = 0; made->event == WAIT && runs_started() <= others; naps++) {
        if (naps == 12000)
            return mowns_fail(error, MOWNS_DIVERGED, "the other runs never came");
        (void)nanosleep(&(struct timespec){.tv_nsec = 5000000}, NULL);
    }
    return MOWNS_OK;
}

static mowns_status pass(formula *made, mowns_run *run, size_t count, mowns_error *error)
{
    const mowns_problem *problem = mowns_run_problem(run);
    const double c = 1e4 * problem->omega / problem->flow.reynolds;
    const double h = 1 / (double)(problem->nx - 1);
    const double slope =
        mowns_param_real(made->params, "error") * pow(h, mowns_param_real(made->params, "order"));
    double lowest = INFINITY;
    for (size_t i = 0; i < count; i++) {
        made->profile.x = mowns_station_x(problem, i);
        MOWNS_TRY(problem->profile(problem->baseflow, &made->profile, error));
        const double x = made->profile.x * problem->flow.length_m, s = x - c;
        const double ln = 1000 * c * (0.04 * s - s * s * s / 3) + slope * x + made->offset +
                          mowns_param_real(made->params, "ripple") * sin(20 * x);
        lowest = fmin(lowest, ln);
        if (i == problem->nx / 2)
            MOWNS_TRY(act(made, run, error));
        const mowns_record record = {.size = sizeof record,
                                     .index = i,
                                     .x = made->profile.x,
                                     .reynolds = made->profile.reynolds,
                                     .energy = exp(2 * ln),
                                     .layer_energy = 0.5 * exp(2 * ln),
                                     .growth_rate =
                                         1000 * c * (0.04 - s * s) * problem->flow.length_m,
                                     .n_factor = ln - lowest,
                                     .q = made->q,
                                     .profile = &made->profile};
        MOWNS_TRY(mowns_emit(run, &record, error));
        mowns_report_solves(run, 3);
    }
    return MOWNS_OK;
}

static mowns_status perform(void *self, mowns_run *run, mowns_error *error)
{
    formula *made = self;
    add_line("started", (long)getpid());
    if (made->event == REFUSE)
        return mowns_fail(error, MOWNS_BAD_INPUT, "refused late");
    if (made->event == RESTART) {
        made->offset += 5;
        MOWNS_TRY(pass(made, run, 3, error));
        MOWNS_TRY(mowns_restart(run, error));
        made->offset -= 5;
    }
    return pass(made, run, mowns_run_problem(run)->nx, error);
}

MOWNS_ANALYSIS(.name = "formula", .summary = "Amplitudes from a formula", .params = declared,
               .state_size = sizeof(formula), .create = create, .destroy = destroy, .run = perform);
