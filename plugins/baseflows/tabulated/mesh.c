/* What the readers share: the names that variables and conditions go by. */
#include "mesh.h"

#include "hdf5/h5.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Where a file has several of a variable's names, the first one listed here is taken. */
static const char *const roles[ROLES][2] = {
    {"x", "x|coordinatex|xcoordinate|coordx|xcoord|points0|positionx|xgrid|gridx|axialcoordinate"},
    {"y", "y|coordinatey|ycoordinate|coordy|ycoord|points1|positiony|ygrid|gridy|radialcoordinate|"
          "coordinater|radius|r"},
    {"z", "z|coordinatez|zcoordinate|coordz|zcoord|points2|positionz|zgrid|gridz"},
    {"u", "u|uvel|velocityx|xvelocity|uvelocity|velocityu|ux|vx|velx|velocity0|velocityi|u0|"
          "axialvelocity|u/uinf"},
    {"v", "v|vvel|velocityy|yvelocity|vvelocity|velocityv|uy|vy|vely|velocity1|velocityj|"
          "radialvelocity|v/uinf"},
    {"w", "w|wvel|velocityz|zvelocity|wvelocity|velocityw|uz|vz|velz|velocity2|velocityk|w/uinf"},
    {"T", "temperature|statictemperature|temp|t|tstatic|t/tinf"},
    {"p", "absolutepressure|pressure|staticpressure|pres|press|p|pstatic|p/pinf"},
    {"rho", "density|rho|dens|\xCF\x81|rho/rhoinf"},
    {"rho_u", "rhou|momentumx|xmomentum|rhovx|rhoux|momentum0|ru"},
    {"rho_v", "rhov|momentumy|ymomentum|rhovy|rhouy|momentum1|rv"},
    {"rho_w", "rhow|momentumz|zmomentum|rhovz|rhouz|momentum2|rw"},
    {"rho_E", "rhoe|rhoet|rhoe0|energystagnationdensity|totalenergydensity|energy"},
};

static const char *const conditions[CONDITIONS] = {
    [MACH] = "mach|machnumber|minf|machinf|freestreammachnumber|commonreferencemachnumber",
    [TEMPERATURE] = "temperaturek|tinf|tempinf|tempfs|tfs|statictemperature|freestreamtemperature",
    [REYNOLDS] = "unitreynolds|unitreynoldsnumber|re1|reunit",
    [PRANDTL] = "prandtl|prandtlnumber|pr",
    [GAMMA] = "gamma|heatcapacityratio|specificheatratio|commongamma",
    [SUTHERLAND] = "sutherlandk|sutherlandconstant",
    [GAS_CONSTANT] = "gasconstantjkgk|gasconstant|rgas",
    [DENSITY] = "rhoinf|densinf|rhofs|staticdensity|freestreamdensity",
};

const char *role_key(int role)
{
    return roles[role][0];
}

mesh mesh_start(const settings *asked)
{
    mesh m = {.asked = asked};
    for (int k = 0; k < CONDITIONS; k++)
        m.stated[k] = NAN;
    return m;
}

mowns_status mesh_parse(mesh *m, const char *text, mowns_error *error)
{
    const char *start = tecplot_start(text);
    return start ? read_tecplot(m, text, start, error) : read_csv(m, text, error);
}

mowns_status mesh_read(mesh *m, mowns_error *error)
{
    if (h5_is_hdf5(m->asked->file))
        return read_hdf5(m, error);
    char *text = NULL;
    MOWNS_TRY(text_read(m->asked->file, &text, error));
    const mowns_status status = mesh_parse(m, text, error);
    free(text);
    return status;
}

void mesh_free(mesh *m)
{
    for (int role = 0; role < ROLES; role++)
        free(m->of[role]);
    free(m->line);
}

