/* Reports print a section's two sides next to each other: x/c, Cp upper, Cp lower. */
#include "steps.h"

#include <stdio.h>
#include <strings.h>

/* The first place where `word` stands in `text`, in any letter case, or NULL. */
static char *find_word(char *text, const char *word)
{
    for (; *text; text++)
        if (!strncasecmp(text, word, strlen(word)))
            return text;
    return NULL;
}

static bool cut_word(char *text, const char *word)
{
    char *at = find_word(text, word);
    if (!at)
        return false;
    const char *after = at + strlen(word);
    if (at > text && strchr("([", at[-1]) && *after && strchr(")]", *after))
        at--, after++;
    memmove(at, after, strlen(after) + 1);
    return true;
}

/* The u of Cpu or x_u. Without the underscore, x_l would be x/l. */
static int cut_letter(char *name)
{
    char stem[TEXT_NAME_SIZE];
    text_stem(name, stem);
    const size_t length = strlen(stem);
    if (length < 3 || !(stem[length - 2] == '_' || text_is_one_of(stem, "cpu|cpl")))
        return 0;
    const int letter = stem[length - 1] | 0x20;
    if (letter != 'u' && letter != 'l')
        return 0;
    char *at = strstr(name, stem) + length - 1;
    memmove(at, at + 1, strlen(at));
    return letter == 'u' ? 1 : -1;
}

int side_in_name(const char *name, char rest[TEXT_NAME_SIZE])
{
    text_copy((text_span){name, name + strlen(name)}, rest);
    const int side = cut_word(rest, "upper") || cut_word(rest, "top")      ? 1
                     : cut_word(rest, "lower") || cut_word(rest, "bottom") ? -1
                                                                           : 0;
    if (side)
        (void)cut_word(rest, "surface");
    return side ? side : cut_letter(rest);
}

/* For each column of the new table, its name and the old columns of its upper and lower rows. */
typedef struct folding {
    size_t columns, pairs;
    char name[TABLE_MOST_COLUMNS][TEXT_NAME_SIZE];
    size_t of[TABLE_MOST_COLUMNS][2];
} folding;

static void find_pairs(const table *t, folding *made)
{
    bool paired[TABLE_MOST_COLUMNS] = {false};
    for (size_t upper = 0; upper < t->columns; upper++) {
        char *name = made->name[made->columns], other[TEXT_NAME_SIZE];
        if (side_in_name(t->column[upper].name, name) <= 0)
            continue;
        for (size_t lower = 0; lower < t->columns && !paired[upper]; lower++)
            if (!paired[lower] && side_in_name(t->column[lower].name, other) < 0 &&
                !strcasecmp(name, other)) {
                paired[upper] = paired[lower] = true;
                made->of[made->columns][0] = upper;
                made->of[made->columns++][1] = lower;
            }
    }
    made->pairs = made->columns;
    for (size_t k = 0; k < t->columns; k++)
        if (!paired[k]) {
            memcpy(made->name[made->columns], t->column[k].name, TEXT_NAME_SIZE);
            made->of[made->columns][0] = made->of[made->columns][1] = k;
            made->columns++;
        }
}

static bool names_a_pair(const table *t, const folding *fold, const reading_options *options)
{
    for (int role = 0; role < COLUMN_ROLES; role++)
        for (size_t k = 0; options->fields[role] && k < 2 * fold->pairs; k++)
            if (text_is_one_of(t->column[fold->of[k / 2][k % 2]].name, options->fields[role]))
                return true;
    return false;
}

/* A row is left out if its side has no tap there. */
static void copy_rows(const table *t, const folding *fold, table *made)
{
    made->rows = 0;
    for (size_t i = 0; i < 2 * t->rows; i++) {
        const size_t side = i / t->rows, old = i % t->rows;
        double *cells = made->cells + made->rows * made->columns;
        bool filled = false;
        for (size_t k = 0; k < fold->columns; k++) {
            cells[k] = t->cells[old * t->columns + fold->of[k][side]];
            filled |= k < fold->pairs && isfinite(cells[k]);
        }
        made->initials[made->rows * made->columns + fold->columns] = side ? 'l' : 'u';
        made->line[made->rows] = t->line[old];
        made->rows += filled;
    }
}

mowns_status unfold_sides(table *t, const reading_options *options, mowns_error *error)
{
    folding fold = {0};
    find_pairs(t, &fold);
    if (fold.pairs == 0 || names_a_pair(t, &fold, options))
        return MOWNS_OK;
    table made;
    const mowns_status status =
        table_create(2 * t->rows, fold.columns + 1, t->origin, &made, error);
    for (size_t k = 0; status == MOWNS_OK && k <= fold.columns; k++)
        (void)snprintf(made.column[k].name, TEXT_NAME_SIZE, "%s",
                       k < fold.columns ? fold.name[k] : "side");
    if (status == MOWNS_OK)
        copy_rows(t, &fold, &made);
    table_free(t);
    *t = made;
    return status;
}
