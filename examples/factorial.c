// A module for the factorial, fact(x) = Gamma(x + 1), of which it speaks only for x >= 0.
//
//     cc examples/factorial.c $(pkg-config --cflags --libs polya)
#include <polya.h>
#include <stdio.h>

static int factorial(void *state, polya_board *board) {
  (void)state;
  polya_board_name(board, 0, "x");

  // These hold in every case, so they come before any question.
  polya_board_assert(board, "x >= 0 => fact(x) > 0");
  polya_board_assert(board, "x = 0 or x = 1 => fact(x) = 1");
  polya_board_split(board, "x >= 1");

  // From here on, polya makes x >= 1 a condition of whatever is asserted.
  if (!polya_board_knows(board, "x >= 1"))
    return 0;
  polya_board_assert(board, "fact(x) >= x");
  polya_board_assert(board, "fact(x) = x * fact(x - 1)");

  for (size_t other = 1; other < polya_board_applications(board); other++) {
    polya_board_name(board, other, "y");
    polya_board_assert(board, "x < y => fact(x) < fact(y)");
  }
  return 0;
}

int main(void) {
  static const char *const claims[] = {
      "1 <= a < b, c > 0 => c * fact(a) < c * fact(b)",
      "n >= 2 => fact(n + 1) >= 3 * fact(n)",
      "n >= 0 => fact(n) + 1 > n",
      "fact(a) < fact(b) => a < b",
  };
  polya_solver *solver = polya_new();
  if (polya_set_option(solver, "check", "true") != POLYA_OK ||
      polya_add_module(solver, "fact", 1, factorial, NULL) != POLYA_OK) {
    fprintf(stderr, "%s\n", polya_error_message(solver));
    polya_free(solver);
    return 1;
  }
  for (size_t i = 0; i < sizeof claims / sizeof *claims; i++) {
    polya_answer answer = polya_prove_text(solver, claims[i]);
    printf("%-7s  %s\n", answer == POLYA_PROVED ? "proved" : "unknown", claims[i]);
  }

  polya_range range;
  if (polya_bounds(solver, polya_parse_term(solver, "fact(3)"), &range) == POLYA_BOUNDED &&
      range.low && range.high)
    printf("fact(3) is from %s to %s\n", range.low, range.high);
  polya_free(solver);
  return 0;
}
