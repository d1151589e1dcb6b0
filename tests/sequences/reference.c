// Second opinions, from fresh solvers that are given the shadow's text and meet no fault.
#include "world.h"

void calm(void) {
  faults = (Faults){.effort = SEARCH_EFFORT};
}

// With the chosen assumptions alone, unless `chosen` is null.
polya_answer reference_answer(World *world, const bool *chosen, const char *goal) {
  calm();
  polya_solver *solver = polya_new();
  polya_assume_text(solver, "int n, bool p");
  if (world->has_module)
    polya_add_module(solver, "g", 1, module_honest, NULL);
  for (size_t i = 0; i < world->now.assumptions; i++)
    if (!chosen || chosen[i])
      polya_assume_text(solver, world->assumptions[i].formula.text);
  polya_answer answer = polya_prove_text(solver, goal);
  require(polya_error(solver) == POLYA_OK, "the shadow can be read", polya_error_message(solver));
  polya_free(solver);
  return answer;
}

void require_agreement(World *world, polya_answer answer, const char *goal) {
  if (answer == POLYA_UNKNOWN)
    return;
  polya_answer other = reference_answer(world, NULL, goal);
  require(other == answer || other == POLYA_UNKNOWN, "a fresh solver agrees", goal);
}

void require_valid(World *world, const char *problem, const char *certificate) {
  faults = (Faults){.effort = CHECK_EFFORT};
  polya_solver *solver = polya_new();
  const char *report;
  polya_verdict verdict =
      polya_verify(solver, problem, strlen(problem), certificate, strlen(certificate), &report);
  require(verdict == POLYA_VALID || verdict == POLYA_VALID_IN_PART ||
              (verdict == POLYA_VALID_ASSUMING && world->has_module),
          "the certificate is valid", report);
  polya_free(solver);
  calm();
}

void require_certificate(World *world, const char *certificate) {
  char claim[(MAX_ASSUMPTIONS + 2) * (TEXT_SIZE + 4)] = "int n, bool p";
  size_t length = strlen(claim);
  for (size_t i = 0; i < world->now.assumptions; i++)
    length += (size_t)sprintf(claim + length, ", %s", world->assumptions[i].formula.text);
  sprintf(claim + length, "%s%s", world->now.assumptions > 0 ? " => " : ", ", world->goal);
  // The text would number its bound variables in another way than the calls did.
  if (!strstr(claim, "forall") && !strstr(claim, "exists"))
    require_valid(world, claim, certificate);
}

// A false assumption is added last, and the core tells its position.
static void require_count(World *world) {
  polya_solver *solver = world->solver;
  polya_assume(solver, polya_make(solver, POLYA_OP_FALSE, 0, NULL), "last");
  require(polya_check(solver) != POLYA_SAT, "`false` has no model", "");
  size_t position;
  const char *name;
  for (size_t i = 0; (name = polya_core(solver, i, &position)) != NULL; i++)
    require((position == world->now.assumptions) == (strcmp(name, "last") == 0),
            "the solver has as many assumptions as the shadow", name);
}

void audit(World *world) {
  polya_solver *solver = world->solver;
  narrate(world, "audit");
  calm();
  polya_resume(solver);
  require(polya_push(solver) == POLYA_OK, "the solver can push", polya_error_message(solver));
  if (world->now.assumptions > 0) {
    const char *text = world->assumptions[below(world, world->now.assumptions)].formula.text;
    polya_answer answer = polya_prove_text(solver, text);
    require(answer == POLYA_PROVED || answer == POLYA_UNKNOWN, "an assumption still holds", text);
  }
  require_count(world);
  require(polya_pop(solver) == POLYA_OK, "the solver can pop", polya_error_message(solver));
  polya_resume(solver);
  world->cancelled = false;
  world->answer = POLYA_NO_ANSWER;
  note_error(world);
}
