// The signs of exact numbers: by their form, then by enclosures of growing precision.
#include "model/real.h"

static const Function FUNCTIONS[] = {
    [EXPR_EXP] = FUNCTION_EXP, [EXPR_LOG] = FUNCTION_LOG,       [EXPR_SIN] = FUNCTION_SIN,
    [EXPR_COS] = FUNCTION_COS, [EXPR_ARCTAN] = FUNCTION_ARCTAN, [EXPR_FLOOR] = FUNCTION_FLOOR};

static const Enclosure *compute_atom(Reals *reals, const Atom *atom, Precision precision) {
  if (atom->kind == ATOM_UNKNOWN)
    return enclosure_between(precision, atom->low, atom->high);
  if (atom->kind == ATOM_PI)
    return enclosure_pi(precision);
  const Enclosure *inside = real_enclose(reals, atom->argument, precision.bits);
  if (atom->kind == ATOM_ROOT)
    return enclosure_root(precision, inside, atom->index);
  return atom->kind == ATOM_GROUP ? inside
                                  : enclosure_apply(precision, FUNCTIONS[atom->op], inside);
}

static const Enclosure *enclose_atom(Reals *reals, Atom *atom, Precision precision) {
  if (atom->bits < precision.bits || (atom->unknown && atom->generation != reals->generation)) {
    atom->enclosure = compute_atom(reals, atom, precision);
    atom->bits = precision.bits;
    atom->generation = reals->generation;
  }
  return atom->enclosure;
}

static const Enclosure *enclose_monomial(Reals *reals, const Monomial *term, Precision precision) {
  const Enclosure *product = enclosure_between(precision, &term->coefficient, &term->coefficient);
  for (uint32_t i = 0; i < term->count; i++) {
    const Enclosure *base = enclose_atom(reals, term->factors[i].atom, precision);
    product = enclosure_mul(precision, product,
                            enclosure_power(precision, base, term->factors[i].exponent));
  }
  return product;
}

const Enclosure *real_enclose(Reals *reals, const Real *a, uint32_t bits) {
  Precision precision = {&reals->arena, bits};
  const Enclosure *sum = enclose_monomial(reals, a->count ? a->terms : &(Monomial){0}, precision);
  for (uint32_t i = 1; i < a->count; i++)
    sum = enclosure_add(precision, sum, enclose_monomial(reals, &a->terms[i], precision));
  return sum;
}

static Relation signs_by_form(const Real *a) {
  Relation sum = REL_EQ;
  for (uint32_t i = 0; i < a->count; i++) {
    const Monomial *term = &a->terms[i];
    Relation product = relation_of_sign(q_sign(term->coefficient));
    for (uint32_t j = 0; j < term->count; j++) {
      Factor factor = term->factors[j];
      product =
          relation_product(product, relation_power(factor.atom->signs, factor.exponent % 2 == 0));
    }
    sum = relation_sum(sum, product);
  }
  return sum;
}

static bool is_multiple(Reals *reals, const Real *a, const Real *of) {
  if (a->count != of->count || a->unknown != of->unknown)
    return false;
  Q ratio = q_div(&reals->arena, a->terms[0].coefficient, of->terms[0].coefficient);
  const Real *scaled = real_scale(reals, ratio, of);
  return scaled && real_same(a, scaled);
}

static bool vanishes(Reals *reals, const Real *a) {
  const Real *numerator = real_numerator(reals, a);
  if (!numerator || numerator->count == 0)
    return numerator != NULL;
  budget_spend(reals->arena.heap->budget, reals->zeros.count);
  for (uint32_t i = 0; i < reals->zeros.count; i++)
    if (is_multiple(reals, numerator, reals->zeros.items[i]) ||
        real_is_divisible(reals, numerator, reals->zeros.items[i]))
      return true;
  return false;
}

const Real *real_simplified(Reals *reals, const Real *a) {
  return a && a->unknown && vanishes(reals, a) ? real_small(reals, 0) : a;
}

// REL_ANY asks for the one sign.
static bool answers(Relation signs, Relation question) {
  if (question == REL_ANY)
    return (signs & (signs - 1)) == 0;
  return relation_implies(signs, question) || (signs & question) == REL_NEVER;
}

Relation real_signs(Reals *reals, const Real *a, Relation question) {
  Relation signs = signs_by_form(a);
  if (answers(signs, question))
    return signs;
  signs &= enclosure_signs(real_enclose(reals, a, REAL_FIRST_BITS));
  if (answers(signs, question))
    return signs;
  if (vanishes(reals, a))
    return REL_EQ;
  if (a->unknown)
    return real_signs_in_case(reals, a, signs);
  for (uint32_t bits = 4 * REAL_FIRST_BITS; bits <= REAL_LAST_BITS && !answers(signs, question);
       bits *= 4)
    signs &= enclosure_signs(real_enclose(reals, a, bits));
  return signs;
}

// Whether `signs` answers the question. If not, a split into cases may.
static bool ask(Reals *reals, const Real *a, Relation question, Relation *signs) {
  if (!a)
    return false;
  *signs = real_signs(reals, a, question);
  if (answers(*signs, question))
    return true;
  if (a->unknown && !reals->undecided.value)
    reals->undecided = (SignFact){a, question};
  return false;
}

Truth real_test(Reals *reals, const Real *a, Relation relation) {
  Relation signs;
  if (!ask(reals, a, relation, &signs))
    return TRUTH_UNKNOWN;
  return relation_implies(signs, relation) ? TRUTH_TRUE : TRUTH_FALSE;
}

bool real_sign(Reals *reals, const Real *a, int *sign) {
  Relation signs;
  if (!ask(reals, a, REL_ANY, &signs))
    return false;
  *sign = relation_side(signs);
  return true;
}
