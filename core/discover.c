/* Lists the plugin files, without opening any. */
#include "files/library.h"
#include "registry.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static bool is_listed(const mowns_registry *registry, const char *path)
{
    for (size_t i = 0; i < registry->count; i++)
        if (strcmp(registry->files[i].path, path) == 0)
            return true;
    return false;
}

static mowns_status add_file(mowns_registry *registry, const char *folder, const char *name,
                             mowns_error *error)
{
    char path[PATH_MAX + NAME_MAX + 2];
    (void)snprintf(path, sizeof path, "%s/%s", folder, name);
    struct stat about;
    if ((stat(path, &about) == 0 && !S_ISREG(about.st_mode)) || is_listed(registry, path))
        return MOWNS_OK;
    plugin_file *files = realloc(registry->files, (registry->count + 1) * sizeof *files);
    if (!files)
        return mowns_no_memory(error, "the list of plugins");
    registry->files = files;
    files[registry->count] = (plugin_file){.path = strdup(path)};
    if (!files[registry->count].path)
        return mowns_no_memory(error, "the list of plugins");
    registry->count++;
    return MOWNS_OK;
}

static int is_library(const struct dirent *entry)
{
    const char *ending = strrchr(entry->d_name, '.');
    return entry->d_name[0] != '.' && ending && strcmp(ending, ".so") == 0;
}

/* A folder that is `optional` need not exist, as with any search path in the environment. */
static mowns_status add_folder(mowns_registry *registry, const char *folder, bool optional,
                               mowns_error *error)
{
    char real[PATH_MAX];
    struct dirent **entries = NULL;
    const int count = realpath(folder, real) ? scandir(real, &entries, is_library, alphasort) : -1;
    if (count < 0 && !(optional && errno == ENOENT))
        return mowns_fail(error, MOWNS_BAD_INPUT, "cannot read the plugin folder %s: %s", folder,
                          strerror(errno));
    mowns_status status = MOWNS_OK;
    for (int i = 0; i < count; i++) {
        if (status == MOWNS_OK)
            status = add_file(registry, real, entries[i]->d_name, error);
        free(entries[i]);
    }
    free(entries);
    return status;
}

static mowns_status add_search_path(mowns_registry *registry, const char *list, mowns_error *error)
{
    while (list && *list) {
        const size_t length = strcspn(list, ":");
        char folder[PATH_MAX];
        (void)snprintf(folder, sizeof folder, "%.*s", (int)length, list);
        if (length > 0)
            MOWNS_TRY(add_folder(registry, folder, true, error));
        list += length + (list[length] == ':');
    }
    return MOWNS_OK;
}

static mowns_status read_defaults(mowns_registry *registry, const char *path, mowns_error *error)
{
    mistakes found = {.source = path};
    bool guessed = false;
    registry->defaults = document_read(path, &guessed, &found);
    return mistakes_report(&found, error) == MOWNS_OK ? MOWNS_OK : MOWNS_SYSTEM;
}

static mowns_status add_shipped(mowns_registry *registry, mowns_error *error)
{
    char path[PATH_MAX];
    MOWNS_TRY(library_find("mowns/defaults.json", "../defaults.json", path, error));
    MOWNS_TRY(read_defaults(registry, path, error));
    MOWNS_TRY(library_find("mowns", "../plugins", path, error));
    return add_folder(registry, path, true, error);
}

mowns_status registry_discover(mowns_registry *registry, const char *const *folders,
                               mowns_error *error)
{
    MOWNS_TRY(add_shipped(registry, error));
    for (; folders && *folders; folders++)
        MOWNS_TRY(add_folder(registry, *folders, false, error));
    return add_search_path(registry, getenv("MOWNS_PLUGIN_PATH"), error);
}
