/* The flow round a nose, fitted to a few taps. */
#include "outline.h"

enum { TERMS = 4, FEWEST_EACH_WAY = 3, MOST_EACH_WAY = 20, ROUNDS = 3 };

/* The taps within this share of the chord from the nose are fitted. */
static const double NOSE_REGION = 0.06;

/* Few taps say little about a nose's shape, so the guess is drawn towards that of a usual section:
 * a radius of 1.5 % of the chord within a factor of two, and a mean line's slope within 0.15.
 * Against that, the fit is trusted to MODEL_ERROR of the stream's speed. */
static const double USUAL_RADIUS = 0.015, RADIUS_SPREAD = 0.7, CAMBER_SPREAD = 0.15;
static const double MODEL_ERROR = 0.01;

typedef struct trial {
    surface *path;
    outline *shape;
    size_t nose, first, end, stride; /* the fitted rows, which a fine table thins out */
    size_t slowest;
    size_t turn; /* the first row whose speed is positive */
    double shortfall, misfit;
} trial;

static bool is_guessed(const outline *shape)
{
    return !shape->y.coefficients;
}

static bool is_near(size_t index, size_t other)
{
    return index + FEWEST_EACH_WAY >= other && index <= other + FEWEST_EACH_WAY;
}

/* The speed without compressibility, by Karman and Tsien's rule. */
static double incompressible(const surface *path, double speed_ratio)
{
    const double mach = path->stream.flow.mach;
    const double lambda = mach < 1.0 ? pow(mach / (1.0 + sqrt(1.0 - mach * mach)), 2.0) : 0.0;
    return 2.0 * speed_ratio /
           (1.0 - lambda + sqrt(pow(1.0 - lambda, 2.0) + 4.0 * lambda * speed_ratio * speed_ratio));
}

/* Sets the misfit, and returns the sum of squares to be made least. */
static double score(trial *with)
{
    const outline *shape = with->shape;
    small_fit sums = {.terms = with->end - with->first > TERMS + 1 ? TERMS : TERMS - 1};
    size_t count = 0;
    for (size_t i = with->first; i < with->end; i++) {
        if (i % with->stride && !is_near(i, with->nose) && !is_near(i, with->slowest))
            continue;
        count++;
        const double theta = theta_of(with->path, i);
        const double squared = pow(speed(with->path, i), 2.0) - with->shortfall;
        const double size =
            incompressible(with->path, sqrt(fmax(squared, 0.0) / (1.0 - with->shortfall)));
        double basis[SPLINE_ORDER] = {shape->length / outline_at(shape, theta).arc_rate};
        for (size_t k = 1; k < TERMS; k++)
            basis[k] = basis[k - 1] * theta;
        small_fit_add(&sums, basis, i < with->turn ? -size : size);
    }
    with->misfit = sqrt(sums.squares / fmax((double)count - (double)sums.terms, 1.0));
    if (!is_guessed(shape))
        return sums.squares;
    const double oddness =
        pow(log(shape->radius / (USUAL_RADIUS * shape->length)) / RADIUS_SPREAD, 2.0) +
        pow(shape->camber / CAMBER_SPREAD, 2.0);
    return sums.squares + MODEL_ERROR * MODEL_ERROR * oddness;
}

static double score_with_radius(double log_share, void *data)
{
    trial *with = data;
    with->shape->radius = exp(log_share) * with->shape->length;
    return score(with);
}

static double score_with_camber(double camber, void *data)
{
    ((trial *)data)->shape->camber = camber;
    return score(data);
}

static double least_score(trial *with)
{
    if (is_guessed(with->shape))
        with->shape->camber = 0.0;
    for (int round = 0; is_guessed(with->shape) && round < ROUNDS; round++) {
        (void)score_with_radius(least_between(score_with_radius, with, log(1e-3), log(0.5)), with);
        with->shape->camber = least_between(score_with_camber, with, -0.6, 0.6);
    }
    return score(with);
}

static double score_with_shortfall(double shortfall, void *data)
{
    ((trial *)data)->shortfall = shortfall;
    return least_score(data);
}

static void place(const trial *with, size_t first, size_t end, double root)
{
    for (size_t i = first; i < end; i++)
        with->path->rows[i].at[ROW_S] =
            outline_angle(with->shape, x_of(with->path, i),
                          i == with->nose ? root : (double)i - (double)with->nose);
}

static double score_with_root(double root, void *data)
{
    trial *with = data;
    if (is_guessed(with->shape))
        outline_set_nose(with->shape, with->path, x_of(with->path, with->nose), root);
    place(with, with->first, with->end, root);
    return least_score(with);
}

