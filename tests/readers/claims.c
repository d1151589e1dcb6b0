// The fuzz target of the claim reader: the input is a file of claims, one claim, axioms, a formula
// and a term.
#include "harness.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_NUMERAL = 100000 };

typedef polya_term Parse(polya_solver *solver, const char *text);

static void examine_error(polya_solver *solver, Input input) {
  const char *message = polya_error_message(solver);
  require(*message && is_utf8(message), "an error has a message in UTF-8", message);
  if (polya_error(solver) == POLYA_ERROR_LIMIT)
    return;
  require(polya_error(solver) == POLYA_ERROR_SYNTAX, "bad text is a syntax error", message);
  require_position(input, polya_error_line(solver), polya_error_column(solver));
  require(!polya_symbol_name(solver, 0), "bad text declares nothing", message);
}

static void examine_printing(polya_solver *solver, Parse *parse, polya_term term) {
  const char *text = polya_term_text(solver, term);
  if (strstr(text, "...")) // it was cut short
    return;
  // 19e99999 is within the limits, but has one digit too many for a numeral when it is written out.
  if (strlen(text) > LONGEST_NUMERAL)
    return;
  char *printed = input_copy((Input){text, strlen(text)}, true);
  const char *again = polya_term_text(solver, parse(solver, printed));
  require(again && strcmp(again, printed) == 0, "what is printed reads back the same", printed);
  free(printed);
}

static void examine_parse(polya_solver *solver, Parse *parse, Input input) {
  char *text = input_copy(input, true);
  polya_term term = parse(solver, text);
  free(text);
  if (term == POLYA_NO_TERM)
    examine_error(solver, input);
  else
    examine_printing(solver, parse, term);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  Input input = {(const char *)data, size};
  Random random = input_random(input);
  examine_run(input, random_below(&random, 4) == 0 ? POLYA_RUN_ONE_CLAIM : 0, &random);

  polya_solver *solver = polya_new();
  uint32_t role = random_below(&random, 8);
  if (role > 0)
    examine_parse(solver, role == 1 ? polya_parse_term : polya_parse_formula, input);
  else if (polya_set_axioms(solver, input.bytes, input.length) != POLYA_OK)
    examine_error(solver, input);
  polya_free(solver);
  return 0;
}