/* Some writers follow a name with its symbol and unit: "mach number ; m (-)". */
void mesh_state(mesh *m, const char *name, double value)
{
    char plain[TEXT_NAME_SIZE];
    text_copy((text_span){name, name + strcspn(name, ";")}, plain);
    const text_unit unit = text_unit_of(plain);
    for (int k = 0; k < CONDITIONS; k++)
        if (text_is_one_of(plain, conditions[k]) && isfinite(value) && value > 0.0)
            m->stated[k] = unit.factor * value + unit.offset;
}

/* The last part of an HDF5 path, which begins with '/'. CGNS keeps each array as NAME/ data. */
static void leaf_of(const char *name, char leaf[TEXT_NAME_SIZE])
{
    text_span span = {name, name + strlen(name)};
    if (*name == '/') {
        if (span.end - name > 6 && !strcmp(span.end - 6, "/ data"))
            span.end -= 6;
        for (const char *at = name; at < span.end; at++)
            if (*at == '/')
                span.start = at + 1;
    }
    text_copy(span, leaf);
}

typedef struct casting {
    mesh *m;
    const char *const *names;
    size_t count;
    int *index;
} casting;

static bool is_cast(const casting *c, size_t k)
{
    for (int role = 0; role < ROLES; role++)
        if (c->index[role] == (int)k)
            return true;
    return false;
}

static bool matches(const char *name, const char *wanted, bool exactly)
{
    char leaf[TEXT_NAME_SIZE];
    leaf_of(name, leaf);
    if (exactly)
        return !strcmp(name, wanted) || (*name == '/' && !strcmp(name + 1, wanted));
    return text_is_one_of(leaf, wanted);
}

static mowns_status try_name(const casting *c, int role, const char *wanted, bool exactly,
                             mowns_error *error)
{
    int found = -1;
    for (size_t k = 0; k < c->count && c->index[role] < 0; k++) {
        if (!matches(c->names[k], wanted, exactly) || is_cast(c, k))
            continue;
        if (found >= 0)
            return mowns_fail(error, MOWNS_BAD_INPUT,
                              "%s: both \"%s\" and \"%s\" could be %s; choose one with fields.%s",
                              c->m->asked->file, c->names[found], c->names[k], role_key(role),
                              role_key(role));
        found = (int)k;
    }
    if (found >= 0) {
        c->index[role] = found;
        leaf_of(c->names[found], c->m->name[role]);
    }
    return MOWNS_OK;
}

static mowns_status missing(const casting *c, int role, mowns_error *error)
{
    char found[2048] = "";
    for (size_t k = 0, used = 0; k < c->count && used + 2 * H5_PATH_SIZE < sizeof found; k++)
        if (*c->names[k])
            used += (size_t)snprintf(found + used, sizeof found - used, "%s\"%s\"",
                                     used ? ", " : "", c->names[k]);
    const settings *asked = c->m->asked;
    const char *list = *found ? found : "no named variables";
    if (asked->fields[role])
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "fields.%s: %s has no variable \"%s\" to spare; it has %s",
                          role_key(role), asked->file, asked->fields[role], list);
    return mowns_fail(error, MOWNS_BAD_INPUT,
                      "%s: no variable is recognised as %s; the file has %s. Name it with "
                      "\"fields\": {\"%s\": \"NAME\"}",
                      asked->file, role_key(role), list, role_key(role));
}

static mowns_status recognise(const casting *c, int role, mowns_error *error)
{
    for (const char *at = roles[role][1]; *at; at += *at == '|') {
        char wanted[TEXT_NAME_SIZE];
        const text_span span = {at, at + strcspn(at, "|")};
        text_copy(span, wanted);
        MOWNS_TRY(try_name(c, role, wanted, false, error));
        at = span.end;
    }
    /* ParaView's U:0, U:1 and U:2; without the first, u1 and u2 may mean other things. */
    if ((role == V || role == W) && text_is_one_of(c->m->name[U], "u0"))
        MOWNS_TRY(try_name(c, role, role == V ? "u1" : "u2", false, error));
    return MOWNS_OK;
}

