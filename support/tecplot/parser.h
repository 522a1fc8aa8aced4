/* What the parts of the Tecplot parser share. */
#ifndef SUPPORT_TECPLOT_PARSER_H
#define SUPPORT_TECPLOT_PARSER_H

#include "tecplot.h"

/* Holds one token: a word, a number, a quoted string, or a list in brackets. */
typedef struct tecplot_scanner {
    const char *origin, *at;
    size_t line;
    bool decimal_commas;
    text_span token;
    bool quoted, ended;
} tecplot_scanner;

/* False at the end of the text. */
bool tecplot_next(tecplot_scanner *s);

/* Copies the token, without its escapes. */
void tecplot_copy(const tecplot_scanner *s, char copy[TEXT_NAME_SIZE]);

bool tecplot_is_word(const tecplot_scanner *s, const char *words);
bool tecplot_is_key(const tecplot_scanner *s);    /* '=' follows it */
bool tecplot_is_record(const tecplot_scanner *s); /* ZONE, TEXT and so on */

/* A value, or COUNT*VALUE. */
bool tecplot_is_values(const tecplot_scanner *s, double *value, size_t *count);

mowns_status tecplot_refuse(const tecplot_scanner *s, const char *why, mowns_error *error);

/* How a zone's header says that its values are laid out. */
typedef struct tecplot_layout {
    enum { PACKING_UNSTATED, PACKING_POINT, PACKING_BLOCK } packing;
    bool absent[TECPLOT_MOST_VARIABLES]; /* passive, or shared with an earlier zone */
    size_t nodes_from;                   /* the zone whose elements it shares, from 1; or 0 */
    bool more_numbers;                   /* face neighbours follow the elements */
} tecplot_layout;

/* These begin at the scanner's token, and leave it at the first that is not theirs. The last two
 * fill the file's last zone, and take what they store from `allowance`. */
void tecplot_read_constant(tecplot_scanner *s, tecplot *file);
mowns_status tecplot_read_header(tecplot_scanner *s, tecplot *file, tecplot_layout *layout,
                                 mowns_error *error);
mowns_status tecplot_read_values(tecplot_scanner *s, tecplot *file, const tecplot_layout *layout,
                                 size_t *allowance, mowns_error *error);

#endif
