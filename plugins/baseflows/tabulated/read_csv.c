/* A table with a row for each point, one grid line after another. */
#include "mesh.h"

#include "table/table.h"

/* The dot product of the steps from point a to b and from c to d. */
static double dot(const mesh *m, size_t a, size_t b, size_t c, size_t d)
{
    double sum = 0.0;
    for (int role = X; role <= Z; role++)
        if (m->of[role])
            sum += (m->of[role][b] - m->of[role][a]) * (m->of[role][d] - m->of[role][c]);
    return sum;
}

/* A grid line begins with a step back that is longer than the steps on both sides of it. */
static bool begins_line(const mesh *m, size_t start, size_t k)
{
    const double step = dot(m, k - 1, k, k - 1, k);
    return dot(m, start, k - 1, k - 1, k) < 0.0 &&
           step > 1.5 * dot(m, k - 2, k - 1, k - 2, k - 1) &&
           (k + 1 == m->points || step > 1.5 * dot(m, k, k + 1, k, k + 1));
}

mowns_status mesh_find_rows(mesh *m, mowns_error *error)
{
    size_t start = 0;
    m->fast = 0;
    for (size_t k = 2; k <= m->points; k++) {
        const bool due = m->fast && k - start == m->fast;
        if (k < m->points && !begins_line(m, start, k) &&
            !(due && dot(m, start, k, start, k) < dot(m, k - 1, k, k - 1, k)))
            continue;
        if (m->fast && !due)
            return mowns_fail(error, MOWNS_BAD_INPUT,
                              "%s: the grid line that ends here has %zu points, but the first has "
                              "%zu. A row is missing, repeated or doubles back, or the grid is not "
                              "structured",
                              mesh_where(m, k - 1).text, k - start, m->fast);
        m->fast = k - start;
        start = k;
    }
    if (m->fast == 0 || m->fast == m->points)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s holds a single line of points; expected a structured grid, one grid "
                          "line after another",
                          m->asked->file);
    return MOWNS_OK;
}

static mowns_status take(mesh *m, table *t, mowns_error *error)
{
    const char *names[TABLE_MOST_COLUMNS];
    int index[ROLES];
    for (size_t k = 0; k < t->columns; k++)
        names[k] = t->column[k].name;
    MOWNS_TRY(mesh_cast(m, names, t->columns, index, error));
    MOWNS_TRY(mesh_allocate(m, t->rows, index, error));
    for (int role = 0; role < ROLES; role++)
        if (m->of[role])
            MOWNS_TRY(table_take(t, index[role], m->of[role], error));
    m->line = t->line;
    t->line = NULL;
    return mesh_find_rows(m, error);
}

mowns_status read_csv(mesh *m, const char *text, mowns_error *error)
{
    table t;
    mowns_status status = table_from_text(text, m->asked->file, &t, error);
    if (status == MOWNS_OK)
        status = take(m, &t, error);
    table_free(&t);
    return status;
}
