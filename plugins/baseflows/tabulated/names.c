#include "names.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* Where a file has several of a variable's names, the first one listed here is taken. So velx comes
 * before u, which in Eilmer's files is the internal energy. */
static const struct {
    const char *key, *names;
    text_quantity quantity;
} roles[ROLES] = {
    {"x",
     "x|coordinatex|xcoordinate|coordx|xcoord|points0|positionx|posx|xgrid|gridx|axialcoordinate|"
     "cx|ccx|centroid0",
     TEXT_LENGTH},
    {"y",
     "y|coordinatey|ycoordinate|coordy|ycoord|points1|positiony|posy|ygrid|gridy|radialcoordinate|"
     "coordinater|radius|r|cy|ccy|centroid1",
     TEXT_LENGTH},
    {"z",
     "z|coordinatez|zcoordinate|coordz|zcoord|points2|positionz|posz|zgrid|gridz|cz|ccz|centroid2",
     TEXT_LENGTH},
    {"u",
     "velx|u|uvel|velocityx|xvelocity|uvelocity|velocityu|ux|vx|"
     "velocityi|axialvelocity|u/uinf",
     TEXT_SPEED},
    {"v",
     "vely|v|vvel|velocityy|yvelocity|vvelocity|velocityv|uy|vy|"
     "velocityj|radialvelocity|velocityr|v/uinf",
     TEXT_SPEED},
    {"w",
     "velz|w|wvel|velocityz|zvelocity|wvelocity|velocityw|uz|vz|"
     "velocityk|swirlvelocity|velocitytheta|w/uinf",
     TEXT_SPEED},
    {"T", "temperature|statictemperature|temp|t|tstatic|t/tinf", TEXT_TEMPERATURE},
    {"p", "absolutepressure|pressure|staticpressure|pres|press|p|pstatic|p/pinf", TEXT_PRESSURE},
    {"rho", "density|rho|dens|ro|\xCF\x81|rho/rhoinf", TEXT_DENSITY},
    {"rho_u", "rhou|momentumx|xmomentum|rhovx|rhoux|ru|rou", TEXT_MASS_FLUX},
    {"rho_v", "rhov|momentumy|ymomentum|rhovy|rhouy|rv|rov|momentumr", TEXT_MASS_FLUX},
    {"rho_w", "rhow|momentumz|zmomentum|rhovz|rhouz|rw|row", TEXT_MASS_FLUX},
    {"rho_E",
     "rhoe|rhoet|rhoe0|roe|energystagnationdensity|totalenergydensity|stagnationenergy|energy",
     TEXT_PRESSURE},
};

/* The components of a vector, counted from 0, as in ParaView's U:0. They go together: without u0,
 * u1 and u2 may mean other things. */
static const char *const components[ROLES] = {
    [U] = "velocity0|vel0|velvector0|u0", [V] = "velocity1|vel1|velvector1|u1",
    [W] = "velocity2|vel2|velvector2|u2", [RHO_U] = "momentum0|rhou0",
    [RHO_V] = "momentum1|rhou1",          [RHO_W] = "momentum2|rhou2",
};

/* In Eilmer 3. Brackets are otherwise ignored in a name, and T0 is the total temperature. */
static const char first_temperature[] = "T[0]";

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
    return roles[role].key;
}

/* Some writers follow a name with its symbol and unit: "mach number ; m (-)". */
void name_condition(double stated[CONDITIONS], const char *name, double value)
{
    char plain[TEXT_NAME_SIZE];
    text_copy((text_span){name, name + strcspn(name, ";")}, plain);
    const text_unit unit = text_unit_of(plain);
    const double si = unit.factor * value + unit.offset;
    for (int k = 0; k < CONDITIONS; k++)
        if (text_is_one_of(plain, conditions[k]) && isfinite(si) && si > 0.0 &&
            (unit.known || !unit.stated || k == GAS_CONSTANT))
            stated[k] = si;
}

/* In HDF5, CGNS keeps each array as NAME/ data. Eilmer numbers its columns, as in 1:pos.x. */
static text_span undecorated(const char *path)
{
    const size_t digits = strspn(path, "0123456789");
    path += digits && path[digits] == ':' ? digits + 1 : 0;
    const size_t length = strlen(path);
    return (text_span){path, path + length -
                                 (length > 6 && !strcmp(path + length - 6, "/ data") ? 6 : 0)};
}

