// Keeps the limits of the process (ulimit -s, -v and -d) from ending it with a signal. These are
// settings of the whole process, which the library may not make.
#include "cli.h"

#include <gmp.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { MEGABYTE = 1 << 20, DEFAULT_MEGABYTES = 2048, PROGRAM_MEGABYTES = 12 };

// docs/limits.md has the measured need. Frames are larger without optimisation or with a sanitizer.
size_t resources_stack_size(void) {
#if defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
  return (size_t)8 * MEGABYTE;
#else
  return (size_t)64 * MEGABYTE;
#endif
}

static rlim_t limit_on(int resource) {
  struct rlimit limit;
  return getrlimit(resource, &limit) == 0 ? limit.rlim_cur : RLIM_INFINITY;
}

static rlim_t limit_on_memory(void) {
  rlim_t space = limit_on(RLIMIT_AS), data = limit_on(RLIMIT_DATA);
  return space < data ? space : data;
}

// The solver's limit must be met before malloc fails, since GMP cannot go on from that.
bool resources_memory(char *value, size_t size) {
  rlim_t limit = limit_on_memory();
  if (limit == RLIM_INFINITY)
    return false;
  rlim_t granted = limit / MEGABYTE / 8 * 7;
  rlim_t taken = PROGRAM_MEGABYTES + resources_stack_size() / MEGABYTE;
  rlim_t megabytes = granted > taken ? granted - taken : 1;
  if (megabytes >= DEFAULT_MEGABYTES)
    return false;
  snprintf(value, size, "%uM", (unsigned)megabytes);
  return true;
}

// Their stacks may take an eighth of the memory.
int resources_most_threads(int wanted) {
  rlim_t most = limit_on_memory() / 8 / resources_stack_size();
  return most >= (rlim_t)wanted ? wanted : most > 0 ? (int)most : 1;
}

// GMP's own functions abort. Answers so far are out, and the file of --proof is not yet touched.
static void *granted_or_exit(void *block) {
  if (block)
    return block;
  complain("memory ran out");
  _exit(EXIT_ERROR);
}

static void *allocate_number(size_t size) {
  return granted_or_exit(malloc(size));
}

static void *resize_number(void *block, size_t old_size, size_t size) {
  (void)old_size;
  return granted_or_exit(realloc(block, size));
}

typedef struct {
  int (*body)(void *);
  void *state;
  int status;
} Task;

static void *perform(void *argument) {
  Task *task = argument;
  task->status = task->body(task->state);
  return NULL;
}

static int run_on_thread(Task task) {
  pthread_attr_t attributes;
  pthread_t thread;
  if (pthread_attr_init(&attributes) != 0 ||
      pthread_attr_setstacksize(&attributes, resources_stack_size()) != 0 ||
      pthread_create(&thread, &attributes, perform, &task) != 0) {
    static const char MESSAGE[] = "polya: memory ran out: there is no room for the stack\n";
    print_diagnostic(MESSAGE, sizeof MESSAGE - 1);
    return EXIT_ERROR;
  }
  pthread_join(thread, NULL);
  pthread_attr_destroy(&attributes);
  return task.status;
}

int resources_run(int (*body)(void *), void *state) {
  mp_set_memory_functions(allocate_number, resize_number, NULL);
  bool space_is_limited = limit_on(RLIMIT_AS) != RLIM_INFINITY;
#ifdef M_ARENA_MAX
  if (space_is_limited)
    mallopt(M_ARENA_MAX, 1); // each further arena reserves 64 MB of addresses
#endif
  // The main stack grows on demand, which fails once the addresses are used up.
  if (space_is_limited || limit_on(RLIMIT_STACK) < resources_stack_size())
    return run_on_thread((Task){body, state, EXIT_ERROR});
  return body(state);
}