/* The root of the given size that fits better, if the foremost row may be on either side. */
static double signed_root(trial *with, row_range roots, double size)
{
    if (roots.low == 0.0 || roots.high == 0.0)
        return roots.low == 0.0 ? size : -size;
    return score_with_root(-size, with) < score_with_root(size, with) ? -size : size;
}

/* A guessed nose is at x = 0 if that is just ahead of the foremost row, as x/c has it, and the taps
 * bear it out. Otherwise it is wherever they fit best. */
static double find_root(trial *with)
{
    const row_range roots = root_range(with->path, with->nose);
    const double x = x_of(with->path, with->nose);
    if (!is_guessed(with->shape))
        return signed_root(with, roots, sqrt(fmax(x - with->shape->nose, 0.0)));
    if (x >= 0.0 && sqrt(x) <= fmax(-roots.low, roots.high)) {
        const double root = signed_root(with, roots, sqrt(x));
        (void)score_with_root(root, with);
        if (with->misfit < 2.0 * MODEL_ERROR || x == 0.0)
            return root;
    }
    return least_between(score_with_root, with, roots.low, roots.high);
}

static size_t slowest_row(const surface *path, size_t nose)
{
    const row_range x = range_of(path, ROW_X);
    size_t slowest = nose;
    for (size_t i = 0; i < path->count; i++)
        if (x_of(path, i) < 0.7 * x.low + 0.3 * x.high && speed(path, i) < speed(path, slowest))
            slowest = i;
    return slowest;
}

static void choose_rows(trial *with)
{
    const size_t slowest = with->slowest;
    const surface *path = with->path;
    const row_range x = range_of(path, ROW_X);
    const double reach = x.low + NOSE_REGION * (x.high - x.low);
    size_t first = slowest < with->nose ? slowest : with->nose;
    size_t last = slowest > with->nose ? slowest : with->nose;
    for (size_t k = 0; first > 0 && (k < FEWEST_EACH_WAY || x_of(path, first - 1) < reach); k++)
        first--;
    for (size_t k = 0;
         last + 1 < path->count && (k < FEWEST_EACH_WAY || x_of(path, last + 1) < reach); k++)
        last++;
    with->first = first;
    with->end = last + 1;
    with->stride = 1 + (last - first) / (2 * MOST_EACH_WAY);
}

/* The shortfall of the highest Cp, if one would explain most of a large misfit; else 0. */
static double find_shortfall(const trial *fitted)
{
    outline shape = *fitted->shape;
    trial with = *fitted;
    with.shape = &shape;
    if (fitted->misfit < 2.0 * MODEL_ERROR)
        return 0.0;
    const double most = fmin(pow(speed(with.path, with.slowest), 2.0), 0.9);
    (void)score_with_shortfall(least_between(score_with_shortfall, &with, 0.0, most), &with);
    return with.misfit < fmin(0.3 * fitted->misfit, 2.0 * MODEL_ERROR) ? with.shortfall : 0.0;
}

nose_flow nose_fit(surface *path, size_t nose, outline *shape)
{
    const size_t slowest = slowest_row(path, nose);
    const bool placed = surface_has(path, ROW_Y) || !nose;
    trial with = {.path = path, .shape = shape, .nose = nose, .slowest = slowest};
    choose_rows(&with);
    double roots[2] = {0.0, 0.0}, scores[2];
    for (size_t k = 0; k < 2; k++) {
        with.turn = slowest + k;
        roots[k] = placed ? 0.0 : find_root(&with);
        scores[k] = placed ? score(&with) : score_with_root(roots[k], &with);
    }
    const size_t best = scores[1] < scores[0];
    with.turn = slowest + best;
    (void)(placed ? score(&with) : score_with_root(roots[best], &with));
    if (!placed)
        place(&with, 0, path->count, roots[best]);
    const nose_flow found = {with.misfit, find_shortfall(&with)};
    for (size_t i = 0; i < with.turn; i++)
        path->rows[i].at[ROW_SPEED] *= -1.0;
    return found;
}

/* The first two terms make a straight line, whose zero is the stagnation point. */
double nose_extrapolate(const surface *path, const outline *shape)
{
    small_fit sums = {.terms = 2};
    const double reach = fmax(2.0 * theta_of(path, 0), 0.25);
    for (size_t i = 0; i < path->count && (i < FEWEST_EACH_WAY || theta_of(path, i) < reach); i++) {
        const double theta = theta_of(path, i);
        const double weight = 1.0 / outline_at(shape, theta).arc_rate;
        small_fit_add(&sums, (double[SPLINE_ORDER]){weight, weight * sin(theta)}, speed(path, i));
    }
    spline_solve(&(spline_system){sums.terms, 1, sums.upper, sums.right});
    return sums.right[1] > 0.0 ? asin(-sums.right[0] / sums.right[1]) : (double)NAN;
}
