/* Sums over whole disturbances. No product is fused, so every processor gets the same bits. */
#ifndef MOWNS_LINALG_VECTORS_H
#define MOWNS_LINALG_VECTORS_H

#include <mowns/base.h>

/* conj(a) . b;  b += factor a;  and q / |q|, which returns |q|. */
mowns_complex mowns_vector_dot(size_t length, const mowns_complex *a, const mowns_complex *b);
void mowns_vector_add(size_t length, mowns_complex factor, const mowns_complex *a,
                      mowns_complex *b);
double mowns_vector_normalise(size_t length, mowns_complex *q);

/* sum = the sum of factors[k] terms[k], in one pass. */
void mowns_vector_combine(size_t length, size_t count, const mowns_complex *factors,
                          const mowns_complex *const *terms, mowns_complex *sum);

#endif
