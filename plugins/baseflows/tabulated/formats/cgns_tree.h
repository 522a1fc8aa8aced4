/* The nodes of a CGNS file, in HDF5 or ADF. They come through the library's cgio layer, because its
 * upper layer refuses every file that a later major version of the library has written. */
#ifndef TABULATED_CGNS_TREE_H
#define TABULATED_CGNS_TREE_H

#include "dataset.h"

enum { CGNS_NAME_SIZE = 33, CGNS_MOST_RANK = 12 };

typedef struct cgns_file {
    const char *path;
    int number;
    char broken[3 * TEXT_NAME_SIZE]; /* describes a link that could not be followed, or is empty */
} cgns_file;

typedef struct cgns_node {
    cgns_file *file; /* NULL if there is no such node */
    double id;
    int place; /* among its parent's children, from 1 */
    char name[CGNS_NAME_SIZE], label[CGNS_NAME_SIZE], type[3];
    size_t shape[CGNS_MOST_RANK], count;
} cgns_node;

/* All these must be called between h5_enter and h5_leave. */
mowns_status cgns_open(cgns_file *file, cgns_node *root, mowns_error *error);
void cgns_close(cgns_file *file);

/* Moves `child`, which starts zeroed, to the next child of that label. False after the last. */
bool cgns_next(const cgns_node *parent, const char *label, cgns_node *child);
cgns_node cgns_child(const cgns_node *parent, const char *label, const char *name);

/* All of a node's numbers, which the caller frees, even on failure. */
mowns_status cgns_numbers(const cgns_node *node, double **values, mowns_error *error);

/* Up to `most` of a small node's numbers. Those that it lacks keep their values. */
void cgns_few(const cgns_node *node, double *values, size_t most);

/* Word k of a node whose words have 32 characters each, or an empty string. */
void cgns_word(const cgns_node *node, size_t k, char word[CGNS_NAME_SIZE]);

/* Refuses a file in which some link could not be followed. */
mowns_status cgns_check_links(const cgns_file *file, mowns_error *error);

#endif
