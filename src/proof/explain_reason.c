// The words for each rule and each listed lemma.
#include <stdlib.h>

#include "proof/explain_identity.h"
#include "proof/explain_outline.h"

// A lemma that has no phrase here is cited by its statement.
static const char *const LEMMA_PHRASES[LEMMA_COUNT] = {
    [LEMMA_QUOTIENT] = "by the definition of division",
    [LEMMA_DIV_MOD] = "by division with remainder",
    [LEMMA_MOD_NONNEGATIVE] = "a remainder is nonnegative",
    [LEMMA_MOD_BELOW] = "a remainder is below the divisor",
    [LEMMA_POWER_ZERO] = "a nonzero number to the power 0 is 1",
    [LEMMA_POWER_POSITIVE] = "a power of a positive number is positive",
    [LEMMA_POWER_OF_ZERO] = "a positive power of 0 is 0",
    [LEMMA_POWER_AS_EXP] = "by the definition of a power",
    [LEMMA_ROOT_UNIQUE] = "by taking roots",
    [LEMMA_QUOTIENT_UNIQUE] = "by dividing",
    [LEMMA_ROOT_POWER] = "by the definition of a root",
    [LEMMA_ROOT_NONNEGATIVE] = "a root of a nonnegative number is nonnegative",
    [LEMMA_ODD_ROOT_POWER] = "by the definition of an odd root",
    [LEMMA_EXP_POSITIVE] = "exp is positive",
    [LEMMA_EXP_ABOVE_ONE] = "exp is increasing and exp(0) = 1",
    [LEMMA_EXP_AT_LEAST_ONE] = "exp is increasing and exp(0) = 1",
    [LEMMA_EXP_BELOW_ONE] = "exp is increasing and exp(0) = 1",
    [LEMMA_EXP_AT_MOST_ONE] = "exp is increasing and exp(0) = 1",
    [LEMMA_EXP_INCREASING] = "exp is increasing",
    [LEMMA_EXP_MONOTONE] = "exp is increasing",
    [LEMMA_LOG_POSITIVE] = "log is increasing and log(1) = 0",
    [LEMMA_LOG_NONNEGATIVE] = "log is increasing and log(1) = 0",
    [LEMMA_LOG_NEGATIVE] = "log is increasing and log(1) = 0",
    [LEMMA_LOG_NONPOSITIVE] = "log is increasing and log(1) = 0",
    [LEMMA_LOG_INCREASING] = "log is increasing",
    [LEMMA_LOG_MONOTONE] = "log is increasing",
    [LEMMA_LOG_OF_QUOTIENT] = "the log of a quotient",
    [LEMMA_LOG_OF_POWER] = "the log of a power",
    [LEMMA_LOG_OF_EXP] = "log undoes exp",
    [LEMMA_EXP_OF_LOG] = "exp undoes log",
    [LEMMA_ABS_NONNEGATIVE] = "an absolute value is nonnegative",
    [LEMMA_ABS_ABOVE] = "by the definition of absolute value",
    [LEMMA_ABS_OF_NONNEGATIVE] = "by the definition of absolute value",
    [LEMMA_ABS_AT_MOST] = "by the definition of absolute value",
    [LEMMA_ABS_OF_PRODUCT] = "the absolute value of a product",
    [LEMMA_ABS_SQUARED] = "by the definition of absolute value",
    [LEMMA_SIN_AT_MOST_ONE] = "sin lies between -1 and 1",
    [LEMMA_SIN_AT_LEAST] = "sin lies between -1 and 1",
    [LEMMA_COS_AT_MOST_ONE] = "cos lies between -1 and 1",
    [LEMMA_COS_AT_LEAST] = "cos lies between -1 and 1",
    [LEMMA_PI_ABOVE] = "by the value of pi",
    [LEMMA_PI_BELOW] = "by the value of pi",
    [LEMMA_FLOOR_AT_MOST] = "by the definition of floor",
    [LEMMA_FLOOR_ABOVE] = "by the definition of floor",
    [LEMMA_FLOOR_MONOTONE] = "floor is nondecreasing",
    [LEMMA_CEIL_AT_LEAST] = "by the definition of ceil",
    [LEMMA_CEIL_BELOW] = "by the definition of ceil",
    [LEMMA_CEIL_MONOTONE] = "ceil is nondecreasing",
    [LEMMA_POWER_NONNEGATIVE] = "a positive power of a nonnegative number is nonnegative",
    [LEMMA_POWER_AT_MOST_ONE] = "a positive power is increasing in its base",
    [LEMMA_POWER_OF_EQUAL] = "equal exponents give equal powers",
    [LEMMA_BASE_INCREASING] = "a positive power is increasing in its base",
    [LEMMA_BASE_MONOTONE] = "a positive power is increasing in its base",
    [LEMMA_BASE_DECREASING] = "a negative power is decreasing in its base",
    [LEMMA_BASE_ANTITONE] = "a negative power is decreasing in its base",
    [LEMMA_EXPONENT_INCREASING] = "powers of a base above 1 increase",
    [LEMMA_EXPONENT_MONOTONE] = "powers of a base above 1 increase",
    [LEMMA_EXPONENT_DECREASING] = "powers of a base below 1 decrease",
    [LEMMA_EXPONENT_ANTITONE] = "powers of a base below 1 decrease",
    [LEMMA_POWER_OF_SUM] = "exponents add",
    [LEMMA_POWER_OF_POWER] = "exponents multiply",
    [LEMMA_POWER_OF_PRODUCT] = "the power of a product",
    [LEMMA_POWER_OF_QUOTIENT] = "the power of a quotient",
    [LEMMA_POWER_OF_EXP] = "exponents multiply",
    [LEMMA_EVEN_POWER] = "an even power ignores the sign",
    [LEMMA_ODD_POWER] = "an odd power keeps the sign",
    [LEMMA_INT_POWER_OF_SUM] = "exponents add",
    [LEMMA_INT_POWER_OF_POWER] = "exponents multiply",
    [LEMMA_INT_POWER_OF_PRODUCT] = "the power of a product",
    [LEMMA_ABS_OF_POWER] = "the absolute value of a power",
    [LEMMA_POWER_IS_INTEGER] = "a power of an integer is an integer",
    [LEMMA_BERNOULLI] = "by Bernoulli's inequality",
    [LEMMA_BERNOULLI_STRICT] = "by Bernoulli's inequality",
    [LEMMA_BERNOULLI_NEGATIVE] = "by Bernoulli's inequality",
    [LEMMA_BERNOULLI_CONCAVE] = "by Bernoulli's inequality",
    [LEMMA_SUBADDITIVE] = "a power below 1 is subadditive",
    [LEMMA_SUBADDITIVE_STRICT] = "a power below 1 is subadditive",
    [LEMMA_SUPERADDITIVE] = "a power above 1 is superadditive",
    [LEMMA_EXP_TANGENT] = "exp lies above its tangent at 0",
    [LEMMA_EXP_TANGENT_STRICT] = "exp lies above its tangent at 0",
    [LEMMA_EXP_RECIPROCAL] = "as exp(-t) >= 1 - t",
    [LEMMA_EXP_RECIPROCAL_STRICT] = "as exp(-t) > 1 - t off 0",
    [LEMMA_EXP_TANGENT_AT] = "exp lies above its tangents",
    [LEMMA_EXP_TANGENT_AT_STRICT] = "exp lies above its tangents",
    [LEMMA_EXP_SLOPE] = "exp lies above its tangents",
    [LEMMA_EXP_CONVEX] = "exp is convex",
    [LEMMA_EXP_CHORD] = "exp is convex",
    [LEMMA_EXP_QUADRATIC_BELOW] = "by the series of exp",
    [LEMMA_EXP_QUADRATIC_ABOVE] = "by the series of exp",
    [LEMMA_EXP_CUBIC] = "by the series of exp",
    [LEMMA_LOG_TANGENT] = "log lies below its tangent at 1",
    [LEMMA_LOG_TANGENT_STRICT] = "log lies below its tangent at 1",
    [LEMMA_LOG_TANGENT_AT] = "log lies below its tangents",
    [LEMMA_LOG_TANGENT_AT_STRICT] = "log lies below its tangents",
    [LEMMA_LOG_SLOPE] = "log lies below its tangents",
    [LEMMA_LOG_RECIPROCAL] = "as log(1/t) <= 1/t - 1",
    [LEMMA_LOG_RECIPROCAL_STRICT] = "as log(1/t) < 1/t - 1 off 1",
    [LEMMA_LOG_CONCAVE] = "log is concave",
    [LEMMA_LOG_CHORD] = "log is concave",
    [LEMMA_LOG_MIDPOINT_BELOW] = "by the midpoint rule for log",
    [LEMMA_LOG_MIDPOINT_ABOVE] = "by the midpoint rule for log",
    [LEMMA_LOG_TRAPEZOID_ABOVE] = "by the trapezoid rule for log",
    [LEMMA_LOG_TRAPEZOID_BELOW] = "by the trapezoid rule for log",
    [LEMMA_SIN_BELOW_ANGLE] = "sin is nearer to 0 than its angle",
    [LEMMA_SIN_ABOVE_ANGLE] = "sin is nearer to 0 than its angle",
    [LEMMA_SIN_AT_MOST_ANGLE] = "sin is nearer to 0 than its angle",
    [LEMMA_SIN_AT_LEAST_ANGLE] = "sin is nearer to 0 than its angle",
    [LEMMA_SIN_CUBIC_BELOW] = "by the series of sin",
    [LEMMA_SIN_CUBIC_ABOVE] = "by the series of sin",
    [LEMMA_SIN_CHORD] = "by Jordan's inequality",
    [LEMMA_SIN_CONCAVE] = "sin is concave from 0 to pi",
    [LEMMA_COS_QUADRATIC] = "by the series of cos",
    [LEMMA_COS_QUARTIC] = "by the series of cos",
    [LEMMA_TAN_ABOVE_ANGLE] = "tan is further from 0 than its angle",
    [LEMMA_TAN_BELOW_ANGLE] = "tan is further from 0 than its angle",
    [LEMMA_ARCTAN_BELOW_SLOPE] = "arctan is nearer to 0 than its argument",
    [LEMMA_ARCTAN_ABOVE_SLOPE] = "arctan is nearer to 0 than its argument",
    [LEMMA_ARCTAN_RATIONAL_BELOW] = "by the continued fraction of arctan",
    [LEMMA_ARCTAN_RATIONAL_ABOVE] = "by the continued fraction of arctan",
    [LEMMA_SIN_POSITIVE] = "by the sign of sin there",
    [LEMMA_SIN_NONNEGATIVE] = "by the sign of sin there",
    [LEMMA_SIN_NEGATIVE] = "by the sign of sin there",
    [LEMMA_SIN_NONPOSITIVE] = "by the sign of sin there",
    [LEMMA_COS_POSITIVE] = "by the sign of cos there",
    [LEMMA_COS_NONNEGATIVE] = "by the sign of cos there",
    [LEMMA_COS_NEGATIVE] = "by the sign of cos there",
    [LEMMA_COS_NONPOSITIVE] = "by the sign of cos there",
    [LEMMA_SIN_INCREASING] = "sin is increasing there",
    [LEMMA_SIN_MONOTONE] = "sin is increasing there",
    [LEMMA_SIN_DECREASING] = "sin is decreasing there",
    [LEMMA_SIN_ANTITONE] = "sin is decreasing there",
    [LEMMA_COS_INCREASING] = "cos is increasing there",
    [LEMMA_COS_MONOTONE] = "cos is increasing there",
    [LEMMA_COS_DECREASING] = "cos is decreasing there",
    [LEMMA_COS_ANTITONE] = "cos is decreasing there",
    [LEMMA_TAN_INCREASING] = "tan is increasing there",
    [LEMMA_TAN_MONOTONE] = "tan is increasing there",
    [LEMMA_SIN_LIPSCHITZ] = "sin has slopes between -1 and 1",
    [LEMMA_COS_LIPSCHITZ] = "cos has slopes between -1 and 1",
    [LEMMA_SIN_ODD] = "sin is odd",
    [LEMMA_COS_EVEN] = "cos is even",
    [LEMMA_SIN_TURN] = "sin has the period 2*pi",
    [LEMMA_SIN_QUARTER_TURN] = "by a quarter turn",
    [LEMMA_SIN_HALF_TURN] = "by a half turn",
    [LEMMA_SIN_QUARTER_BACK] = "by a quarter turn",
    [LEMMA_COS_TURN] = "cos has the period 2*pi",
    [LEMMA_COS_QUARTER_TURN] = "by a quarter turn",
    [LEMMA_COS_HALF_TURN] = "by a half turn",
    [LEMMA_COS_QUARTER_BACK] = "by a quarter turn",
    [LEMMA_SIN_ZEROS] = "sin is 0 at the multiples of pi",
    [LEMMA_COS_OF_ZERO] = "by the value of cos there",
    [LEMMA_SIN_OF_SIXTH] = "by the value of sin there",
    [LEMMA_SIN_OF_QUARTER] = "by the value of sin there",
    [LEMMA_SIN_OF_THIRD] = "by the value of sin there",
    [LEMMA_COS_OF_SIXTH] = "by the value of cos there",
    [LEMMA_COS_OF_QUARTER] = "by the value of cos there",
    [LEMMA_COS_OF_THIRD] = "by the value of cos there",
    [LEMMA_PYTHAGORAS] = "by Pythagoras' theorem",
    [LEMMA_SIN_OF_SUM] = "by the addition formula",
    [LEMMA_COS_OF_SUM] = "by the addition formula",
    [LEMMA_SIN_OF_DIFFERENCE] = "by the addition formula",
    [LEMMA_COS_OF_DIFFERENCE] = "by the addition formula",
    [LEMMA_ARCTAN_BELOW] = "arctan lies between -pi/2 and pi/2",
    [LEMMA_ARCTAN_ABOVE] = "arctan lies between -pi/2 and pi/2",
    [LEMMA_ARCTAN_POSITIVE] = "arctan has the sign of its argument",
    [LEMMA_ARCTAN_NONNEGATIVE] = "arctan has the sign of its argument",
    [LEMMA_ARCTAN_NEGATIVE] = "arctan has the sign of its argument",
    [LEMMA_ARCTAN_NONPOSITIVE] = "arctan has the sign of its argument",
    [LEMMA_ARCTAN_INCREASING] = "arctan is increasing",
    [LEMMA_ARCTAN_MONOTONE] = "arctan is increasing",
    [LEMMA_ARCTAN_LIPSCHITZ] = "arctan has slopes between 0 and 1",
    [LEMMA_ARCTAN_ODD] = "arctan is odd",
    [LEMMA_ARCTAN_OF_ONE] = "by the value of arctan there",
    [LEMMA_ARCTAN_OF_INVERSE] = "the two angles are complementary",
    [LEMMA_ARCTAN_SUM] = "by the addition formula",
    [LEMMA_ARCTAN_OF_TAN] = "arctan undoes tan",
    [LEMMA_TAN_OF_ARCTAN] = "tan undoes arctan",
};

