#include "refinement.h"

#include <math.h>
#include <stdio.h>

/* Each part's share of the tolerance. Their squares add up to less than 1. */
static const double STEP_SHARE = 0.6, NODES_SHARE = 0.65, TOP_SHARE = 0.4;

/* Steps times nodes, of all attempts together. Even steps are far shorter than chosen ones. */
static const double EFFORT = 7e5, EFFORT_WITH_EVEN_STEPS = 4e6;

/* The largest factor on y_max from one attempt to the next. */
static const double MOST_HIGHER = 16.0;

/* The first attempt is never stricter than this, since its errors show whether a stricter tolerance
 * is within reach. */
static const double STRICTEST_FIRST = 0.002;

/* A march takes a few hundred steps, whose errors add up. */
double first_step_tolerance(double tolerance)
{
    return tolerance > 0.0 ? fmax(tolerance, STRICTEST_FIRST) / 400.0 : 0.0;
}

double first_nodes_error(double tolerance)
{
    return 0.55 * NODES_SHARE * fmax(tolerance, STRICTEST_FIRST);
}

/* The parts are independent, and each is its largest along x, so their squares add up. */
double accuracy_total(const mowns_accuracy *found)
{
    return hypot(hypot(found->step.anywhere, found->wall_normal.anywhere),
                 hypot(found->top.anywhere, found->projection.anywhere));
}

typedef struct factors {
    double steps, height;
    double layer, stream; /* on the density of the nodes at the wall, and in the free stream */
} factors;

/* The factor on a count that brings an error of this order well within what is allowed. */
static double growth(double error, double allowed, double order)
{
    return fmax(pow(error / (0.7 * allowed), 1.0 / order), 1.0);
}

/* Sound converges slowly, since a finer grid also carries it further out, and its echo from the top
 * fades only with the height. Height is cheap, but needs finer cells too, or the last one would
 * fill the grid. */
static factors needed(const refinement *aim, const mowns_accuracy *found)
{
    const double nodes = found->wall_normal.anywhere;
    const double parts = hypot(found->near_layer, found->in_free_stream);
    const double allowed = NODES_SHARE * aim->tolerance;
    const double top = growth(found->top.anywhere, TOP_SHARE * aim->tolerance, 1.0);
    factors by = {.steps = growth(found->step.anywhere, STEP_SHARE * aim->tolerance, found->order),
                  .height = top > 1.0 ? fmin(fmax(top, 2.0), MOST_HIGHER) : 1.0,
                  .layer = growth(nodes, allowed, 4.0),
                  .stream = 1.0};
    if (parts > 0.0) {
        by.layer = growth(nodes * found->near_layer / parts, allowed, 4.0);
        by.stream = growth(nodes * found->in_free_stream / parts, 0.7 * allowed, 2.5);
    }
    if (aim->resolves_top) /* the last cell goes as the square of the height */
        by.height = fmin(by.height, 2.0);
    if (aim->given.size.y_max == 0.0)
        by.stream = fmax(by.stream, pow(by.height, aim->resolves_top ? 2.0 : 0.5));
    return by;
}

static size_t most_stations(const refinement *aim, const mowns_accuracy *found)
{
    return (size_t)fmax(fmin(aim->length / found->shortest_step + 1.0, 1e6), 9.0);
}

/* Keeps two digits, so that a case can give the value as it is printed. */
static double tidy(double value)
{
    const double unit = pow(10.0, 1.0 - floor(log10(value)));
    return round(value * unit) / unit;
}

/* The error of a step of order n goes as its length to the power n + 1. */
static resolution grown(const refinement *aim, const mowns_accuracy *found, resolution grid,
                        factors by)
{
    const mowns_grid_size *given = &aim->given.size;
    mowns_grid_size *size = &grid.size;
    if (grid.step_tolerance > 0.0 && aim->given.step_tolerance == 0.0)
        grid.step_tolerance =
            tidy(fmax(grid.step_tolerance * pow(by.steps, -found->order - 1), 1e-12));
    if (grid.step_tolerance == 0.0 && given->nx == 0)
        size->nx =
            (size_t)fmin(ceil(by.steps * (double)size->nx), (double)most_stations(aim, found));
    if (given->y_max == 0.0)
        size->y_max = ceil(by.height * size->y_max);

    /* The cells go as y_half / ny at the wall, and as 1 / (y_half ny) in the free stream. */
    double nodes = fmax(by.layer, by.stream);
    if (given->y_half == 0.0 && given->ny == 0 && by.stream > by.layer) {
        const double wanted = tidy(size->y_half * sqrt(by.stream / by.layer));
        const double y_half = fmax(fmin(wanted, tidy(0.2 * size->y_max)), size->y_half);
        nodes = fmax(by.layer * y_half / size->y_half, by.stream * size->y_half / y_half);
        size->y_half = y_half;
    }
    if (given->ny == 0)
        size->ny = (size_t)fmin(2.0 * ceil(0.5 * nodes * (double)(size->ny - 1)) + 1.0, 10001);
    return grid;
}

