/* Discrete modes of local, parallel theory. The functions share no state: any thread may call them.
 * An eigenvalue is alpha, or omega where the problem is temporal. */
#ifndef MOWNS_MODE_H
#define MOWNS_MODE_H

#include <mowns/operators.h>

typedef enum mowns_mode_choice {
    MOWNS_MOST_UNSTABLE, /* the least damped discrete downstream mode */
    MOWNS_SLOW,          /* mode S, born of the slow acoustic branch */
    MOWNS_FAST,          /* mode F, born of the fast acoustic branch */
    MOWNS_NEAR_GUESS,    /* the discrete downstream mode nearest the guess */

    /* A quick look for a mode that grows or nearly does, and is less damped than the one at the
     * guess, which may be NaN. */
    MOWNS_RIVAL
} mowns_mode_choice;

typedef struct mowns_mode_request {
    double x;
    mowns_mode_choice choice;
    mowns_complex guess;
} mowns_mode_request;

/* Finds the wavenumber at the problem's frequency, with q_xx kept. `q` is the caller's, on the
 * problem's grid. It receives the eigenfunction, with a peak |u| of 1 and u real at its largest
 * node. Where there is no such mode, or the grid cannot hold it, the status is MOWNS_DIVERGED.
 * Modes S and F of a subsonic stream are MOWNS_BAD_INPUT. */
MOWNS_API mowns_status mowns_mode_find(const mowns_problem *problem,
                                       const mowns_mode_request *request, mowns_complex *alpha,
                                       mowns_complex *q, mowns_error *error);

/* A mode with the evidence for it. */
typedef struct mowns_mode {
    mowns_complex alpha;     /* on the problem's grid */
    mowns_complex unbounded; /* the eigenvalue on the search's own grid, which is tall enough */
    double uncertainty;      /* an estimate of the error in `unbounded` */
    double height;           /* a y_max at which the mode has all but died out */
    char doubt[400];         /* empty, or a warning that the problem's grid distorts the mode */
    mowns_complex omega;     /* the problem's, or the temporal eigenvalue on its grid */
} mowns_mode;

/* As mowns_mode_find, for the temporal problem too. With q NULL the problem's grid serves only to
 * bound the base flow, and the eigenvalue is `unbounded`. */
MOWNS_API mowns_status mowns_mode_search(const mowns_problem *problem,
                                         const mowns_mode_request *request, mowns_mode *mode,
                                         mowns_complex *q, mowns_error *error);

/* Newton's method for a mode that is nearly known, as from the station before. One thread at a time
 * may use a polisher. The caller frees it with mowns_polisher_destroy, which accepts NULL. */
typedef struct mowns_polisher mowns_polisher;

MOWNS_API mowns_status mowns_polisher_create(const mowns_problem *problem, size_t ny,
                                             mowns_polisher **polisher, mowns_error *error);
MOWNS_API void mowns_polisher_destroy(mowns_polisher *polisher);

/* Moves alpha and q (zero if unknown) to an eigenpair of `operators`, of whatever kind lies near,
 * scaled as by mowns_mode_find. False if the iteration does not settle. */
MOWNS_API bool mowns_mode_polish(mowns_polisher *polisher, const mowns_operators *operators,
                                 double omega, mowns_complex *alpha, mowns_complex *q);

/* As mowns_mode_polish, for the eigenvalue of the operators' own problem, spatial or temporal. */
MOWNS_API bool mowns_mode_settle(mowns_polisher *polisher, const mowns_operators *operators,
                                 mowns_complex *value, mowns_complex *q);

/* Fills in those of ny, y_max and y_half that are zero, for eigenvalues good to about five digits
 * over the whole domain. The problem needs no grid. Where its base flow fails they stay zero. */
MOWNS_API void mowns_mode_grid(const mowns_problem *problem, mowns_grid_size *size);

/* A rule of thumb for the shortest streamwise wavelength that the layer carries at x. The problem
 * needs no grid. NaN where its base flow fails. */
MOWNS_API double mowns_likely_wavelength(const mowns_problem *problem, double x);

#endif
