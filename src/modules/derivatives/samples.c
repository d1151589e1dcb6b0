#include "modules/derivatives/samples.h"

#include <math.h>

#include "base/numeric/approximate.h"
#include "base/random.h"
#include "term/calculus.h"

enum { MAX_SIZE = 400, MAX_DRAWS = 600, PATIENT_DRAWS = 200 };

static const double ROUNDING = 1e-15;
static const Approximation UNDEFINED = {NAN, INFINITY}, UNKNOWN = {0, INFINITY};

static bool add_leaves(Samples *samples, const Term *term) {
  if (calculus_has_rule(term)) {
    for (uint32_t i = 0; i < term->count; i++)
      if (!add_leaves(samples, term->args[i].term))
        return false;
    return true;
  }
  if (term->op == TERM_ONE || term->op == TERM_SCALAR || term->op == TERM_PI)
    return true;
  for (uint32_t i = 0; i < samples->leaf_count; i++)
    if (samples->leaves[i] == term)
      return true;
  if (samples->leaf_count == MAX_LEAVES || term->has_bound)
    return false;
  samples->leaves[samples->leaf_count++] = term;
  return true;
}

bool samples_add_leaves(Samples *samples, Comparison comparison) {
  uint32_t before = samples->leaf_count, size = calculus_size(comparison.left, MAX_SIZE) +
                                                calculus_size(comparison.right, MAX_SIZE);
  board_spend(samples->board, size);
  if (size <= MAX_SIZE && add_leaves(samples, comparison.left) &&
      add_leaves(samples, comparison.right))
    return true;
  samples->leaf_count = before;
  return false;
}

// Arithmetic, with errors to the first order

Relation approximation_signs(Approximation x) {
  return isnan(x.value)       ? REL_NEVER
         : x.value > x.error  ? REL_GT
         : x.value < -x.error ? REL_LT
                              : REL_ANY;
}

static Approximation rounded(double value, double error) {
  return isfinite(value) && isfinite(error) ? (Approximation){value, error + ROUNDING * fabs(value)}
                                            : UNKNOWN;
}

static Approximation times(Approximation x, Approximation y) {
  return rounded(x.value * y.value,
                 fabs(x.value) * y.error + fabs(y.value) * x.error + x.error * y.error);
}

static Approximation inverse(Approximation x) {
  if (x.value == 0 && x.error == 0)
    return UNDEFINED;
  return fabs(x.value) > 2 * x.error ? rounded(1 / x.value, 2 * x.error / (x.value * x.value))
                                     : UNKNOWN;
}

static double to_the(double size, double exponent) {
  if (exponent == floor(exponent))
    return approximate_whole_power(size, exponent);
  return size > 0 && isfinite(size) ? approximate_exp(exponent * approximate_log(size)) : size;
}

// For a positive exponent; the base's sign is kept unless the exponent is even.
static Approximation power(Approximation x, double exponent, bool even) {
  double size = to_the(fabs(x.value), exponent);
  return rounded(even ? size : copysign(size, x.value),
                 to_the(fabs(x.value) + x.error, exponent) - size);
}

static Approximation logarithm(Approximation x) {
  if (x.value + x.error <= 0)
    return UNDEFINED;
  return x.value > 2 * x.error ? rounded(approximate_log(x.value), 2 * x.error / x.value) : UNKNOWN;
}

static Approximation exponential(Approximation x) {
  double value = approximate_exp(x.value);
  double growth = x.error < 1 ? x.error * (1 + x.error) : approximate_exp(x.error);
  return value > 0 && value < APPROXIMATE_HUGE ? rounded(value, value * growth) : UNKNOWN;
}

static Approximation of_function(const Term *term, Approximation x, Approximation y) {
  switch (term->op) {
  case TERM_QUOTIENT: return isnan(inverse(y).value) ? UNDEFINED : times(x, inverse(y));
  case TERM_ROOT:
    if (q_is_even(term->args[1].scalar) && approximation_signs(x) == REL_LT)
      return UNDEFINED;
    return power(x, 1 / y.value, false);
  case TERM_POWER:
    return isnan(logarithm(x).value) ? UNDEFINED : exponential(times(y, logarithm(x)));
  case TERM_EXP: return exponential(x);
  case TERM_LOG: return logarithm(x);
  case TERM_SIN: return rounded(approximate_sin(x.value), x.error + fabs(x.value) * 1e-15);
  case TERM_COS: return rounded(approximate_cos(x.value), x.error + fabs(x.value) * 1e-15);
  default: return rounded(approximate_arctan(x.value), x.error);
  }
}

static Approximation of_leaf(const Samples *samples, const Sample *sample, const Term *term) {
  for (uint32_t i = 0; i < samples->leaf_count; i++)
    if (samples->leaves[i] == term)
      return (Approximation){sample->leaves[i], 0};
  switch (term->op) {
  case TERM_ONE: return (Approximation){1, 0};
  case TERM_PI: return rounded(acos(-1), 0);
  case TERM_SCALAR: return rounded(q_to_double(term->args[0].scalar), 0);
  default: return term->has_bound ? sample->variable : UNKNOWN;
  }
}

