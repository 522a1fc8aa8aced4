/* Reads JSON as people type it. Jansson's parser stops at the first mistake and takes no comments.
 * This one notes a mistake and goes on as if it had been mended, so that one message lists them
 * all. It stops, and gives NULL, only where it cannot tell what was meant. */
#include "document.h"

#include "text/text.h"

#include <mowns/mowns.h>

#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef struct parser {
    token next;
    int last_line, depth;
    bool misquoted;
    mistakes *found;
} parser;

static void advance(parser *self)
{
    self->last_line = self->next.line;
    self->next = token_after(&self->next);
}

static bool takes(parser *self, int kind)
{
    if (self->next.kind != kind)
        return false;
    advance(self);
    return true;
}

static bool is_scalar(const token *next)
{
    return next->kind == TOKEN_WORD || next->kind == TOKEN_TEXT || next->kind == TOKEN_MISQUOTED;
}

static json_t *give_up(const parser *self, const char *expected)
{
    const token *next = &self->next;
    if (next->kind == TOKEN_OPEN_COMMENT)
        mistakes_add(self->found, "line %d: this comment is never closed with */", next->line);
    else if (next->kind == TOKEN_OPEN_TEXT)
        mistakes_add(self->found, "line %d: the text %s has no closing quote (\") on its line",
                     next->line, token_phrase(next).text);
    else
        mistakes_add(self->found, "line %d: not valid JSON: expected %s, not %s",
                     next->kind == TOKEN_END ? self->last_line : next->line, expected,
                     token_phrase(next).text);
    return NULL;
}

static json_t *parse_scalar(parser *self)
{
    if (self->next.kind == TOKEN_MISQUOTED && !self->misquoted) {
        mistakes_add(self->found, "line %d: JSON needs straight double quotes (\"), from %s on",
                     self->next.line, token_phrase(&self->next).text);
        self->misquoted = true;
    }
    json_t *value = document_scalar(&self->next, self->found);
    advance(self);
    return value;
}

static json_t *parse_key(parser *self)
{
    const token key = self->next;
    if (!is_scalar(&key))
        return give_up(self, "a key in quotes");
    if (key.kind != TOKEN_WORD)
        return parse_scalar(self);
    if (token_after(&key).kind != ':')
        return give_up(self, "a key in quotes, and a colon");
    mistakes_add(self->found, "line %d: the key %s needs straight double quotes (\")", key.line,
                 token_phrase(&key).text);
    advance(self);
    return json_stringn(key.start, key.length);
}

/* NOLINTBEGIN(misc-no-recursion): no deeper than MOWNS_MOST_NESTING */
static json_t *parse_value(parser *self);

static bool parse_member(parser *self, json_t *object)
{
    const int line = self->next.line;
    json_t *key = parse_key(self), *value = NULL;
    const char *name = json_string_value(key);
    if (name && json_object_get(object, name))
        mistakes_add(self->found, "line %d: the key %s is repeated; keep one", line,
                     phrase_quoted(name).text);
    if (name && takes(self, ':')) {
        if (self->next.kind == TOKEN_WORD)
            token_join_digits(&self->next);
        value = parse_value(self);
    } else if (name) {
        (void)give_up(self, phrase_of("a colon after %s", phrase_quoted(name).text).text);
    }
    const bool added = value && json_object_set_new(object, name, value) == 0;
    json_decref(key);
    return added;
}

/* Whether the next item of a list or an object plainly begins here. */
static bool item_follows(const parser *self, bool object)
{
    const token *next = &self->next;
    if (is_scalar(next))
        return (token_after(next).kind == ':') == object;
    return !object && (next->kind == '{' || next->kind == '[');
}

static bool parse_items(parser *self, json_t *items)
{
    const bool object = json_is_object(items);
    const char close = object ? '}' : ']';
    const int first_line = self->next.line;
    advance(self);
    while (!takes(self, close)) {
        if (object ? !parse_member(self, items)
                   : json_array_append_new(items, parse_value(self)) != 0)
            return false;
        if (self->next.kind == close || takes(self, ','))
            continue;
        if (!item_follows(self, object))
            return give_up(
                self, phrase_of("a comma, or %c to close the bracket of line %d", close, first_line)
                          .text);
        mistakes_add(self->found, "line %d: a comma is missing before %s", self->last_line,
                     token_phrase(&self->next).text);
    }
    return true;
}

static json_t *parse_value(parser *self)
{
    const int kind = self->next.kind;
    if (kind != '{' && kind != '[')
        return is_scalar(&self->next) ? parse_scalar(self) : give_up(self, "a value");
    if (self->depth == MOWNS_MOST_NESTING) {
        mistakes_add(self->found, "line %d: brackets nest deeper than the limit of %d",
                     self->next.line, MOWNS_MOST_NESTING);
        return NULL;
    }
    json_t *items = kind == '{' ? json_object() : json_array();
    self->depth++;
    const bool whole = items && parse_items(self, items);
    self->depth--;
    if (whole)
        return items;
    json_decref(items);
    return NULL;
}
/* NOLINTEND(misc-no-recursion) */

static json_t *parse_text(const char *text, mistakes *found)
{
    parser self = {.next = token_first(text), .last_line = 1, .found = found};
    if (self.next.kind == TOKEN_END) {
        mistakes_add(found, "it is empty; expected JSON");
        return NULL;
    }
    if (self.next.kind != '{' && self.next.kind != '[')
        return give_up(&self, "{ to begin it");
    const size_t before = found->count;
    json_t *value = parse_value(&self);
    found->no_memory |= !value && found->count == before;
    if (!value || self.next.kind == TOKEN_END)
        return value;
    json_decref(value);
    return give_up(&self, phrase_of("nothing more, since line %d closes it", self.last_line).text);
}

json_t *document_parse(const char *bytes, size_t size, bool *guessed, mistakes *found)
{
    if (size > MOWNS_MOST_CASE_BYTES) {
        mistakes_add(found, "it is larger than the limit of %d MiB", MOWNS_MOST_CASE_BYTES >> 20);
        return NULL;
    }
    char *text = NULL;
    const mowns_status status = text_to_utf8(bytes, size, &text, guessed);
    found->no_memory |= status == MOWNS_SYSTEM;
    if (status == MOWNS_BAD_INPUT)
        mistakes_add(found, "this is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8");
    json_t *value = text ? parse_text(text, found) : NULL;
    free(text);
    return value;
}

/* All that the file holds, or enough to be past the limit. NULL without memory. */
static char *read_bytes(FILE *file, size_t *size)
{
    char *bytes = NULL;
    for (size_t capacity = 4096;; capacity *= 2) {
        char *larger = realloc(bytes, capacity);
        if (!larger) {
            free(bytes);
            return NULL;
        }
        bytes = larger;
        *size += fread(bytes + *size, 1, capacity - *size, file);
        if (*size < capacity || *size > MOWNS_MOST_CASE_BYTES)
            return bytes;
    }
}

json_t *document_read(const char *path, bool *guessed, mistakes *found)
{
    FILE *file = fopen(path, "rbe");
    if (!file) {
        mistakes_add(found, "cannot open it: %s", strerror(errno));
        return NULL;
    }
    json_t *value = NULL;
    size_t size = 0;
    char *bytes = read_bytes(file, &size);
    if (!bytes)
        found->no_memory = true;
    else if (ferror(file))
        mistakes_add(found, "cannot read it: %s", strerror(errno));
    else
        value = document_parse(bytes, size, guessed, found);
    free(bytes);
    (void)fclose(file);
    return value;
}
