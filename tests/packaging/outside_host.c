/* A host program as someone else would build it. It finds outside_plugin.c in the current folder.
 */
#include <mowns/mowns.h>

#include <stdio.h>
#include <stdlib.h>

static const char text[] =
    "{\"baseflow\": {\"plugin\": \"flat_plate\", \"mach\": 0.02, \"temperature_k\": 298,"
    "\"unit_reynolds\": 1e6}, \"wave\": {\"F\": 86}, \"domain\": {\"R_start\": 400, \"R_end\": "
    "420},"
    "\"closure\": \"outside\"}";

int main(void)
{
    mowns_error error;
    mowns_registry *registry = NULL;
    mowns_case *loaded = NULL;
    char *summary = NULL;
    mowns_status status = mowns_registry_create((const char *[]){".", NULL}, &registry, &error);
    if (status == MOWNS_OK)
        status = mowns_case_load(registry, &(mowns_source){.json = text}, &loaded, &error);
    if (status == MOWNS_OK)
        status = mowns_case_run(loaded, NULL, &summary, &error);
    (void)fputs(status == MOWNS_OK ? summary : error.message, status == MOWNS_OK ? stdout : stderr);
    free(summary);
    mowns_case_destroy(loaded);
    mowns_registry_destroy(registry);
    return (int)status;
}
