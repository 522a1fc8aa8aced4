/* A carrier that travels at a fixed share c of the stream's speed:
 *
 *     alpha0 = (omega - beta W) / (c U). */
#include <mowns/closure.h>

static const mowns_param params[] = {
    {.name = "phase_speed",
     .type = MOWNS_REAL,
     .fallback = "0.36",
     .range = "(0, inf)",
     .help = "The carrier's speed over the stream's"},
    {0},
};

/* All state lives here, and none in static variables: a study runs cases on several threads. */
typedef struct closure {
    double phase_speed;
} closure;

static mowns_status create(void *self, const mowns_params *given, mowns_run *run,
                           mowns_error *error)
{
    (void)run, (void)error;
    ((closure *)self)->phase_speed = mowns_param_real(given, "phase_speed");
    return MOWNS_OK;
}

static mowns_status carrier(void *self, const mowns_station *at, mowns_complex *alpha0,
                            mowns_error *error)
{
    (void)error;
    *alpha0 = mowns_alpha1(at) / ((const closure *)self)->phase_speed;
    return MOWNS_OK;
}

MOWNS_CLOSURE(.name = "@NAME@", .summary = "A carrier of fixed phase speed", .params = params,
              .state_size = sizeof(closure), .create = create, .carrier = carrier);
