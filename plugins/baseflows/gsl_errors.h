#ifndef BASEFLOWS_GSL_ERRORS_H
#define BASEFLOWS_GSL_ERRORS_H

#include <gsl/gsl_errno.h>
#include <pthread.h>

static inline void disarm_gsl_now(void)
{
    gsl_error_handler_t *own = gsl_set_error_handler_off();
    if (own)
        (void)gsl_set_error_handler(own);
}

/* Call this before GSL, which otherwise aborts on an error. A host program's own handler stays. */
static inline void disarm_gsl(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    (void)pthread_once(&once, disarm_gsl_now);
}

#endif
