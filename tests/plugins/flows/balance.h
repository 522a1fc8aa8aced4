/* Checks that any base flow must pass, whatever its edge and wall. */
#ifndef BALANCE_H
#define BALANCE_H

#include "probe.h"

/* A profile of the wall's point alone. It lasts until the next call. */
mowns_profile wall_profile(const mowns_problem *problem, double x);

/* Every derivative of every field, against differences. */
void check_jets(const mowns_problem *problem, double x, double y);

/* The boundary-layer equations in x and y, whose terms are of the order of 1 / x, to `within` / x.
 */
void check_balance(const mowns_problem *problem, double x, double y, double within);

#endif
