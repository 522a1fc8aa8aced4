/* From the errors on one grid to the next grid to try. */
#include "tolerance.h"

#include <math.h>

/* Each part's share of the tolerance. Their squares add up to less than 1. */
static const double step_share = 0.8, wall_normal_share = 0.42, top_share = 0.4;

/* The program's own choice stays within these. An inlet's sound is worth fewer points, and a
 * faint wave fewer still. */
enum { MOST_STATIONS = 40000, MOST_NODES = 1201 };
static const double most_points = 6e6, most_points_for_sound = 1.5e6, most_points_if_faint = 3e5;

/* The parts are independent, and each is its largest along x, so their squares add up. */
mowns_error_size accuracy_total(const mowns_accuracy *found)
{
    const mowns_error_size parts[] = {found->step, found->wall_normal, found->top,
                                      found->projection};
    mowns_error_size total = {0};
    for (size_t k = 0; k < sizeof parts / sizeof *parts; k++) {
        total.strong = hypot(total.strong, parts[k].strong);
        total.anywhere = hypot(total.anywhere, parts[k].anywhere);
    }
    return total;
}

/* The factor on a count that brings an error of this order a little within what is allowed. A
 * large error does not yet fall at its order, so the factor has a limit. */
static double growth(double error, double allowed, double order, double least, double most)
{
    if (!(error > allowed))
        return 1.0;
    return fmin(fmax(pow(error / (0.85 * allowed), 1.0 / order), least), most);
}

static size_t stable_stations(const refinement *aim, const mowns_accuracy *found)
{
    if (!(found->shortest_step > aim->length / MOST_STATIONS))
        return MOST_STATIONS;
    return (size_t)(aim->length / found->shortest_step) + 1;
}

typedef struct factors {
    double nx, ny, y_max;
} factors;

/* Far from the wall the spacing is y^2 / (y_half ny), so a taller grid needs a larger y_half. So
 * does one with twice the first grid's nodes, since the layer is then seldom what calls for more.
 * The spacing at the wall, y_half / ny, never grows. */
static double widened(const refinement *aim, const mowns_grid_size *size,
                      const mowns_grid_size *next)
{
    const double nodes = (double)next->ny / (double)size->ny;
    const double spare = next->ny > 2 * aim->first_ny ? nodes : 1.0;
    const double factor = fmin(sqrt(fmax(next->y_max / size->y_max, spare)), nodes);
    const double y_half = floor(fmin(factor * size->y_half, next->y_max / 4.0));
    return fmax(y_half, size->y_half);
}

static mowns_grid_size grown(const refinement *aim, const mowns_accuracy *found,
                             const mowns_grid_size *size, factors by)
{
    mowns_grid_size next = *size;
    if (aim->given.nx == 0 && by.nx > 1.0)
        next.nx = (size_t)fmin(10.0 * ceil(0.1 * by.nx * (double)size->nx),
                               (double)stable_stations(aim, found));
    if (aim->top_is_free && by.y_max > 1.0) {
        next.y_max = ceil(by.y_max * size->y_max);
        by.ny = fmax(by.ny, sqrt(by.y_max));
    }
    if (aim->given.ny == 0 && by.ny > 1.0)
        next.ny = (size_t)fmin(10.0 * ceil(0.1 * by.ny * (double)(size->ny - 1)) + 1.0, MOST_NODES);
    if (aim->given.y_half == 0.0)
        next.y_half = widened(aim, size, &next);
    return next;
}

static double points(const mowns_grid_size *size)
{
    return (double)size->nx * (double)size->ny;
}

static bool is_finer(const mowns_grid_size *next, const mowns_grid_size *size)
{
    return points(next) > 1.05 * points(size) || next->y_max > size->y_max;
}

static factors needed(const refinement *aim, int order, double step, double wall_normal, double top)
{
    const double tolerance = aim->tolerance;
    return (factors){.nx = growth(step, step_share * tolerance, order, 1.2, 5.0),
                     .ny = growth(wall_normal, wall_normal_share * tolerance, 4.0, 1.15, 2.0),
                     .y_max = growth(top, top_share * tolerance, 4.0, 1.5, 2.0)};
}

static double radiation_error(const refinement *aim)
{
    return hypot(aim->radiated_by_nodes, aim->radiated_by_top);
}

/* No affordable grid holds all of a strip's sound, and an incident wave fills any grid. */
bool pursues_sound(const refinement *aim)
{
    return !aim->boundary_is_forced && radiation_error(aim) > aim->tolerance;
}

/* A grid that also holds the energy that the inlet radiates, if one is affordable. */
static bool refine_for_sound(const refinement *aim, const mowns_accuracy *found,
                             mowns_grid_size *size)
{
    factors by = needed(aim, found->order, found->step.anywhere, found->wall_normal.anywhere,
                        fmax(found->top.anywhere, aim->radiated_by_top));
    by.ny = fmax(by.ny, growth(aim->radiated_by_nodes, 0.8 * aim->tolerance, 2.0, 1.15, 2.0));
    const mowns_grid_size next = grown(aim, found, size, by);
    const bool helps = next.ny > size->ny || next.y_max > size->y_max;
    if (!helps || points(&next) > most_points_for_sound)
        return false;
    *size = next;
    return true;
}

