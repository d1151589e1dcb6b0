// Tries ranges alone, then expansions of rising degree, then halves; each at the least precision.
#include "export/enclosure_plan.h"

// The work of one run, of all the runs of a plan, and of the search for one, in the units of a
// Reckoner.
enum { RUN_ALLOWANCE = 1500000, PLAN_ALLOWANCE = 3000000, SEARCH_ALLOWANCE = 12000000 };

enum { MOST_SPLITS = 200, DEEPEST_SPLIT = 24, SPARE_BITS = 32, SPARE_DEGREES = 4 };

// The checker keeps fractions of 600 digits exact at any precision, and a step may rely on that.
enum { FEWEST_BITS = 24, EXACT_BITS = 640 };

// ---- Running ----

static Form operate(const Setting *setting, const Entry *entry, Form a, Form b) {
  int64_t whole = 0;
  q_to_int(entry->number, &whole);
  switch (entry->kind) {
  case ENTRY_number: return form_plain(interval_point(setting->reckoner, entry->number));
  case ENTRY_pi: return form_plain(interval_pi(setting->reckoner));
  case ENTRY_opp: return form_opp(setting, a);
  case ENTRY_add: return form_add(setting, a, b);
  case ENTRY_sub: return form_add(setting, a, form_opp(setting, b));
  case ENTRY_mul: return form_mul(setting, a, b);
  case ENTRY_div: return form_mul(setting, a, form_inv(setting, b));
  case ENTRY_pow: return form_pow(setting, a, whole);
  case ENTRY_root: return form_root(setting, a, whole);
  case ENTRY_sqrt: return form_root(setting, a, 2);
  case ENTRY_rpow: return form_rpow(setting, a, b);
  case ENTRY_abs: return form_abs(setting, a);
  case ENTRY_max: return form_max(setting, a, b);
  case ENTRY_min:
    return form_opp(setting, form_max(setting, form_opp(setting, a), form_opp(setting, b)));
  case ENTRY_exp: return form_exp(setting, a);
  case ENTRY_log: return form_log(setting, a);
  case ENTRY_sin: return form_sin(setting, a);
  case ENTRY_cos: return form_cos(setting, a);
  case ENTRY_atan: return form_atan(setting, a);
  case ENTRY_EQUAL: return a;
  default: return form_plain(INTERVAL_ANY);
  }
}

static Interval up_to(Reckoner *reckoner, bool strict, Q bound, Interval r) {
  if (strict && r.below.exists && q_compare(bound, q_neg(reckoner->arena, r.below.value)) <= 0)
    return interval_flagged(true, interval_whole(reckoner, 0));
  return (Interval){.above = end_at(bound), .flag = strict && q_is_zero(bound)};
}

static Interval allowed_by(Reckoner *reckoner, const Entry *given, Interval r) {
  bool strict = relation_is_strict(given->relation);
  int side = relation_side(given->relation);
  if (side == 0)
    return interval_flagged(true, INTERVAL_ANY);
  if (side < 0)
    return up_to(reckoner, strict, given->number, r);
  return interval_opp(
      up_to(reckoner, strict, q_neg(reckoner->arena, given->number), interval_opp(r)));
}

// True if nothing is left.
static bool narrow(Reckoner *reckoner, Form *result, Interval range) {
  *result = form_narrowed(range, *result);
  return interval_is_empty(reckoner, result->range);
}

static bool refutes(const Setting *setting, const Entry *entries, uint32_t from, uint32_t to,
                    Form *results) {
  Reckoner *reckoner = setting->reckoner;
  for (uint32_t i = from; i < to && !reckoner_is_exhausted(reckoner); i++) {
    const Entry *entry = &entries[i];
    Form *first = &results[entry->first];
    if (entry->kind != ENTRY_GIVEN)
      results[i] = operate(setting, entry, *first, results[entry->second]);
    else if (narrow(reckoner, first, allowed_by(reckoner, entry, first->range)))
      return true;
  }
  return false;
}

typedef struct {
  Arena *arena;
  const Script *script;
  const Method *method;
  uint64_t work;  // of the parts of the plan that are settled
  uint64_t spent; // on all runs
  uint32_t splits;
} Search;

