/* Tells from the environment whether mpirun or srun started this process as one of several. */
#include "modules.h"

#include <stdlib.h>

/* The variables that Open MPI, MPICH and srun set. SLURM_NTASKS would not do, because a batch
 * script has it too. */
static long launched_processes(void)
{
    static const char *const names[] = {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const char *count = getenv(names[i]);
        if (count)
            return strtol(count, NULL, 10);
    }
    return 1;
}

mowns_status launcher_join(const mpi_module **mpi, mowns_team *team, mowns_error *error)
{
    *mpi = NULL;
    const long launched = launched_processes();
    if (launched <= 1)
        return MOWNS_OK;
    const mpi_module *module = module_open("mpi", error);
    if (!module)
        return mowns_fail(error, MOWNS_SYSTEM,
                          "a launcher started %ld processes, but this mowns has no working MPI "
                          "module (%s)\nBuild it where MPI is installed (libopenmpi-dev), with "
                          "-Dmpi=enabled; or start one process, with --threads",
                          launched, error->message);
    MOWNS_TRY(module->join(team, error));
    if (team->size > 1) {
        *mpi = module;
        return MOWNS_OK;
    }
    module->leave(team);
    return mowns_fail(error, MOWNS_SYSTEM,
                      "a launcher started %ld processes, but MPI sees only one. Use the mpirun of "
                      "the MPI that mowns was built with, or srun --mpi=pmix",
                      launched);
}
