/* Checks a case's values against their declarations. */
#include "declaration.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool in_range(const mowns_param *param, const json_t *value)
{
    interval range;
    if (!json_is_number(value) || !interval_parse(param->range, &range))
        return false;
    const double number = json_number_value(value);
    return (range.low_open ? number > range.low : number >= range.low) &&
           (range.high_open ? number < range.high : number <= range.high);
}

/* Adding zero turns -0 into 0, which would not survive being written and read again. */
static json_t *accept_real(const json_t *value)
{
    return json_is_number(value) ? json_real(json_number_value(value) + 0.0) : NULL;
}

/* Up to 2^53 a real that looks whole is the integer that was typed. */
static json_t *accept_integer(json_t *value)
{
    if (json_is_integer(value))
        return json_incref(value);
    const double number = json_real_value(value);
    return number == floor(number) && fabs(number) <= 0x1p53 ? json_integer((json_int_t)number)
                                                             : NULL;
}

static json_t *accept_choice(const mowns_param *param, json_t *value)
{
    return choice_index(param->choices, json_string_value(value)) >= 0 ? json_incref(value) : NULL;
}

static json_t *accept_complex(const json_t *value)
{
    if (json_array_size(value) != 2)
        return accept_real(value);
    return json_pack("[oo]", accept_real(json_array_get(value, 0)),
                     accept_real(json_array_get(value, 1)));
}

static bool holds(const json_t *list, const json_t *item)
{
    for (size_t i = 0; i < json_array_size(list); i++)
        if (json_equal(json_array_get(list, i), item))
            return true;
    return false;
}

static json_t *accept_list(const mowns_param *param, json_t *value)
{
    const size_t count = json_is_array(value) ? json_array_size(value) : 1;
    json_t *list = count > 0 ? json_array() : NULL;
    for (size_t i = 0; list && i < count; i++) {
        json_t *item = json_is_array(value) ? json_array_get(value, i) : value;
        json_t *accepted = NULL;
        if (param->type == MOWNS_COMPLEX_LIST)
            accepted = accept_complex(item);
        else if (!holds(list, item))
            accepted = accept_choice(param, item);
        if (json_array_append_new(list, accepted) != 0) {
            json_decref(list);
            return NULL;
        }
    }
    return list;
}

static json_t *accept_names(const mowns_param *param, json_t *value)
{
    for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at))
        if (choice_index(param->choices, json_object_iter_key(at)) < 0 ||
            !json_is_string(json_object_iter_value(at)))
            return NULL;
    return json_is_object(value) ? json_incref(value) : NULL;
}

json_t *value_accept(const mowns_param *param, json_t *value)
{
    switch (param->type) {
    case MOWNS_REAL:
        return in_range(param, value) ? accept_real(value) : NULL;
    case MOWNS_INTEGER:
        return in_range(param, value) ? accept_integer(value) : NULL;
    case MOWNS_BOOLEAN:
        return json_is_boolean(value) ? json_incref(value) : NULL;
    case MOWNS_TEXT:
        return json_is_string(value) ? json_incref(value) : NULL;
    case MOWNS_PATH:
        return json_string_length(value) > 0 ? json_incref(value) : NULL;
    case MOWNS_NAMES:
        return accept_names(param, value);
    case MOWNS_CHOICE:
        return accept_choice(param, value);
    case MOWNS_COMPLEX:
        return json_is_string(value) ? accept_choice(param, value) : accept_complex(value);
    case MOWNS_CHOICE_LIST:
    case MOWNS_COMPLEX_LIST:
        return accept_list(param, value);
    }
    return NULL;
}

/* The first text in the value, or the value itself, that is none of the choices. */
static const char *stray_choice(const mowns_param *param, const json_t *value)
{
    for (size_t i = 0; i < json_array_size(value); i++) {
        const char *name = json_string_value(json_array_get(value, i));
        if (name && choice_index(param->choices, name) < 0)
            return name;
    }
    return json_string_value(value);
}

static speller among(const char *choices, const char *wrong)
{
    speller names = {.wrong = wrong};
    for (const char *choice = choices; choice; choice = choice_next(choice))
        speller_offer(&names, choice, choice_length(choice));
    return names;
}

static phrase advice_for(const mowns_param *param, json_t *value)
{
    if (json_is_string(value)) {
        json_t *unquoted = document_value(json_string_value(value));
        json_t *accepted = value_accept(param, unquoted);
        const bool only_quotes = accepted != NULL;
        json_decref(unquoted);
        json_decref(accepted);
        if (only_quotes)
            return phrase_of("; write it without quotes");
    }
    if (json_is_null(value) && !param->required)
        return phrase_of("; leave the key out instead");
    const double kelvin = json_number_value(value) + 273.15;
    if (json_is_number(value) && param->unit && strcmp(param->unit, "K") == 0 && kelvin > 0 &&
        json_number_value(value) < 100)
        return phrase_of("; if that is in degrees Celsius, give %g", kelvin);
    const char *wrong = stray_choice(param, value);
    if (!param->choices || !wrong || param->type == MOWNS_NAMES)
        return (phrase){""};
    return phrase_of("; the nearest is \"%s\"", among(param->choices, wrong).nearest.text);
}

static void report_names(const mowns_param *param, json_t *value, const char *where,
                         mistakes *found)
{
    for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at)) {
        const char *key = json_object_iter_key(at);
        const json_t *text = json_object_iter_value(at);
        if (choice_index(param->choices, key) >= 0) {
            if (!json_is_string(text))
                mistakes_add(found, "%s.%s.%s: expected text in quotes, not %s", where, param->name,
                             key, document_phrase(text).text);
        } else if (!mistakes_only_count(found)) {
            const speller names = among(param->choices, key);
            mistakes_add(found, "%s.%s: unknown key %s; %s", where, param->name,
                         phrase_quoted(key).text, speller_advice(&names).text);
        }
    }
}

static void report_unknown(const mowns_param *table, const char *key, const char *where,
                           mistakes *found)
{
    speller names = {.wrong = key};
    for (const mowns_param *param = table; param->name; param++)
        speller_offer(&names, param->name, strlen(param->name));
    mistakes_add(found, "%s: unknown key %s; %s", where, phrase_quoted(key).text,
                 table->name ? speller_advice(&names).text : "this plugin has no parameters");
}

static void validate_one(const mowns_param *param, json_t *value, const char *where, json_t *values,
                         mistakes *found)
{
    json_t *accepted = value ? value_accept(param, value) : declaration_default(param);
    if (accepted)
        found->no_memory |= json_object_set_new(values, param->name, accepted) != 0;
    else if (param->type == MOWNS_NAMES && json_is_object(value))
        report_names(param, value, where, found);
    else if (value)
        mistakes_add(found, "%s.%s: expected %s, not %s%s", where, param->name,
                     declaration_expects(param).text, document_phrase(value).text,
                     advice_for(param, value).text);
    else if (param->required)
        mistakes_add(found, "%s.%s: missing; expected %s", where, param->name,
                     declaration_expects(param).text);
    else if (param->fallback)
        found->no_memory = true;
}

void values_validate(const mowns_param *table, json_t *given, const char *where, json_t *values,
                     mistakes *found)
{
    for (void *at = json_object_iter(given); at; at = json_object_iter_next(given, at)) {
        const char *key = json_object_iter_key(at);
        if (!declaration_find(table, key) && !json_object_get(values, key) &&
            !mistakes_only_count(found))
            report_unknown(table, key, where, found);
    }
    for (const mowns_param *param = table; param->name; param++)
        validate_one(param, json_object_get(given, param->name), where, values, found);
}