void reason_write_separator(Text *out, uint32_t place, uint32_t count) {
  if (place > 0)
    text_put(out, place + 1 == count ? " and " : ", ");
}

void reason_write_hypothesis(Text *out, const Outline *outline, uint32_t index) {
  if (outline->premises[index].name)
    text_smtlib_name(out, outline->premises[index].name);
  else
    text_format(out, "%u", index + 1);
}

static int by_number(const void *first, const void *second) {
  const Line *a = *(Line *const *)first, *b = *(Line *const *)second;
  return (a->number > b->number) - (a->number < b->number);
}

// Writes nothing if there are no lines.
static void write_cites(Text *out, const char *lead, LineList lines) {
  if (lines.count == 0)
    return;
  qsort((void *)lines.items, lines.count, sizeof *lines.items, by_number);
  text_put(out, lead);
  for (uint32_t i = 0; i < lines.count; i++) {
    reason_write_separator(out, i, lines.count);
    text_format(out, "(%u)", lines.items[i]->number);
  }
}

// Takes the line that states the formula or its negation out of a copy of the list.
static const Line *set_apart(Arena *arena, LineList *lines, const Term *formula) {
  LineList others = {0};
  const Line *found = NULL;
  for (uint32_t i = 0; i < lines->count; i++) {
    const Statement *statement = &lines->items[i]->statement;
    if (statement->literal_count == 1 && statement->literals[0].term == formula)
      found = lines->items[i];
    else
      VEC_ADD(arena, others, lines->items[i]);
  }
  *lines = others;
  return found;
}

