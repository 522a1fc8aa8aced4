/* How plugins read their validated parameters. */
#include "declaration.h"

#include <math.h>

static const json_t *value_of(const mowns_params *params, const char *name)
{
    return declaration_find(params->table, name) ? json_object_get(params->values, name) : NULL;
}

static int as_choice(const mowns_params *params, const char *name, const json_t *value)
{
    const mowns_param *param = declaration_find(params->table, name);
    return param ? choice_index(param->choices, json_string_value(value)) : -1;
}

static mowns_complex as_complex(const json_t *value)
{
    if (json_is_number(value))
        return json_number_value(value);
    const json_t *re = json_array_get(value, 0), *im = json_array_get(value, 1);
    if (!json_is_number(re) || !json_is_number(im))
        return NAN + MOWNS_I * NAN;
    return json_number_value(re) + MOWNS_I * json_number_value(im);
}

bool mowns_param_given(const mowns_params *params, const char *name)
{
    return value_of(params, name) != NULL;
}

double mowns_param_real(const mowns_params *params, const char *name)
{
    const json_t *value = value_of(params, name);
    return json_is_number(value) ? json_number_value(value) : NAN;
}

int64_t mowns_param_integer(const mowns_params *params, const char *name)
{
    return json_integer_value(value_of(params, name));
}

bool mowns_param_boolean(const mowns_params *params, const char *name)
{
    const json_t *value = value_of(params, name);
    return json_is_true(value);
}

const char *mowns_param_text(const mowns_params *params, const char *name)
{
    return json_string_value(value_of(params, name));
}

const char *mowns_param_text_for(const mowns_params *params, const char *name, const char *choice)
{
    return json_string_value(json_object_get(value_of(params, name), choice));
}

int mowns_param_choice(const mowns_params *params, const char *name)
{
    return as_choice(params, name, value_of(params, name));
}

mowns_complex mowns_param_complex(const mowns_params *params, const char *name)
{
    return as_complex(value_of(params, name));
}

size_t mowns_param_count(const mowns_params *params, const char *name)
{
    return json_array_size(value_of(params, name));
}

int mowns_param_choice_at(const mowns_params *params, const char *name, size_t index)
{
    return as_choice(params, name, json_array_get(value_of(params, name), index));
}

mowns_complex mowns_param_complex_at(const mowns_params *params, const char *name, size_t index)
{
    return as_complex(json_array_get(value_of(params, name), index));
}
