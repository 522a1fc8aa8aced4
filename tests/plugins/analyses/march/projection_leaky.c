/* No projection at all, but a gain on every wave, which a repair may take away. */
#include <mowns/projection.h>

typedef struct leaky {
    double gain;
    bool repairable;
} leaky;

static const mowns_param params[] = {
    {.name = "gain", .type = MOWNS_REAL, .required = true},
    {.name = "repairable", .type = MOWNS_BOOLEAN, .fallback = "false"},
    {0}};

static mowns_status create(void *self, const mowns_params *given, mowns_run *run,
                           mowns_error *error)
{
    (void)run, (void)error;
    *(leaky *)self =
        (leaky){mowns_param_real(given, "gain"), mowns_param_boolean(given, "repairable")};
    return MOWNS_OK;
}

static mowns_status apply(void *self, const mowns_station *at, size_t count, mowns_complex *q,
                          mowns_error *error)
{
    (void)error;
    for (size_t i = 0; i < count * at->problem->grid->ny * MOWNS_FIELDS; i++)
        q[i] *= ((const leaky *)self)->gain;
    return MOWNS_OK;
}

static mowns_status repair(void *self, const mowns_station *at, mowns_complex lambda,
                           bool *repaired, mowns_error *error)
{
    (void)at, (void)lambda, (void)error;
    leaky *p = self;
    *repaired = p->repairable;
    p->gain = p->repairable ? 1.0 : p->gain;
    return MOWNS_OK;
}

MOWNS_PROJECTION(.name = "leaky", .summary = "A gain on every wave", .params = params,
                 .state_size = sizeof(leaky), .create = create, .apply = apply, .repair = repair);
