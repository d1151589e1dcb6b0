// Makes an outline read as a person's proof: direct where it can be, and in steps of a fair size.
#include "proof/explain_outline.h"

// A line takes over another's citations only while it then has no more than this.
enum { MAX_MERGED_CITES = 4, MAX_MERGED_SIGNS = 8 };

static void count_uses(Outline *outline) {
  for (uint32_t i = 0; i < outline->lines.count; i++)
    outline->lines.items[i]->uses = 0;
  outline->last->uses = 1;
  for (uint32_t i = outline->lines.count; i-- > 0;) {
    const Line *line = outline->lines.items[i];
    for (uint32_t k = 0; line->uses && k < line->cites.count; k++)
      line->cites.items[k]->uses++;
    for (uint32_t k = 0; line->uses && k < line->signs.count; k++)
      line->signs.items[k]->uses++;
  }
}

static void clear_marks(Outline *outline) {
  for (uint32_t i = 0; i < outline->lines.count; i++)
    outline->lines.items[i]->mark = 0;
}

// Merging

typedef struct {
  Arena *arena;
  uint32_t stamp; // the mark of the lines that are cited already
  Line *line;
} Merger;

static void cite(Merger *merger, LineList *list, Line *cited) {
  if (cited->mark != merger->stamp)
    VEC_ADD(merger->arena, *list, cited);
  cited->mark = merger->stamp;
}

static void cite_all(Merger *merger, LineList *list, LineList cited) {
  for (uint32_t i = 0; i < cited.count; i++)
    cite(merger, list, cited.items[i]);
}

static bool is_lemma(const Line *line, Lemma lemma) {
  return line->rule == RULE_LEMMA && line->step->index == lemma;
}

static bool is_multiplicative(const Line *line) {
  return line->rule >= RULE_MULTIPLY && line->rule <= RULE_CANCEL;
}

// (a/b)*b = a goes without saying in a product, and so does putting a for (a/b)*b.
static bool only_defines_quotient(const Line *line) {
  if (is_lemma(line, LEMMA_QUOTIENT))
    return line->statement.fact.relation == REL_EQ;
  if (!line_is_linear(line) || line->triangle || line->cites.count != 2)
    return false;
  return is_lemma(line->cites.items[0], LEMMA_QUOTIENT) ||
         is_lemma(line->cites.items[1], LEMMA_QUOTIENT);
}

// The sign of a product, from the signs of its factors.
static bool is_plain_sign(const Line *line) {
  return line->rule == RULE_SIGN && line->statement.fact.left == line->step->detail->args[0].term;
}

static void cite_sign(Merger *merger, LineList *list, Line *cited) {
  if (is_plain_sign(cited) && list->count + cited->cites.count <= MAX_MERGED_SIGNS)
    cite_all(merger, list, cited->cites);
  else
    cite(merger, list, cited);
}

static void cite_in_product(Merger *merger, LineList *list, Line *cited, LineList *signs) {
  if (!only_defines_quotient(cited)) {
    if (list == signs)
      cite_sign(merger, list, cited);
    else
      cite(merger, list, cited);
  } else if (cited->rule == RULE_LEMMA) {
    for (uint32_t i = 0; i < cited->cites.count; i++)
      VEC_ADD(merger->arena, merger->line->signs, cited->cites.items[i]);
  } else {
    for (uint32_t i = 0; i < 2; i++) {
      Line *part = cited->cites.items[i];
      if (is_lemma(part, LEMMA_QUOTIENT) || !only_defines_quotient(part))
        cite_in_product(merger, list, part, signs);
      else
        cite(merger, list, part);
    }
  }
}

static void merge_product(Merger *merger, Line *line) {
  LineList cites = {0}, signs = {0};
  LineList *factors = line->rule == RULE_SIGN ? &signs : &cites;
  for (uint32_t i = 0; i < line->cites.count; i++)
    cite_in_product(merger, factors, line->cites.items[i], &signs);
  for (uint32_t i = 0; i < line->signs.count; i++)
    cite_in_product(merger, &signs, line->signs.items[i], &signs);
  line->cites = *factors;
  line->signs = line->rule == RULE_SIGN ? (LineList){0} : signs;
}

// A linear step takes over one that serves it alone, or that only rearranges a fact.
static void merge_linear(Merger *merger, Line *line) {
  LineList cites = {0};
  for (uint32_t i = 0; i < line->cites.count; i++) {
    Line *cited = line->cites.items[i];
    uint32_t others = cites.count + line->cites.count - i - 1;
    bool small = cited->uses == 1 && others + cited->cites.count <= MAX_MERGED_CITES;
    if (line_is_linear(cited) && (small || cited->cites.count <= 1))
      cite_all(merger, &cites, cited->cites);
    else
      cite(merger, &cites, cited);
  }
  line->cites = cites;
}

