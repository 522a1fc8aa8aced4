#include "cli.h"

#include <getopt.h>
#include <stdlib.h>

enum { WORD = 1, OUT = 256, SET, THREADS, QUIET, PLUGIN_PATH, VERSION };

static const struct option options[] = {
    {"out", required_argument, NULL, OUT},
    {"set", required_argument, NULL, SET},
    {"threads", required_argument, NULL, THREADS},
    {"quiet", no_argument, NULL, QUIET},
    {"plugin-path", required_argument, NULL, PLUGIN_PATH},
    {"help", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, VERSION},
    {0},
};

static void append(const char **list, const char *item)
{
    while (*list)
        list++;
    *list = item;
}

static mowns_status parse_threads(const char *text, int *threads, mowns_error *error)
{
    char *end = NULL;
    const long count = strtol(text, &end, 10);
    if (*end != '\0' || count < 1 || count > MOWNS_MOST_THREADS)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "--threads: expected a whole number from 1 to %d, not \"%s\"",
                          MOWNS_MOST_THREADS, text);
    *threads = (int)count;
    return MOWNS_OK;
}

/* `typed` is the argument that getopt_long made `option` of. */
static mowns_status take(arguments *given, int option, const char *typed, mowns_error *error)
{
    switch (option) {
    case WORD:
        given->words[given->word_count++] = optarg;
        return MOWNS_OK;
    case OUT:
        given->out = optarg;
        return optarg[0] ? MOWNS_OK : mowns_fail(error, MOWNS_BAD_INPUT, "--out needs a folder");
    case SET:
        append(given->overrides, optarg);
        return MOWNS_OK;
    case THREADS:
        return parse_threads(optarg, &given->threads, error);
    case PLUGIN_PATH:
        append(given->plugin_folders, optarg);
        return MOWNS_OK;
    case QUIET:
        given->quiet = true;
        return MOWNS_OK;
    case 'h':
        given->help = true;
        return MOWNS_OK;
    case VERSION:
        given->version = true;
        return MOWNS_OK;
    case ':':
        return mowns_fail(error, MOWNS_BAD_INPUT, "%s needs a value", typed);
    default:
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "unknown option %s (valid: --out, --set, --threads, --quiet, "
                          "--plugin-path, --help, --version)",
                          typed);
    }
}

mowns_status arguments_parse(int argc, char **argv, arguments *given, mowns_error *error)
{
    const size_t capacity = (size_t)argc + 1;
    *given = (arguments){.words = calloc(3 * capacity, sizeof(char *))};
    if (!given->words)
        return mowns_no_memory(error, "the arguments");
    given->overrides = given->words + capacity;
    given->plugin_folders = given->words + 2 * capacity;

    /* "-" keeps the words in their order, and ":" leaves the messages to us. */
    while (optind < argc) {
        const char *typed = argv[optind];
        const int option = getopt_long(argc, argv, "-:h", options, NULL);
        if (option == -1)
            break;
        MOWNS_TRY(take(given, option, typed, error));
    }
    while (optind < argc)
        given->words[given->word_count++] = argv[optind++];
    return MOWNS_OK;
}

void arguments_free(arguments *given)
{
    free(given->words);
}
