/* What the host offers to plugins by name. A table is frozen once it is released: to change one,
 * add it again with the next version number, and keep the old one. */
#include "run.h"

#include <string.h>

static const mowns_plugins_extension plugins = {.chosen = run_lend};

static const struct {
    const char *name;
    const void *table;
} extensions[] = {
    {MOWNS_PLUGINS, &plugins},
};

const void *mowns_run_extension(const mowns_run *run, const char *name)
{
    (void)run; /* every run offers the same tables */
    for (size_t i = 0; name && i < sizeof extensions / sizeof *extensions; i++)
        if (strcmp(extensions[i].name, name) == 0)
            return extensions[i].table;
    return NULL;
}
