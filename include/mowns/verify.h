/* The conformance suites: whether a plugin keeps its kind's contract. */
#ifndef MOWNS_VERIFY_H
#define MOWNS_VERIFY_H

#include <mowns/mowns.h>

/* Finds the plugin "KIND/NAME", and the path of its file. Both last as long as the registry. */
MOWNS_API mowns_status mowns_registry_lookup(mowns_registry *registry, const char *kind_and_name,
                                             const mowns_plugin **plugin, const char **path,
                                             mowns_error *error);

typedef enum mowns_finding {
    MOWNS_PASSED,
    MOWNS_DOUBTED, /* a warning: allowed, but more often a mistake than not */
    MOWNS_SKIPPED, /* it does not apply, or this case cannot tell */
    MOWNS_FAILED
} mowns_finding;

typedef struct mowns_check {
    const char *name;  /* "mass" */
    const char *claim; /* "conserves mass to boundary-layer order" */
    mowns_finding finding;
    const char *detail; /* what was measured, or the fault and its likely cure; may be empty */
} mowns_check;

/* Only `folder` is required. Callbacks come on the calling thread, and borrow their arguments for
 * the length of the call. Frozen, because programs make it. */
typedef struct mowns_verify_options {
    const char *folder; /* exists, and is the caller's to remove; trial results go into it */
    void *context;

    /* Comes before each check. Returns NULL, or a reason to skip it. */
    const char *(*starting)(void *context, const char *name);
    void (*finished)(void *context, const mowns_check *check);
} mowns_verify_options;

/* Runs the suite of the plugin's kind on a case that uses the plugin. The status is MOWNS_DIVERGED
 * if a check fails, and MOWNS_BAD_INPUT if the case is refused or does not use the plugin. */
MOWNS_API mowns_status mowns_verify(const mowns_case *loaded, const mowns_plugin *plugin,
                                    const mowns_verify_options *options, mowns_error *error);

#endif
