/* Requires what no base flow has, and a kind of plugin that no mowns has. */
#include <mowns/closure.h>

#include <string.h>

static mowns_status carrier(void *self, const mowns_station *at, mowns_complex *alpha0,
                            mowns_error *error)
{
    (void)self;
    (void)at;
    (void)error;
    *alpha0 = 0;
    return MOWNS_OK;
}

static const void *extension(const char *name)
{
    static const mowns_requirement required[] = {
        {MOWNS_KIND_BASEFLOW, "test.gas/1", "another gas", "use air"},
        /* NOLINTNEXTLINE(clang-analyzer-optin.core.EnumCastOutOfRange) */
        {(mowns_kind)99, "test.wall/1", .feature = "a porous wall"},
        {0}};
    return strcmp(name, MOWNS_REQUIREMENTS) == 0 ? required : NULL;
}

MOWNS_CLOSURE(.name = "exacting", .summary = "Never satisfied", .extension = extension,
              .carrier = carrier);
