/* A flat plate that is known only between two Reynolds numbers, as a table would be. */
#include "baseflows/plate.h"

static const mowns_param params[] = {
    PLATE_PARAMS(.required = true, .required = true, .required = true),
    {.name = "from", .type = MOWNS_REAL, .required = true, .help = "The first R"},
    {.name = "to", .type = MOWNS_REAL, .required = true, .help = "The last R"},
    {0},
};

typedef struct short_plate {
    plate whole;
    double from, to;
} short_plate;

static mowns_status create(void *self, const mowns_params *given, mowns_run *run,
                           mowns_error *error)
{
    short_plate *flow = self;
    flow->from = mowns_param_real(given, "from");
    flow->to = mowns_param_real(given, "to");
    return plate_create(self, given, run, error);
}

static mowns_status fill_profile(const void *self, mowns_profile *profile, mowns_error *error)
{
    const short_plate *flow = self;
    MOWNS_TRY(plate_profile(self, profile, error));
    if (profile->reynolds > flow->from - 1e-6 && profile->reynolds < flow->to + 1e-6)
        return MOWNS_OK;
    return mowns_fail(error, MOWNS_BAD_INPUT, "there is no flow at R = %g", profile->reynolds);
}

MOWNS_BASEFLOW(.name = "short_plate", .summary = "Part of a flat plate", .params = params,
               .state_size = sizeof(short_plate), .create = create, .destroy = plate_destroy,
               .locate = plate_locate, .set_inlet = plate_set_inlet, .profile = fill_profile);
