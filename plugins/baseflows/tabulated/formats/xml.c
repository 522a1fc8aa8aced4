#include "xml.h"

#include <expat.h>
#include <stdlib.h>
#include <string.h>

typedef struct builder {
    XML_Parser parser;
    const source *file;
    const char *last;
    xml *tree;
    size_t capacity, depth, open[XML_MOST_DEPTH];
    enum { PARSING, DONE, TOO_LARGE, NO_MEMORY } state;
} builder;

static const char *position(const builder *b, bool after)
{
    const XML_Index at =
        XML_GetCurrentByteIndex(b->parser) + (after ? XML_GetCurrentByteCount(b->parser) : 0);
    return (const char *)b->file->bytes + at;
}

static char *join(const char *name, const char **attributes)
{
    size_t size = strlen(name) + 2;
    for (const char **at = attributes; *at; at++)
        size += strlen(*at) + 1;
    char *strings = calloc(size, 1), *end = strings ? stpcpy(strings, name) : NULL;
    for (const char **at = attributes; end && *at; at++)
        end = stpcpy(end + 1, *at);
    return strings;
}

static xml_element *append(builder *b, char *strings)
{
    xml *tree = b->tree;
    if (strings && tree->count == b->capacity) {
        xml_element *all = realloc(tree->element, (2 * b->capacity + 64) * sizeof *all);
        tree->element = all ? all : tree->element;
        b->capacity = all ? 2 * b->capacity + 64 : b->capacity;
    }
    if (!strings || tree->count == b->capacity) {
        free(strings);
        return NULL;
    }
    tree->element[tree->count] = (xml_element){.strings = strings};
    return &tree->element[tree->count++];
}

static void XMLCALL on_start(void *state, const char *name, const char **attributes)
{
    builder *b = state;
    if (b->state != PARSING)
        return;
    const bool fits = b->depth < XML_MOST_DEPTH && b->tree->count < XML_MOST_ELEMENTS;
    xml_element *added = fits ? append(b, join(name, attributes)) : NULL;
    if (added)
        b->open[b->depth++] = b->tree->count - 1;
    else
        b->state = fits ? NO_MEMORY : TOO_LARGE;
    if (added && !strcmp(name, b->last)) {
        added->text = (text_span){position(b, true), (const char *)b->file->bytes + b->file->size};
        b->state = DONE;
    }
    if (b->state != PARSING)
        (void)XML_StopParser(b->parser, XML_FALSE);
}

static void XMLCALL on_end(void *state, const char *name)
{
    builder *b = state;
    (void)name;
    if (b->state == PARSING)
        b->tree->element[b->open[--b->depth]].end = b->tree->count;
}

static void XMLCALL on_text(void *state, const char *text, int length)
{
    builder *b = state;
    const text_span filled = text_trim((text_span){text, text + length});
    if (b->state != PARSING || filled.start == filled.end)
        return;
    xml_element *in = &b->tree->element[b->open[b->depth - 1]];
    in->text.start = in->text.start ? in->text.start : position(b, false);
    in->text.end = position(b, true);
}

static mowns_status feed(builder *b, mowns_error *error)
{
    enum { PIECE = 1 << 16 }; /* Expat copies what it is given */
    const source *file = b->file;
    bool sound = true;
    for (size_t at = 0; sound && at <= file->size; at += PIECE) {
        const bool final = file->size - at < PIECE;
        sound = XML_Parse(b->parser, (const char *)file->bytes + at,
                          final ? (int)(file->size - at) : PIECE, final) == XML_STATUS_OK;
    }
    while (b->depth > 0)
        b->tree->element[b->open[--b->depth]].end = b->tree->count;
    if (b->state == NO_MEMORY)
        return mowns_no_memory(error, file->path);
    if (b->state == TOO_LARGE)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s is beyond the limits of %d XML elements, %d deep", file->path,
                          XML_MOST_ELEMENTS, XML_MOST_DEPTH);
    if (sound || b->state == DONE)
        return MOWNS_OK;
    return mowns_fail(error, MOWNS_BAD_INPUT, "%s, line %lu: the XML is cut short or damaged (%s)",
                      file->path, (unsigned long)XML_GetCurrentLineNumber(b->parser),
                      XML_ErrorString(XML_GetErrorCode(b->parser)));
}

mowns_status xml_parse(const source *file, const char *last, xml *tree, mowns_error *error)
{
    *tree = (xml){0};
    builder b = {.parser = XML_ParserCreate(NULL), .file = file, .last = last, .tree = tree};
    if (!b.parser)
        return mowns_no_memory(error, file->path);
    XML_SetUserData(b.parser, &b);
    XML_SetElementHandler(b.parser, on_start, on_end);
    XML_SetCharacterDataHandler(b.parser, on_text);
    XML_SetDefaultHandler(b.parser, NULL); /* so that no entity is expanded */
    const mowns_status status = feed(&b, error);
    XML_ParserFree(b.parser);
    return status;
}

void xml_free(xml *tree)
{
    for (size_t k = 0; k < tree->count; k++)
        free(tree->element[k].strings);
    free(tree->element);
    *tree = (xml){0};
}

bool xml_is(const xml_element *element, const char *name)
{
    return !strcmp(element->strings, name);
}

const char *xml_attribute(const xml_element *element, const char *name, const char *otherwise)
{
    for (const char *key = strchr(element->strings, '\0') + 1; *key;) {
        const char *value = strchr(key, '\0') + 1;
        if (!strcmp(key, name))
            return value;
        key = strchr(value, '\0') + 1;
    }
    return otherwise;
}

const xml_element *xml_child(const xml *tree, const xml_element *parent, const char *name,
                             const xml_element *after)
{
    if (!parent)
        return NULL;
    const xml_element *at = after ? tree->element + after->end : parent + 1;
    for (; at < tree->element + parent->end; at = tree->element + at->end)
        if (xml_is(at, name))
            return at;
    return NULL;
}
