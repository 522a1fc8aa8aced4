/* Lets a test look at a case's base flow and forcing from inside a run, with no march. */
#ifndef PROBE_H
#define PROBE_H

#include "check.h"
#include "support.h"

#include <mowns/analysis.h>

/* Folders for test_case.plugin_folders. They hold the base flow `uniform`. */
extern const char *const probe_folders[];

/* The inlet's station, and the case's first forcing with what it made there. */
typedef struct probe {
    const mowns_problem *problem;
    mowns_station at;
    const mowns_forcing *forcing;
    void *self;
    mowns_inlet inlet;
} probe;

typedef void probe_visitor(const probe *view, void *context);

/* Runs the case and, unless it is refused, calls `visit`, which may be NULL. */
test_result probe_run(const char *json, const char *const *overrides, probe_visitor *visit,
                      void *context);

/* The same for a case that must run, and raise no warning. */
void probe_sound(const char *json, const char *const *overrides, probe_visitor *visit,
                 void *context);

/* Checks that the case is refused, or raises a warning, with `text` in the message. */
void probe_refused(const char *json, const char *const *overrides, const char *text);
void probe_warned(const char *json, const char *const *overrides, const char *text);

/* An override such as "grid.nx=200". */
typedef struct setting {
    char text[128];
} setting;
setting set_number(const char *key, double value);

mowns_point probe_point(const mowns_problem *problem, double x, double y);

/* The analysis `probe` calls this, in the test program. */
MOWNS_API mowns_status probe_analyse(void *self, mowns_run *run, mowns_error *error);

#endif