static Approximation of_term(const Samples *samples, const Sample *sample, const Term *term) {
  board_spend(samples->board, 2);
  if (!calculus_has_rule(term))
    return of_leaf(samples, sample, term);
  Approximation total = {term->op == TERM_PRODUCT, 0}, args[2] = {{0}};
  for (uint32_t i = 0; i < term->count; i++) {
    Scaled argument = term->args[i];
    Approximation next = term->op == TERM_PRODUCT ? of_term(samples, sample, argument.term)
                                                  : samples_value(samples, sample, argument);
    if (isnan(next.value))
      return UNDEFINED;
    if (term->op == TERM_SUM)
      total = rounded(total.value + next.value, total.error + next.error);
    else if (term->op == TERM_PRODUCT)
      total = times(total, q_is_one(argument.scalar) ? next
                                                     : power(next, q_to_double(argument.scalar),
                                                             q_is_even(argument.scalar)));
    else
      args[i] = next;
  }
  return term->op == TERM_SUM || term->op == TERM_PRODUCT ? total
                                                          : of_function(term, args[0], args[1]);
}

Approximation samples_value(const Samples *samples, const Sample *sample, Scaled s) {
  Approximation x = of_term(samples, sample, s.term);
  return q_is_one(s.scalar) || isnan(x.value) ? x
                                              : times(x, (Approximation){q_to_double(s.scalar), 0});
}

// Drawing

static double fraction(Random *random) {
  return (1 + random_below(random, 4095)) / 4096.0;
}

// Mostly near 1, but sometimes tiny or huge.
static double distance(Random *random) {
  int reach = random_below(random, 3) ? 2 : 9;
  return ldexp(1 + fraction(random), random_between(random, -reach - 1, reach));
}

static double draw_leaf(Random *random, const Named *named) {
  double low = named->lower ? q_to_double(named->lower->step->comparison.scalar) : 0,
         high = named->upper ? q_to_double(named->upper->step->comparison.scalar) : 0;
  bool upward = named->lower && named->upper ? random_below(random, 2) : !named->upper;
  if (!named->lower && !named->upper)
    return random_below(random, 2) ? distance(random) : -distance(random);
  double start = upward ? low : high, step = distance(random);
  step *= random_below(random, 2) ? fmax(1, fabs(start)) : 1;
  if (named->lower && named->upper && (step >= high - low || random_below(random, 2)))
    step = (high - low) * fraction(random);
  return upward ? start + step : start - step;
}

// Where the fact bounds a leaf by a term and fails, moves the leaf to the right side of that term.
static void mend(const Samples *samples, Sample *sample, Random *random, Comparison fact) {
  Scaled sides[] = {scaled(fact.left), {fact.scalar, fact.right}};
  for (uint32_t k = 0; k < 2 * samples->leaf_count; k++) {
    Scaled own = sides[k % 2];
    if (own.term != samples->leaves[k / 2])
      continue;
    int side = relation_side(fact.relation) * (k % 2 ? -1 : 1) * q_sign(own.scalar);
    double bound = samples_value(samples, sample, sides[1 - k % 2]).value / q_to_double(own.scalar);
    if (side * (sample->leaves[k / 2] - bound) < 0)
      sample->leaves[k / 2] = bound + side * distance(random) * fmax(1, fabs(bound));
    return;
  }
}

// No point that is drawn meets an equation, so those are passed over.
static bool satisfies(const Samples *samples, const Sample *sample, StepList facts) {
  for (uint32_t i = 0; i < facts.count; i++) {
    Comparison fact = facts.items[i]->comparison;
    if (!relation_side(fact.relation))
      continue;
    Approximation left = samples_value(samples, sample, scaled(fact.left)),
                  right = samples_value(samples, sample, (Scaled){fact.scalar, fact.right});
    Approximation difference = {left.value - right.value, left.error + right.error};
    Relation signs = approximation_signs(difference);
    if (signs == REL_NEVER || !relation_implies(signs, fact.relation))
      return false;
  }
  return true;
}

void samples_draw(Samples *samples, StepList facts) {
  Random random = {1};
  samples->count = 0;
  for (uint32_t draw = 0;
       samples->count < MAX_SAMPLES && draw < (samples->count ? MAX_DRAWS : PATIENT_DRAWS);
       draw++) {
    Sample *sample = &samples->items[samples->count];
    board_spend(samples->board, 4 * (uint64_t)samples->leaf_count);
    for (uint32_t i = 0; i < samples->leaf_count; i++)
      sample->leaves[i] = draw_leaf(&random, board_named(samples->board, samples->leaves[i]));
    for (uint32_t i = 0; draw % 2 && i < facts.count; i++)
      mend(samples, sample, &random, facts.items[i]->comparison);
    samples->count += satisfies(samples, sample, facts);
  }
}
