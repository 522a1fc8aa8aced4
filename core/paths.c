/* Makes the paths in a case absolute, so that the case as run repeats the run from anywhere. */
#include "case.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct path {
    char text[PATH_MAX];
} path;

/* A case that comes down a pipe has no folder of its own. */
static path folder_of(const mowns_source *source)
{
    path folder;
    struct stat about;
    if (source->json || stat(source->path, &about) != 0 || !S_ISREG(about.st_mode) ||
        !realpath(source->path, folder.text))
        return (path){"."};
    strrchr(folder.text, '/')[1] = '\0';
    return folder;
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as Jansson's parser allows */
static bool is_part_of(const json_t *part, json_t *whole)
{
    for (size_t i = 0; i < json_array_size(whole); i++)
        if (is_part_of(part, json_array_get(whole, i)))
            return true;
    for (void *at = json_object_iter(whole); at; at = json_object_iter_next(whole, at))
        if (is_part_of(part, json_object_iter_value(at)))
            return true;
    return part == whole;
}

static bool join(const char *folder, const char *name, path *joined)
{
    const char *slash = folder[0] && folder[strlen(folder) - 1] != '/' ? "/" : "";
    return snprintf(joined->text, PATH_MAX, "%s%s%s", folder, slash, name) < PATH_MAX;
}

/* What is wrong, or NULL. Links are followed up to the last part only, since a reader may go by
 * the ending of the name that was given. */
static const char *locate(const char *folder, const char *given, path *file)
{
    path parent, real;
    struct stat about;
    if (!join(given[0] == '/' ? "" : folder, given, &parent))
        return strerror(ENAMETOOLONG);
    if (stat(parent.text, &about) != 0 || access(parent.text, R_OK) != 0)
        return strerror(errno);
    if (S_ISDIR(about.st_mode))
        return "it is a folder, not a file";
    char *name = strrchr(parent.text, '/');
    *name++ = '\0';
    if (!realpath(parent.text[0] ? parent.text : "/", real.text))
        return strerror(errno);
    return join(real.text, name, file) ? NULL : strerror(ENAMETOOLONG);
}

static phrase advice_on(const char *folder, const char *given)
{
    path real;
    if (strpbrk(given, "\\\b\f\n\r\t")) /* JSON reads a\new as a, a line break and ew */
        return phrase_of("; write / between folders");
    if (given[0] == '~')
        return phrase_of("; write the home folder in full, not as ~");
    if (given[0] == '/')
        return (phrase){""};
    return phrase_of("; the path starts from %s", realpath(folder, real.text) ? real.text : folder);
}

static void anchor(mowns_case *loaded, const chosen_plugin *chosen, const char *key,
                   const char *folder, mistakes *found)
{
    const char *given = json_string_value(json_object_get(chosen->values, key));
    path file;
    const char *fault = locate(folder[0] ? folder : ".", given, &file);
    json_t *absolute = fault ? NULL : json_string(file.text);
    if (!absolute) {
        mistakes_add(found, "%s.%s: cannot use %s: %s%s", chosen_place(chosen).text, key,
                     phrase_quoted(given).text,
                     fault ? fault : "the name of a folder above it is not UTF-8",
                     advice_on(folder, given).text);
        return;
    }
    found->no_memory |= json_array_append(loaded->inputs, absolute) != 0;
    found->no_memory |= json_object_set_new(chosen->values, key, absolute) != 0;
}

void case_anchor_paths(mowns_case *loaded, const mowns_source *source, json_t *overriding,
                       mistakes *found)
{
    const path beside = folder_of(source);
    const char *own = source->folder ? source->folder : beside.text;
    const char *other = source->override_folder ? source->override_folder : ".";
    for (size_t i = 0; i < loaded->plugin_count; i++) {
        const chosen_plugin *chosen = &loaded->plugins[i];
        for (const mowns_param *param = chosen->file->params; param->name; param++) {
            const json_t *value = json_object_get(chosen->values, param->name);
            if (param->type == MOWNS_PATH && value)
                anchor(loaded, chosen, param->name, is_part_of(value, overriding) ? other : own,
                       found);
        }
    }
}

const char *mowns_case_input(const mowns_case *loaded, size_t index)
{
    return json_string_value(json_array_get(loaded->inputs, index));
}
