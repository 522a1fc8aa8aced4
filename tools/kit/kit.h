/* `mowns plugin new` and `mowns plugin verify`. */
#ifndef MOWNS_CLI_KIT_H
#define MOWNS_CLI_KIT_H

#include "cli/cli.h"

#include <jansson.h>
#include <limits.h>

typedef struct path {
    char text[PATH_MAX];
} path;

path path_of(const char *format, ...) MOWNS_PRINTF(1, 2);

/* The text of a file in templates/ or samples/, or NULL. */
const char *bundle_text(const char *name);

/* Writes one as a new file, with `plugin` in place of each @NAME@ and `kind` of each @KIND@. */
mowns_status bundle_write(const char *name, const char *target, const char *kind,
                          const char *plugin, mowns_error *error);

/* The case that a plugin is tried on when it has none of its own. */
typedef struct stock {
    json_t *all;         /* samples/stock.json */
    const json_t *entry; /* what that says of this plugin, or NULL */
} stock;

mowns_status stock_open(const char *kind_and_name, stock *shelf, mowns_error *error);
void stock_close(stock *shelf);

/* Gives the plugin sample values and files, which it writes into `folder`, for what it requires. */
mowns_status stock_load(const stock *shelf, mowns_registry *registry, const mowns_plugin *plugin,
                        const arguments *given, const char *folder, mowns_case **loaded,
                        mowns_error *error);

/* NULL, or why a shipped plugin is not meant to pass the check. */
const char *stock_excuse(const stock *shelf, const char *check);

#endif