// The results of the head, with room for the others.
static Form *copy_of(const Search *search, const Form *leaves) {
  budget_spend(search->arena->heap->budget, search->script->entries.count);
  return arena_copy(search->arena, leaves, search->script->entries.count * sizeof *leaves);
}

static bool refutes_rest(const Search *search, const Setting *setting, Form *results) {
  const Script *script = search->script;
  return refutes(setting, script->entries.items, script->head, script->entries.count, results);
}

// Sets the span of h, where the leaf is center + side*h^stretch. False if there is no such h.
static bool find_span(Setting *setting, Axis axis, Interval leaf) {
  Reckoner *reckoner = setting->reckoner;
  Interval offset =
      interval_add(reckoner, leaf, interval_opp(interval_point(reckoner, axis.center)));
  offset =
      interval_flagged(true, interval_mul(reckoner, interval_whole(reckoner, axis.side), offset));
  Interval base = axis.stretch > 0 ? offset : interval_inv(reckoner, offset);
  int index = axis.stretch > 0 ? axis.stretch : -axis.stretch;
  setting->span = interval_flagged(true, index == 1 ? base : interval_root(reckoner, base, index));
  return index % 2 || interval_is_nonnegative(base);
}

static bool follows(const Search *search, Reckoner *reckoner, Plan plan, const Form *leaves) {
  Setting plain = {reckoner, 0, interval_whole(reckoner, 1)};
  Form *results = copy_of(search, leaves);
  if (plan.kind == PLAN_PLAIN)
    return refutes_rest(search, &plain, results);
  Axis axis = plan.axis;
  Setting setting = {.reckoner = reckoner, .degree = plan.degree};
  Interval range = leaves[axis.leaf].range, center = interval_point(reckoner, axis.center);
  if (!find_span(&setting, axis, range))
    return false;
  Form offset = form_mul(&setting, form_plain(interval_whole(reckoner, axis.side)),
                         form_monomial(&setting, axis.stretch));
  results[axis.leaf] = form_narrowed(range, form_add(&setting, form_plain(center), offset));
  if (!refutes_rest(search, &setting, results))
    return false;
  results = copy_of(search, leaves);
  return narrow(reckoner, &results[axis.leaf], center) || refutes_rest(search, &plain, results);
}

// The work that a plan without splits takes, or 0 if it fails.
static uint64_t try_plan(Search *search, Plan plan, const Form *leaves) {
  ArenaMark mark = arena_mark(search->arena);
  Reckoner reckoner = {search->arena, plan.bits, 1, RUN_ALLOWANCE};
  bool succeeds = follows(search, &reckoner, plan, leaves) && !reckoner_is_exhausted(&reckoner);
  arena_release(search->arena, mark);
  search->spent += reckoner.work < RUN_ALLOWANCE ? reckoner.work : RUN_ALLOWANCE;
  return succeeds ? reckoner.work : 0;
}

// ---- Searching ----

static uint32_t more_bits(uint32_t bits) {
  return bits + (bits < 64 ? 8 : bits / 4);
}

// The plan at the least precision, up to `most`, at which it succeeds; or null.
static const Plan *at_least_precision(Search *search, Plan plan, uint32_t most,
                                      const Form *leaves) {
  for (uint32_t bits = FEWEST_BITS; plan.bits != most; bits = more_bits(bits)) {
    plan.bits = bits < most ? bits : most;
    uint64_t work = try_plan(search, plan, leaves);
    search->work += work;
    if (work)
      return arena_copy(search->arena, &plan, sizeof plan);
  }
  return NULL;
}

// Likewise, but a plan that fails at the highest precision is given up at once.
static const Plan *settle(Search *search, Plan plan, const Form *leaves) {
  Plan finest = plan;
  finest.bits = search->method->bits + SPARE_BITS;
  return try_plan(search, finest, leaves) ? at_least_precision(search, plan, finest.bits, leaves)
                                          : NULL;
}