void name_leaf(const char *name, char leaf[TEXT_NAME_SIZE])
{
    text_span span = undecorated(name);
    for (const char *at = name; *name == '/' && at < span.end; at++)
        if (*at == '/')
            span.start = at + 1;
    text_copy(span, leaf);
}

static bool is_exactly(const char *name, const char *wanted)
{
    const text_span a = undecorated(name + (*name == '/'));
    const text_span b = undecorated(wanted + (*wanted == '/'));
    return a.end - a.start == b.end - b.start &&
           !memcmp(a.start, b.start, (size_t)(a.end - a.start));
}

static bool is_like(const char *name, const char *wanted)
{
    char leaf[TEXT_NAME_SIZE];
    name_leaf(name, leaf);
    return text_is_one_of(leaf, wanted);
}

bool name_is_chosen(const settings *asked, const char *name)
{
    for (int role = 0; role < ROLES; role++)
        if (asked->fields[role] && is_exactly(name, asked->fields[role]))
            return true;
    return false;
}

bool name_could_be(const settings *asked, const char *name, int role)
{
    const char *given = asked->fields[role];
    if (given)
        return is_exactly(name, given) || is_like(name, given);
    return is_like(name, roles[role].names) ||
           (components[role] && is_like(name, components[role])) ||
           (role == T && is_exactly(name, first_temperature));
}

bool name_is_wanted(const settings *asked, const char *name)
{
    for (int role = 0; role < ROLES; role++)
        if (name_could_be(asked, name, role))
            return true;
    return false;
}

typedef struct casting {
    const settings *asked;
    zone *z;
    array **cast;
} casting;

static bool is_cast(const casting *c, const array *a)
{
    for (int role = 0; role < ROLES; role++)
        if (c->cast[role] == a)
            return true;
    return false;
}

static bool is_repeat(const zone *z, const array *a, const array *b)
{
    const text_unit first = text_unit_of(a->name), second = text_unit_of(b->name);
    return a->values && b->values && first.factor == second.factor &&
           first.offset == second.offset &&
           !memcmp(a->values, b->values, zone_length(z, a) * sizeof *a->values);
}

/* A variable that is given at both the cells and the nodes was computed at the cells. Coordinates
 * are the other way round. */
static mowns_status try_name(const casting *c, int role, const char *wanted, bool exactly,
                             mowns_error *error)
{
    for (int pass = 0; pass < 2 && !c->cast[role]; pass++) {
        array *found = NULL;
        for (array *a = c->z->array; a < c->z->array + c->z->arrays; a++) {
            if (a->at_cells != (pass == (role <= Z)) || is_cast(c, a) ||
                !(exactly ? is_exactly(a->name, wanted) : is_like(a->name, wanted)))
                continue;
            if (found && !is_repeat(c->z, found, a))
                return mowns_fail(
                    error, MOWNS_BAD_INPUT,
                    "%s: both \"%s\" and \"%s\" could be %s, and they differ; %s fields.%s",
                    c->asked->file, found->name, a->name, role_key(role),
                    strcmp(found->name, a->name) ? "choose one with" : "rename one, or see",
                    role_key(role));
            found = found ? found : a;
        }
        c->cast[role] = found;
    }
    return MOWNS_OK;
}

static mowns_status missing(const casting *c, int role, mowns_error *error)
{
    char found[2048] = "";
    for (size_t k = 0, used = 0; k < c->z->arrays && used + 2 * ARRAY_NAME_SIZE < sizeof found; k++)
        if (*c->z->array[k].name)
            used += (size_t)snprintf(found + used, sizeof found - used, "%s\"%s\"",
                                     used ? ", " : "", c->z->array[k].name);
    const settings *asked = c->asked;
    const char *list = *found ? found : "no named variables";
    if (asked->fields[role])
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "fields.%s: %s has no variable \"%s\" to spare; it has %s",
                          role_key(role), asked->file, asked->fields[role], list);
    return mowns_fail(error, MOWNS_BAD_INPUT,
                      "%s: no variable is recognised as %s; the file has %s. Name it with "
                      "\"fields\": {\"%s\": \"NAME\"}%s",
                      asked->file, role_key(role), list, role_key(role),
                      role <= Z && !asked->grid_file ? ", or give the grid as grid_file" : "");
}