static void write_instance(Text *out, TermNotation *notation, const Outline *outline,
                           const Line *line) {
  const Term *detail = line->step->detail, *formula = detail->args[0].term;
  LineList others = line->cites;
  const Line *general = set_apart(outline->arena, &others, formula);
  if (general)
    text_format(out, "by (%u) at ", general->number);
  else
    text_put(out, "taking ");
  for (uint32_t i = 1; i < detail->count; i++) {
    text_put(out, i > 1 ? ", " : "");
    notation_term(notation, out, formula->args[i - 1].term);
    text_put(out, " = ");
    notation_scaled(notation, out, detail->args[i]);
  }
  write_cites(out, ", with ", others);
}

static void write_witness(Text *out, TermNotation *notation, const Outline *outline,
                          const Line *line) {
  const Term *formula = line->step->detail->args[0].term;
  LineList others = line->cites;
  set_apart(outline->arena, &others, formula);
  text_put(out, "by the choice of ");
  notation_witnesses(notation, out, formula);
  write_cites(out, ", with ", others);
}

static void write_discharge(Text *out, const Line *line) {
  LineList assumptions = line->cites;
  assumptions.count--;
  write_cites(out, "since ", assumptions);
  text_put(out, assumptions.count == 1 ? " is impossible" : " cannot hold together");
}

