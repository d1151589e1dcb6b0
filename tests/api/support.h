// What the tests of the interface share. Every solver here checks each of its proofs.
#ifndef POLYA_TESTS_API_SUPPORT_H
#define POLYA_TESTS_API_SUPPORT_H

#include "polya.h"
#include "testing.h"

polya_solver *checking_solver(void);

// A test that is given a solver of its own as *state.
int make_solver(void **state);
int free_solver(void **state);
#define SOLVER_TEST(test) cmocka_unit_test_setup_teardown(test, make_solver, free_solver)

#define MAKE(solver, op, ...)                                                                      \
  polya_make(solver, POLYA_OP_##op, sizeof((polya_term[]){__VA_ARGS__}) / sizeof(polya_term),      \
             (polya_term[]){__VA_ARGS__})

#define assert_ok(call) assert_int_equal(call, POLYA_OK)
void assert_contains(const char *text, const char *part);

// Assumes that 20 pigeons sit alone in 19 holes, which no search of cases refutes in a lifetime.
void assume_pigeons(polya_solver *solver);

// All that a run wrote, by channel.
typedef struct {
  char channels[3][1 << 14];
} Transcript;

int record(void *transcript, polya_channel channel, const char *bytes, size_t length);

// Runs the input in pieces of this size, and returns the exit status.
int run_text(polya_solver *solver, const char *input, size_t piece, unsigned flags,
             Transcript *transcript);

#endif
