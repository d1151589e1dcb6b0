// The prover works forwards from the negated goal. Where one chain of steps leads from there to the
// contradiction, that chain read backwards is a direct proof of the goal:
//
//     A and B give C  ==>  A and not C give not B
//
// A script has no goal, but its last assertion is commonly the negation of one, and so a chain from
// there is turned too. Lines that rest on the last premise are marked.
#include "proof/explain_outline.h"

static bool is_last_premise(const Outline *outline, const Line *line) {
  return line->rule == RULE_HYPOTHESIS && line->step->index + 1 == outline->premise_count;
}

static LineList marked_premises(Arena *arena, const Line *line) {
  LineList marked = {0};
  for (uint32_t i = 0; i < line->cites.count; i++)
    if (line->cites.items[i]->mark)
      VEC_ADD(arena, marked, line->cites.items[i]);
  for (uint32_t i = 0; i < line->signs.count; i++)
    if (line->signs.items[i]->mark)
      VEC_ADD(arena, marked, line->signs.items[i]);
  return marked;
}

static LineList unmarked(Arena *arena, LineList lines) {
  LineList others = {0};
  for (uint32_t i = 0; i < lines.count; i++)
    if (!lines.items[i]->mark)
      VEC_ADD(arena, others, lines.items[i]);
  return others;
}

static bool can_be_turned(const Line *line) {
  return line->rule != RULE_DISCHARGE && line->rule != RULE_WITNESS;
}

// From the contradiction back to a line of the last premise; or empty. A goal may be denied in
// several lines, since refuting them together proves it.
static LineList find_chain(Outline *outline) {
  LineList chain = {0};
  for (Line *line = outline->last; can_be_turned(line);) {
    VEC_ADD(outline->arena, chain, line);
    LineList marked = marked_premises(outline->arena, line);
    uint32_t denials = 0;
    for (uint32_t i = 0; i < marked.count; i++)
      denials += line_negates_goal(outline, marked.items[i]);
    bool single = marked.count == 1 && statement_is_unit(&marked.items[0]->statement);
    if (!single && (denials == 0 || denials < marked.count))
      break;
    line = marked.items[0];
    if (is_last_premise(outline, line)) {
      VEC_ADD(outline->arena, chain, line);
      return chain;
    }
  }
  return (LineList){0};
}

static bool only_repeats(const Line *line) {
  if (line->cites.count != 1 || line->triangle)
    return false;
  if (line->rule == RULE_ORDER || line->rule == RULE_RESOLUTION)
    return statement_is_unit(&line->cites.items[0]->statement);
  return line_only_weakens(line);
}

// Returns a line that denies `premise`, given one that denies `forward` unless that is absurd.
static Line *turn(Outline *outline, const Line *forward, Line *denial, const Line *premise) {
  Line turned = *forward;
  turned.cites = unmarked(outline->arena, forward->cites);
  turned.signs = unmarked(outline->arena, forward->signs);
  if (denial)
    VEC_ADD(outline->arena, turned.cites, denial);
  turned.states_goal = line_negates_goal(outline, premise);
  turned.statement =
      turned.states_goal ? (Statement){0} : statement_not(outline->arena, premise->statement);
  if (!only_repeats(&turned))
    return outline_add(outline, turned);
  // The one line that it cites says as much or more, so the goal can take its place.
  Line *stronger = turned.cites.items[0];
  if (turned.states_goal && stronger->rule == RULE_HYPOTHESIS)
    return outline_add(outline, turned);
  stronger->states_goal = turned.states_goal;
  return stronger;
}

void outline_make_direct(Outline *outline) {
  for (uint32_t i = 0; i < outline->lines.count; i++) {
    Line *line = outline->lines.items[i];
    line->mark = is_last_premise(outline, line) || marked_premises(outline->arena, line).count > 0;
  }
  LineList chain = find_chain(outline);
  if (chain.count < 2)
    return;
  Line *denial = NULL, *start = VEC_LAST(chain);
  if (chain.count == 2 && !line_negates_goal(outline, start))
    return;
  for (uint32_t i = 0; i + 1 < chain.count; i++) {
    denial = turn(outline, chain.items[i], denial, chain.items[i + 1]);
    denial->mark = 0;
  }
  outline->last = denial;
  if (denial->states_goal)
    return;
  outline->last = outline_add(outline, (Line){.rule = RULE_ORDER});
  VEC_ADD(outline->arena, outline->last->cites, start);
  VEC_ADD(outline->arena, outline->last->cites, denial);
}
