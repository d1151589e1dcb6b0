// The tester of call sequences (docs/testing.md). Each sequence is played in a process of its own,
// so that a crash or a hang is shrunk like any other fault.
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "world.h"

enum { MAX_STEPS = 2000, SECONDS_TO_HANG = 120 };

// A step is its seed, so the others keep their choices when it is left out.
typedef struct {
  uint64_t steps[MAX_STEPS];
  size_t count;
} Sequence;

static bool fails(const Sequence *sequence, bool verbose) {
  fflush(stdout);
  pid_t child = fork();
  if (child == 0) {
    if (!verbose)
      dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
    alarm(SECONDS_TO_HANG);
    world_play(sequence->steps, sequence->count, verbose);
    _exit(0);
  }
  int status;
  if (child < 0 || waitpid(child, &status, 0) < 0) {
    perror("polya_sequences");
    exit(2);
  }
  if (verbose && WIFSIGNALED(status))
    fprintf(stderr, "ended by: %s\n", strsignal(WTERMSIG(status)));
  return status != 0;
}

static void shrink(Sequence *sequence) {
  for (size_t width = sequence->count / 2; width > 0; width /= 2)
    for (size_t end = sequence->count; end >= width; end -= width) {
      Sequence shorter = *sequence;
      memmove(shorter.steps + end - width, shorter.steps + end,
              (shorter.count - end) * sizeof *shorter.steps);
      shorter.count -= width;
      if (fails(&shorter, false))
        *sequence = shorter;
    }
}

static bool try_seed(uint64_t seed, size_t steps, bool print) {
  Sequence sequence = {.count = steps};
  Random random = {seed};
  for (size_t i = 0; i < steps; i++)
    sequence.steps[i] = random_next(&random);
  if (!fails(&sequence, print))
    return true;
  shrink(&sequence);
  printf("FAULT: replay with --seed %" PRIu64 " --count 1 --steps %zu. Shrunk to %zu steps:\n",
         seed, steps, sequence.count);
  fails(&sequence, true);
  return false;
}

static bool read_number(char **arguments, const char *name, uint64_t *value) {
  if (strcmp(arguments[0], name) != 0 || !arguments[1] || *arguments[1] < '0' ||
      *arguments[1] > '9')
    return false;
  char *end;
  *value = strtoull(arguments[1], &end, 10);
  return *end == '\0';
}

int main(int argc, char **argv) {
  uint64_t seed = 1, count = 1000, steps = 100, most_faults = 1;
  bool print = false, understood = true;
  for (int i = 1; i < argc && understood; i++) {
    if (strcmp(argv[i], "--print") == 0) {
      print = true;
      continue;
    }
    char **option = argv + i++;
    understood = read_number(option, "--seed", &seed) || read_number(option, "--count", &count) ||
                 read_number(option, "--steps", &steps) ||
                 read_number(option, "--faults", &most_faults);
  }
  if (!understood || steps > MAX_STEPS || most_faults == 0) {
    fprintf(stderr, "usage: polya_sequences [--seed N] [--count N] [--steps N] [--faults N] "
                    "[--print]\n");
    return 2;
  }
  uint64_t played = 0, found = 0;
  for (; played < count && found < most_faults; played++)
    found += !try_seed(seed + played, steps, print);
  printf("%" PRIu64 " sequences of %" PRIu64 " steps, %" PRIu64 " faults\n", played, steps, found);
  return found > 0;
}
