// Every function, given no solver or no board.
#include "world.h"

#define REFUSES(call) require((call) == POLYA_ERROR_ARGUMENT, "null is refused", #call)
#define GIVES_NOTHING(call) require(!(call), "null gives nothing", #call)

static void without_solver(void) {
  polya_range range;
  polya_free(NULL);
  polya_cancel(NULL);
  polya_resume(NULL);
  REFUSES(polya_error(NULL));
  REFUSES(polya_set_option(NULL, "check", "true"));
  REFUSES(polya_assume(NULL, 1, NULL));
  REFUSES(polya_assume_text(NULL, "x > 0"));
  REFUSES(polya_add_term(NULL, 1));
  REFUSES(polya_push(NULL));
  REFUSES(polya_pop(NULL));
  REFUSES(polya_reset(NULL));
  REFUSES(polya_add_module(NULL, "g", 1, module_honest, NULL));
  REFUSES(polya_set_axioms(NULL, "", 0));
  GIVES_NOTHING(polya_error_line(NULL) + polya_error_column(NULL));
  GIVES_NOTHING(polya_declare(NULL, "x", POLYA_REAL, 0, NULL));
  GIVES_NOTHING(polya_symbol_name(NULL, 0));
  GIVES_NOTHING(polya_fraction(NULL, 1, 2));
  GIVES_NOTHING(polya_make(NULL, POLYA_OP_PI, 0, NULL));
  GIVES_NOTHING(polya_parse_term(NULL, "x"));
  GIVES_NOTHING(polya_parse_formula(NULL, "true"));
  GIVES_NOTHING(polya_term_text(NULL, 1));
  GIVES_NOTHING(polya_prove(NULL, 1));
  GIVES_NOTHING(polya_prove_text(NULL, "true"));
  GIVES_NOTHING(polya_check(NULL));
  GIVES_NOTHING(polya_certificate(NULL));
  GIVES_NOTHING(polya_coq(NULL));
  GIVES_NOTHING(polya_verify_to_coq(NULL, "", 0, "", 0));
  GIVES_NOTHING(polya_explanation(NULL));
  GIVES_NOTHING(polya_core(NULL, 0, NULL));
  GIVES_NOTHING(polya_counterexample(NULL));
  GIVES_NOTHING(polya_value(NULL, 1));
  GIVES_NOTHING(polya_unknown_reason(NULL));
  GIVES_NOTHING(polya_unknown_text(NULL));
  GIVES_NOTHING(polya_counter(NULL, 0, NULL));
  GIVES_NOTHING(polya_bounds(NULL, 1, &range));
  GIVES_NOTHING(polya_compare(NULL, 1, 1, &range, &range));
  GIVES_NOTHING(polya_verify(NULL, "", 0, "", 0, NULL));
}

static void without_run(void) {
  REFUSES(polya_run_start(NULL, NULL, 0, NULL, NULL));
  REFUSES(polya_run_add_term(NULL, "x"));
  REFUSES(polya_run_feed(NULL, "", 0));
  REFUSES(polya_run_bounds(NULL, "", "x", NULL));
  REFUSES(polya_run_split(NULL, NULL));
  REFUSES(polya_run_claim(NULL, "", 0, 1, 1));
  GIVES_NOTHING(polya_run_wants_input(NULL));
  require(polya_run_finish(NULL) == 3, "null has the status of an error", "");
}

static void without_board(void) {
  polya_range range;
  GIVES_NOTHING(polya_board_applications(NULL));
  GIVES_NOTHING(polya_board_knows(NULL, "true"));
  REFUSES(polya_board_name(NULL, 0, "x"));
  REFUSES(polya_board_bounds(NULL, "x", &range));
  REFUSES(polya_board_compare(NULL, "x", "y", &range, &range));
  REFUSES(polya_board_assert(NULL, "true"));
  REFUSES(polya_board_add_term(NULL, "x"));
  REFUSES(polya_board_split(NULL, "x > 0"));
}

void act_null(World *world) {
  narrate(world, "everything with null");
  without_solver();
  without_run();
  without_board();
  require(*polya_version() && *polya_error_message(NULL) && polya_option(0, NULL, NULL) &&
              !polya_option(SIZE_MAX, NULL, NULL),
          "the constants need no solver", "");
}
