/* Arithmetic for a lone shift, where the SIMD lanes run along a row of a block instead. */
#ifndef MOWNS_LANES_STRIPS_H
#define MOWNS_LANES_STRIPS_H

#include "system.h"

#include <string.h>

/* A pack is one or two complex numbers as they lie in memory. Rows are too short for more. */
#if LANES >= 4
enum { PACKED = 2 };
#define PACK(re, im) ((pack){re, im, re, im})
#define SWAPPED(a) ((pack){(a)[1], (a)[0], (a)[3], (a)[2]})
#else
enum { PACKED = 1 };
#define PACK(re, im) ((pack){re, im})
#define SWAPPED(a) ((pack){(a)[1], (a)[0]})
#endif
typedef double pack __attribute__((vector_size(PACKED * sizeof(mowns_complex)), may_alias));

/* A row of a block: n entries, and a zero to fill the last pack. It is written in packs and read
 * entry by entry, hence the attribute. */
typedef struct __attribute__((may_alias)) strip {
    pack packs[(MOWNS_FIELDS + PACKED - 1) / PACKED];
} strip;

INLINE size_t packs_in(size_t n)
{
    return (n + PACKED - 1) / PACKED;
}

INLINE const mowns_complex *entries_of(const strip *row)
{
    return (const mowns_complex *)row;
}

INLINE pack lone(mowns_complex value)
{
    return (pack){creal(value), cimag(value)};
}

/* The system's n fields out of all five. Those that share a pack are neighbours for every n. */
INLINE void load_strip(size_t n, const mowns_complex *fields, strip *row)
{
    UNROLLED
    for (size_t p = 0; p < packs_in(n); p++) {
        const mowns_complex *first = fields + field_of(n, PACKED * p);
        pack loaded = lone(*first);
        if (PACKED * (p + 1) <= n)
            memcpy(&loaded, first, sizeof loaded);
        row->packs[p] = loaded;
    }
}

INLINE void copy_strip(size_t n, const strip *from, strip *to)
{
    UNROLLED
    for (size_t p = 0; p < packs_in(n); p++)
        to->packs[p] = from->packs[p];
}

INLINE void scale_strip(size_t n, mowns_complex factor, strip *row)
{
    const pack turn = cimag(factor) * PACK(-1.0, 1.0);
    UNROLLED
    for (size_t p = 0; p < packs_in(n); p++)
        row->packs[p] = creal(factor) * row->packs[p] + turn * SWAPPED(row->packs[p]);
}

/* row -= the sum over from <= m < to of factors[m] others[m]. The terms in Im factors are summed
 * apart, and multiplied by i once. */
INLINE void subtract_strips(size_t n, strip *row, const mowns_complex *factors, const strip *others,
                            size_t from, size_t to)
{
    strip by_im = {0};
    UNROLLED
    for (size_t m = from; m < to; m++) {
        UNROLLED
        for (size_t p = 0; p < packs_in(n); p++) {
            row->packs[p] -= creal(factors[m]) * others[m].packs[p];
            by_im.packs[p] += cimag(factors[m]) * others[m].packs[p];
        }
    }
    UNROLLED
    for (size_t p = 0; p < packs_in(n); p++)
        row->packs[p] -= PACK(-1.0, 1.0) * SWAPPED(by_im.packs[p]);
}

/* A sum of products of rows and vectors, before its lanes are added up. */
typedef struct dot {
    pack straight, crossed;
} dot;

INLINE void add_dot(size_t n, const strip *row, const strip *x, dot *sum)
{
    UNROLLED
    for (size_t p = 0; p < packs_in(n); p++) {
        sum->straight += row->packs[p] * x->packs[p];
        sum->crossed += row->packs[p] * SWAPPED(x->packs[p]);
    }
}

/* *result = from - sum */
INLINE void put_less_dot(mowns_complex *result, mowns_complex from, const dot *sum)
{
    const pack re = sum->straight - SWAPPED(sum->straight);
    const pack im = sum->crossed + SWAPPED(sum->crossed);
    const int last = 2 * (PACKED - 1);
    put(result, creal(from) - (last ? re[0] + re[last] : re[0]),
        cimag(from) - (last ? im[0] + im[last] : im[0]));
}

#endif
