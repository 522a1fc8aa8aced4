/* The march begins with a similarity solution, so near the origin that its error soon decays. */
#include "marcher.h"

#include <string.h>

/* The similar layer of a station, reached by degrees from Blasius'. */
static bool find_similar(marcher *with, const box_station *wanted)
{
    for (size_t j = 0; j < BOX_NODES; j++) {
        const double eta = with->made->eta[j];
        const double u = tanh(0.4 * eta);
        const double z[BOX_STATES] = {[BOX_G] = 0.5 * (eta - 1.7 * u),
                                      [BOX_U] = u,
                                      [BOX_TAU] = 0.4 * (1.0 - u * u),
                                      [BOX_T] = 1.0};
        memcpy(with->guess.at[2 * j], z, sizeof z);
    }
    for (double done = 0.0, stride = 0.25; stride > 1e-5;) {
        const double part = fmin(done + stride, 1.0);
        box_station at = *wanted;
        at.m *= part;
        at.n = 0.5 + part * (at.n - 0.5);
        at.heating_u *= part * part;
        at.heating_w *= part * part;
        at.wall_t = pow(at.wall_t, part);
        at.wall_suction *= part;
        with->now = with->guess;
        if (!box_solve(with->solver, &at, &with->now) || with->now.at[0][BOX_TAU] <= 0.0) {
            stride /= 4.0;
            continue;
        }
        if (part == 1.0)
            return true;
        with->guess = with->now;
        done = part;
        stride *= 2.0;
    }
    return false;
}

mowns_status marcher_begin(marcher *with, mowns_error *error)
{
    layer *made = with->made;
    const row *rows = made->outer.path.rows;
    const double first = rows[rows[0].at[ROW_S] > 0.0 ? 0 : 1].at[ROW_S];
    double s = made->outer.speed.logarithmic ? 0.01 * first : fmin(1e-6 * made->end, 0.01 * first);

    /* A power law may pass the speed of a vacuum upstream of its first row. */
    for (int k = 0; k < 20 && !(edge_at(&made->outer, s).temperature.value >
                                0.5 * edge_at(&made->outer, first).temperature.value);
         k++)
        s = sqrt(s * first);
    made->start = fmax(s, rows[0].at[ROW_S]);
    made->stations = 0;
    memset(&with->lag, 0, sizeof with->lag);
    box_station at = station_at(made, log(s));
    at.lag = &with->lag;
    if (!find_similar(with, &at))
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "no attached boundary layer begins with an edge speed that varies as "
                          "x^%.3g, as it does at line %zu; start the table at the leading edge or "
                          "attachment line, and check any blowing there",
                          at.m, rows[0].line);
    for (int k = 0; k < PAST; k++) {
        with->past[k] = with->now;
        with->log_s[k] = log(s) - (k + 1) * FIRST_STEP;
    }
    return marcher_keep(with, &at, log(s), error);
}
