#define _DEFAULT_SOURCE /* flock */
#include "results.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define SUMMARY "summary.json"
#define STAGED ".incomplete"

static mowns_status failure(const results *folder, const char *action, const char *name,
                            mowns_error *error)
{
    return mowns_fail(error, MOWNS_SYSTEM, "cannot %s %s/%s: %s", action, folder->path, name,
                      strerror(errno));
}

static bool exists(const results *folder, const char *name)
{
    struct stat about;
    return fstatat(folder->folder, name, &about, AT_SYMLINK_NOFOLLOW) == 0;
}

static bool is_file_name(const char *name)
{
    return name && name[0] && name[0] != '.' && !strchr(name, '/') && strlen(name) < NAME_MAX / 2;
}

static bool lists(const json_t *names, const char *name)
{
    for (size_t i = 0; i < json_array_size(names); i++) {
        const char *listed = json_string_value(json_array_get(names, i));
        if (listed && strcmp(listed, name) == 0)
            return true;
    }
    return false;
}

/* As mkdir -p. A failure shows when the folder is opened. True if the last folder is new. */
static bool make_folders(const char *path, int *cause)
{
    char partial[PATH_MAX];
    bool made = false;
    for (size_t end = 1; end <= strlen(path) && end < sizeof partial; end++) {
        if ((path[end] != '/' && path[end] != '\0') || path[end - 1] == '/')
            continue;
        (void)snprintf(partial, sizeof partial, "%.*s", (int)end, path);
        made = mkdir(partial, 0777) == 0;
        if (!made && errno != EEXIST && *cause == 0)
            *cause = errno;
    }
    return made;
}

