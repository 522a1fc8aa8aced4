/* Keeps OpenBLAS from starting threads, which mowns never uses. OpenBLAS starts one for each core
 * when it is loaded, before main. Each reserves 128 MiB and spins for a tenth of a second, or for
 * ever under a limit on memory. Only an environment variable can stop that, and no code of ours
 * runs early enough to set one. So the program defines getenv, and answers for that variable. */
#define _GNU_SOURCE /* secure_getenv */
#include <stdlib.h>
#include <string.h>

char *getenv(const char *name)
{
    static char one[] = "1";
    return strcmp(name, "OPENBLAS_NUM_THREADS") == 0 ? one : secure_getenv(name);
}
