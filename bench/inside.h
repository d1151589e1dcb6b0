// What inside.c needs of a solver's library.
#ifndef POLYA_BENCH_INSIDE_H
#define POLYA_BENCH_INSIDE_H

#ifdef __cplusplus
extern "C" {
#endif

// Timed: makes a fresh solver and answers the script, with "unsat", "sat", "unknown" or "error".
// What `setting` means is up to the solver's file.
const char *inside_solve(const char *script, const char *setting);

// Not timed: frees that solver.
void inside_release(void);

#ifdef __cplusplus
}
#endif

#endif
