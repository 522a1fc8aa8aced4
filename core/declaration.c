/* Reads and checks the declarations of parameters. */
#include "declaration.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

bool interval_parse(const char *text, interval *range)
{
    *range = (interval){.low = -INFINITY, .high = INFINITY};
    if (!text)
        return true;
    if (text[0] != '(' && text[0] != '[')
        return false;
    range->low_open = text[0] == '(';
    char *comma = NULL, *end = NULL;
    range->low = strtod(text + 1, &comma);
    if (comma == text + 1 || *comma != ',')
        return false;
    range->high = strtod(comma + 1, &end);
    range->high_open = end[0] == ')';
    return end != comma + 1 && (end[0] == ')' || end[0] == ']') && end[1] == '\0' &&
           range->low <= range->high;
}

const char *choice_next(const char *choice)
{
    const char *bar = strchr(choice, '|');
    return bar ? bar + 1 : NULL;
}

size_t choice_length(const char *choice)
{
    return strcspn(choice, "|");
}

int choice_index(const char *choices, const char *name)
{
    int index = 0;
    for (const char *choice = choices; choice && name; choice = choice_next(choice), index++)
        if (strlen(name) == choice_length(choice) && strncmp(name, choice, strlen(name)) == 0)
            return index;
    return -1;
}

bool name_is_plain(const char *name)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
    return name && name[0] && name[strspn(name, plain)] == '\0' && strlen(name) <= 64;
}

const mowns_param *declaration_find(const mowns_param *table, const char *name)
{
    for (const mowns_param *param = table; param && param->name; param++)
        if (strcmp(param->name, name) == 0)
            return param;
    return NULL;
}

static phrase listed(const char *choices)
{
    phrase list = {""};
    for (const char *choice = choices; choice; choice = choice_next(choice))
        list = phrase_of("%s%s%.*s", list.text, choice == choices ? "" : ", ",
                         (int)choice_length(choice), choice);
    return list;
}

phrase declaration_expects(const mowns_param *param)
{
    const phrase range = param->range ? phrase_of(" in %s", param->range) : (phrase){""};
    switch (param->type) {
    case MOWNS_REAL:
        return phrase_of("a number%s", range.text);
    case MOWNS_INTEGER:
        return phrase_of("a whole number%s", range.text);
    case MOWNS_BOOLEAN:
        return phrase_of("true or false");
    case MOWNS_TEXT:
        return phrase_of("text");
    case MOWNS_PATH:
        return phrase_of("the path of a file");
    case MOWNS_NAMES:
        return phrase_of("an object that gives text to any of %s", listed(param->choices).text);
    case MOWNS_CHOICE:
        return phrase_of("one of %s", listed(param->choices).text);
    case MOWNS_CHOICE_LIST:
        return phrase_of("a list of %s, each at most once", listed(param->choices).text);
    case MOWNS_COMPLEX:
        return phrase_of("a number or [re, im]%s%s", param->choices ? ", or one of " : "",
                         listed(param->choices).text);
    case MOWNS_COMPLEX_LIST:
        return phrase_of("a list of numbers or [re, im] pairs");
    }
    return phrase_of("nothing");
}

json_t *declaration_default(const mowns_param *param)
{
    if (!param->fallback)
        return NULL;
    json_t *typed = document_value(param->fallback);
    json_t *value = value_accept(param, typed);
    json_decref(typed);
    return value;
}

/* What is wrong with one entry, or NULL. */
static const char *fault_of(const mowns_param *table, const mowns_param *param)
{
    const bool number = param->type == MOWNS_REAL || param->type == MOWNS_INTEGER;
    const bool choice = param->type == MOWNS_CHOICE || param->type == MOWNS_CHOICE_LIST ||
                        param->type == MOWNS_NAMES;
    interval range;
    if (!name_is_plain(param->name) || strcmp(param->name, "plugin") == 0)
        return "needs a name of letters, digits and underscores, other than \"plugin\"";
    if (declaration_find(table, param->name) != param)
        return "is declared twice";
    if ((unsigned)param->type > MOWNS_NAMES)
        return "has a type that this version of mowns does not know";
    if (!interval_parse(param->range, &range))
        return "has a range that is not an interval such as \"(0, 1]\"";
    if (param->range && !number)
        return "has a range, which only a real or an integer can have";
    if (choice && !param->choices)
        return "has no choices";
    if (param->choices && !choice && param->type != MOWNS_COMPLEX)
        return "has choices, which its type cannot have";
    if (choice_index(param->choices, "") >= 0)
        return "has an empty choice";
    if (param->required && param->fallback)
        return "is required, yet has a default";
    json_t *fallback = declaration_default(param);
    const bool refused = param->fallback && !fallback;
    json_decref(fallback);
    return refused ? "does not accept its own default" : NULL;
}

mowns_status declaration_check(const mowns_param *table, mowns_error *error)
{
    for (const mowns_param *param = table; param->name; param++) {
        const char *fault = fault_of(table, param);
        if (fault)
            return mowns_fail(error, MOWNS_BAD_INPUT, "its parameter %s %s",
                              phrase_quoted(param->name).text, fault);
    }
    return MOWNS_OK;
}
