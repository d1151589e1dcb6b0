// From the walk over a proof to an outline. Restatements and repeats get no line, a clause that
// needs no proof becomes the reason of what it yields, and a case that is used once moves there.
#include "proof/explain_outline.h"

#include "proof/walk.h"

// Cases nest no deeper, which bounds the recursion; and one with more assumptions stays put.
enum { MAX_NESTING = 8, MAX_MOVED_ASSUMPTIONS = 32 };

// What is known of one line of the walk.
typedef struct {
  Line *line; // the line to cite for it
  uint32_t uses;
  uint32_t nesting; // of the block that it is in or ends
  bool moved;       // a discharge whose case is written where it is used
} Place;

typedef struct {
  Outline *outline;
  const WalkLine *walk;
  Place *places;
  Table stated;     // the unit statements that may be cited here
  LineList visible; // the same, in order
  uint32_t depth;
} Builder;

static Statement statement_of(const Step *step) {
  if (step_is_fact(step))
    return (Statement){.fact = step->comparison};
  if (step->literal_count == 1 && term_is_comparison(step->literals[0].term))
    return (Statement){.fact = literal_comparison(step->literals[0])};
  return (Statement){.literals = step->literals, .literal_count = step->literal_count};
}

Statement statement_not(Arena *arena, Statement unit) {
  if (unit.fact.left)
    return (Statement){.fact = comparison_not(unit.fact)};
  Literal negation = literal_not(unit.literals[0]);
  return (Statement){.literals = arena_copy(arena, &negation, sizeof negation), .literal_count = 1};
}

static bool same_unit(Statement a, Statement b) {
  if (a.fact.left || b.fact.left)
    return a.fact.left == b.fact.left && a.fact.right == b.fact.right &&
           a.fact.relation == b.fact.relation && q_equal(a.fact.scalar, b.fact.scalar);
  return a.literal_count == 1 && b.literal_count == 1 && scaled_equal(a.literals[0], b.literals[0]);
}

static uint32_t unit_hash(Statement unit) {
  if (!unit.fact.left)
    return unit.literals[0].term->hash;
  return hash_mix(hash_mix(q_hash(unit.fact.scalar), unit.fact.left->id), unit.fact.right->id);
}

static bool line_states(const void *line, const void *unit) {
  return same_unit(((const Line *)line)->statement, *(const Statement *)unit);
}

Line *outline_add(Outline *outline, Line line) {
  Line *kept = arena_copy(outline->arena, &line, sizeof line);
  VEC_ADD(outline->arena, outline->lines, kept);
  return kept;
}

// Returns the line to cite, which is an earlier one if that says the same.
static Line *state(Builder *builder, Line line) {
  Arena *arena = builder->outline->arena;
  line.depth = builder->depth;
  if (!statement_is_unit(&line.statement))
    return outline_add(builder->outline, line);
  uint32_t hash = unit_hash(line.statement);
  Line *earlier = table_find(&builder->stated, hash, line_states, &line.statement);
  if (earlier && line.rule != RULE_DECISION && line.rule != RULE_HYPOTHESIS)
    return earlier;
  Line *added = outline_add(builder->outline, line);
  if (!earlier) {
    table_insert(arena->heap, &builder->stated, hash, added);
    VEC_ADD(arena, builder->visible, added);
  }
  return added;
}

static bool only_weakens(const Line *line) {
  if (line->cites.count != 1 || line_is_contradiction(line))
    return false;
  const Statement *premise = &line->cites.items[0]->statement;
  if (line->rule == RULE_LINEAR)
    return premise->fact.left == line->statement.fact.left &&
           premise->fact.right == line->statement.fact.right;
  return line->rule == RULE_ORDER || (line->rule == RULE_RESOLUTION && statement_is_unit(premise));
}

static bool needs_no_proof(Rule rule) {
  return rule > RULE_HYPOTHESIS && rule <= RULE_EXTERNAL;
}

static void add_step(Builder *builder, uint32_t index) {
  Arena *arena = builder->outline->arena;
  const WalkLine *source = &builder->walk[index];
  const Step *step = source->step;
  Line line = {.statement = statement_of(step), .rule = step->rule, .step = step};
  budget_spend(arena->heap->budget, 10 + step->premise_count);
  for (uint32_t i = 0; i < step->premise_count; i++) {
    const Step *premise = step->premises[i];
    Line *cited = builder->places[source->premises[i]].line;
    if (line.rule == RULE_RESOLUTION && needs_no_proof(premise->rule) &&
        !statement_is_unit(&cited->statement)) {
      line.rule = premise->rule;
      line.step = premise;
    } else if (line.rule == RULE_MULTIPLY && q_is_zero(step->weights[i])) {
      VEC_ADD(arena, line.signs, cited);
    } else {
      VEC_ADD(arena, line.cites, cited);
    }
  }
  builder->places[index].line = only_weakens(&line) ? line.cites.items[0] : state(builder, line);
}

