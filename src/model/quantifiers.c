// The truth of a quantified formula in a model. One witness can make `exists` true or `forall`
// false. For the opposite answer the bound variables become unknowns, and the body is evaluated
// for all their values at once; a sign that this leaves open is split into cases.
#include "model/evaluate.h"

enum { MOST_WITNESSES = 24, MOST_FACTS = 24, MOST_BOUND = 64 };

typedef struct {
  Model *model;
  const Expr *expr;
  uint32_t count;  // of variables
  Truth witnessed; // what one instance can show
} Quantifier;

static Meaning *variable_at(const Quantifier *quantifier, uint32_t index) {
  return model_meaning(quantifier->model, quantifier->expr->args[index]->symbol);
}

// Values found here depend on the bindings and on the case, so none is remembered.
static Truth evaluate_body(const Quantifier *quantifier) {
  Model *model = quantifier->model;
  if (model->fuel == 0)
    return TRUTH_UNKNOWN;
  model->fuel--;
  uint32_t known = model->evaluated.count;
  Truth truth = model_truth(model, quantifier->expr->args[quantifier->count]);
  model_forget(model, known);
  return truth;
}

typedef struct {
  const Real *items[MOST_WITNESSES];
  uint32_t count;
} Witnesses;

static void add_witness(Witnesses *witnesses, const Real *value) {
  for (uint32_t i = 0; value && i < witnesses->count; i++)
    if (real_same(witnesses->items[i], value))
      return;
  if (value && witnesses->count < MOST_WITNESSES)
    witnesses->items[witnesses->count++] = value;
}

static void add_witnesses_near(Model *model, Witnesses *witnesses, const Real *value) {
  Reals *reals = &model->reals;
  add_witness(witnesses, value);
  add_witness(witnesses, real_add(reals, value, real_small(reals, 1)));
  add_witness(witnesses, real_sub(reals, value, real_small(reals, 1)));
  add_witness(witnesses, real_scale(reals, q_fraction(&reals->arena, 1, 2), value));
  add_witness(witnesses, real_scale(reals, Q_MINUS_ONE, value));
}

// Simple terms in the variables of the quantifiers outside this one, and in the free ones.
static const Witnesses *simple_witnesses(const Quantifier *quantifier) {
  Model *model = quantifier->model;
  Reals *reals = &model->reals;
  Witnesses *witnesses = ARENA_NEW(&reals->arena, Witnesses);
  uint32_t outer = model->bound.count - quantifier->count;
  for (uint32_t i = outer; i-- > 0;) {
    const Real *value = model_meaning(model, model->bound.items[i])->value;
    add_witnesses_near(model, witnesses, value);
    if (i > 0) {
      const Real *sum =
          real_add(reals, value, model_meaning(model, model->bound.items[i - 1])->value);
      add_witness(witnesses, real_scale(reals, q_fraction(&reals->arena, 1, 2), sum));
    }
  }
  add_witnesses_near(model, witnesses, real_small(reals, 0));
  add_witnesses_near(model, witnesses, real_small(reals, 1));
  for (uint32_t i = 0; i < model->variables.count; i++)
    add_witness(witnesses, model_meaning(model, model->variables.items[i])->value);
  return witnesses;
}

static bool has_simple_witness(const Quantifier *quantifier) {
  const Witnesses *witnesses = simple_witnesses(quantifier);
  for (uint32_t attempt = 0; attempt < witnesses->count; attempt++) {
    const Real *witness = witnesses->items[attempt];
    for (uint32_t i = 0; i < quantifier->count; i++) {
      bool is_int = quantifier->expr->args[i]->sort == SORT_INT;
      const Real *value = is_int ? real_floor(&quantifier->model->reals, witness) : witness;
      variable_at(quantifier, i)->value = value;
    }
    if (evaluate_body(quantifier) == quantifier->witnessed)
      return true;
  }
  return false;
}

static bool holds_throughout(const Quantifier *quantifier);

// The variable that `zero` = 0 fixes by being linear in it, if there is one, and its value.
static Meaning *fixed_variable(const Quantifier *quantifier, const Real *zero, const Real **value) {
  Reals *reals = &quantifier->model->reals;
  for (uint32_t i = 0; i < quantifier->count; i++) {
    Meaning *variable = variable_at(quantifier, i);
    const Real *unknown = variable->value;
    Q slope;
    if (quantifier->expr->args[i]->sort != SORT_REAL || unknown->count != 1 ||
        unknown->terms[0].count != 1)
      continue;
    const Real *coefficient = real_coefficient(reals, zero, unknown->terms[0].factors[0].atom, 1);
    if (!real_is_rational(coefficient, &slope) || q_is_zero(slope))
      continue;
    *value = real_sub(reals, unknown, real_scale(reals, q_inverse(&reals->arena, slope), zero));
    return *value ? variable : NULL;
  }
  return NULL;
}

