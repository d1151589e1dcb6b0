// The linker sends the library's allocations here, where they are counted and can be made to fail,
// and its requests for effort, which are cut short. No search has a deadline, so all is repeatable.
#ifndef POLYA_TESTS_SEQUENCES_FAULTS_H
#define POLYA_TESTS_SEQUENCES_FAULTS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
  uint32_t countdown; // the allocation that fails, from 1; or 0 for none
  bool lasting;       // whether all after it fail too
  bool struck;        // whether one has failed
  uint64_t effort;    // ticks for each search or check
} Faults;

enum { SEARCH_EFFORT = 150000, CHECK_EFFORT = 100000000 };

extern Faults faults;
extern long live_blocks; // GMP's included, after faults_count_gmp

void faults_count_gmp(void);

#endif
