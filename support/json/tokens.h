/* Cuts JSON, as people type it, into tokens. */
#ifndef MOWNS_HOST_TOKENS_H
#define MOWNS_HOST_TOKENS_H

#include <stdbool.h>
#include <stddef.h>

/* A bracket, a colon or a comma is a kind of its own: the character itself. */
enum {
    TOKEN_END,
    TOKEN_WORD,         /* anything without quotes: a number, true, a typing mistake */
    TOKEN_TEXT,         /* in straight double quotes */
    TOKEN_MISQUOTED,    /* in single or curly quotes */
    TOKEN_OPEN_TEXT,    /* quotes that the line does not close */
    TOKEN_OPEN_COMMENT, /* a comment that the file does not close */
};

typedef struct token {
    int kind, line;
    const char *start; /* of what it holds, inside any quotes */
    size_t length;
    const char *rest; /* of the file */
} token;

/* The first token of UTF-8 text, and the one after another. Both pass over comments. */
token token_first(const char *text);
token token_after(const token *last);

/* Lets a word run on over commas between digits, as in 0,5 and 1,000,000. */
void token_join_digits(token *word);

#endif