// A fact such as 2t - 1 > 0 moves an end of the unknown's interval. Returns that end, or null.
static const Q **bounded_end(Reals *reals, SignFact fact, Q *bound) {
  const Real *a = fact.value;
  const Monomial *last = &a->terms[a->count - 1];
  if (a->count > 2 || (a->count == 2 && a->terms[0].count > 0) || last->count != 1)
    return NULL;
  Atom *atom = last->factors[0].atom;
  int side = relation_side(fact.signs) * q_sign(last->coefficient);
  if (atom->kind != ATOM_UNKNOWN || atom->vanishing || last->factors[0].exponent != 1 || side == 0)
    return NULL;
  *bound =
      a->count == 2 ? q_div(&reals->arena, a->terms[0].coefficient, last->coefficient) : Q_ZERO;
  *bound = q_neg(&reals->arena, *bound);
  const Q **end = side > 0 ? &atom->low : &atom->high;
  return !*end || q_compare(*bound, **end) == side ? end : NULL;
}

static bool holds_within(const Quantifier *quantifier, SignFact fact) {
  Reals *reals = &quantifier->model->reals;
  Q *bound = ARENA_NEW(&reals->arena, Q);
  const Q **end = bounded_end(reals, fact, bound);
  if (!end)
    return holds_throughout(quantifier);
  const Q *before = *end;
  *end = bound;
  reals->generation++;
  bool holds = holds_throughout(quantifier);
  *end = before;
  reals->generation++;
  return holds;
}

static bool holds_in_case(const Quantifier *quantifier, SignFact fact) {
  Reals *reals = &quantifier->model->reals;
  if (fact.signs == REL_NEVER)
    return true;
  // Linear reasoning does not see that x = 2 makes x^2 = 4, so x is replaced.
  const Real *value = NULL, *before = NULL;
  Meaning *fixed = fact.signs == REL_EQ ? fixed_variable(quantifier, fact.value, &value) : NULL;
  if (fixed) {
    before = fixed->value;
    fixed->value = value;
  }
  VEC_ADD(&reals->arena, reals->facts, fact);
  bool holds = holds_within(quantifier, fact);
  reals->facts.count--;
  if (fixed)
    fixed->value = before;
  return holds;
}

// Whether the body is the opposite of `witnessed` at every point of the present case.
static bool holds_throughout(const Quantifier *quantifier) {
  Reals *reals = &quantifier->model->reals;
  reals->undecided = (SignFact){0};
  Truth truth = evaluate_body(quantifier);
  SignFact question = reals->undecided;
  if (truth != TRUTH_UNKNOWN)
    return truth != quantifier->witnessed;
  if (!question.value || reals->facts.count >= MOST_FACTS)
    return false;
  Relation possible = real_signs(reals, question.value, REL_ANY);
  if (relation_side(question.signs) != 0)
    return holds_in_case(quantifier, (SignFact){question.value, possible & question.signs}) &&
           holds_in_case(quantifier, (SignFact){question.value, possible & ~question.signs});
  for (int sign = -1; sign <= 1; sign++)
    if (!holds_in_case(quantifier, (SignFact){question.value, possible & relation_of_sign(sign)}))
      return false;
  return true;
}

static bool holds_everywhere(const Quantifier *quantifier) {
  Reals *reals = &quantifier->model->reals;
  SignFact outer_question = reals->undecided;
  for (uint32_t i = 0; i < quantifier->count; i++) {
    Atom *unknown = real_new_unknown(reals, quantifier->expr->args[i]->sort == SORT_INT);
    variable_at(quantifier, i)->value = real_of_atom(reals, unknown);
  }
  bool holds = holds_throughout(quantifier);
  reals->undecided = outer_question;
  return holds;
}

static Truth decide(const Quantifier *quantifier) {
  if (evaluate_body(quantifier) == quantifier->witnessed)
    return quantifier->witnessed;
  if (holds_everywhere(quantifier))
    return quantifier->witnessed == TRUTH_TRUE ? TRUTH_FALSE : TRUTH_TRUE;
  return has_simple_witness(quantifier) ? quantifier->witnessed : TRUTH_UNKNOWN;
}

Truth model_quantifier(Model *model, const Expr *expr) {
  Quantifier quantifier = {model, expr, expr->count - 1,
                           expr->op == EXPR_EXISTS ? TRUTH_TRUE : TRUTH_FALSE};
  if (model->is_open || model->fuel == 0 || model->bound.count > MOST_BOUND)
    return TRUTH_UNKNOWN;
  const Real **proposed = ARENA_ARRAY(&model->reals.arena, const Real *, quantifier.count);
  for (uint32_t i = 0; i < quantifier.count; i++) {
    proposed[i] = variable_at(&quantifier, i)->value;
    VEC_PUSH(model->heap, model->bound, expr->args[i]->symbol);
  }
  SignFact question = model->reals.undecided;
  Truth truth = decide(&quantifier);
  if (truth != TRUTH_UNKNOWN)
    model->reals.undecided = question;
  model->bound.count -= quantifier.count;
  for (uint32_t i = 0; i < quantifier.count; i++)
    variable_at(&quantifier, i)->value = proposed[i];
  return truth;
}