// |a + b| <= |a| + |b| is proved by bounding a + b and its negative, from |t| >= t alone.
static bool bounds_by_absolute_values(const Line *line) {
  if (is_lemma(line, LEMMA_ABS_ABOVE) || is_lemma(line, LEMMA_ABS_NONNEGATIVE))
    return true;
  bool all = line_is_linear(line);
  for (uint32_t i = 0; all && i < line->cites.count; i++)
    all = is_lemma(line->cites.items[i], LEMMA_ABS_ABOVE) ||
          is_lemma(line->cites.items[i], LEMMA_ABS_NONNEGATIVE);
  return all;
}

static void merge_triangle(Line *line) {
  for (uint32_t i = 0; i < line->cites.count; i++)
    if (!bounds_by_absolute_values(line->cites.items[i]))
      return;
  line->triangle = line->cites.count > 0;
  line->cites.count = 0;
}

static void drop_repeats(Merger *merger, Line *line) {
  LineList cites = {0};
  cite_all(merger, &cites, line->cites);
  line->cites = cites;
}

static void merge_lines(Outline *outline) {
  count_uses(outline);
  clear_marks(outline);
  for (uint32_t i = 0; i < outline->lines.count; i++) {
    Line *line = outline->lines.items[i];
    Merger merger = {outline->arena, i + 1, line};
    budget_spend(outline->arena->heap->budget, 10 + line->cites.count);
    if (!line->uses || line->rule == RULE_DISCHARGE)
      continue;
    if (line_is_linear(line))
      merge_linear(&merger, line);
    else if (is_multiplicative(line))
      merge_product(&merger, line);
    else
      drop_repeats(&merger, line);
    if (is_lemma(line, LEMMA_ABS_AT_MOST))
      merge_triangle(line);
  }
}

// Direct proofs

static uint32_t count_marked(LineList list, Line **marked) {
  uint32_t count = 0;
  for (uint32_t i = 0; i < list.count; i++) {
    if (list.items[i]->mark) {
      *marked = list.items[i];
      count++;
    }
  }
  return count;
}

static void mark_what_rests_on_negated_goal(Outline *outline) {
  for (uint32_t i = 0; i < outline->lines.count; i++) {
    Line *line = outline->lines.items[i], *marked;
    line->mark = line_negates_goal(outline, line) || count_marked(line->cites, &marked) > 0 ||
                 count_marked(line->signs, &marked) > 0;
  }
}

static bool can_be_turned(const Line *line) {
  return line->rule != RULE_DISCHARGE && line->rule != RULE_INSTANCE && line->rule != RULE_WITNESS;
}

// The lines from the contradiction back to the negated goal, if each rests on that through the next
// alone, and so can be read backwards. Else none.
static LineList find_chain(Outline *outline) {
  LineList chain = {0};
  for (Line *line = outline->last, *next = NULL; can_be_turned(line); line = next) {
    if (count_marked(line->signs, &next) > 0)
      break;
    VEC_ADD(outline->arena, chain, line);
    uint32_t count = count_marked(line->cites, &next), assumed = 0;
    for (uint32_t i = 0; i < line->cites.count; i++)
      assumed += line_negates_goal(outline, line->cites.items[i]);
    if (count > 0 && assumed == count)
      return chain;
    if (count != 1 || !statement_is_unit(&next->statement))
      break;
  }
  return (LineList){0};
}

// A and B give C  ==>  A and not C give not B
static void make_direct(Outline *outline) {
  mark_what_rests_on_negated_goal(outline);
  LineList chain = find_chain(outline);
  Line *denial = NULL; // of the chain's next line
  for (uint32_t i = 0; i < chain.count; i++) {
    const Line *forward = chain.items[i];
    Line turned = *forward;
    turned.cites = (LineList){0};
    for (uint32_t k = 0; k < forward->cites.count; k++)
      if (!forward->cites.items[k]->mark)
        VEC_ADD(outline->arena, turned.cites, forward->cites.items[k]);
    if (denial)
      VEC_ADD(outline->arena, turned.cites, denial);
    turned.states_goal = i + 1 == chain.count;
    turned.statement = turned.states_goal
                           ? (Statement){0}
                           : statement_not(outline->arena, chain.items[i + 1]->statement);
    bool weakens = turned.rule == RULE_ORDER && turned.cites.count == 1 && !turned.states_goal;
    denial = weakens ? turned.cites.items[0] : outline_add(outline, turned);
    outline->last = denial;
  }
}

// A goal that only restates the line before it takes that line's place.
static void merge_goal(Outline *outline) {
  Line *goal = outline->last;
  if (!goal->states_goal || goal->cites.count != 1 || goal->rule != RULE_ORDER)
    return;
  Line *cited = goal->cites.items[0];
  if (cited->rule != RULE_HYPOTHESIS) {
    cited->states_goal = true;
    outline->last = cited;
  }
}

void outline_tidy(Outline *outline) {
  outline->last->states_goal = line_negates_goal(outline, outline->last); // it simplifies to true
  make_direct(outline);
  merge_goal(outline);
  merge_lines(outline);
  count_uses(outline);
}
