#include "support.h"

void fixture_init(Fixture *fixture) {
  *fixture = (Fixture){0};
  workspace_init(&fixture->workspace);
  syntax_init(&fixture->syntax, &fixture->workspace.heap);
  scope_init(&fixture->scope, &fixture->workspace.heap);
  text_init(&fixture->text, &fixture->workspace.heap);
}

void fixture_clear(Fixture *fixture) {
  workspace_clear(&fixture->workspace);
}

const Expr *fixture_term(Fixture *fixture, const char *text) {
  ReadError error;
  const Expr *term = claim_read_term(&fixture->syntax, &fixture->scope, source_of(text), &error);
  if (!term)
    fail_msg("%s: %s", text, error.message);
  return term;
}

const Expr *fixture_formula(Fixture *fixture, const char *text) {
  ReadError error;
  const Expr *formula =
      claim_read_formula(&fixture->syntax, &fixture->scope, source_of(text), &error);
  if (!formula)
    fail_msg("%s: %s", text, error.message);
  return formula;
}

void fixture_pose(Fixture *fixture, const char *claim) {
  Heap *heap = &fixture->workspace.heap;
  ReadError error;
  const char *fault;
  if (!claim_read_in(&fixture->syntax, &fixture->scope, source_of(claim), &fixture->claim, &error))
    fail_msg("%s: %s", claim, error.message);
  for (uint32_t i = 0; i < fixture->claim.hypotheses.count; i++)
    VEC_PUSH(heap, fixture->hypotheses, fixture->claim.hypotheses.items[i]);
  const Expr *denial =
      expr_make(&fixture->syntax, (Position){0}, EXPR_NOT, &fixture->claim.goal, 1, &fault);
  VEC_PUSH(heap, fixture->hypotheses, denial);
  fixture->search = model_search_new(heap, fixture->hypotheses.items, fixture->hypotheses.count,
                                     &fixture->counters);
}

Model *fixture_refute(Fixture *fixture, const char *claim, uint64_t ticks) {
  fixture_pose(fixture, claim);
  Model *model = model_search_run(fixture->search, NULL, 0, ticks);
  return model ? model : model_search_fallback(fixture->search);
}

const char *fixture_value(Fixture *fixture, Model *model, const Expr *expr, Notation notation) {
  text_truncate(&fixture->text, 0);
  return model_write_value(model, expr, notation, &fixture->text) ? text_string(&fixture->text)
                                                                  : "?";
}

const char *fixture_description(Fixture *fixture, Model *model) {
  text_truncate(&fixture->text, 0);
  model_describe(model, fixture->claim.symbols.items, fixture->claim.symbols.count,
                 fixture->claim.goal, &fixture->text);
  return text_string(&fixture->text);
}