// A short number well inside the range; or, towards a missing end, about twice as far out.
static Q inner_point(Arena *arena, Interval r) {
  if (!r.below.exists && !r.above.exists)
    return Q_ZERO;
  if (!r.above.exists)
    return q_neg(arena, inner_point(arena, interval_opp(r)));
  Q high = r.above.value;
  if (!r.below.exists)
    return q_floor(arena, q_sub(arena, high, q_add(arena, q_abs(arena, high), Q_ONE)));
  Q width = q_add(arena, high, r.below.value);
  if (q_is_zero(width))
    return high;
  Q unit = q_div(arena, q_round(arena, width, 1, -1), q_small(16));
  Q middle = q_sub(arena, high, q_div(arena, width, q_small(2)));
  return q_mul(arena, q_floor(arena, q_div(arena, middle, unit)), unit);
}

// A piece keeps a one-sided axis as long as it reaches to where h is 0.
static Axis axis_for(const Search *search, Axis axis, Interval r, uint32_t depth) {
  Arena *arena = search->arena;
  End near = axis.side > 0 ? r.below : r.above, far = axis.side > 0 ? r.above : r.below;
  bool reaches = axis.stretch < 0
                     ? !far.exists
                     : near.exists && q_equal(q_signed(arena, -axis.side, near.value), axis.center);
  if (axis.side && (reaches || depth == 0))
    return axis;
  return (Axis){axis.leaf, depth == 0 ? axis.center : inner_point(arena, r), 1, 1};
}

static const Plan *find_expansion(Search *search, Axis axis, const Form *leaves) {
  uint32_t most = search->method->order + SPARE_DEGREES;
  for (uint32_t degree = 2; degree <= most; degree += 1 + degree / 4) {
    const Plan *plan =
        settle(search, (Plan){.kind = PLAN_EXPANSION, .degree = degree, .axis = axis}, leaves);
    if (plan)
      return plan;
  }
  return NULL;
}

static const Plan *find(Search *search, const Form *leaves, uint32_t depth);

static const Plan *find_within(Search *search, const Form *leaves, uint32_t leaf, Interval part,
                               uint32_t depth) {
  Form *narrower = copy_of(search, leaves);
  narrower[leaf] = form_narrowed(part, narrower[leaf]);
  return find(search, narrower, depth);
}

static const Plan *find_split(Search *search, uint32_t leaf, const Form *leaves, uint32_t depth) {
  Q point = inner_point(search->arena, leaves[leaf].range);
  Plan plan = {.kind = PLAN_SPLIT, .axis = {.leaf = leaf, .center = point}};
  plan.below = find_within(search, leaves, leaf, (Interval){.above = end_at(point)}, depth + 1);
  if (plan.below)
    plan.above = find_within(search, leaves, leaf,
                             (Interval){.below = end_at(q_neg(search->arena, point))}, depth + 1);
  return plan.above ? arena_copy(search->arena, &plan, sizeof plan) : NULL;
}

static const Plan *find(Search *search, const Form *leaves, uint32_t depth) {
  const Method *method = search->method;
  const Plan *plan = settle(search, (Plan){.kind = PLAN_PLAIN}, leaves);
  for (uint32_t i = 0; i < method->axis_count && !plan; i++) {
    Axis axis = method->axes[i];
    plan = find_expansion(search, axis_for(search, axis, leaves[axis.leaf].range, depth), leaves);
  }
  if (search->work > PLAN_ALLOWANCE || search->spent > SEARCH_ALLOWANCE)
    return NULL;
  if (plan || !method->axis_count || depth == DEEPEST_SPLIT || ++search->splits > MOST_SPLITS)
    return plan;
  return find_split(search, method->axes[depth % method->axis_count].leaf, leaves, depth);
}

const Plan *plan_find(Arena *arena, const Script *script, const Method *method) {
  static const Plan UNUSED = {.kind = PLAN_PLAIN, .bits = FEWEST_BITS};
  Search search = {.arena = arena, .script = script, .method = method};
  Form *leaves = ARENA_ARRAY(arena, Form, script->entries.count);
  Reckoner reckoner = {arena, FEWEST_BITS, 0, RUN_ALLOWANCE};
  if (refutes(&(Setting){.reckoner = &reckoner}, script->entries.items, 0, script->head, leaves))
    return &UNUSED;
  if (method->axis_count)
    return find(&search, leaves, 0);
  return at_least_precision(&search, (Plan){.kind = PLAN_PLAIN}, method->bits + EXACT_BITS, leaves);
}
