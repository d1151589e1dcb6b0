// A line takes over the citations of a premise that a person would not write down. It then still
// follows from what it cites, by the same kind of reasoning.
#include "proof/explain_outline.h"

enum { MAX_MERGED_CITES = 4, MAX_SIGN_DEPTH = 4, MAX_SIGN_CITES = 6, MAX_SEARCHED_CITES = 64 };

typedef struct {
  Arena *arena;
  uint32_t stamp; // the mark of the lines that are cited already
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

// Products

static bool is_bound(const Line *line) {
  return line->statement.fact.left && line->statement.fact.right->op == TERM_ONE;
}

// The sign of a product or a quotient, from the signs of its parts.
static bool is_sign_of_whole(const Line *line) {
  if (line->rule != RULE_SIGN || !is_bound(line) || line->cites.count > MAX_SIGN_CITES)
    return false;
  for (uint32_t i = 0; i < line->cites.count; i++) {
    const Term *part = line->cites.items[i]->statement.fact.left;
    if (!part || part->id >= line->statement.fact.left->id)
      return false;
  }
  return true;
}

// As y > 0 does from x > 0, in a step that cites x < y anyway.
static bool follows_by_cited(const Merger *merger, const Line *line) {
  if (!line_is_linear(line) || line->triangle || line->cites.count != 2)
    return false;
  const Line *first = line->cites.items[0], *second = line->cites.items[1];
  const Line *link = is_bound(first) ? second : first, *bound = is_bound(first) ? first : second;
  const Comparison *fact = &link->statement.fact;
  const Term *from = bound->statement.fact.left, *to = line->statement.fact.left;
  return link->mark == merger->stamp && is_bound(bound) &&
         ((fact->left == from && fact->right == to) || (fact->left == to && fact->right == from));
}

static void cite_sign(Merger *merger, LineList *signs, Line *cited, uint32_t depth) {
  if (cited->mark == merger->stamp)
    return;
  if (depth == MAX_SIGN_DEPTH || !(is_sign_of_whole(cited) || follows_by_cited(merger, cited))) {
    cite(merger, signs, cited);
    return;
  }
  cited->mark = merger->stamp;
  for (uint32_t i = 0; i < cited->cites.count; i++)
    cite_sign(merger, signs, cited->cites.items[i], depth + 1);
}

// 1 or -1 if the line is a bound that gives its term that sign, else 0.
static int strict_sign(const Line *line) {
  const Comparison *fact = &line->statement.fact;
  if (!is_bound(line))
    return 0;
  int side = relation_side(fact->relation), bound = q_sign(fact->scalar);
  if (fact->relation == REL_EQ)
    return bound;
  return side == bound || (bound == 0 && relation_is_strict(fact->relation)) ? side : 0;
}

static int sign_among(LineList lines, const Term *term) {
  for (uint32_t i = 0; i < lines.count; i++)
    if (lines.items[i]->statement.fact.left == term && strict_sign(lines.items[i]))
      return strict_sign(lines.items[i]);
  return 0;
}

// Whether the line's other citations give this sign of a product, factor by factor.
static bool sign_is_spare(const Line *line, const Line *sign) {
  const Term *product = sign->statement.fact.left;
  if (!strict_sign(sign) || product->op != TERM_PRODUCT)
    return false;
  int whole = 1;
  for (uint32_t i = 0; i < product->count && whole; i++) {
    int factor = sign_among(line->signs, product->args[i].term);
    factor = factor ? factor : sign_among(line->cites, product->args[i].term);
    whole *= q_is_even(product->args[i].scalar) ? factor * factor : factor;
  }
  return whole == strict_sign(sign);
}

static void drop_spare_signs(Arena *arena, Line *line) {
  if (line->signs.count + line->cites.count > MAX_SEARCHED_CITES)
    return;
  LineList needed = {0};
  for (uint32_t i = 0; i < line->signs.count; i++)
    if (!sign_is_spare(line, line->signs.items[i]))
      VEC_ADD(arena, needed, line->signs.items[i]);
  line->signs = needed;
}

static void merge_product(Merger *merger, Line *line) {
  LineList cites = {0}, signs = {0};
  LineList *list = line->rule == RULE_SIGN ? &cites : &signs;
  if (line->rule != RULE_SIGN)
    cite_all(merger, &cites, line->cites);
  for (uint32_t i = 0; i < line->cites.count; i++)
    cite_sign(merger, list, line->cites.items[i], 0);
  for (uint32_t i = 0; i < line->signs.count; i++)
    cite_sign(merger, list, line->signs.items[i], 0);
  line->cites = cites;
  line->signs = signs;
  drop_spare_signs(merger->arena, line);
}

// Sums

static bool bounds_by_absolute_value(const Line *line) {
  return line_is_lemma(line, LEMMA_ABS_ABOVE) && line->cites.count == 0;
}

// A contradiction between two lines stays that.
static bool is_clash(const Line *line) {
  return line->rule == RULE_ORDER && line_is_contradiction(line) && line->cites.count == 2;
}

// A linear step takes over one that serves it alone, or that only rearranges a fact.
static void merge_linear(Merger *merger, Line *line) {
  LineList cites = {0};
  for (uint32_t i = 0; i < line->cites.count; i++) {
    Line *cited = line->cites.items[i];
    uint32_t others = cites.count + line->cites.count - i - 1;
    bool small = cited->uses == 1 && others + cited->cites.count <= MAX_MERGED_CITES;
    if (bounds_by_absolute_value(cited)) {
      line->triangle = true;
    } else if (line_is_linear(cited) && (small || cited->cites.count <= 1)) {
      line->triangle |= cited->triangle;
      line->rule = RULE_LINEAR;
      cite_all(merger, &cites, cited->cites);
    } else {
      cite(merger, &cites, cited);
    }
  }
  line->cites = cites;
}

// Absolute values

static bool opens_absolute_value(const Line *line) {
  return line_is_lemma(line, LEMMA_ABS_AT_MOST) || line_is_lemma(line, LEMMA_ABS_OF_NONNEGATIVE);
}

// |a + b| <= |a| + |b| is proved by bounding both a + b and its negative, with |t| >= t.
static void merge_triangle(Merger *merger, Line *line) {
  LineList premises = {0}, cites = {0};
  uint32_t bounded = 0;
  for (uint32_t i = 0; i < line->cites.count; i++) {
    Line *cited = line->cites.items[i];
    if (opens_absolute_value(cited) && cited->uses == 1 && cited->cites.count == 1 &&
        !cited->triangle)
      cited = cited->cites.items[0];
    bounded += line_is_linear(cited) && cited->triangle;
    VEC_ADD(merger->arena, premises, cited);
  }
  for (uint32_t i = 0; i < premises.count; i++) {
    Line *cited = premises.items[i];
    if (bounded >= 2 && line_is_linear(cited) && (cited->triangle || cited->uses == 1))
      cite_all(merger, &cites, cited->cites);
    else
      cite(merger, &cites, cited);
  }
  line->triangle |= bounded >= 2;
  line->cites.count = 0;
  for (uint32_t i = 0; i < cites.count; i++)
    if (!line->triangle || !line_is_lemma(cites.items[i], LEMMA_ABS_NONNEGATIVE))
      VEC_ADD(merger->arena, line->cites, cites.items[i]);
}

static void drop_repeats(Merger *merger, Line *line) {
  LineList cites = {0};
  cite_all(merger, &cites, line->cites);
  line->cites = cites;
}

void outline_merge(Outline *outline) {
  outline_count_uses(outline);
  for (uint32_t i = 0; i < outline->lines.count; i++) {
    Line *line = outline->lines.items[i];
    Merger merger = {outline->arena, i + 1};
    budget_spend(outline->arena->heap->budget, 10 + line->cites.count);
    line->mark = 0;
    if (!line->uses || line->rule == RULE_DISCHARGE || is_clash(line))
      continue;
    if (line_is_linear(line))
      merge_linear(&merger, line);
    else if (line_is_multiplicative(line))
      merge_product(&merger, line);
    else if (opens_absolute_value(line))
      merge_triangle(&merger, line);
    else
      drop_repeats(&merger, line);
  }
  outline_count_uses(outline);
}
