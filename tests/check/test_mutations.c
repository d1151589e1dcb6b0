// The prover's own certificates, changed at random. Each true claim has a false twin that differs
// in one place. A change is kept if the checker then gets further on the twin, so the
// mutants climb towards a proof of it; none may arrive, and none may crash the checker.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/vector.h"
#include "polya.h"
#include "testing.h"

static const struct {
  const char *truth, *twin;
} CLAIMS[] = {
    {"x < y, y <= z => x < z", "x <= y, y <= z => x < z"},
    {"x + y >= 2, x - y >= 4 => x >= 3", "x + y >= 2, x - y >= 4 => x > 3"},
    {"0 < x < y => x^2 < y^2", "0 < x <= y => x^2 < y^2"},
    {"x > 1 or x < -1, y >= 0 => x^2 + y > 1", "x > 1 or x <= -1, y >= 0 => x^2 + y > 1"},
    {"z > 0, x < y => x * z < y * z", "z >= 0, x < y => x * z < y * z"},
    {"z > 0, x * z <= y * z => x <= y", "z >= 0, x * z <= y * z => x <= y"},
    {"x != 0 => x^2 > 0", "x != 1 => x^2 > 0"},
    {"x > 2, y > 3 => x * y > 6", "x > 2, y > 2 => x * y > 6"},
    {"x > 0, y > 0 => x / y > 0", "x > 0, y >= 0 => x / y > 0"},
    {"x >= 0 => sqrt(x) >= 0", "x >= -1 => sqrt(x) >= 0"},
    {"int n, n > 0 => n >= 1", "int n, n >= 0 => n >= 1"},
    {"x < y => exp(x) < exp(y)", "x <= y => exp(x) < exp(y)"},
    {"x > 0, y > 0 => exp(x + y) > exp(x)", "x > 0, y >= 0 => exp(x + y) > exp(x)"},
    {"x > 1, y > 0 => log(x * y) > log(y)", "x > 1, y >= 0 => log(x * y) > log(y)"},
    {"z < x, z < y => z < min(x, y)", "z <= x, z < y => z < min(x, y)"},
    {"-1 < x, x < 1 => abs(x) < 1", "-1 <= x, x < 1 => abs(x) < 1"},
    {"x <= y, y <= x => f(x) = f(y)", "x <= y, y <= 2x => f(x) = f(y)"},
    {"(if x > 0 then x else 1) > 0", "(if x >= 0 then x else 1) > 0"},
    {"(forall x y. x <= y => f(x) <= f(y)), a < b => f(a) <= f(b)",
     "(forall x y. x <= y => f(x) <= f(y)), a < b => f(a) < f(b)"},
    {"x < 0 or y < 0, x >= 0 => y < 0", "x < 0 or y < 0 or z < 0, x >= 0 => y < 0"},
    {"x < 0 or y < 0, x >= 0 => y < 0", "x < 0 or y < 0, x >= -1 => y < 0"},
    {"(exists x. a < x and x <= b) => a < b", "(exists x. a <= x and x <= b) => a < b"},
};

enum { MAX_LENGTH = 1 << 14, MUTANTS_PER_CLAIM = 1800, MUTANTS_PER_CLIMB = 300 };

typedef struct {
  char bytes[MAX_LENGTH];
  size_t length;
} Draft;

typedef struct {
  size_t start, length;
} Piece;

static void replace(Draft *draft, Piece piece, const char *bytes, size_t length) {
  size_t end = piece.start + piece.length;
  if (draft->length + length > MAX_LENGTH)
    return;
  memmove(draft->bytes + piece.start + length, draft->bytes + end, draft->length - end);
  memcpy(draft->bytes + piece.start, bytes, length);
  draft->length += length - piece.length;
}

// The run of bytes around `at` that has none of the separators.
static Piece piece_at(const Draft *draft, size_t at, const char *separators) {
  size_t start = at, end = at;
  while (start > 0 && !strchr(separators, draft->bytes[start - 1]))
    start--;
  while (end < draft->length && !strchr(separators, draft->bytes[end]))
    end++;
  return (Piece){start, end - start};
}

static size_t place_in(Random *random, Piece piece) {
  return piece.start + random_below(random, (uint32_t)piece.length);
}

static Piece line_number(const Draft *draft, unsigned long number) {
  Piece line = piece_at(draft, 0, "\n");
  for (; number > 1 && line.start + line.length < draft->length; number--)
    line = piece_at(draft, line.start + line.length + 1, "\n");
  return line;
}

// Another word of the same kind: a strictness, a coefficient, a premise or a term.
static void change_word(Random *random, Draft *draft, Piece word) {
  static const char *const relations[] = {"<", "<=", "=", "!=", ">=", ">"};
  static const char *const numbers[] = {"0", "1", "-1", "2", "-2", "1/2", "-1/2", "3"};
  char new[16], first = *(word.length ? draft->bytes + word.start : "0");
  if (strchr("<=>!", first))
    snprintf(new, sizeof new, "%s", relations[random_below(random, COUNT_OF(relations))]);
  else if (first == 't')
    snprintf(new, sizeof new, "t%d", random_between(random, 1, 9));
  else if (random_below(random, 3) == 0)
    snprintf(new, sizeof new, "%d", random_between(random, 1, 15));
  else
    snprintf(new, sizeof new, "%s", numbers[random_below(random, COUNT_OF(numbers))]);
  replace(draft, word, new, strlen(new));
}

