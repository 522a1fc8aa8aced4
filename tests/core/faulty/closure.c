/* A closure named "odd" with the fault that FAULT selects. */
#include <mowns/closure.h>

#define NO_SYMBOL 1
#define NEWER_ABI 2
#define NO_OPERATION 3
#define BAD_RANGE 4
#define BAD_DEFAULT 5
#define CLASH 6
#define OLDER 7
#define LONGER 8
#define LATER_KIND 9

#if FAULT == OLDER
/* Built when a parameter ended with its default. */
typedef struct entry {
    const char *name;
    mowns_param_type type;
    bool required;
    const char *fallback;
} entry;
static const entry declared[] = {
    {"first", MOWNS_REAL, false, "1"}, {"second", MOWNS_REAL, false, "2"}, {0}};
#elif FAULT == LONGER
/* Built after parameters gained a member. */
typedef struct entry {
    mowns_param known;
    const char *added;
} entry;
static const entry declared[] = {{{"first", MOWNS_REAL, .fallback = "1"}, "new"},
                                 {{"second", MOWNS_REAL, .fallback = "2"}, "new"},
                                 {{0}, NULL}};
#else
typedef mowns_param entry;
static const entry declared[] = {
    {"gain", MOWNS_REAL, .fallback = FAULT == BAD_DEFAULT ? "7" : "1",
     .range = FAULT == BAD_RANGE ? "0 to 1" : "[0, 1]"},
    {0},
};
#endif

static mowns_status carrier(void *self, const mowns_station *at, mowns_complex *alpha0,
                            mowns_error *error)
{
    (void)self;
    (void)at;
    (void)error;
    *alpha0 = 0;
    return MOWNS_OK;
}

static mowns_status iterate(void *self, const mowns_station *at, mowns_trial *trial,
                            mowns_error *error)
{
    return carrier(self, at, &trial->next_carrier, error);
}

typedef struct table {
    mowns_closure known;
    const char *added[32];
} table;

#if FAULT == NO_SYMBOL
#define ENTRY misnamed_entry
#else
#define ENTRY mowns_plugin_entry
#endif

MOWNS_API const table ENTRY;
const table ENTRY = {
    .known = {.abi = MOWNS_ABI + (FAULT == NEWER_ABI),
              .size = FAULT == OLDER ? offsetof(mowns_closure, iterate) : sizeof(table),
              .kind = FAULT == LATER_KIND ? 99 : MOWNS_KIND_CLOSURE,
              .param_size = sizeof(entry),
              .name = FAULT == CLASH ? "idle" : "odd",
              .summary = "A closure that is not quite usual",
              .params = (const void *)declared,
              .carrier = FAULT == NO_OPERATION ? NULL : carrier,
              .iterate = iterate},
};
