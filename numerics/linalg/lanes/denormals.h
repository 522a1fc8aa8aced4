/* Solutions and fill-in decay exponentially away from the wall, and many processors take a hundred
 * times as long over a denormal number. The kernel flushes them to zero while it runs. */
#ifndef MOWNS_LANES_DENORMALS_H
#define MOWNS_LANES_DENORMALS_H

#include <stdint.h>

#if defined(__x86_64__)
#include <xmmintrin.h>

enum { FLUSH_DENORMALS = 0x8040 }; /* MXCSR: flush to zero, and denormals are zero */

static inline uint64_t float_mode(void)
{
    return _mm_getcsr();
}

static inline void set_float_mode(uint64_t mode)
{
    _mm_setcsr((unsigned)mode);
}

#else /* Elsewhere the mode is left alone. */

enum { FLUSH_DENORMALS = 0 };

static inline uint64_t float_mode(void)
{
    return 0;
}

static inline void set_float_mode(uint64_t mode)
{
    (void)mode;
}

#endif
#endif
