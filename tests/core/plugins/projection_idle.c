#include <mowns/projection.h>

/* NOLINTNEXTLINE(readability-non-const-parameter): the kind fixes the signature */
static mowns_status apply(void *self, const mowns_station *at, size_t count, mowns_complex *q,
                          mowns_error *error)
{
    (void)self;
    (void)at;
    (void)count;
    (void)q;
    (void)error;
    return MOWNS_OK;
}

MOWNS_PROJECTION(.name = "idle", .summary = "Changes nothing", .apply = apply);
