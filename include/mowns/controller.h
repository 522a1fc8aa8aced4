/* Chooses the steps of a stepper with the fitted scheme: short where the solution or the base flow
 * changes fast, and long where one mode dominates. One thread at a time may use a controller. */
#ifndef MOWNS_CONTROLLER_H
#define MOWNS_CONTROLLER_H

#include <mowns/census.h>
#include <mowns/stepper.h>

typedef struct mowns_controller_options {
    uint32_t size; /* sizeof(mowns_controller_options) where it was filled */

    /* The relative error that one step may add; the stepper must give its local error. With 0, the
     * steps rise to `longest` and stay there. */
    double tolerance;
    double floor;             /* as in mowns_comparison */
    double shortest, longest; /* of the steps after the first few */
    double first;             /* the longest that the first step may be */

    /* Optional. Each step carries those of its modes that have yet to grow, however little of them
     * the solution holds. */
    const mowns_census *census;
} mowns_controller_options;

typedef struct mowns_controller mowns_controller;

/* The caller frees the controller with mowns_controller_destroy, which accepts NULL. */
MOWNS_API mowns_status mowns_controller_create(const mowns_problem *problem,
                                               const mowns_controller_options *options,
                                               mowns_controller **controller, mowns_error *error);
MOWNS_API void mowns_controller_destroy(mowns_controller *controller);

/* Asks for even steps of this length from `from` to `to`, as over a source. */
MOWNS_API mowns_status mowns_controller_hold(mowns_controller *controller, double from, double to,
                                             double step, mowns_error *error);

/* Begins a march at x, and gives the length of its first step. */
MOWNS_API double mowns_controller_start(mowns_controller *controller, double x);

/* Where the next step to be tried ends. The last step ends at the problem's x_end. */
MOWNS_API double mowns_controller_next(mowns_controller *controller, const mowns_step *state);

/* Whether to accept the step just tried. */
MOWNS_API bool mowns_controller_judge(mowns_controller *controller, const mowns_step *state);

#endif