static bool has(const zone *z, const char *names)
{
    for (size_t k = 0; k < z->arrays; k++)
        if (is_like(z->array[k].name, names))
            return true;
    return false;
}

static mowns_status try_names(const casting *c, int role, const char *names, mowns_error *error)
{
    for (const char *at = names; *at; at += *at == '|') {
        char wanted[TEXT_NAME_SIZE];
        const text_span span = {at, at + strcspn(at, "|")};
        text_copy(span, wanted);
        MOWNS_TRY(try_name(c, role, wanted, false, error));
        at = span.end;
    }
    return MOWNS_OK;
}

static mowns_status recognise(const casting *c, int role, mowns_error *error)
{
    for (array *a = c->z->array; a < c->z->array + c->z->arrays; a++)
        if (role <= Z && a->axis == role + 1 && !is_cast(c, a))
            c->cast[role] = a;
    /* Without U1, U0 is the speed of the stream. */
    const bool u0_is_other = has(c->z, "u0") && !has(c->z, "u1");
    if (components[role] && has(c->z, components[role < RHO_U ? U : RHO_U]) &&
        !(role <= W && u0_is_other))
        MOWNS_TRY(try_names(c, role, components[role], error));
    MOWNS_TRY(try_names(c, role, roles[role].names, error));
    return role == T ? try_name(c, role, first_temperature, true, error) : MOWNS_OK;
}

/* Conservative variables are read only where the primitive ones are absent. Their short names, such
 * as row, count only in a file that has the first momentum. */
static bool is_needed(const casting *c, int role)
{
    if (role == RHO_E)
        return !c->cast[T] && c->cast[RHO] && !c->cast[P];
    if (role < RHO_U)
        return true;
    return c->cast[RHO] && !c->cast[U + role - RHO_U] &&
           (c->cast[RHO_U] || has(c->z, roles[RHO_U].names) || has(c->z, components[RHO_U]));
}

static mowns_status check_unit(const casting *c, int role, mowns_error *error)
{
    char leaf[TEXT_NAME_SIZE];
    name_leaf(c->cast[role]->name, leaf);
    const text_quantity quantity = text_unit_of(leaf).quantity;
    if (role == P && (quantity == TEXT_GAUGE_PRESSURE || quantity == TEXT_ENERGY_PER_MASS))
        return MOWNS_OK; /* mesh_scale leaves these out */
    return text_check_unit(leaf, roles[role].quantity, c->asked->file, error);
}

static bool is_declined(const settings *asked, int role)
{
    const char *name = asked->fields[role];
    const int velocity = role >= RHO_U && role <= RHO_W ? U + role - RHO_U : role;
    name = name ? name : asked->fields[velocity];
    return name && !strcmp(name, "none");
}

mowns_status names_cast(const settings *asked, zone *z, array *cast[ROLES], mowns_error *error)
{
    const casting c = {asked, z, cast};
    for (int role = 0; role < ROLES; role++)
        cast[role] = NULL;
    for (int role = 0; role < ROLES; role++) {
        const char *wanted = asked->fields[role];
        if (!wanted || is_declined(asked, role))
            continue;
        MOWNS_TRY(try_name(&c, role, wanted, true, error));
        MOWNS_TRY(try_name(&c, role, wanted, false, error));
        if (!cast[role])
            return missing(&c, role, error);
    }
    for (int role = 0; role < ROLES; role++)
        if (!asked->fields[role] && !is_declined(asked, role) && is_needed(&c, role))
            MOWNS_TRY(recognise(&c, role, error));
    if (!cast[X] || (!cast[Y] && !cast[Z]))
        return missing(&c, cast[X] ? Y : X, error);
    if (!cast[U] && (!cast[RHO_U] || !cast[RHO]))
        return missing(&c, cast[RHO_U] ? RHO : U, error);
    for (int role = 0; role < ROLES; role++)
        if (cast[role])
            MOWNS_TRY(check_unit(&c, role, error));
    return MOWNS_OK;
}
