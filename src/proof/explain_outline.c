// From the walk over a proof to an outline. Restatements and repeats get no line, a clause that
// needs no proof becomes the reason of what it yields, and a case that is used once moves there.
#include "proof/explain_outline.h"

#include <assert.h>

#include "proof/walk.h"

// Cases nest no deeper, which bounds the recursion; and one with more assumptions stays put.
enum { MAX_NESTING = 8, MAX_MOVED_ASSUMPTIONS = 32, MAX_EARLY_STEPS = 6 };

// What to cite for a step: a line, and the definitions of quotients that lead back to the step's
// own sides. The line is null if nothing is left to say, as in 1 > 0.
typedef struct {
  Line *line;
  Line *definitions[2];
} Citation;

// What is known of one line of the walk.
typedef struct {
  Citation citation;
  uint32_t uses;
  uint32_t nesting; // of the block that it is in or ends
  bool done;
  bool given; // an assumption of a moved case that is a fact there
  bool moved; // a discharge whose case is written where it is used
} Place;

typedef struct {
  Outline *outline;
  const WalkLine *walk;
  Place *places;
  Table stated;       // the unit statements that may be cited here
  LineList visible;   // the same, in order
  Line **definitions; // those among them that define a product, by its id
  uint32_t *coming;   // by a product's id: the walk's line, outside any block, that may define it
  uint32_t depth;
} Builder;

static bool line_states(const void *line, const void *unit) {
  return statement_same_unit(((const Line *)line)->statement, *(const Statement *)unit);
}

Line *outline_add(Outline *outline, Line line) {
  Line *kept = arena_copy(outline->arena, &line, sizeof line);
  VEC_ADD(outline->arena, outline->lines, kept);
  return kept;
}

void outline_count_uses(Outline *outline) {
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

// Returns the line to cite, which is an earlier one if that says the same.
static Line *state(Builder *builder, Line line) {
  Arena *arena = builder->outline->arena;
  line.depth = builder->depth;
  if (!statement_is_unit(&line.statement))
    return outline_add(builder->outline, line);
  uint32_t hash = statement_hash(line.statement);
  Line *earlier = table_find(&builder->stated, hash, line_states, &line.statement);
  if (earlier && line.rule != RULE_DECISION && line.rule != RULE_HYPOTHESIS)
    return earlier;
  Line *added = outline_add(builder->outline, line);
  if (!earlier) {
    table_insert(arena->heap, &builder->stated, hash, added);
    VEC_ADD(arena, builder->visible, added);
    if (quotient_defined(added))
      builder->definitions[quotient_defined(added)->id] = added;
  }
  return added;
}

bool line_only_weakens(const Line *line) {
  if (!line_is_linear(line) || line->cites.count != 1 || !line->statement.fact.left)
    return false;
  const Comparison *premise = &line->cites.items[0]->statement.fact;
  return premise->left == line->statement.fact.left && premise->right == line->statement.fact.right;
}

static bool only_restates(const Step *step) {
  if (step->premise_count != 1 || step->rule == RULE_DISCHARGE)
    return false;
  if (step_is_contradiction(step))
    return step_is_contradiction(step->premises[0]);
  Statement premise = statement_of(step->premises[0]);
  return step->rule == RULE_ORDER || (step->rule == RULE_RESOLUTION && statement_is_unit(&premise));
}

static bool needs_no_proof(Rule rule) {
  return rule > RULE_HYPOTHESIS && rule <= RULE_EXTERNAL;
}

static bool gives_sign_only(const Step *step, uint32_t premise) {
  if (step->rule == RULE_SCALE || step->rule == RULE_CANCEL)
    return premise == 0;
  return step->rule == RULE_MULTIPLY && q_is_zero(step->weights[premise]);
}

static void note_definitions(Arena *arena, LineList *definitions, Citation citation) {
  for (int side = 0; side < 2; side++)
    if (citation.definitions[side])
      VEC_ADD(arena, *definitions, citation.definitions[side]);
}

// Returns the definitions of quotients that the premises bring, which are not cited yet.
static LineList cite_premises(Builder *builder, const WalkLine *source, Line *line) {
  Arena *arena = builder->outline->arena;
  const Step *step = source->step;
  LineList definitions = {0};
  for (uint32_t i = 0; i < step->premise_count; i++) {
    Citation citation = builder->places[source->premises[i]].citation;
    Line *cited = citation.line;
    note_definitions(arena, &definitions, citation);
    if (!cited)
      continue;
    if (line->rule == RULE_RESOLUTION && needs_no_proof(step->premises[i]->rule) &&
        !statement_is_unit(&cited->statement)) {
      line->rule = cited->rule;
      line->step = cited->step;
    } else if (quotient_defined(cited)) {
      VEC_ADD(arena, definitions, cited);
    } else if (gives_sign_only(step, i)) {
      VEC_ADD(arena, line->signs, cited);
    } else {
      VEC_ADD(arena, line->cites, cited);
    }
  }
  return definitions;
}

static void add_line(Builder *builder, uint32_t index);

static bool applies_quotient_lemma(const Step *step) {
  if (step->rule != RULE_RESOLUTION || !step_is_fact(step) || step->premise_count != 2)
    return false;
  return step->premises[1]->rule == RULE_LEMMA && step->premises[1]->index == LEMMA_QUOTIENT;
}

// None of these looks for a definition in turn, so add_early's recursion stays shallow.
static bool is_routine(const Builder *builder, const Step *step) {
  const Comparison *fact = &step->comparison;
  if (step->rule == RULE_LINEAR && step->premise_count == 1 && fact->left)
    return !builder->coming[fact->left->id] && !builder->coming[fact->right->id];
  return step->rule == RULE_LEMMA || only_restates(step) || applies_quotient_lemma(step);
}

// Adds a line ahead of its turn, if only routine steps are missing for it.
static bool add_early(Builder *builder, uint32_t index, uint32_t reach) {
  const WalkLine *source = &builder->walk[index];
  const Step *step = source->step;
  if (builder->places[index].done)
    return true;
  if (reach == 0 || !is_routine(builder, step))
    return false;
  for (uint32_t i = 0; i < step->premise_count; i++)
    if (!add_early(builder, source->premises[i], reach - 1))
      return false;
  add_line(builder, index);
  return true;
}

// The prover may find the sign of (a/b)*b before it states the definition.
static Line *find_definition(Builder *builder, const Term *side) {
  if (builder->coming[side->id] && builder->depth == 0)
    add_early(builder, builder->coming[side->id], MAX_EARLY_STEPS);
  return builder->definitions[side->id];
}

// Returns the definitions that were used.
static Citation rewrite_quotients(Builder *builder, Line *line) {
  Citation citation = {0};
  Comparison *fact = &line->statement.fact;
  if (!fact->left || !(line_is_linear(line) || line_is_multiplicative(line)))
    return citation;
  Line *found[] = {find_definition(builder, fact->left), find_definition(builder, fact->right)};
  for (int side = 0; side < 2; side++)
    if (found[side] && quotient_rewrite(builder->outline, fact, found[side]))
      citation.definitions[side] = found[side];
  return citation;
}

static Citation add_step(Builder *builder, const WalkLine *source) {
  Arena *arena = builder->outline->arena;
  const Step *step = source->step;
  budget_spend(arena->heap->budget, 10 + step->premise_count);
  if (only_restates(step))
    return builder->places[source->premises[0]].citation;
  Line line = {.statement = statement_of(step), .rule = step->rule, .step = step};
  LineList definitions = cite_premises(builder, source, &line);
  Citation citation = rewrite_quotients(builder, &line);
  // A true comparison of numbers needs no line. A false one does, for the sake of its premises.
  Comparison fact = line.statement.fact;
  if (fact.left && fact.left->op == TERM_ONE && comparison_of_numbers_holds(fact))
    return citation;
  note_definitions(arena, &definitions, citation);
  for (uint32_t i = 0; i < definitions.count; i++)
    quotient_cite(builder->outline, &line, definitions.items[i]);
  citation.line = line_only_weakens(&line) ? line.cites.items[0] : state(builder, line);
  return citation;
}

// The place among a resolution's premises of one that states the assumption, or their count.
static uint32_t find_premise(const Step *resolution, const Step *assumption) {
  uint32_t i = 0;
  while (i < resolution->premise_count &&
         !statement_same_unit(statement_of(resolution->premises[i]), statement_of(assumption)))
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
  return open ? statement_same_unit(statement_not(arena, statement_of(open)), statement_of(step))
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

static void forget_since(Builder *builder, uint32_t count) {
  while (builder->visible.count > count) {
    Line *line = VEC_POP(builder->visible);
    table_remove(&builder->stated, statement_hash(line->statement), line);
    if (quotient_defined(line))
      builder->definitions[quotient_defined(line)->id] = NULL;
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
    } else if (!builder->places[i].given) {
      builder->depth = outer + 1;
      builder->places[i].citation.line = state(
          builder, (Line){.statement = statement_of(builder->walk[i].step), .rule = RULE_DECISION});
      VEC_ADD(builder->outline->arena, closing.cites, builder->places[i].citation.line);
    }
  }
  Line *contradiction = builder->places[discharge->premises[0]].citation.line;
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
    Place *assumption = &builder->places[discharge->premises[i]];
    assumption->given = given < user->step->premise_count;
    if (assumption->given)
      assumption->citation = builder->places[user->premises[given]].citation;
  }
  return add_case(builder, end, user->step);
}

