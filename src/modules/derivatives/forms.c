// Forms of the goal, whose derivatives differ: as it stands, in logarithms, with its denominators
// cleared, and divided through so that a logarithm or an arctangent stands alone and its derivative
// is algebraic.
#include "modules/derivatives/derivatives.h"
#include "modules/support/fractions.h"

enum { MAX_MONOMIALS = 120, MAX_FORM_SIZE = 600 };

static void add_form(Task *task, Forms *forms, Form form) {
  Scaled value = form.inequality.value;
  for (uint32_t i = 0; i < forms->count; i++)
    if (forms->items[i].inequality.value.term == value.term)
      return;
  if (!scaled_is_number(value) && calculus_size(value.term, MAX_FORM_SIZE) <= MAX_FORM_SIZE)
    VEC_ADD(task->context->terms->scratch, *forms, form);
}

// 1 or -1 if no sample has the other sign, else 0.
static int sampled_sign(const Samples *samples, Scaled value) {
  Relation seen = REL_NEVER;
  for (uint32_t i = 0; i < samples->count; i++) {
    Relation signs = approximation_signs(samples_value(samples, &samples->items[i], value));
    seen |= signs == REL_ANY ? REL_NEVER : signs;
  }
  return relation_side(seen);
}

// A*T + B > 0, A > 0  ==>  T + B/A > 0
static void isolate(Task *task, Forms *forms, Ring *ring, Inequality origin, Poly poly,
                    uint32_t variable) {
  Terms *terms = ring->terms;
  const Term *function = ring->variables[variable];
  if ((function->op != TERM_LOG && function->op != TERM_ARCTAN) ||
      poly_degree_in(poly, variable) != 1 || !count_transcendental(function))
    return;
  Scaled factor = poly_term(ring, poly_coefficient(ring, poly, variable, 1)),
         rest = poly_term(ring, poly_coefficient(ring, poly, variable, 0));
  Q sign = q_small(sampled_sign(&task->samples, factor));
  if (scaled_is_number(factor) || q_is_zero(sign))
    return;
  Form form = {.origin = origin, .divisor = term_scale(terms, sign, factor)};
  form.quotient = term_quotient(terms, rest, form.divisor);
  form.inequality =
      (Inequality){term_add(terms, (Scaled){sign, function}, form.quotient), origin.strict, NULL};
  add_form(task, forms, form);
}

Forms forms_of_goal(Task *task) {
  Terms *terms = task->context->terms;
  Forms forms = {0};
  add_form(task, &forms, (Form){.inequality = task->goal});
  Scaled logarithmic = logarithms_form(task);
  if (logarithmic.term)
    add_form(task, &forms, (Form){.inequality = {logarithmic, task->goal.strict, NULL}});
  Ring ring = ring_make(terms, MAX_MONOMIALS);
  Cleared cleared = fractions_clear(task->context, &ring, (StepList){&task->goal.step, 1, 1});
  if (cleared.knowns.count != 1)
    return forms;
  Known known = cleared.knowns.items[0];
  Inequality whole = inequality_of(terms, known.step);
  if (known.step != task->goal.step)
    add_form(task, &forms, (Form){.inequality = whole});
  for (uint32_t k = 0; k < ring.variable_count; k++)
    isolate(task, &forms, &ring, whole, poly_of(&ring, whole.value), k);
  return forms;
}

// The number that the Known's polynomial must be multiplied by to be the value.
static Poly cofactor_for(Ring *ring, const Known *known, Scaled value) {
  Poly poly = poly_of(ring, value);
  if (!poly.count || !known->poly.count)
    return (Poly){0};
  return poly_constant(
      ring, q_div(ring->arena, poly.items[0].coefficient, known->poly.items[0].coefficient));
}

// (A*T + B) + ((B/A)*A - B) - A*(T + B/A) = 0
static const Step *derive_by_division(Task *task, const Form *form) {
  Board *board = task->context->board;
  Terms *terms = &board->terms;
  const Step *positive =
      task_prove(task, task->facts, comparison_with_zero(terms, form->divisor, REL_GT));
  Scaled value = form->inequality.value;
  Comparison conclusion =
      comparison_with_zero(terms, value, relation_towards(1, form->inequality.strict));
  Ring ring = ring_make(terms, 4 * MAX_MONOMIALS);
  Known origin, divisor, definition, denial;
  if (!positive || !known_of(&ring, form->origin.step, &origin) ||
      !known_of(&ring, positive, &divisor) || !known_by_denying(&ring, conclusion, &denial))
    return NULL;
  const Step *equation = fractions_define(task->context, &ring, form->quotient.term, &divisor);
  if (!equation || !known_of(&ring, equation, &definition))
    return NULL;
  Scaled zero = term_subtract(terms, term_multiply(terms, form->quotient, form->divisor),
                              form->quotient.term->args[0]);
  Summands summands = {0};
  summands_add(&ring, &summands, cofactor_for(&ring, &origin, form->origin.value), &origin, NULL);
  summands_add(&ring, &summands, cofactor_for(&ring, &definition, zero), &definition, NULL);
  summands_add(&ring, &summands,
               poly_multiply(&ring, cofactor_for(&ring, &divisor, form->divisor),
                             cofactor_for(&ring, &denial, term_scale(terms, Q_MINUS_ONE, value))),
               &divisor, &denial);
  return identity_step(&board->steps, &ring, &conclusion, summands);
}

bool form_derive(Task *task, Form *form) {
  if (!form->inequality.step)
    form->inequality.step = form->divisor.term ? derive_by_division(task, form)
                                               : logarithms_derive(task, form->inequality);
  return form->inequality.step != NULL;
}
