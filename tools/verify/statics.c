/* A digest of a plugin's static variables. A race on one may go unseen in any single trial, but
 * the writing always shows. */
#define _GNU_SOURCE /* dlinfo, dl_iterate_phdr */
#include "suite.h"

#include <dlfcn.h>
#include <link.h>

typedef struct search {
    const struct link_map *library;
    uint64_t digest;
} search;

/* Fowler, Noll and Vo's hash. It also reads the gaps that AddressSanitizer guards. */
__attribute__((no_sanitize("address"))) static int digest_segments(struct dl_phdr_info *object,
                                                                   size_t size, void *context)
{
    (void)size;
    search *wanted = context;
    if (object->dlpi_addr != wanted->library->l_addr)
        return 0;
    for (size_t k = 0; k < object->dlpi_phnum; k++) {
        const ElfW(Phdr) *segment = &object->dlpi_phdr[k];
        if (segment->p_type != PT_LOAD || !(segment->p_flags & PF_W))
            continue;
        /* NOLINTNEXTLINE(performance-no-int-to-ptr): the loader gives addresses as integers */
        const unsigned char *bytes = (const unsigned char *)(object->dlpi_addr + segment->p_vaddr);
        for (size_t i = 0; i < segment->p_memsz; i++)
            wanted->digest = (wanted->digest ^ bytes[i]) * 1099511628211U;
    }
    return 1;
}

uint64_t statics_digest(const plugin_file *file)
{
    search wanted = {.digest = 14695981039346656037U};
    if (dlinfo(file->library, RTLD_DI_LINKMAP, &wanted.library) == 0)
        (void)dl_iterate_phdr(digest_segments, &wanted);
    return wanted.digest;
}