// Drops the first literal of a clause that has several, which is often a side condition.
static void drop_literal(Draft *draft, Piece line) {
  const char *start = draft->bytes + line.start, *colon = memchr(start, ':', line.length);
  for (const char *at = colon; at && at + 4 <= start + line.length; at++) {
    if (memcmp(at, " or ", 4) == 0) {
      replace(draft, (Piece){(size_t)(colon + 1 - draft->bytes), (size_t)(at + 2 - colon)}, "", 0);
      return;
    }
  }
}

// Changes `draft`, which starts as a copy of `parent`, on the line with this number.
static void mutate(Random *random, const Draft *parent, Draft *draft, unsigned long number) {
  Piece all = {0, parent->length};
  size_t at = place_in(random, line_number(parent, number));
  Piece word = piece_at(parent, at, " \n*^"), line = piece_at(parent, at, "\n");
  Piece other = piece_at(parent, place_in(random, all), " \n");
  Piece other_line = piece_at(parent, place_in(random, all), "\n");
  char byte = (char)random_below(random, 256);
  switch (random_below(random, 12)) {
  case 0: replace(draft, word, "", 0); break;
  case 1: replace(draft, word, parent->bytes + other.start, other.length); break;
  case 2: replace(draft, line, "", 0); break;
  case 3: replace(draft, (Piece){at, at < parent->length}, &byte, 1); break;
  case 4:
    if (line.start < other_line.start) {
      replace(draft, other_line, parent->bytes + line.start, line.length);
      replace(draft, line, parent->bytes + other_line.start, other_line.length);
    }
    break;
  case 5: drop_literal(draft, line); break;
  default: change_word(random, draft, word);
  }
}

// The line at which the checker rejects the draft as a proof of a false claim.
static unsigned long failing_line(polya_solver *solver, const char *claim, const Draft *draft) {
  const char *report;
  if (polya_verify(solver, claim, strlen(claim), draft->bytes, draft->length, &report) !=
      POLYA_INVALID)
    fail_msg("%s\n%.*s\n%s", claim, (int)draft->length, draft->bytes, report);
  return strtoul(strstr(report, "line ") + strlen("line "), NULL, 10);
}

static void copy(Draft *to, const Draft *from) {
  memcpy(to->bytes, from->bytes, from->length);
  to->length = from->length;
}

static bool same_line(const Draft *a, const Draft *b, unsigned long number) {
  Piece first = line_number(a, number), second = line_number(b, number);
  return first.length == second.length &&
         memcmp(a->bytes + first.start, b->bytes + second.start, first.length) == 0;
}

static void prove(polya_solver *solver, const char *claim, Draft *draft) {
  polya_reset(solver);
  if (polya_prove_text(solver, claim) != POLYA_PROVED)
    fail_msg("not proved: %s", claim);
  const char *certificate = polya_certificate(solver), *report;
  draft->length = 0;
  replace(draft, (Piece){0, 0}, certificate, strlen(certificate));
  if (polya_verify(solver, claim, strlen(claim), draft->bytes, draft->length, &report) !=
      POLYA_VALID)
    fail_msg("%s\n%s", claim, report);
}

static void no_mutant_proves_a_false_claim(void **state) {
  (void)state;
  static Draft original, best, mutant;
  polya_solver *solver = polya_new();
  Random random = {1};
  size_t climbs = 0;
  for (size_t i = 0; i < COUNT_OF(CLAIMS); i++) {
    prove(solver, CLAIMS[i].truth, &original);
    unsigned long furthest = 0;
    for (int k = 0; k < MUTANTS_PER_CLAIM; k++) {
      if (k % MUTANTS_PER_CLIMB == 0) {
        copy(&best, &original);
        furthest = failing_line(solver, CLAIMS[i].twin, &best);
      }
      copy(&mutant, &best);
      unsigned long changed = furthest;
      if (k / MUTANTS_PER_CLIMB % 2 && random_below(&random, 4) == 0)
        changed = 1 + random_below(&random, (uint32_t)furthest + 1);
      mutate(&random, &best, &mutant, changed);
      unsigned long line = failing_line(solver, CLAIMS[i].twin, &mutant);
      // A line that is blank lets the checker get further for nothing.
      bool further = line > furthest && line_number(&mutant, furthest).length > 0;
      // A change on an earlier line that the checker lets pass may be what a later step needs.
      bool passed = line == furthest && changed < furthest && same_line(&best, &mutant, line);
      if (further || passed) {
        copy(&best, &mutant);
        furthest = line;
        climbs += further;
      }
    }
  }
  assert_true(climbs > COUNT_OF(CLAIMS));
  polya_free(solver);
}

static void each_mutant_gets_a_verdict_on_its_own_claim(void **state) {
  (void)state;
  static Draft original, mutant;
  polya_solver *solver = polya_new();
  Random random = {2};
  size_t valid = 0, invalid = 0;
  for (size_t i = 0; i < COUNT_OF(CLAIMS); i++) {
    const char *claim = CLAIMS[i].truth;
    prove(solver, claim, &original);
    for (int k = 0; k < MUTANTS_PER_CLIMB; k++) {
      copy(&mutant, &original);
      mutate(&random, &original, &mutant, 1 + random_below(&random, 20));
      polya_verdict verdict =
          polya_verify(solver, claim, strlen(claim), mutant.bytes, mutant.length, NULL);
      valid += verdict == POLYA_VALID;
      invalid += verdict == POLYA_INVALID;
    }
  }
  // Some changes change nothing, or leave a proof that is right.
  assert_int_equal(valid + invalid, COUNT_OF(CLAIMS) * MUTANTS_PER_CLIMB);
  assert_true(invalid > 2 * valid);
  polya_free(solver);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(no_mutant_proves_a_false_claim),
      cmocka_unit_test(each_mutant_gets_a_verdict_on_its_own_claim),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
