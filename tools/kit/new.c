/* `mowns plugin new`: a folder with a working plugin. It replaces nothing. */
#include "files/library.h"
#include "kit.h"

#include <mowns/verify.h>

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LONGEST_NAME = 64 };
static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";

/* The kind that "KIND/NAME" begins with, or NULL. */
static const char *kind_of(const char *wanted)
{
    const char *kind = NULL;
    for (int k = 0; (kind = mowns_kind_name((mowns_kind)k)); k++)
        if (strncmp(wanted, kind, strlen(kind)) == 0 && wanted[strlen(kind)] == '/')
            break;
    return kind;
}

static mowns_status check_name(const char *name, mowns_error *error)
{
    if (name[0] && !name[strspn(name, plain)] && strlen(name) <= LONGEST_NAME)
        return MOWNS_OK;
    return mowns_fail(error, MOWNS_BAD_INPUT,
                      "a plugin's name has 1 to %d letters, digits and underscores, as in "
                      "my_plugin, and no other characters",
                      LONGEST_NAME);
}

static mowns_status write_files(const char *kind, const char *name, mowns_error *error)
{
    const path files[][2] = {
        {path_of("%s.c", kind), path_of("%s/%s.c", name, name)},
        {path_of("meson.build.in"), path_of("%s/meson.build", name)},
        {path_of("%s.json", kind), path_of("%s/case.json", name)},
    };
    const size_t count = sizeof files / sizeof *files;
    mowns_status status = MOWNS_OK;
    for (size_t i = 0; i < count && status == MOWNS_OK; i++)
        status = bundle_write(files[i][0].text, files[i][1].text, kind, name, error);
    for (size_t i = 0; i < count && status != MOWNS_OK; i++)
        (void)unlink(files[i][1].text);
    if (status != MOWNS_OK)
        (void)rmdir(name);
    return status;
}

/* Where this copy's mowns.pc lies, installed or in a build tree. Empty if that is not known. */
static path find_pkg_config(void)
{
    path file, folder;
    mowns_error unused;
    if (library_find("pkgconfig/mowns.pc", "../meson-uninstalled/mowns-uninstalled.pc", file.text,
                     &unused) != MOWNS_OK)
        return (path){""};
    *strrchr(file.text, '/') = '\0';
    return realpath(file.text, folder.text) ? folder : (path){""};
}

static void print_next_steps(const char *kind, const char *name)
{
    (void)printf("Wrote %s/%s.c, %s/meson.build and %s/case.json. Next:\n\n  cd %s\n", name, name,
                 name, name, name);
    const path folder = find_pkg_config();
    if (folder.text[0]) {
        (void)printf("  export PKG_CONFIG_PATH='");
        for (const char *c = folder.text; *c; c++)
            (void)(*c == '\'' ? fputs("'\\''", stdout) : putchar(*c));
        (void)printf("'\n");
    }
    (void)printf("  meson setup build && meson compile -C build\n"
                 "  mowns plugin verify %s/%s --plugin-path build\n"
                 "  mowns run case.json --plugin-path build\n",
                 kind, name);
}

mowns_status command_new(mowns_registry *registry, const arguments *given, mowns_error *error)
{
    const char *wanted = given->words[2], *kind = kind_of(wanted), *file = NULL;
    const mowns_plugin *existing = NULL;
    const mowns_status found = mowns_registry_lookup(registry, wanted, &existing, &file, error);
    if (!kind)
        return found;
    const char *name = wanted + strlen(kind) + 1;
    MOWNS_TRY(check_name(name, error));
    if (existing)
        return mowns_fail(error, MOWNS_BAD_INPUT, "%s exists already, in %s; choose another name",
                          wanted, file);
    if (given->out)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "plugin new takes no --out: it writes into the current folder");
    if (mkdir(name, 0777) != 0)
        return errno == EEXIST
                   ? mowns_fail(error, MOWNS_BAD_INPUT,
                                "%s exists already here, and is left as it is; move it, or choose "
                                "another name",
                                name)
                   : mowns_fail(error, MOWNS_SYSTEM, "cannot make the folder %s: %s", name,
                                strerror(errno));
    MOWNS_TRY(write_files(kind, name, error));
    if (!given->quiet)
        print_next_steps(kind, name);
    return MOWNS_OK;
}
