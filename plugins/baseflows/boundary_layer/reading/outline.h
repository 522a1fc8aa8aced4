/* A section with a round nose, as functions of the angle theta in
 *
 *     x = nose + length sin^2(theta / 2).
 *
 * Near the nose y, the pressure and the distance along the wall vary as the root of x, but all are
 * smooth in theta. The side that is followed has theta > 0, and the section is mirrored if need be
 * so that it is the lower one. */
#ifndef READING_OUTLINE_H
#define READING_OUTLINE_H

#include "../fit.h"
#include "steps.h"

typedef struct outline {
    double nose, length;
    fit y;                 /* empty if the shape is guessed, */
    double radius, camber; /* from the nose's radius and the slope of the mean line there */
} outline;

typedef struct outline_point {
    double x, y, x_rate, y_rate; /* rates are per theta */
    double arc_rate, curvature;
} outline_point;

outline_point outline_at(const outline *shape, double theta);

/* The theta of an x, on the side of `sign`. */
double outline_angle(const outline *shape, double x, double sign);

/* The nose lies the square of `root` ahead of the foremost of the rows, which has theta of the same
 * sign. root_range gives what it can be. */
void outline_set_nose(outline *shape, const surface *path, double foremost_x, double root);
row_range root_range(const surface *path, size_t nose);

/* Through rows with x and y, of one side or two. It leaves out those of a blunt tail. Call fit_free
 * on its y afterwards, even on failure. */
mowns_status outline_through(surface *points, outline *shape, mowns_error *error);

/* The theta of the point that is nearest a row, from a first guess. */
double outline_nearest(const outline *shape, const row *near, double theta);

/* The rows of a table, as placed on an outline. Each keeps its theta in ROW_S. */
static inline double theta_of(const surface *path, size_t index)
{
    return path->rows[index].at[ROW_S];
}

/* nose.c. Potential flow has Ue ds/dtheta = a + b sin(theta) + c cos(theta) + ..., however sharp
 * the suction peak. A few terms of that, fitted to the taps round the nose, settle what the table
 * leaves open: the side of the foremost tap and of the slowest, and the nose's radius if that is
 * unknown. */
typedef struct nose_flow {
    double misfit;    /* of the taps' speeds, as a standard deviation */
    double shortfall; /* of the highest Cp from the stagnation value, if one explains the misfit */
} nose_flow;

/* For placed rows with a stagnation point among them. Makes the speeds ahead of it negative. */
nose_flow nose_fit(surface *path, size_t nose, outline *shape);

/* For placed rows that begin behind the stagnation point: its theta, or NaN. */
double nose_extrapolate(const surface *path, const outline *shape);

/* resample.c. Replaces placed rows, whose speeds change sign, with those of the followed side. */
mowns_status resample(const reading *from, const outline *shape);

/* The least squares of a fit with up to SPLINE_ORDER terms. */
typedef struct small_fit {
    size_t terms;
    double upper[SPLINE_ORDER][SPLINE_ORDER], right[SPLINE_ORDER];
    double squares; /* the sum of the residuals' */
} small_fit;

void small_fit_add(small_fit *sums, double basis[SPLINE_ORDER], double value);

/* The place between `low` and `high` where a function with a few minima is least. */
double least_between(double (*function)(double, void *), void *data, double low, double high);

#endif
