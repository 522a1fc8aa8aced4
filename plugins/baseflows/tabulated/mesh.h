/* A structured solution as a file gives it, and the steps that bring it into a standard form. */
#ifndef TABULATED_MESH_H
#define TABULATED_MESH_H

#include "text/text.h"

enum { MESH_MOST_POINTS = 20000000, MESH_FEWEST_STATIONS = 3, MESH_FEWEST_HEIGHTS = 8 };

/* The variables, in the order of the keys of `fields`. */
#define ROLE_KEYS "x|y|z|u|v|w|T|p|rho|rho_u|rho_v|rho_w|rho_E"
enum { X, Y, Z, U, V, W, T, P, RHO, RHO_U, RHO_V, RHO_W, RHO_E, ROLES };

/* The free stream and the gas, in SI. NaN stands for one that is not known. */
enum { MACH, TEMPERATURE, REYNOLDS, PRANDTL, GAMMA, SUTHERLAND, GAS_CONSTANT, DENSITY, CONDITIONS };

typedef enum flow_units { UNITS_UNKNOWN = -1, UNITS_SI, UNITS_FREESTREAM } flow_units;

/* What the case says. */
typedef struct settings {
    const char *file, *fields[ROLES];
    double given[CONDITIONS];
    flow_units units;
    bool axisymmetric;
    double x_first_m; /* or NaN */
    double outer_height;
} settings;

typedef struct mesh {
    const settings *asked;
    size_t points, fast; /* `fast` points lie in a row along the file's fastest index */
    double *of[ROLES];   /* NULL where absent */
    char name[ROLES][TEXT_NAME_SIZE];
    size_t *line; /* of each point in a text file */
    double stated[CONDITIONS];

    /* Set by mesh_orient: i runs downstream, and j away from the wall. */
    size_t ni, nj;
    ptrdiff_t first, along, away;
} mesh;

static inline size_t mesh_at(const mesh *m, size_t i, size_t j)
{
    return (size_t)(m->first + (ptrdiff_t)i * m->along + (ptrdiff_t)j * m->away);
}

/* These fill a mesh that mesh_start began. Call mesh_free afterwards, even on failure. */
mesh mesh_start(const settings *asked);
mowns_status mesh_read(mesh *m, mowns_error *error);
mowns_status mesh_parse(mesh *m, const char *text, mowns_error *error);
void mesh_free(mesh *m);

/* Leaves x, y, u and any of v, w, T, p, rho and rho_E, with the wall at j = 0. */
mowns_status mesh_orient(mesh *m, mowns_error *error);

/* For the readers. */
const char *tecplot_start(const char *text); /* NULL if the text is not Tecplot's */
mowns_status read_tecplot(mesh *m, const char *text, const char *start, mowns_error *error);
mowns_status read_csv(mesh *m, const char *text, mowns_error *error);
mowns_status read_hdf5(mesh *m, mowns_error *error);

/* Sets index[role] to the one of `names` that plays it, or to -1, and keeps its name. A name may be
 * a path in the file. */
mowns_status mesh_cast(mesh *m, const char *const *names, size_t count, int index[ROLES],
                       mowns_error *error);
mowns_status mesh_allocate(mesh *m, size_t points, const int index[ROLES], mowns_error *error);
mowns_status mesh_to_si(mesh *m, int role, mowns_error *error);
mowns_status mesh_find_rows(mesh *m, mowns_error *error);
void mesh_state(mesh *m, const char *name, double value);

/* "FILE, line 12" or "FILE, point (3, 7)", to begin a message. */
typedef struct mesh_place {
    char text[1200];
} mesh_place;
mesh_place mesh_where(const mesh *m, size_t point);

const char *role_key(int role);

#endif