bool refine_grid(const refinement *aim, const mowns_accuracy *found, mowns_grid_size *size)
{
    if (pursues_sound(aim) && refine_for_sound(aim, found, size))
        return true;
    const mowns_error_size total = accuracy_total(found);
    if (total.anywhere <= aim->tolerance || aim->nodes_are_vain)
        return false;
    mowns_grid_size next = grown(aim, found, size,
                                 needed(aim, found->order, found->step.anywhere,
                                        found->wall_normal.anywhere, found->top.anywhere));
    if (points(&next) > most_points_if_faint) {
        if (total.strong <= aim->tolerance)
            return false;
        next = grown(aim, found, size,
                     needed(aim, found->order, found->step.strong, found->wall_normal.strong,
                            found->top.strong));
    }
    if (points(&next) > most_points && next.nx > size->nx)
        next.nx = (size_t)fmax(most_points / (double)next.ny, (double)size->nx);
    if (!is_finer(&next, size))
        return false;
    *size = next;
    return true;
}

bool refine_blindly(const refinement *aim, const mowns_accuracy *found, mowns_grid_size *size)
{
    const size_t stable = stable_stations(aim, found);
    if (aim->given.nx == 0 && stable < size->nx) {
        size->nx = stable < 9 ? 9 : stable;
        return true;
    }
    const mowns_grid_size next = grown(aim, found, size, (factors){3.0, 1.7, 1.5});
    if (!is_finer(&next, size) || points(&next) > most_points)
        return false;
    *size = next;
    return true;
}

static const char *cause(const refinement *aim, const mowns_grid_size *size,
                         const mowns_accuracy *found)
{
    const double step = found->step.strong, nodes = found->wall_normal.strong;
    const double largest =
        fmax(fmax(step, nodes), fmax(found->top.strong, found->projection.strong));
    if (nodes == largest && aim->nodes_are_vain)
        return "most of it is in the energy of waves shed into the free stream, which more nodes "
               "did not settle, so use u_max or p_wall, or end the domain sooner";
    if (step == largest && aim->given.nx > 0)
        return "most of it comes from the step, so raise grid.nx or leave it out";
    if (step == largest && size->nx >= stable_stations(aim, found) && size->nx < MOST_STATIONS)
        return "most of it comes from the step, and a shorter one is unstable without a projection";
    if (step == largest)
        return "most of it comes from the step, so give a larger grid.nx or a shorter domain";
    if (nodes == largest)
        return aim->given.ny > 0
                   ? "most of it comes from the wall-normal grid, so raise grid.ny or leave it out"
                   : "most of it comes from the wall-normal grid, so give a larger grid.ny";
    if (found->top.strong == largest)
        return "most of it comes from the top boundary, so give a larger grid.y_max";
    return "most of it comes from the projection, which no grid will mend";
}

/* The height to which a grid resolves sound goes as the square root of ny, so what it misses falls
 * at half order. That is too slow to pursue. */
static double missed_sound(const refinement *aim)
{
    return aim->shed_sound / (sqrt(1.5) - 1.0);
}

static void confess_radiation(const refinement *aim, mowns_run *run)
{
    if (radiation_error(aim) > aim->tolerance)
        mowns_warn(run,
                   "grid.tolerance %g does not cover the energy that the forcing sends into the "
                   "free stream: away from the inlet, the wall-normal grid puts ln sqrt(E), and so "
                   "the N-factor, off by %.2g or so; use u_max or p_wall, or give a larger %s",
                   aim->tolerance, radiation_error(aim),
                   aim->radiated_by_top > aim->radiated_by_nodes ? "grid.y_max" : "grid.ny");
}

void refinement_confess(const refinement *aim, const mowns_grid_size *size, mowns_run *run)
{
    const mowns_error_size total = accuracy_total(&run->accuracy);
    confess_radiation(aim, run);
    if (total.strong > aim->tolerance)
        mowns_warn(run,
                   "grid.tolerance %g is out of reach: with nx = %zu, ny = %zu and y_max = %g the "
                   "error in ln A is %s %.2g; %s",
                   aim->tolerance, size->nx, size->ny, size->y_max,
                   aim->nodes_are_vain ? "at least" : "about", total.strong,
                   cause(aim, size, &run->accuracy));
    else if (total.anywhere > aim->tolerance)
        mowns_warn(run,
                   "grid.tolerance %g is met until the wave has decayed to a thousandth of its "
                   "largest amplitude; beyond that the error in ln A may reach %.2g, so end the "
                   "domain sooner or give a finer grid",
                   aim->tolerance, total.anywhere);
    else if (missed_sound(aim) > fmin(aim->tolerance, 0.02))
        mowns_warn(
            run,
            "grid.tolerance %g does not cover the energy of sound that the wave has shed into "
            "the free stream, and ln sqrt(E) may be off by %.2g; use u_max or p_wall, or end "
            "the domain sooner",
            aim->tolerance, missed_sound(aim));
}
