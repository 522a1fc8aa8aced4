/* The march along the wall: backward differences of third order in ln s, with steps chosen from
 * how far each station lies from the cubic through the four before it. */
#include "marcher.h"

enum { MOST_STATIONS = 10000 };

static const double STEP_ERROR = 1e-5;
static const double SHORTEST_STEP = 2e-5, LONGEST_STEP = 0.5;
static const double SHEAR_AT_TOP = 1e-7;

/* Lagrange's weights: the guess is the cubic through the past, and D z is the slope of the cubic
 * through the new station and the latest three. */
static void look_back(marcher *with, double log_s, box_station *at)
{
    const double *t = with->log_s;
    double guess[PAST], lag[PAST] = {0};
    for (int k = 0; k < PAST; k++) {
        guess[k] = 1.0;
        for (int i = 0; i < PAST; i++)
            guess[k] *= i == k ? 1.0 : (log_s - t[i]) / (t[k] - t[i]);
        if (k + 1 < PAST) {
            lag[k] = guess[k] * (t[k] - t[PAST - 1]) / ((log_s - t[PAST - 1]) * (t[k] - log_s));
            at->lead -= lag[k];
        }
    }
    at->lag = &with->lag;
    for (int j = 0; j < BOX_POINTS; j++)
        for (int i = 0; i < BOX_STATES; i++) {
            double value = 0.0, behind = 0.0;
            for (int k = 0; k < PAST; k++) {
                value += guess[k] * with->past[k].at[j][i];
                behind += lag[k] * with->past[k].at[j][i];
            }
            with->now.at[j][i] = with->guess.at[j][i] = value;
            with->lag.at[j][i] = behind;
        }
}

/* Whether a step would pass over a feature that lies in the table's rows. */
static bool skips_detail(const marcher *with, double log_s, const box_station *to)
{
    const surface *path = &with->made->outer.path;
    const box_station from = station_at(with->made, with->log_s[0]);
    const size_t last = surface_find(path, exp(log_s));
    for (size_t i = surface_find(path, exp(with->log_s[0])) + 1; i <= last; i++) {
        const double place = log(path->rows[i].at[ROW_S]);
        const double share = (place - with->log_s[0]) / (log_s - with->log_s[0]);
        const box_station at = station_at(with->made, place);
        const double bulges[] = {
            at.m - from.m - share * (to->m - from.m),
            at.n - from.n - share * (to->n - from.n),
            at.wall_suction - from.wall_suction - share * (to->wall_suction - from.wall_suction),
            1.0 - (from.wall_t + share * (to->wall_t - from.wall_t)) / at.wall_t,
        };
        for (size_t k = 0; k < sizeof bulges / sizeof *bulges; k++)
            if (fabs(bulges[k]) > 2e-3)
                return true;
    }
    return false;
}

/* Solves a station. Returns its error over STEP_ERROR, or infinity if it has no attached flow. */
static double attempt(marcher *with, double log_s, box_station *at)
{
    look_back(with, log_s, at);
    if (!box_solve(with->solver, at, &with->now) || with->now.at[0][BOX_TAU] <= 0.0)
        return INFINITY;
    double largest = 0.0;
    for (int j = 0; j < BOX_POINTS; j += 2) {
        const double *now = with->now.at[j];
        const double *guess = with->guess.at[j];
        const double miss = fabs(now[BOX_U] - guess[BOX_U]) + fabs(now[BOX_W] - guess[BOX_W]) +
                            fabs(guess[BOX_T] / now[BOX_T] - 1.0);
        largest = miss > largest ? miss : largest;
    }
    return largest / STEP_ERROR;
}

/* How far ahead in ln s the wall's shear vanishes: by Goldstein, its square falls linearly. */
static double way_to_separation(const marcher *with)
{
    const double now = pow(with->past[0].at[0][BOX_TAU], 2.0);
    const double before = pow(with->past[1].at[0][BOX_TAU], 2.0);
    return now < before ? (with->log_s[0] - with->log_s[1]) * now / (before - now) : INFINITY;
}

static bool reaches_top(const box_column *column)
{
    const double *top = column->at[BOX_POINTS - 1];
    return fabs(top[BOX_TAU]) + fabs(top[BOX_Q]) + fabs(top[BOX_SIGMA]) > SHEAR_AT_TOP;
}

mowns_status marcher_advance(marcher *with, mowns_error *error)
{
    layer *made = with->made;
    const double last = log(made->end);
    double step = fmin(FIRST_STEP, (last - with->log_s[0]) / 12.0);
    made->ending = END_OF_TABLE;
    while (with->log_s[0] < last && made->ending == END_OF_TABLE) {
        const double left = last - with->log_s[0];
        step = left / ceil(left / step);
        const double log_s = step < left ? with->log_s[0] + step : last;
        const bool shortest = step < SHORTEST_STEP;
        box_station at = station_at(made, log_s);
        const double miss =
            !shortest && skips_detail(with, log_s, &at) ? 4.0 : attempt(with, log_s, &at);
        if (miss > 2.0 && !shortest) {
            step *= fmax(0.3, 0.9 * pow(miss, -0.25));
        } else if (isinf(miss) || made->stations == MOST_STATIONS) {
            made->ending = way_to_separation(with) < 0.01 ? END_SEPARATED : END_LOST;
        } else if (reaches_top(&with->now)) {
            made->ending = END_LIFTED;
        } else {
            MOWNS_TRY(marcher_keep(with, &at, log_s, error));
            step = fmin(step * fmin(1.3, fmax(shortest ? 1.0 : 0.7, 0.9 * pow(miss, -0.25))),
                        LONGEST_STEP);
            if (way_to_separation(with) < 5e-4 && with->now.at[0][BOX_TAU] < 0.03)
                made->ending = END_SEPARATED;
        }
    }
    made->separation =
        made->ending == END_SEPARATED ? exp(with->log_s[0] + way_to_separation(with)) : NAN;
    return MOWNS_OK;
}
