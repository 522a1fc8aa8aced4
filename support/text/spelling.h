/* How names and units are compared. Private to the text reader. */
#ifndef TEXT_SPELLING_H
#define TEXT_SPELLING_H

#include "text.h"

typedef enum spelling_kind { AS_NAME, AS_UNIT } spelling_kind;

/* The characters that count, in lower case, and the joint before each of them and after the last:
 * '/', '-' for a hyphen, '=' for a minus sign between spaces, or '\0'. */
typedef struct spelling {
    char letters[TEXT_NAME_SIZE], joints[TEXT_NAME_SIZE];
    bool too_long;
} spelling;

spelling spelling_of(text_span text, spelling_kind kind);

/* True if the text spells one of `choices`, by the rules of text_is_one_of. */
bool spelling_among(text_span text, const char *choices, spelling_kind kind);

#endif
