/* Each check finds what better equations would leave over from the solution. One more solve turns
 * that into the change that they would make to it, which is the error. */
#include "lhns.h"

#include <mowns/defect.h>

#include <math.h>
#include <string.h>

static mowns_status find_effect_of_source(lhns *s, error_estimate *found, mowns_error *error)
{
    MOWNS_TRY(lhns_estimate(s, error));
    return lhns_compare_change(s, found, error);
}

/* source += sign (right-hand side - L q) */
static mowns_status add_residual(lhns *s, const scheme *how, double sign, mowns_error *error)
{
    MOWNS_TRY(lhns_gather_sources(s, how, s->change, error));
    for (size_t k = 0; k < lhns_size(s); k++)
        s->source[k] += sign * s->change[k];
    MOWNS_TRY(lhns_apply(s, how, s->q, s->change, error));
    for (size_t k = 0; k < lhns_size(s); k++)
        s->source[k] -= sign * s->change[k];
    return MOWNS_OK;
}

static mowns_status compare_with(lhns *s, scheme other, error_estimate *found, mowns_error *error)
{
    memset(s->source, 0, lhns_size(s) * sizeof *s->source);
    MOWNS_TRY(add_residual(s, &other, 1.0, error));
    MOWNS_TRY(add_residual(s, &lhns_scheme, -1.0, error));
    return find_effect_of_source(s, found, error);
}

mowns_status lhns_check_step(lhns *s, mowns_error *error)
{
    return compare_with(s, (scheme){.order = 7, .sponge = 1.0}, &s->found.step, error);
}

static mowns_status check_nodes(lhns *s, mowns_error *error)
{
    memset(s->source, 0, lhns_size(s) * sizeof *s->source);
    for (long i = s->axis.first; i <= s->axis.last; i++) {
        const size_t offset = lhns_offset(s, i);
        MOWNS_TRY(lhns_linearise(s, i, &lhns_scheme, error));
        mowns_defect_of_nodes(s->pencil, s->at.carrier, s->q + offset, s->source + offset);
    }
    return find_effect_of_source(s, &s->found.nodes, error);
}

/* The sponge damps the incident waves, so there they cannot be told from their echo, and a case
 * that has them is checked up to the outlet. */
static mowns_status check_top(lhns *s, mowns_error *error)
{
    memset(s->source, 0, lhns_size(s) * sizeof *s->source);
    for (long i = 1; i <= (s->incident ? s->axis.outlet : s->axis.last); i++) {
        const size_t offset = lhns_offset(s, i);
        incident_sum incident;
        MOWNS_TRY(lhns_linearise(s, i, &lhns_scheme, error));
        MOWNS_TRY(forcings_incident(s->run, &s->at, &incident, error));
        const mowns_complex to_envelope = cexp(-MOWNS_I * lhns_phase(s, i));
        for (size_t k = 0; k < incident.count; k++)
            for (size_t field = 0; field < MOWNS_FIELDS; field++)
                incident.waves[k].slope[field] *= to_envelope;
        mowns_defect_of_top(s->operators, s->q + offset, incident.count, incident.waves,
                            s->source + offset);
    }
    return find_effect_of_source(s, &s->found.top, error);
}

/* Sponges that reflect nothing can be made twice as strong with no effect between them. Where the
 * base flow has ended and its last profile is held, the error is judged against another
 * continuation: the flow's mirror image about its end. */
mowns_status lhns_check_the_rest(lhns *s, mowns_error *error)
{
    const scheme stronger = {.order = lhns_scheme.order, .sponge = 2.0};
    const scheme mirrored = {.order = lhns_scheme.order, .sponge = 1.0, .mirrored = true};
    MOWNS_TRY(compare_with(s, stronger, &s->found.sponge, error));
    if (s->axis.flow_end < s->axis.last)
        MOWNS_TRY(compare_with(s, mirrored, &s->found.hold, error));
    MOWNS_TRY(check_nodes(s, error));
    return check_top(s, error);
}
