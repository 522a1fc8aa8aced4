/* Preloaded, this makes every file system one on which locks fail, as NFS may be. */
#include <errno.h>

int flock(int file, int operation);

int flock(int file, int operation)
{
    (void)file;
    (void)operation;
    errno = ENOLCK;
    return -1;
}