static void add_line(Builder *builder, uint32_t index) {
  const WalkLine *source = &builder->walk[index];
  Place *place = &builder->places[index];
  uint32_t count = source->step->premise_count;
  if (place->done)
    return;
  if (source->step->rule == RULE_DISCHARGE)
    place->citation.line = place->moved ? NULL : add_case(builder, index, source->step);
  else if (count > 0 && builder->places[source->premises[count - 1]].moved)
    place->citation.line = add_moved_case(builder, source, source->premises[count - 1]);
  else
    place->citation = add_step(builder, source);
  place->done = true;
}

void outline_build(Outline *outline, Proof proof) {
  Walk walk = walk_proof(outline->arena, proof);
  Builder builder = {.outline = outline, .walk = walk.lines.items};
  builder.places = ARENA_ARRAY(outline->arena, Place, walk.lines.count);
  builder.definitions = ARENA_ARRAY(outline->arena, Line *, proof.terms->count);
  builder.coming = ARENA_ARRAY(outline->arena, uint32_t, proof.terms->count);
  for (uint32_t i = 0; i < walk.lines.count; i++)
    if (builder.walk[i].kind == LINE_STEP && applies_quotient_lemma(builder.walk[i].step))
      builder.coming[builder.walk[i].step->comparison.left->id] = i;
  plan_moves(&builder, walk.lines.count);
  for (uint32_t i = 0; i < walk.lines.count; i++)
    if (walk.lines.items[i].kind == LINE_STEP)
      add_line(&builder, i);
  outline->last = builder.places[walk.lines.count - 1].citation.line;
  assert(outline->last);
  outline->last->states_goal = line_negates_goal(outline, outline->last); // it simplifies to true
  table_clear(outline->arena->heap, &builder.stated);
}
