/* Applies "grid.nx=400" to a case before it is validated. */
#include "case.h"

#include <stdlib.h>
#include <string.h>

/* The place of `step` in a list: one of its items, or just past the last. */
static bool parse_index(const json_t *list, const char *step, size_t *index)
{
    char *end = NULL;
    *index = strtoul(step, &end, 10);
    return step[0] >= '0' && step[0] <= '9' && *end == '\0' && *index <= json_array_size(list);
}

static json_t *child_of(json_t *parent, const char *step, size_t index)
{
    return json_is_array(parent) ? json_array_get(parent, index) : json_object_get(parent, step);
}

/* Takes over `value`. Null removes what was there. */
static bool put(json_t *parent, const char *step, size_t index, json_t *value)
{
    if (json_is_null(value)) {
        (void)(json_is_array(parent) ? json_array_remove(parent, index)
                                     : json_object_del(parent, step));
        return true;
    }
    if (!json_is_array(parent))
        return json_object_set_new(parent, step, value) == 0;
    if (index == json_array_size(parent))
        return json_array_append_new(parent, value) == 0;
    return json_array_set_new(parent, index, value) == 0;
}

/* Expands the short forms, so that a key can be set inside them: a plugin's bare name becomes an
 * object, and a lone plugin becomes a list of one. */
static json_t *opened(json_t *child, const case_key *key, int depth)
{
    const bool list = key && key->form == KEY_PLUGIN_LIST;
    const bool plugin = list ? depth == 1 : key && key->form == KEY_PLUGIN && depth == 0;
    if (list && depth == 0 && !json_is_array(child))
        return child ? json_pack("[O]", child) : json_array();
    if (plugin && json_is_string(child))
        return json_pack("{sO}", "plugin", child);
    return child ? json_incref(child) : json_object();
}

/* What is wrong, or NULL. It cuts `path` into its steps. */
static const char *set(json_t *parent, char *path, json_t *value)
{
    const case_key *key = NULL;
    for (int depth = 0; depth < MOWNS_MOST_NESTING; depth++) {
        const char *step = path;
        path += strcspn(path, ".");
        const bool last = *path == '\0';
        *path++ = '\0';
        size_t index = 0;
        if (step[0] == '\0')
            return "expected a key such as grid.nx before the =";
        if (!json_is_array(parent) && !json_is_object(parent))
            return "the key goes on past a single value, which has no parts";
        if (json_is_array(parent) && !parse_index(parent, step, &index))
            return "a list takes the number of one of its items, from 0, or of the next to add";
        if (depth == 0)
            key = case_key_find(step);
        json_t *child =
            last ? json_incref(value) : opened(child_of(parent, step, index), key, depth);
        if (!put(parent, step, index, child))
            return "it is not text in UTF-8";
        if (last)
            return NULL;
        parent = child;
    }
    return "the key has too many parts";
}

void case_override(json_t *root, const char *setting, json_t *overriding, mistakes *found)
{
    const char *equals = strchr(setting, '=');
    if (!equals) {
        mistakes_add(found, "--set %s: expected KEY=VALUE, as in grid.nx=400",
                     phrase_quoted(setting).text);
        return;
    }
    char *path = strndup(setting, (size_t)(equals - setting));
    json_t *value = document_value(equals + 1);
    const char *fault = path ? set(root, path, value) : NULL;
    if (fault)
        mistakes_add(found, "--set %s: %s", phrase_quoted(setting).text, fault);
    found->no_memory |= !path || (value && json_array_append_new(overriding, value) != 0);
    free(path);
}
