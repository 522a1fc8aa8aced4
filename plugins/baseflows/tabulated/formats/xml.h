/* An XML file as a list of its elements, from Expat. */
#ifndef TABULATED_XML_H
#define TABULATED_XML_H

#include "bytes.h"

enum { XML_MOST_ELEMENTS = 1 << 18, XML_MOST_DEPTH = 32 };

typedef struct xml_element {
    char *strings;  /* its name, then each attribute's name and value, and an empty string */
    size_t end;     /* the index of the first element that does not lie inside it */
    text_span text; /* its own text as the file has it, from the first mark to the last */
} xml_element;

/* The root comes first, and each element is followed by its descendants. */
typedef struct xml {
    size_t count;
    xml_element *element;
} xml;

/* Parsing ends after the start tag of an element named `last`, whose text is the rest of the file.
 * Call xml_free afterwards, even on failure. */
mowns_status xml_parse(const source *file, const char *last, xml *tree, mowns_error *error);
void xml_free(xml *tree);

bool xml_is(const xml_element *element, const char *name);
const char *xml_attribute(const xml_element *element, const char *name, const char *otherwise);

/* The child of this name that follows the child `after`, or the first; or NULL. */
const xml_element *xml_child(const xml *tree, const xml_element *parent, const char *name,
                             const xml_element *after);

#endif
