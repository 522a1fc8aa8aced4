/* Declares a parameter of every type, and reports what it reads as diagnostics. */
#include <mowns/forcing.h>

#include <string.h>

static const mowns_param declared[] = {
    {"real", MOWNS_REAL, .fallback = "0.72", .range = "(0, 1]", .unit = "m", .help = "A length"},
    {"integer", MOWNS_INTEGER, .fallback = "3", .range = "[2, inf)"},
    {"flag", MOWNS_BOOLEAN, .fallback = "true"},
    {.name = "text", .type = MOWNS_TEXT},
    {"colour", MOWNS_CHOICE, .fallback = "green", .choices = "red|green|blue"},
    {"colours", MOWNS_CHOICE_LIST, .fallback = "blue", .choices = "red|green|blue"},
    {"at", MOWNS_COMPLEX, .fallback = "edge", .choices = "wall|edge"},
    {.name = "poles", .type = MOWNS_COMPLEX_LIST},
    {.name = "file", .type = MOWNS_PATH},
    {"names", MOWNS_NAMES, .choices = "red|green|blue"},
    {0},
};

static mowns_status create(void *self, const mowns_params *params, mowns_run *run,
                           mowns_error *error)
{
    (void)self;
    const char *text = mowns_param_text(params, "text");
    if (text && strcmp(text, "refuse") == 0)
        return mowns_fail(error, MOWNS_BAD_INPUT, "text: told to refuse");
    if (text && strcmp(text, "mute") == 0)
        return MOWNS_BAD_INPUT;
    mowns_diagnose(run, "real", mowns_param_real(params, "real"));
    mowns_diagnose(run, "integer", (double)mowns_param_integer(params, "integer"));
    mowns_diagnose(run, "flag", mowns_param_boolean(params, "flag"));
    mowns_diagnose(run, "text_given", mowns_param_given(params, "text"));
    mowns_diagnose(run, "colour", mowns_param_choice(params, "colour"));
    mowns_diagnose(run, "colours", (double)mowns_param_count(params, "colours"));
    mowns_diagnose(run, "second_colour", mowns_param_choice_at(params, "colours", 1));
    mowns_diagnose(run, "at_choice", mowns_param_choice(params, "at"));
    mowns_diagnose(run, "at_im", cimag(mowns_param_complex(params, "at")));
    mowns_diagnose(run, "poles", (double)mowns_param_count(params, "poles"));
    mowns_diagnose(run, "second_pole_im", cimag(mowns_param_complex_at(params, "poles", 1)));
    if (mowns_param_given(params, "file"))
        mowns_warn(run, "file is %s.", mowns_param_text(params, "file"));
    if (mowns_param_text_for(params, "names", "green"))
        mowns_warn(run, "green is %s.", mowns_param_text_for(params, "names", "green"));
    mowns_diagnose(run, "undeclared", mowns_param_real(params, "undeclared"));
    return MOWNS_OK;
}

static mowns_status inlet(void *self, const mowns_station *at, mowns_inlet *start,
                          mowns_error *error)
{
    (void)self;
    (void)at;
    (void)start;
    (void)error;
    return MOWNS_OK;
}

MOWNS_FORCING(.name = "echo", .summary = "Reports its parameters", .params = declared,
              .create = create, .inlet = inlet);