/* The files that the folder's summary lists, or NULL if it is not a summary of ours. */
static json_t *earlier_files(const results *folder)
{
    const int file = openat(folder->folder, SUMMARY, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    FILE *stream = file >= 0 ? fdopen(file, "r") : NULL;
    if (!stream) {
        if (file >= 0)
            (void)close(file);
        return NULL;
    }
    json_t *summary = json_loadf(stream, 0, NULL);
    (void)fclose(stream);
    json_t *files = json_object_get(summary, "files");
    const bool ours = json_object_get(summary, "format") && json_object_get(summary, "case");
    files = ours && json_is_array(files) ? json_incref(files) : NULL;
    json_decref(summary);
    return files;
}

mowns_status results_open(results *folder, const char *path, mowns_error *error)
{
    int cause = 0;
    const bool made = make_folders(path, &cause);
    const int opened = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (opened < 0)
        return mowns_fail(error, MOWNS_SYSTEM, "cannot use \"%s\" as the results folder: %s", path,
                          strerror(cause ? cause : errno));

    /* Where the file system has no locks, the run goes on without one. */
    if (flock(opened, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        (void)close(opened);
        return mowns_fail(error, MOWNS_SYSTEM,
                          "another run is writing to %s; give this one a folder of its own", path);
    }
    *folder = (results){.path = path, .folder = opened, .made = made};
    if (faccessat(opened, ".", W_OK, AT_EACCESS) != 0)
        return failure(folder, "write to", "", error);
    folder->earlier = earlier_files(folder);
    return MOWNS_OK;
}

void results_close(results *folder)
{
    if (!folder->path)
        return;
    while (folder->files) {
        staged_file *file = folder->files;
        if (file->owner)
            (void)unlink(file->path);
        folder->files = file->next;
        free(file);
    }
    if (folder->made)
        (void)rmdir(folder->path); /* which fails unless it is empty */
    (void)close(folder->folder);
    json_decref(folder->earlier);
    *folder = (results){0};
}

mowns_status results_stage(results *folder, const void *owner, const char *name, const char **path,
                           mowns_error *error)
{
    if (!is_file_name(name) || strcmp(name, SUMMARY) == 0)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "a result file cannot be called %s; it needs a plain name of its own",
                          phrase_quoted(name ? name : "").text);
    staged_file **link = &folder->files;
    while (*link && strcmp((*link)->name, name) != 0)
        link = &(*link)->next;
    if (!*link) {
        const size_t path_size = strlen(folder->path) + 1 + strlen(name) + sizeof STAGED;
        staged_file *file = calloc(1, sizeof *file + path_size + strlen(name) + 1);
        if (!file)
            return mowns_no_memory(error, "a file's name");
        (void)snprintf(file->path, path_size, "%s/%s" STAGED, folder->path, name);
        file->name = memcpy(file->path + path_size, name, strlen(name) + 1);
        *link = file;
    }
    staged_file *file = *link;
    if (file->owner && file->owner != owner)
        return mowns_fail(error, MOWNS_BAD_INPUT, "two outputs both write %s", name);
    if (!file->owner)
        (void)unlink(file->path); /* what a killed run left */
    file->owner = owner;
    *path = file->path;
    return MOWNS_OK;
}

void results_drop(results *folder, const void *owner)
{
    for (staged_file *file = folder->files; file; file = file->next)
        if (file->owner == owner) {
            (void)unlink(file->path);
            file->owner = NULL;
        }
}

static bool is_written(const staged_file *file)
{
    return file->owner && access(file->path, F_OK) == 0;
}

json_t *results_names(const results *folder)
{
    json_t *names = json_array();
    for (const staged_file *file = folder->files; file; file = file->next)
        if (is_written(file))
            (void)json_array_append_new(names, document_string(file->name));
    return names;
}

static mowns_status write_json(const results *folder, const char *name, json_t *value,
                               mowns_error *error)
{
    char *text = document_text(value);
    if (!text)
        return mowns_no_memory(error, SUMMARY);
    (void)unlinkat(folder->folder, name, 0);
    const int file = openat(folder->folder, name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    bool written = file >= 0;
    for (const char *rest = text; written && *rest;) {
        const ssize_t count = write(file, rest, strlen(rest));
        written = count > 0;
        rest += written ? count : 0;
    }
    written = file >= 0 && close(file) == 0 && written;
    const mowns_status status = written ? MOWNS_OK : failure(folder, "write", name, error);
    free(text);
    return status;
}

static mowns_status rename_file(const results *folder, const char *from, const char *to,
                                mowns_error *error)
{
    if (renameat(folder->folder, from, folder->folder, to) != 0)
        return failure(folder, "rename", from, error);
    return MOWNS_OK;
}

/* Files to rename out of the way, as an object from old names to new. */
static json_t *plan_moves(const results *folder, const json_t *names, results_note *note,
                          void *context)
{
    json_t *moves = json_object(), *candidates = json_array();
    if (!folder->earlier)
        (void)json_array_append_new(candidates, json_string(SUMMARY));
    for (size_t i = 0; i < json_array_size(names); i++)
        (void)json_array_append(candidates, json_array_get(names, i));
    (void)json_array_extend(candidates, folder->earlier);

    for (size_t i = 0; i < json_array_size(candidates); i++) {
        const char *name = json_string_value(json_array_get(candidates, i));
        if (!is_file_name(name) || !exists(folder, name))
            continue;
        const bool earlier = lists(folder->earlier, name);
        if (earlier && (lists(names, name) || strcmp(name, SUMMARY) == 0))
            continue;
        phrase aside = phrase_of("%s.old", name);
        for (int number = 2; exists(folder, aside.text); number++)
            aside = phrase_of("%s.old%d", name, number);
        (void)json_object_set_new(moves, name, json_string(aside.text));
        note(context,
             phrase_of("%s in the results folder %s, and is now %s", name,
                       earlier ? "was left from an earlier run" : "was not written by mowns",
                       aside.text)
                 .text);
    }
    json_decref(candidates);
    return moves;
}

/* Renames those of the planned files that are, or are not, the earlier run's. */
static mowns_status move_aside(const results *folder, json_t *moves, bool earlier,
                               mowns_error *error)
{
    for (void *at = json_object_iter(moves); at; at = json_object_iter_next(moves, at)) {
        const char *name = json_object_iter_key(at);
        if (lists(folder->earlier, name) == earlier)
            MOWNS_TRY(
                rename_file(folder, name, json_string_value(json_object_iter_value(at)), error));
    }
    return MOWNS_OK;
}

/* The summary.json that is in place while the folder holds files of two runs. It lists the files of
 * both, and says that the run is incomplete. */
static json_t *interim_summary(const results *folder, json_t *summary)
{
    json_t *interim = json_deep_copy(summary);
    (void)json_array_extend(json_object_get(interim, "files"), folder->earlier);
    if (json_object_set_new(interim, "status", json_string("failed")) == 0 &&
        json_object_set_new(interim, "message",
                            json_string("incomplete: the run stopped while it was putting its "
                                        "files in place; run it again")) == 0)
        return interim;
    json_decref(interim);
    return NULL;
}

/* All the writing comes before the first renaming, so a full disk changes nothing. */
static mowns_status replace(results *folder, json_t *summary, json_t *interim, json_t *moves,
                            mowns_error *error)
{
    MOWNS_TRY(write_json(folder, SUMMARY STAGED, summary, error));
    MOWNS_TRY(write_json(folder, "interim" STAGED, interim, error));
    MOWNS_TRY(move_aside(folder, moves, false, error));
    MOWNS_TRY(rename_file(folder, "interim" STAGED, SUMMARY, error));
    MOWNS_TRY(move_aside(folder, moves, true, error));
    for (const staged_file *file = folder->files; file; file = file->next)
        if (is_written(file))
            MOWNS_TRY(rename_file(folder, strrchr(file->path, '/') + 1, file->name, error));
    return rename_file(folder, SUMMARY STAGED, SUMMARY, error);
}

mowns_status results_publish(results *folder, json_t *summary, results_note *note, void *context,
                             mowns_error *error)
{
    json_t *moves = plan_moves(folder, json_object_get(summary, "files"), note, context);
    json_t *interim = interim_summary(folder, summary);
    const mowns_status status =
        moves ? replace(folder, summary, interim, moves, error) : mowns_no_memory(error, SUMMARY);
    if (status != MOWNS_OK) {
        (void)unlinkat(folder->folder, SUMMARY STAGED, 0);
        (void)unlinkat(folder->folder, "interim" STAGED, 0);
    }
    json_decref(interim);
    json_decref(moves);
    return status;
}
