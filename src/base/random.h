// A seeded generator (splitmix64), so that whatever is random is the same on every run.
#ifndef POLYA_BASE_RANDOM_H
#define POLYA_BASE_RANDOM_H

#include <stdint.h>

typedef struct {
  uint64_t state; // the seed, to start with
} Random;

static inline uint64_t random_next(Random *random) {
  uint64_t z = random->state += 0x9E3779B97F4A7C15U;
  z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9U;
  z = (z ^ (z >> 27)) * 0x94D049BB133111EBU;
  return z ^ (z >> 31);
}

// From 0 to bound - 1.
static inline uint32_t random_below(Random *random, uint32_t bound) {
  return (uint32_t)((random_next(random) >> 32) * bound >> 32);
}

// From low to high, both included.
static inline int random_between(Random *random, int low, int high) {
  return low + (int)random_below(random, (uint32_t)(high - low) + 1);
}

#endif
