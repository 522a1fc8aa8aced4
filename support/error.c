#include <mowns/base.h>

#include <stdarg.h>
#include <stdio.h>

mowns_status mowns_fail(mowns_error *error, mowns_status status, const char *format, ...)
{
    mowns_error written; /* apart, because the arguments may point into `error` */
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(written.message, sizeof written.message, format, arguments);
    va_end(arguments);
    *error = written;
    return status;
}

const char *mowns_version(void)
{
    return MOWNS_VERSION;
}
