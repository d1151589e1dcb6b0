// What the two ways of measuring have in common.
#ifndef POLYA_BENCH_TIMING_H
#define POLYA_BENCH_TIMING_H

#include <stdbool.h>
#include <sys/time.h>
#include <time.h>

static inline double timing_now(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

// SIGALRM comes after this time; 0 calls it off.
static inline void timing_alarm(double seconds) {
  time_t whole = (time_t)seconds;
  struct itimerval timer = {.it_value = {whole, (suseconds_t)((seconds - (double)whole) * 1e6)}};
  setitimer(ITIMER_REAL, &timer, NULL);
}

// Quick problems are repeated most, since noise is a larger part of their time.
static inline bool timing_repeats(int runs, double spent) {
  return runs < 3 ? spent < 0.1 : runs < 10 && spent < 0.02;
}

#endif
