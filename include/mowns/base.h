/* Types and error reporting that every other header builds on. */
#ifndef MOWNS_BASE_H
#define MOWNS_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#include <complex>
typedef std::complex<double> mowns_complex;
#define MOWNS_I mowns_complex(0.0, 1.0)
#define MOWNS_API extern "C" __attribute__((visibility("default")))
#else
#include <complex.h>
typedef double complex mowns_complex;
#define MOWNS_I ((mowns_complex)I)
#define MOWNS_API extern __attribute__((visibility("default")))
#endif

#define MOWNS_PRINTF(text, first) __attribute__((format(printf, text, first)))
#define MOWNS_PI 3.14159265358979323846

/* The values are the exit statuses of the mowns program. */
typedef enum mowns_status {
    MOWNS_OK = 0,
    MOWNS_SYSTEM = 1,    /* disk, memory, an interrupt */
    MOWNS_BAD_INPUT = 2, /* the case asks for something wrong */
    MOWNS_DIVERGED = 3   /* the computation could not go on */
} mowns_status;

/* The caller owns it. A function that returns anything but MOWNS_OK has written the message. */
typedef struct mowns_error {
    char message[4096];
} mowns_error;

/* Writes the message and returns `status`. The arguments may include error->message itself, so a
 * caller can put its own context in front. */
MOWNS_API mowns_status mowns_fail(mowns_error *error, mowns_status status, const char *format, ...)
    MOWNS_PRINTF(3, 4);

/* Reports that there was no memory for `what`. */
static inline mowns_status mowns_no_memory(mowns_error *error, const char *what)
{
    (void)mowns_fail(error, MOWNS_SYSTEM, "not enough memory for %s", what);
    return MOWNS_SYSTEM;
}

/* Returns from the calling function when `call` fails. */
#define MOWNS_TRY(call)                                                                            \
    do {                                                                                           \
        const mowns_status mowns_tried = (call);                                                   \
        if (mowns_tried != MOWNS_OK)                                                               \
            return mowns_tried;                                                                    \
    } while (0)

/* A disturbance is an array of ny * MOWNS_FIELDS complex numbers: q[MOWNS_FIELDS * j + field] at
 * node j, counted from the wall. It varies as q exp(i beta z - i omega t). */
enum { MOWNS_U, MOWNS_V, MOWNS_W, MOWNS_T, MOWNS_P, MOWNS_FIELDS };

/* The library's version, "major.minor.patch". The string is static. */
MOWNS_API const char *mowns_version(void);

#endif
