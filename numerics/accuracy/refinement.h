/* From the errors on one grid to the next grid to try. */
#ifndef MOWNS_ACCURACY_REFINEMENT_H
#define MOWNS_ACCURACY_REFINEMENT_H

#include <mowns/accuracy.h>

/* A grid, and the error that each step may add; that is 0 where the steps are the stations'. */
typedef struct resolution {
    mowns_grid_size size;
    double step_tolerance;
} resolution;

typedef struct refinement {
    double tolerance, length;
    resolution given;  /* zero where the case leaves the choice open */
    bool resolves_top; /* a wave enters there, so the last cell must not grow */
    double spent;      /* steps times nodes, of the attempts so far */
} refinement;

double accuracy_total(const mowns_accuracy *found);

/* For the first attempt: the error of each step, and that of the nodes on the growth of a mode. */
double first_step_tolerance(double tolerance);
double first_nodes_error(double tolerance);

/* Counts an attempt, and changes `grid` to what should meet the tolerance. False if the tolerance
 * is met, or if no allowed and affordable change would help. */
bool refine(refinement *aim, const mowns_accuracy *found, bool diverged, resolution *grid);

/* Whether the case's own settings keep the error above the tolerance. */
bool refinement_is_held_back(const refinement *aim, const mowns_accuracy *found,
                             const resolution *grid);

/* Writes why the tolerance was missed, and what would meet it. */
void refinement_explain(const refinement *aim, const mowns_accuracy *found, const resolution *grid,
                        char *text, size_t size);

#endif