static void write_product(Text *out, const Line *line) {
  if (line->cites.count == 0) {
    text_put(out, "by cancelling");
  } else {
    write_cites(out, "from ", line->cites);
    text_put(out, line->rule == RULE_CANCEL ? " by cancelling" : " by multiplying");
  }
  write_cites(out, "; signs from ", line->signs);
}

// An enclosure's detail is its definitions, four items, and four more for each axis.
static bool has_axis(const Term *detail) {
  return detail->count > 4 && detail->args[detail->count - 5].term->op != TERM_TUPLE;
}

static void write_principle(Text *out, const Line *line) {
  const Step *step = line->step;
  switch (line->rule) {
  case RULE_LEMMA:
    if (line->triangle)
      text_put(out, "by the triangle inequality");
    else if (LEMMA_PHRASES[step->index])
      text_put(out, LEMMA_PHRASES[step->index]);
    else
      text_format(out, "by the rule `%s`", lemma_text(step->index));
    break;
  case RULE_CHOICE: text_put(out, "by the definition of ite"); break;
  case RULE_CONGRUENCE: text_put(out, "equal arguments give equal values"); break;
  case RULE_EXTREMUM:
    text_format(out, "by the definition of %s",
                step->detail->args[0].term->op == TERM_MIN ? "min" : "max");
    break;
  case RULE_EXP_OF_SUM: text_put(out, "exp turns sums into products"); break;
  case RULE_LOG_OF_PRODUCT: text_put(out, "log turns products into sums"); break;
  case RULE_MONOTONE: text_put(out, "by the mean value theorem"); break;
  case RULE_EXTERNAL: text_format(out, "by the module %s", step->name); break;
  case RULE_ENCLOSURE:
    text_put(out, !has_axis(step->detail) ? "by interval arithmetic" : "by Taylor's theorem");
    break;
  case RULE_INTEGER: text_put(out, "these are integers"); break;
  case RULE_SIGN: text_put(out, "an even power is nonnegative"); break;
  case RULE_ORDER:
  case RULE_LINEAR: text_put(out, line->triangle ? "as -|t| <= t <= |t|" : "by arithmetic"); break;
  default: text_put(out, "by logic");
  }
}

