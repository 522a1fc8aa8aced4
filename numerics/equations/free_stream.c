/* The continuous spectrum of a uniform, inviscid stream: the branches alpha_1 and alpha_4,5 of
 * Badcock and Mughal's appendix B.1, "Spectral Structure". */
#include <mowns/problem.h>

#include <math.h>

/* With s = omega - beta W, sound obeys (s - alpha U)^2 = c^2 (alpha^2 + beta^2 + eta^2), so
 *
 *     alpha = (s U -+ c root) / (U^2 - c^2),    root^2 = s^2 + (U^2 - c^2) (beta^2 + eta^2).
 *
 * `root` takes the sign of s, or is positive imaginary: the branch that Im omega > 0 selects. */
mowns_branches mowns_free_stream(const mowns_edge *edge, double omega, double beta, double eta)
{
    const double u = edge->u;
    const double c = edge->sound_speed;
    const double s = omega - beta * edge->w;
    const double across = beta * beta + eta * eta;
    const double excess = u * u - c * c;
    const double square = s * s + excess * across;
    const mowns_complex root = square >= 0.0 ? copysign(sqrt(square), s) : MOWNS_I * sqrt(-square);

    /* The fast wave comes from the product of the roots, and so stays finite in a sonic stream. */
    const mowns_complex sum = s * u + c * root;
    return (mowns_branches){.vorticity = s / u,
                            .acoustic_centre = s * u / excess,
                            .fast = sum == 0.0 ? 0.0 : (s * s - c * c * across) / sum,
                            .slow = sum / excess,
                            .supersonic = excess > 0.0};
}

double mowns_slowest_phase_speed(double mach)
{
    return fmin(fmax(1.0 - 1.0 / (1.0 + 0.6 * mach * mach), 0.35), 0.9);
}
