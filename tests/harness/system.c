/* Temporary folders, files, and the mowns program. */
#include "support.h"

#include <ftw.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmocka.h>

test_path test_join(const char *folder, const char *name)
{
    test_path path;
    assert_in_range(snprintf(path.text, sizeof path.text, "%s/%s", folder, name), 0,
                    sizeof path.text - 1);
    return path;
}

test_path test_source(const char *name)
{
    return test_join(TEST_SOURCE_ROOT, name);
}

test_path test_folder_create(void)
{
    const char *parent = getenv("TMPDIR");
    test_path folder = test_join(parent && parent[0] ? parent : "/tmp", "mowns-test-XXXXXX");
    assert_non_null(mkdtemp(folder.text));
    return folder;
}

static int remove_entry(const char *path, const struct stat *about, int type, struct FTW *place)
{
    (void)about;
    (void)type;
    (void)place;
    return remove(path);
}

void test_folder_remove(const char *folder)
{
    assert_int_equal(nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS), 0);
}

void test_write(const char *folder, const char *name, const char *text)
{
    FILE *file = fopen(test_join(folder, name).text, "wb");
    assert_non_null(file);
    assert_true(fputs(text, file) >= 0);
    assert_int_equal(fclose(file), 0);
}

static char *read_and_close(FILE *file)
{
    assert_int_equal(fseek(file, 0, SEEK_END), 0);
    const size_t size = (size_t)ftell(file);
    rewind(file);
    char *text = calloc(size + 1, 1);
    assert_non_null(text);
    assert_int_equal(fread(text, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
    return text;
}

char *test_read(const char *folder, const char *name)
{
    FILE *file = fopen(test_join(folder, name).text, "rb");
    return file ? read_and_close(file) : NULL;
}

test_process test_mowns(const char *folder, const char *const *arguments)
{
    enum { MOST = 64 };
    union {
        const char *given[MOST + 2];
        char *for_exec[MOST + 2];
    } words = {{TEST_PROGRAM}};
    for (size_t i = 0; i < MOST && arguments[i]; i++)
        words.given[i + 1] = arguments[i];

    FILE *out = tmpfile(), *err = tmpfile();
    assert_true(out && err);
    const int out_file = fileno(out), err_file = fileno(err);
    const pid_t child = fork();
    if (child == 0) {
        if (chdir(folder) == 0 && dup2(out_file, STDOUT_FILENO) >= 0 &&
            dup2(err_file, STDERR_FILENO) >= 0)
            (void)execv(TEST_PROGRAM, words.for_exec);
        _exit(127);
    }
    int ending = 0;
    assert_true(child > 0 && waitpid(child, &ending, 0) == child);
    return (test_process){
        .status = WIFEXITED(ending) ? WEXITSTATUS(ending) : 128 + WTERMSIG(ending),
        .out = read_and_close(out),
        .err = read_and_close(err),
    };
}

void test_process_free(test_process *process)
{
    free(process->out);
    free(process->err);
    *process = (test_process){0};
}
