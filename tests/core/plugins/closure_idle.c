#include <mowns/closure.h>

static mowns_status carrier(void *self, const mowns_station *at, mowns_complex *alpha0,
                            mowns_error *error)
{
    (void)self;
    (void)at;
    (void)error;
    *alpha0 = 0;
    return MOWNS_OK;
}

MOWNS_CLOSURE(.name = "idle", .summary = "No carrier", .carrier = carrier);