/* Conservative variables are read only where the primitive ones are absent. */
static bool is_needed(const int index[ROLES], int role)
{
    if (role == RHO_E)
        return index[T] < 0 && index[RHO] >= 0 && index[P] < 0;
    return role < RHO_U || (index[U] < 0 && index[RHO] >= 0);
}

mowns_status mesh_cast(mesh *m, const char *const *names, size_t count, int index[ROLES],
                       mowns_error *error)
{
    const casting c = {m, names, count, index};
    for (int role = 0; role < ROLES; role++)
        index[role] = -1;
    for (int role = 0; role < ROLES; role++) {
        const char *wanted = m->asked->fields[role];
        if (!wanted)
            continue;
        MOWNS_TRY(try_name(&c, role, wanted, true, error));
        MOWNS_TRY(try_name(&c, role, wanted, false, error));
        if (index[role] < 0)
            return missing(&c, role, error);
    }
    for (int role = 0; role < ROLES; role++)
        if (is_needed(index, role))
            MOWNS_TRY(recognise(&c, role, error));
    if (index[X] < 0 || (index[Y] < 0 && index[Z] < 0))
        return missing(&c, index[X] < 0 ? X : Y, error);
    if (index[U] < 0 && (index[RHO_U] < 0 || index[RHO] < 0))
        return missing(&c, index[RHO_U] < 0 ? U : RHO, error);
    static const text_quantity measures[ROLES] = {
        TEXT_LENGTH,    TEXT_LENGTH,      TEXT_LENGTH,   TEXT_SPEED,   TEXT_SPEED,
        TEXT_SPEED,     TEXT_TEMPERATURE, TEXT_PRESSURE, TEXT_DENSITY, TEXT_MASS_FLUX,
        TEXT_MASS_FLUX, TEXT_MASS_FLUX,   TEXT_PRESSURE};
    for (int role = 0; role < ROLES; role++)
        if (index[role] >= 0)
            MOWNS_TRY(text_check_unit(m->name[role], measures[role], m->asked->file, error));
    return MOWNS_OK;
}

mowns_status mesh_allocate(mesh *m, size_t points, const int index[ROLES], mowns_error *error)
{
    if (points > MESH_MOST_POINTS)
        return mowns_fail(error, MOWNS_BAD_INPUT, "%s has more than the limit of %d points",
                          m->asked->file, MESH_MOST_POINTS);
    m->points = points;
    for (int role = 0; role < ROLES; role++) {
        if (index[role] < 0)
            continue;
        m->of[role] = calloc(points, sizeof(double));
        if (!m->of[role])
            return mowns_no_memory(error, m->asked->file);
    }
    return MOWNS_OK;
}

mowns_status mesh_to_si(mesh *m, int role, mowns_error *error)
{
    const text_unit unit = text_unit_of(m->name[role]);
    if (unit.stated && !unit.known)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s: the unit of \"%s\" is not known; give it in SI units",
                          m->asked->file, m->name[role]);
    double *values = m->of[role];
    for (size_t k = 0; k < m->points; k++) {
        values[k] = unit.factor * values[k] + unit.offset;
        if (!isfinite(values[k]))
            return mowns_fail(error, MOWNS_BAD_INPUT, "%s: \"%s\" is %g; expected a finite number",
                              mesh_where(m, k).text, m->name[role], values[k]);
    }
    return MOWNS_OK;
}

mesh_place mesh_where(const mesh *m, size_t point)
{
    mesh_place place;
    if (m->line)
        (void)snprintf(place.text, sizeof place.text, "%s, line %zu", m->asked->file,
                       m->line[point]);
    else
        (void)snprintf(place.text, sizeof place.text, "%s, row %zu, column %zu (from 0)",
                       m->asked->file, point / m->fast, point % m->fast);
    return place;
}
