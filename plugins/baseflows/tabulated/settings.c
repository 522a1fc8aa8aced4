#include "settings.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void remark(remarks *told, bool warns, const char *format, ...)
{
    /* Notes leave half of the places to warnings. */
    if (told->count >= (warns ? MOST_REMARKS : MOST_REMARKS / 2))
        return;
    char *text = told->at[told->count].text;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, REMARK_SIZE, format, arguments);
    va_end(arguments);
    for (size_t k = 0; k < told->count; k++)
        if (!strcmp(told->at[k].text, text))
            return;
    told->at[told->count++].warns = warns;
}
