/* Keeps OpenBLAS from starting threads, which mowns never uses.
 *
 * As it is loaded, before main, it starts one for each core. Each reserves 128 MiB and spins for a
 * tenth of a second, and under a limit on memory they never end. Only its environment variable can
 * stop that, and no code of ours runs early enough to set it. So the program answers for it. */
#define _GNU_SOURCE /* secure_getenv */
#include <stdlib.h>
#include <string.h>

char *getenv(const char *name)
{
    static char one[] = "1";
    return strcmp(name, "OPENBLAS_NUM_THREADS") == 0 ? one : secure_getenv(name);
}
