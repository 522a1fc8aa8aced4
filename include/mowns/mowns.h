/* Running cases from a program: make a registry, load a case, run it.
 *
 * Any number of threads may share a registry and a case. Runs share nothing else. Numbers are read
 * and written with a decimal point, whatever the program's locale. Text that a function hands over
 * through `char **` is the caller's to free(). */
#ifndef MOWNS_MOWNS_H
#define MOWNS_MOWNS_H

#include <mowns/plugin.h>
#include <mowns/record.h>

enum {
    MOWNS_MOST_CASE_BYTES = 4 << 20,
    MOWNS_MOST_NESTING = 32,
    MOWNS_MOST_THREADS = 1024,
};

/* The plugins that can be found. Each is loaded when it is first needed. */
typedef struct mowns_registry mowns_registry;

/* Looks in `folders` (a list that ends with NULL, or NULL), in those of MOWNS_PLUGIN_PATH, and
 * among the shipped plugins. Destroy the registry after its cases. Destroying NULL does nothing. */
MOWNS_API mowns_status mowns_registry_create(const char *const *folders, mowns_registry **registry,
                                             mowns_error *error);
MOWNS_API void mowns_registry_destroy(mowns_registry *registry);

/* "baseflow", "closure" and so on; NULL past the last kind. The string is static. */
MOWNS_API const char *mowns_kind_name(mowns_kind kind);

/* The plugin's table, which is of its kind's type and lasts as long as the registry. */
MOWNS_API mowns_status mowns_registry_find(mowns_registry *registry, mowns_kind kind,
                                           const char *name, const mowns_plugin **plugin,
                                           mowns_error *error);

/* Loads every plugin, and fails if a file is faulty or two plugins share a name. */
MOWNS_API mowns_status mowns_registry_audit(mowns_registry *registry, mowns_error *error);

/* The sound plugins in order of kind and name, and NULL past the last. It loads them all. */
MOWNS_API const mowns_plugin *mowns_registry_plugin(mowns_registry *registry, size_t index);

/* A page about the plugin "KIND/NAME", with its parameters. */
MOWNS_API mowns_status mowns_registry_describe(mowns_registry *registry, const char *kind_and_name,
                                               char **text, mowns_error *error);

/* The JSON Schema (draft-07) of a case file, for the sound plugins. */
MOWNS_API mowns_status mowns_registry_schema(mowns_registry *registry, char **json,
                                             mowns_error *error);

/* A case whose keys and values are valid. */
typedef struct mowns_case mowns_case;

/* Frozen, because programs make it. */
typedef struct mowns_source {
    const char *path; /* the file to read; with `json`, only a name for messages, or NULL */
    const char *json;

    /* "KEY=VALUE" as for --set: a list that ends with NULL, or NULL. */
    const char *const *overrides;

    /* Where relative paths start: those in the case, and those in the overrides. NULL means the
     * current folder, except that the paths in a file start from the file's own folder. */
    const char *folder, *override_folder;
} mowns_source;

/* The message of a refusal has one line for each mistake. Destroying NULL does nothing. */
MOWNS_API mowns_status mowns_case_load(mowns_registry *registry, const mowns_source *source,
                                       mowns_case **loaded, mowns_error *error);
MOWNS_API void mowns_case_destroy(mowns_case *loaded);

/* The absolute paths of the files that the case's plugins read, and NULL past the last. They last
 * as long as the case. */
MOWNS_API const char *mowns_case_input(const mowns_case *loaded, size_t index);

typedef enum mowns_severity { MOWNS_NOTE, MOWNS_WARNING } mowns_severity;

/* Every member is optional. Callbacks come on the thread that started the run, and borrow their
 * arguments for the length of the call. Frozen, because programs make it. */
typedef struct mowns_run_options {
    const char *folder; /* for the results; NULL writes no file */
    int threads;        /* 0 means 1 */

    /* The run stops at its next station, with MOWNS_SYSTEM, once this is not zero. A signal handler
     * may set it; another thread should use an atomic store. */
    const volatile int *cancel;

    void *context;
    void (*progress)(void *context, size_t done, size_t total);
    void (*message)(void *context, mowns_severity severity, const char *text);

    /* A failure stops the run. */
    mowns_status (*station)(void *context, const mowns_problem *problem, const mowns_record *record,
                            mowns_error *error);

    /* The analysis starts again: the stations so far are void. With a tolerance, those to come
     * may lie on another grid, and be more. */
    void (*restart)(void *context);
} mowns_run_options;

/* Sets the case up as a run would, and stops short of the work. `resolved` receives the case with
 * every default filled in, or NULL on failure. Of the options, which may be NULL, `folder` is not
 * used. */
MOWNS_API mowns_status mowns_case_check(const mowns_case *loaded, const mowns_run_options *options,
                                        char **resolved, mowns_error *error);

/* `summary`, if not NULL, receives the text of summary.json, after a failed run too. It receives
 * NULL where the case was refused before any work. */
MOWNS_API mowns_status mowns_case_run(const mowns_case *loaded, const mowns_run_options *options,
                                      char **summary, mowns_error *error);

#endif
