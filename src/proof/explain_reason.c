// The reason that stands beside a line: the words for its rule, and the lines that it cites.
#include <stdlib.h>

#include "proof/explain_identity.h"
#include "proof/explain_outline.h"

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
