/* The memory that this process may still take. */
#include "lhns.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { LINE = 1024 };

/* The number after `label` at the start of a line of the file, or `otherwise`. */
static double number_in(const char *folder, const char *name, const char *label, double otherwise)
{
    char line[2 * LINE];
    (void)snprintf(line, sizeof line, "%s/%s", folder, name);
    FILE *file = fopen(line, "r");
    if (!file)
        return otherwise;
    double value = otherwise;
    while (fgets(line, sizeof line, file)) {
        if (strncmp(line, label, strlen(label)) != 0)
            continue;
        char *end = NULL;
        const double read = strtod(line + strlen(label), &end);
        value = end == line + strlen(label) ? otherwise : read;
        break;
    }
    (void)fclose(file);
    return value;
}

typedef struct cgroup_files {
    const char *mark, *root, *limit, *held;
} cgroup_files;

/* The least memory left in a control group and those above it. Cached files do not count. */
static double available_in_group(const cgroup_files *files, const char *group)
{
    char folder[LINE];
    (void)snprintf(folder, sizeof folder, "%s%.*s", files->root, (int)strcspn(group, "\n"), group);
    double available = INFINITY;
    while (strlen(folder) >= strlen(files->root)) {
        available = fmin(available, number_in(folder, files->limit, "", INFINITY) -
                                        number_in(folder, "memory.stat", files->held, 0.0));
        *strrchr(folder, '/') = '\0';
    }
    return available;
}

static double available_in_groups(void)
{
    static const cgroup_files versions[] = {
        {":memory:", "/sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss "},
        {"::", "/sys/fs/cgroup", "memory.max", "anon "}};
    FILE *file = fopen("/proc/self/cgroup", "r");
    if (!file)
        return INFINITY;
    double available = INFINITY;
    char line[LINE];
    while (fgets(line, sizeof line, file))
        for (size_t v = 0; v < sizeof versions / sizeof *versions; v++) {
            const char *mark = strstr(line, versions[v].mark);
            if (mark)
                available = fmin(available,
                                 available_in_group(&versions[v], mark + strlen(versions[v].mark)));
        }
    (void)fclose(file);
    return available;
}

/* A limit on the process, less what it holds already and the buffer that OpenBLAS will map. */
static double available_under(int resource, const char *held)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return INFINITY;
    return (double)limit.rlim_cur - 1.5e8 - 1024.0 * number_in("/proc/self", "status", held, 0.0);
}

double lhns_available_memory(void)
{
    const double fitted = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    const double machine = 1024.0 * number_in("/proc", "meminfo", "MemAvailable:", fitted / 1024.0);
    const double process =
        fmin(available_under(RLIMIT_AS, "VmSize:"), available_under(RLIMIT_DATA, "VmData:"));
    return fmax(fmin(fmin(machine, process), available_in_groups()), 0.0);
}