// The place among a resolution's premises of one that states the assumption, or their count.
static uint32_t find_premise(const Step *resolution, const Step *assumption) {
  uint32_t i = 0;
  while (i < resolution->premise_count &&
         !same_unit(statement_of(resolution->premises[i]), statement_of(assumption)))
    i++;
  return i;
}

// Whether the step has all the assumptions of its last premise, a discharge, but at most one, and
// concludes what is then left of that clause.
static bool applies_case(Arena *arena, const Step *step) {
  if (step->rule != RULE_RESOLUTION || step->premise_count > MAX_MOVED_ASSUMPTIONS)
    return false;
  const Step *discharge = step->premises[step->premise_count - 1], *open = NULL;
  if (discharge->rule != RULE_DISCHARGE)
    return false;
  for (uint32_t i = 1; i < discharge->premise_count; i++) {
    if (find_premise(step, discharge->premises[i]) < step->premise_count)
      continue;
    if (open)
      return false;
    open = discharge->premises[i];
  }
  return open ? same_unit(statement_not(arena, statement_of(open)), statement_of(step))
              : step_is_contradiction(step);
}

static void plan_moves(Builder *builder, uint32_t count) {
  const WalkLine *walk = builder->walk;
  Place *places = builder->places;
  for (uint32_t i = 0; i < count; i++)
    for (uint32_t k = 0; walk[i].kind != LINE_ASSUMPTION && k < walk[i].step->premise_count; k++)
      places[walk[i].premises[k]].uses++;
  for (uint32_t i = count; i-- > 0;) {
    if (walk[i].kind != LINE_STEP)
      places[i].nesting = places[i + 1].nesting;
    if (walk[i].kind == LINE_ASSUMPTION || !applies_case(builder->outline->arena, walk[i].step))
      continue;
    Place *discharge = &places[walk[i].premises[walk[i].step->premise_count - 1]];
    discharge->moved = discharge->uses == 1 && places[i].nesting < MAX_NESTING;
    discharge->nesting = discharge->moved ? places[i].nesting + 1 : 0;
  }
}

static void add_line(Builder *builder, uint32_t index);

static void forget_since(Builder *builder, uint32_t count) {
  while (builder->visible.count > count) {
    Line *line = VEC_POP(builder->visible);
    table_remove(&builder->stated, unit_hash(line->statement), line);
  }
}

// Writes the case that ends at the walk's line `end`, and returns the line of the conclusion. An
// assumption that has a line already is not assumed again.
static Line *add_case(Builder *builder, uint32_t end, const Step *conclusion) {
  const WalkLine *discharge = &builder->walk[end];
  Line closing = {.statement = statement_of(conclusion), .rule = RULE_DISCHARGE};
  uint32_t outer = builder->depth, visible = builder->visible.count, start = end;
  while (start > 0 && builder->walk[start - 1].kind != LINE_STEP)
    start--;
  for (uint32_t i = start; i < end; i++) {
    if (builder->walk[i].kind != LINE_ASSUMPTION) {
      add_line(builder, i);
    } else if (!builder->places[i].line) {
      builder->depth = outer + 1;
      builder->places[i].line = state(
          builder, (Line){.statement = statement_of(builder->walk[i].step), .rule = RULE_DECISION});
      VEC_ADD(builder->outline->arena, closing.cites, builder->places[i].line);
    }
  }
  Line *contradiction = builder->places[discharge->premises[0]].line;
  if (closing.cites.count == 0)
    return contradiction;
  VEC_ADD(builder->outline->arena, closing.cites, contradiction);
  forget_since(builder, visible);
  builder->depth = outer;
  return state(builder, closing);
}

static Line *add_moved_case(Builder *builder, const WalkLine *user, uint32_t end) {
  const WalkLine *discharge = &builder->walk[end];
  for (uint32_t i = 1; i < discharge->step->premise_count; i++) {
    uint32_t given = find_premise(user->step, discharge->step->premises[i]);
    if (given < user->step->premise_count)
      builder->places[discharge->premises[i]].line = builder->places[user->premises[given]].line;
  }
  return add_case(builder, end, user->step);
}

static void add_line(Builder *builder, uint32_t index) {
  const WalkLine *source = &builder->walk[index];
  Place *place = &builder->places[index];
  uint32_t count = source->step->premise_count;
  if (source->step->rule == RULE_DISCHARGE)
    place->line = place->moved ? NULL : add_case(builder, index, source->step);
  else if (count > 0 && builder->places[source->premises[count - 1]].moved)
    place->line = add_moved_case(builder, source, source->premises[count - 1]);
  else
    add_step(builder, index);
}

void outline_build(Outline *outline, Proof proof) {
  Walk walk = walk_proof(outline->arena, proof);
  Builder builder = {.outline = outline, .walk = walk.lines.items};
  builder.places = ARENA_ARRAY(outline->arena, Place, walk.lines.count);
  plan_moves(&builder, walk.lines.count);
  for (uint32_t i = 0; i < walk.lines.count; i++)
    if (walk.lines.items[i].kind == LINE_STEP)
      add_line(&builder, i);
  outline->last = builder.places[walk.lines.count - 1].line;
  table_clear(outline->arena->heap, &builder.stated);
}
