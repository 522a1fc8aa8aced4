/* `mowns plugin verify`: chooses a case, and prints what the plugin's suite finds on it. */
#include "kit.h"

#include <mowns/verify.h>

#include <errno.h>
#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct session {
    const arguments *given;
    const mowns_plugin *plugin;
    const char *file;
    stock shelf;
    size_t tally[MOWNS_FAILED + 1];
} session;

/* A signal handler can reach nothing but a static variable. */
static path last_words;

static void crash(int signal_number)
{
    if (write(STDERR_FILENO, last_words.text, strlen(last_words.text)) < 0)
        last_words.text[0] = '\0';
    (void)raise(signal_number);
}

static void watch_for_crashes(const session *now, const char *check)
{
    static const int crashes[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
    last_words = path_of("mowns: %s crashed in the check \"%s\"; run this command under gdb or "
                         "valgrind to see where\n",
                         now->file, check);
    struct sigaction action = {.sa_handler = crash, .sa_flags = (int)SA_RESETHAND};
    (void)sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < sizeof crashes / sizeof *crashes; i++)
        (void)sigaction(crashes[i], &action, NULL);
}

/* A Fortran STOP ends the process with status 0, which would read as a pass. */
static void refuse_exit(void)
{
    if (!last_words.text[0])
        return;
    (void)fflush(stdout);
    (void)fputs("mowns: the plugin ended the program, by exit() or STOP; it must return "
                "mowns_fail(...) instead\n",
                stderr);
    _exit(MOWNS_DIVERGED);
}

static const char *starting(void *context, const char *name)
{
    const session *now = context;
    (void)fflush(stdout);
    watch_for_crashes(now, name);
    return stock_excuse(&now->shelf, name);
}

static void finished(void *context, const mowns_check *check)
{
    static const char *const words[] = {"ok", "warning", "skipped", "FAILED"};
    session *now = context;
    now->tally[check->finding]++;
    const bool amiss = check->finding == MOWNS_FAILED || check->finding == MOWNS_DOUBTED;
    if (now->given->quiet && !amiss)
        return;
    (void)printf("%-8s%-12s%s", words[check->finding], check->name, check->claim);
    if (!amiss && check->detail[0])
        (void)printf(" (%s)", check->detail);
    for (const char *line = check->detail; amiss && *line;) {
        const size_t length = strcspn(line, "\n");
        (void)printf("\n%20s%.*s", "", (int)length, line);
        line += length + (line[length] == '\n');
    }
    (void)printf("\n");
}

static bool mentions(const char *case_path, const char *name)
{
    char text[1 << 16] = "";
    FILE *file = fopen(case_path, "r");
    if (!file)
        return false;
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    return fclose(file) == 0 && strstr(text, path_of("\"%s\"", name).text) != NULL;
}

/* The case that was given, or a case.json that names the plugin, beside its file or above it. */
static path find_case(const session *now)
{
    if (now->given->word_count > 3)
        return path_of("%s", now->given->words[3]);
    path folder = path_of("%s", now->file);
    for (int up = 0; up < 2 && strrchr(folder.text, '/'); up++) {
        *strrchr(folder.text, '/') = '\0';
        const path found = path_of("%s/case.json", folder.text);
        if (mentions(found.text, now->plugin->name))
            return found;
    }
    return (path){""};
}

static mowns_status examine(session *now, mowns_registry *registry, const char *folder,
                            mowns_error *error)
{
    const arguments *given = now->given;
    const path own = find_case(now);
    if (!given->quiet)
        (void)printf("Plugin: %s\nCase:   %s\n", now->file,
                     own.text[0] ? own.text : "the stock case");
    mowns_case *loaded = NULL;
    const mowns_source source = {.path = own.text, .overrides = given->overrides};
    mowns_status status =
        own.text[0] ? mowns_case_load(registry, &source, &loaded, error)
                    : stock_load(&now->shelf, registry, now->plugin, given, folder, &loaded, error);
    const mowns_verify_options options = {
        .folder = folder, .context = now, .starting = starting, .finished = finished};
    (void)starting(now, "set-up");
    if (status == MOWNS_OK)
        status = mowns_verify(loaded, now->plugin, &options, error);
    last_words.text[0] = '\0';
    mowns_case_destroy(loaded);

    const size_t *tally = now->tally;
    if (tally[MOWNS_PASSED] + tally[MOWNS_FAILED] == 0)
        return mowns_fail(error, status,
                          "%s\nnothing was checked; change the case with --set, or name one: mowns "
                          "plugin verify %s CASE.json",
                          error->message, given->words[2]);
    if (!given->quiet)
        (void)printf("%s: %zu passed, %zu failed, %zu with warnings, %zu skipped\n",
                     given->words[2], tally[MOWNS_PASSED], tally[MOWNS_FAILED],
                     tally[MOWNS_DOUBTED], tally[MOWNS_SKIPPED]);
    return status;
}

static int remove_entry(const char *name, const struct stat *about, int type, struct FTW *place)
{
    (void)about, (void)type, (void)place;
    return remove(name);
}

mowns_status command_verify(mowns_registry *registry, const arguments *given, mowns_error *error)
{
    session now = {.given = given};
    MOWNS_TRY(mowns_registry_lookup(registry, given->words[2], &now.plugin, &now.file, error));
    const char *temporary = getenv("TMPDIR");
    path folder = path_of("%s/mowns-verify-XXXXXX", temporary && *temporary ? temporary : "/tmp");
    if (!mkdtemp(folder.text))
        return mowns_fail(error, MOWNS_SYSTEM, "cannot make a folder like %s: %s; set TMPDIR",
                          folder.text, strerror(errno));
    (void)atexit(refuse_exit);
    mowns_status status = stock_open(given->words[2], &now.shelf, error);
    if (status == MOWNS_OK)
        status = examine(&now, registry, folder.text, error);
    stock_close(&now.shelf);
    (void)nftw(folder.text, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    (void)fflush(stdout);
    return status;
}
