/* Plot3D grids and solutions. The format says nothing of its own layout, so each one is tried, and
 * the one that accounts for the whole file is taken. */
#include "formats.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The file as numbers that were text, or as bytes without Fortran's record marks. */
typedef struct contents {
    double *numbers;
    unsigned char *unmarked;
    const unsigned char *bytes;
    size_t size;
} contents;

typedef struct layout {
    bool big_endian, counted, blanked; /* counted: it begins with the number of blocks */
    size_t dimensions, real_width;
} layout;

enum { LAYOUTS = 32, STREAM_NUMBERS = 4 }; /* Mach number, incidence, Reynolds number and time */

enum { MOST_PER_BYTE = 16 }; /* numbers in a text file that repeats them, as 3*0.0 */

typedef struct cursor {
    const contents *in;
    layout as;
    size_t at;
} cursor;

static size_t width_of(const cursor *c, bool real)
{
    const size_t binary = real ? c->as.real_width : 4;
    return c->in->numbers ? 1 : binary;
}

/* NaN beyond the end. */
static double take(cursor *c, bool real)
{
    const size_t at = c->at, width = width_of(c, real);
    c->at += width;
    if (c->at > c->in->size)
        return NAN;
    const number_type type = {real ? NUMBER_REAL : NUMBER_SIGNED, width, c->as.big_endian};
    return c->in->numbers ? c->in->numbers[at] : number_at(c->in->bytes + at, type);
}

static bool is_count(double value, double most)
{
    return value >= 1.0 && value <= most && value == floor(value);
}

static bool take_size(cursor *c, double size[3])
{
    size[2] = 1.0;
    for (size_t k = 0; k < c->as.dimensions; k++)
        if (!is_count(size[k] = take(c, false), 1e9))
            return false;
    return true;
}

static bool fits(cursor c, bool as_grid)
{
    const double blocks = c.as.counted ? take(&c, false) : 1.0;
    if (!is_count(blocks, DATASET_MOST_ZONES) || (c.as.blanked && !as_grid))
        return false;
    const double real = (double)width_of(&c, true), dimensions = (double)c.as.dimensions;
    const double per_point = as_grid
                                 ? dimensions * real + (double)(c.as.blanked * width_of(&c, false))
                                 : (dimensions + 2.0) * real;
    double total = as_grid ? 0.0 : blocks * STREAM_NUMBERS * real, size[3];
    for (size_t k = 0; k < (size_t)blocks; k++) {
        if (!take_size(&c, size))
            return false;
        total += size[0] * size[1] * size[2] * per_point;
    }
    return total + (double)c.at == (double)c.in->size;
}

static bool find_layout(const contents *in, bool as_grid, cursor *found)
{
    for (unsigned k = 0; k < LAYOUTS; k++) {
        const layout as = {k & 1U, !(k & 2U), k & 16U, k & 4U ? 2 : 3, k & 8U ? 4 : 8};
        *found = (cursor){in, as, 0};
        if (fits(*found, as_grid))
            return true;
    }
    return false;
}

static bool is_text(const source *file)
{
    return !memchr(file->bytes, 0, file->size < 16 ? file->size : 16);
}

static bool is_separator(char c)
{
    return (unsigned char)c <= ' ' || c == ',';
}

/* Counts the numbers, and stores them if there is a place. SIZE_MAX if anything else is there. */
static size_t scan(const source *file, double *numbers)
{
    size_t count = 0;
    const char *at = (const char *)file->bytes, *end = at + file->size;
    for (at += source_has_at(file, 0, "\xEF\xBB\xBF") ? 3 : 0; at < end; at++) {
        const char *start = at, *star = NULL;
        for (; at < end && !is_separator(*at); at++)
            star = *at == '*' ? at : star;
        double repeats = 1.0, value = 0.0;
        if (start == at)
            continue;
        if (star && !(text_number((text_span){start, star}, &repeats) &&
                      is_count(repeats + (double)count, MOST_PER_BYTE * (double)file->size) &&
                      repeats >= 1.0))
            return SIZE_MAX;
        if (numbers && !text_number((text_span){star ? star + 1 : start, at}, &value))
            return SIZE_MAX;
        for (size_t k = 0; numbers && k < (size_t)repeats; k++)
            numbers[count + k] = value;
        count += (size_t)repeats;
    }
    return count;
}

/* Fortran puts each record's length before and after it. Returns the length of all the records,
 * and copies them if there is a place; or 0 if the marks are not there. */
static size_t unmark(const source *file, number_type mark, unsigned char *into)
{
    size_t at = 0, total = 0;
    while (at + 2 * mark.width <= file->size) {
        const double length = number_at(file->bytes + at, mark);
        if (length > (double)(file->size - at - 2 * mark.width) ||
            number_at(file->bytes + at + mark.width + (size_t)length, mark) != length)
            return 0;
        if (into)
            memcpy(into + total, file->bytes + at + mark.width, (size_t)length);
        total += (size_t)length;
        at += (size_t)length + 2 * mark.width;
    }
    return at == file->size ? total : 0;
}

/* False if there is no memory. Text that is not all numbers gives empty contents. */
static bool unpack(const source *file, contents *in)
{
    *in = (contents){.bytes = file->bytes, .size = file->size};
    if (is_text(file)) {
        const size_t count = scan(file, NULL);
        in->numbers = calloc(count > DATASET_MOST_NUMBERS ? 1 : count + 1, sizeof *in->numbers);
        const bool read =
            in->numbers && count <= DATASET_MOST_NUMBERS && scan(file, in->numbers) == count;
        in->size = read ? count : 0;
        return in->numbers != NULL;
    }
    for (unsigned k = 0; k < 4; k++) {
        const number_type mark = {NUMBER_UNSIGNED, k & 2U ? 8 : 4, k & 1U};
        const size_t size = unmark(file, mark, NULL);
        if (size == 0)
            continue;
        in->bytes = in->unmarked = malloc(size);
        in->size = in->unmarked ? unmark(file, mark, in->unmarked) : 0;
        return in->unmarked != NULL;
    }
    return true;
}