/* Steps times nodes on `next`, to judge by the attempt on `grid`. */
static double effort(const mowns_accuracy *found, const resolution *grid, const resolution *next)
{
    if (grid->step_tolerance == 0.0)
        return (double)next->size.nx * (double)next->size.ny;
    return (double)found->steps * (double)next->size.ny *
           pow(grid->step_tolerance / next->step_tolerance, 1.0 / (found->order + 1));
}

static bool is_affordable(const refinement *aim, const mowns_accuracy *found,
                          const resolution *grid, const resolution *next)
{
    const double most = grid->step_tolerance > 0.0 ? EFFORT : EFFORT_WITH_EVEN_STEPS;
    return aim->spent + effort(found, grid, next) <= most;
}

static bool differs(const resolution *a, const resolution *b)
{
    return a->size.nx != b->size.nx || a->size.ny != b->size.ny || a->size.y_max != b->size.y_max ||
           a->step_tolerance != b->step_tolerance;
}

/* What no allowed change can lessen. */
static double fixed_error(const refinement *aim, const mowns_accuracy *found,
                          const resolution *grid)
{
    const resolution more = grown(aim, found, *grid, (factors){2.0, 1.0, 1.0, 1.0});
    const bool steps = more.size.nx > grid->size.nx || more.step_tolerance < grid->step_tolerance;
    return hypot(hypot(steps ? 0.0 : found->step.anywhere, found->projection.anywhere),
                 hypot(aim->given.size.ny ? found->wall_normal.anywhere : 0.0,
                       aim->given.size.y_max > 0.0 ? found->top.anywhere : 0.0));
}

bool refinement_is_held_back(const refinement *aim, const mowns_accuracy *found,
                             const resolution *grid)
{
    return fixed_error(aim, found, grid) > aim->tolerance;
}

/* A large error does not yet fall at its order, so one attempt goes only so far. An error that
 * cannot be brought within the tolerance is pursued only while it is gross. */
bool refine(refinement *aim, const mowns_accuracy *found, bool diverged, resolution *grid)
{
    static const double GROSS = 0.05;
    aim->spent += effort(found, grid, grid);
    resolution next = grown(aim, found, *grid, (factors){1.0, 1.0, 1.0, 1.0});
    if (next.size.nx >= grid->size.nx) {
        const double total = diverged ? INFINITY : accuracy_total(found);
        if (total <= aim->tolerance || (!diverged && total < 1.2 * fixed_error(aim, found, grid) &&
                                        fixed_error(aim, found, grid) > aim->tolerance))
            return false;
        factors by = diverged ? (factors){1.5, 1.5, 1.5, 1.5} : needed(aim, found);
        next = grown(aim, found, *grid, by);
        if (total < GROSS && !is_affordable(aim, found, grid, &next))
            return false;
        by = (factors){fmin(by.steps, 12.0 / found->order), by.height, fmin(by.layer, 2.5),
                       fmin(by.stream, 6.0)};
        next = grown(aim, found, *grid, by);
    }
    if (!differs(&next, grid) || !is_affordable(aim, found, grid, &next))
        return false;
    *grid = next;
    return true;
}

/* The advice gives every size, because the sizes of a case are never held to the bound on effort.
 */
void refinement_explain(const refinement *aim, const mowns_accuracy *found, const resolution *grid,
                        char *text, size_t size)
{
    const struct {
        double error;
        const char *name;
    } parts[] = {{found->step.anywhere, "the step"},
                 {found->wall_normal.anywhere, "the wall-normal nodes"},
                 {found->top.anywhere, "the top of the grid"},
                 {found->projection.anywhere, "the projection"}};
    size_t worst = 0;
    for (size_t k = 1; k < sizeof parts / sizeof *parts; k++)
        worst = parts[k].error > parts[worst].error ? k : worst;
    const refinement unbound = {.tolerance = 0.7 * aim->tolerance,
                                .length = aim->length,
                                .resolves_top = aim->resolves_top};
    const resolution enough = grown(&unbound, found, *grid, needed(&unbound, found));
    char steps[64], advice[200];
    if (grid->step_tolerance > 0.0)
        (void)snprintf(steps, sizeof steps, "grid.step_tolerance = %g",
                       fmin(enough.step_tolerance, tidy(first_step_tolerance(aim->tolerance))));
    else
        (void)snprintf(steps, sizeof steps, "grid.nx = %zu", enough.size.nx);
    (void)snprintf(advice, sizeof advice,
                   "give %s, grid.ny = %zu, grid.y_max = %g and grid.y_half = %g", steps,
                   enough.size.ny, enough.size.y_max, enough.size.y_half);
    const bool at_limit =
        worst == 0 && found->shortest_step > 0.0 && enough.size.nx == most_stations(aim, found);
    (void)snprintf(text, size, "%s%s, so %s", parts[worst].name,
                   at_limit ? ", and a shorter one is unstable without a projection" : "",
                   at_limit || worst == 3 ? "use the projection owns_r with its defaults" : advice);
}
