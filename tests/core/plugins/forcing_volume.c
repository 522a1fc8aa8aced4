/* Offers TEST_VOLUME, and requires the analysis to support it. */
#include "volume.h"

#include <mowns/forcing.h>

#include <string.h>

static const mowns_param declared[] = {{"strength", MOWNS_REAL, .fallback = "1"}, {0}};

static mowns_status create(void *self, const mowns_params *params, mowns_run *run,
                           mowns_error *error)
{
    (void)run;
    (void)error;
    *(double *)self = mowns_param_real(params, "strength");
    return MOWNS_OK;
}

static mowns_status inlet(void *self, const mowns_station *at, mowns_inlet *start,
                          mowns_error *error)
{
    (void)self;
    (void)at;
    (void)start;
    (void)error;
    return MOWNS_OK;
}

static double strength(const void *self)
{
    return *(const double *)self;
}

static const void *extension(const char *name)
{
    static const volume_extension volume = {strength};
    static const mowns_requirement required[] = {
        {MOWNS_KIND_ANALYSIS, TEST_VOLUME, .feature = "a body force"}, {0}};
    if (strcmp(name, MOWNS_REQUIREMENTS) == 0)
        return required;
    return strcmp(name, TEST_VOLUME) == 0 ? &volume : NULL;
}

MOWNS_FORCING(.name = "volume", .summary = "A made-up body force", .params = declared,
              .state_size = sizeof(double), .create = create, .extension = extension,
              .inlet = inlet);
