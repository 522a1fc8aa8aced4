/* A short run would spend a third of its time on page faults, as its workspaces are allocated,
 * freed and allocated again. So the heap starts in huge pages, and freed memory is not returned to
 * the system. */
#define _GNU_SOURCE /* MADV_HUGEPAGE */
#include "cli.h"

#include <stdlib.h>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

void prepare_heap(void)
{
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
    enum { HUGE_PAGE = 2 << 20, START = 12 * HUGE_PAGE };
    (void)mallopt(M_MMAP_THRESHOLD, START + 2 * HUGE_PAGE);
    (void)mallopt(M_TRIM_THRESHOLD, 2 * START);
    void *start = aligned_alloc(HUGE_PAGE, START);
    if (start)
        (void)madvise(start, START, MADV_HUGEPAGE);
    free(start);
#endif
}