static void release(contents *in)
{
    free(in->numbers);
    free(in->unmarked);
}

bool plot3d_is_likely(const source *file)
{
    if (file->size < 16)
        return false;
    if (!is_text(file)) /* a small count, where UTF-16 and UTF-32 would go on with more text */
        return (fmin(number_at(file->bytes, (number_type){NUMBER_UNSIGNED, 4, false}),
                     number_at(file->bytes, (number_type){NUMBER_UNSIGNED, 4, true})) < 0xFEFF);
    const char *text = (const char *)file->bytes + (source_has_at(file, 0, "\xEF\xBB\xBF") ? 3 : 0);
    text += strspn(text, " \t\r\n");
    const size_t length = strspn(text, "0123456789, \t\r");
    return length > 0 && text[length] == '\n' &&
           !memchr(file->bytes, '=', file->size < 4096 ? file->size : 4096);
}

bool plot3d_fits(const source *file, bool as_grid)
{
    contents in;
    cursor found;
    const bool fit = unpack(file, &in) && find_layout(&in, as_grid, &found);
    release(&in);
    return fit;
}

/* A block has each variable whole, or else all the variables of one plane of k after another. The
 * first variable changes little from one plane to the next, which tells the two apart. */
static bool is_by_planes(const cursor *c, const zone *z)
{
    const size_t plane = z->size[0] * z->size[1];
    cursor own = *c, whole = *c, planes = *c;
    whole.at += plane * width_of(c, true);
    planes.at += plane * (z->arrays * width_of(c, true) + c->as.blanked * width_of(c, false));
    double lead = 0.0;
    for (size_t k = 0; k < plane && z->size[2] > 1; k++) {
        const double value = take(&own, true);
        lead += fabs(take(&whole, true) - value) - fabs(take(&planes, true) - value);
    }
    return lead > 0.0;
}

static void fill(cursor *c, const zone *z)
{
    const size_t run = is_by_planes(c, z) ? z->size[0] * z->size[1] : z->points;
    for (size_t first = 0; first < z->points; first += run) {
        for (const array *a = z->array; a < z->array + z->arrays; a++)
            for (size_t k = first; k < first + run; k++)
                a->values[k] = take(c, true);
        for (size_t k = first; z->blanked && k < first + run; k++)
            z->blanked[k] = take(c, false) == 0.0;
    }
}

static void take_stream(dataset *d, cursor *c)
{
    double stream[STREAM_NUMBERS];
    for (int k = 0; k < STREAM_NUMBERS; k++)
        stream[k] = take(c, true);
    if (stream[0] > 0.0 && isfinite(stream[0]))
        d->stated[MACH] = stream[0];
    if (stream[2] > 1.0 && isfinite(stream[2])) /* per unit of the grid's length */
        d->stated[REYNOLDS] = stream[2] / d->asked->length_unit_m;
}

static mowns_status add_values(dataset *d, cursor *c, const char *origin, mowns_error *error)
{
    static const char *const names[][6] = {
        {"Density", "MomentumX", "MomentumY", "EnergyStagnationDensity"},
        {"Density", "MomentumX", "MomentumY", "MomentumZ", "EnergyStagnationDensity"},
        {"x", "y"},
        {"x", "y", "z"}};
    array *a = NULL;
    for (const char *const *name = names[2 * d->is_grid + (c->as.dimensions == 3)]; *name; name++)
        MOWNS_TRY(dataset_add_array(d, *name, false, true, &a, origin, error));
    zone *z = dataset_last(d);
    z->blanked = c->as.blanked ? calloc(z->points, sizeof *z->blanked) : NULL;
    if (c->as.blanked && !z->blanked)
        return mowns_no_memory(error, origin);
    if (!d->is_grid)
        take_stream(d, c);
    fill(c, z);
    return MOWNS_OK;
}

static mowns_status add_blocks(dataset *d, const contents *in, const char *origin,
                               mowns_error *error)
{
    cursor sizes;
    if (!find_layout(in, d->is_grid, &sizes))
        return mowns_fail(
            error, MOWNS_BAD_INPUT, "%s is not a Plot3D %s: %s", origin,
            d->is_grid ? "grid" : "solution",
            find_layout(in, !d->is_grid, &sizes)
                ? "file must be the solution, and grid_file the grid"
                : "its length fits no layout. It may be cut short, or be a function file or a "
                  "solution with more variables than density, momentum and energy");
    const size_t blocks = sizes.as.counted ? (size_t)take(&sizes, false) : 1;
    cursor values = sizes;
    values.at += blocks * sizes.as.dimensions * width_of(&sizes, false);
    for (size_t k = 0; k < blocks; k++) {
        double size[3] = {0};
        (void)take_size(&sizes, size);
        MOWNS_TRY(dataset_add_grid(d, size, origin, error));
        MOWNS_TRY(add_values(d, &values, origin, error));
    }
    return MOWNS_OK;
}

mowns_status read_plot3d(dataset *d, const source *file, mowns_error *error)
{
    contents in;
    const mowns_status status = unpack(file, &in) ? add_blocks(d, &in, file->path, error)
                                                  : mowns_no_memory(error, file->path);
    release(&in);
    return status;
}