static void write_given(Text *out, const Outline *outline, const Line *line) {
  if (line_negates_goal(outline, line)) {
    text_put(out, line->states_goal ? "by simplifying" : "the goal, denied");
    return;
  }
  text_put(out, line_is_contradiction(line) ? "by simplifying hypothesis " : "hypothesis ");
  reason_write_hypothesis(out, outline, line->step->index);
}

void reason_write(Text *out, TermNotation *notation, const Outline *outline, const Line *line) {
  bool plain =
      line_is_linear(line) || line->rule == RULE_RESOLUTION || line->rule == RULE_TAUTOLOGY;
  if (plain && line->cites.count > 0) {
    write_cites(out, "from ", line->cites);
    text_put(out, line->triangle ? ", as -|t| <= t <= |t|" : "");
    return;
  }
  if (line->rule == RULE_SIGN && line->cites.count > 0) {
    write_cites(out, "by the signs in ", line->cites);
    return;
  }
  switch (line->rule) {
  case RULE_DECISION: break;
  case RULE_HYPOTHESIS: write_given(out, outline, line); break;
  case RULE_INSTANCE: write_instance(out, notation, outline, line); break;
  case RULE_WITNESS: write_witness(out, notation, outline, line); break;
  case RULE_DISCHARGE: write_discharge(out, line); break;
  case RULE_POLYNOMIAL:
    identity_write(out, notation, outline->terms, line->step);
    write_cites(out, ", with ", line->cites);
    break;
  case RULE_MULTIPLY:
  case RULE_SCALE:
  case RULE_CANCEL: write_product(out, line); break;
  default: write_principle(out, line); write_cites(out, ", with ", line->cites);
  }
}
