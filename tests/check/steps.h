// Tables of single steps, each checked inside an otherwise harmless certificate.
#ifndef POLYA_TESTS_CHECK_STEPS_H
#define POLYA_TESTS_CHECK_STEPS_H

#include "base/vector.h"
#include "testing.h"

// Every row starts with these terms:
//     t1 t2 t3: the reals x y z     t4 t5: the integers n m     t6 t7: the formulas p q
typedef struct {
  const char *given;  // a claim for the rule `hypothesis`; else premises, between semicolons
  const char *terms;  // more definitions, between semicolons
  const char *step;   // `CONCLUSION by RULE ARGUMENTS`
  const char *reason; // a part of the reason for rejecting it, or ACCEPTED
} Row;

#define ACCEPTED NULL

void expect_rows(const Row *rows, size_t count);

#define EXPECT_ROWS(rows) expect_rows(rows, COUNT_OF(rows))

#endif
