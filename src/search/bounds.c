#include "search/bounds.h"

enum {
  FIRST_WORK = 2000000, // for one attempt
  WORK_GROWTH = 8,
  MAX_STEPS = 64,      // of one walk
  PRECISION = 1 << 20, // an end is settled when a failure is this near, relative to its size
  FAR = 1000000000,    // a guess at a bound, where no case proposes any
};

typedef struct {
  Bounds *bounds;
  uint64_t work;
  bool cut_short;
  bool narrows;  // whether to look between the proposals
  Range seen[2]; // with the hypotheses alone
} Sweep;

// The search for one end of one range.
typedef struct {
  Sweep *sweep;
  Arena *arena;
  int which;
  int direction; // 1 for the high end, -1 for the low one
  Range *range;
  RangeEnd *end;
  VEC(Q) failures;
  RangeEnd proposal;
  bool probed; // a coefficient just past the end has been tried
} Walk;

static int side_of(int which) {
  return which == AT_LEAST ? 1 : -1;
}

static Reply ask(Sweep *sweep, AskKind kind, Relation relation, Q coefficient) {
  Reply reply =
      sweep->bounds->attempt(sweep->bounds->state, (Ask){kind, relation, coefficient, sweep->work});
  sweep->cut_short |= reply.cut_short;
  return reply;
}

// The rational of least denominator strictly between a and b, by continued fractions.
static Q simplest_between(Arena *arena, Q a, Q b) {
  if (q_compare(a, b) > 0)
    return simplest_between(arena, b, a);
  if (q_sign(a) < 0)
    return q_sign(b) > 0 ? Q_ZERO
                         : q_neg(arena, simplest_between(arena, q_neg(arena, b), q_neg(arena, a)));
  Q whole = q_floor(arena, a), next = q_add(arena, whole, Q_ONE);
  if (q_compare(next, b) < 0)
    return next;
  Q low = q_inverse(arena, q_sub(arena, b, whole));
  Q high =
      q_equal(a, whole) ? q_add(arena, low, q_small(2)) : q_inverse(arena, q_sub(arena, a, whole));
  return q_add(arena, whole, q_inverse(arena, simplest_between(arena, low, high)));
}

static bool is_past(const Walk *walk, Q a, Q b) {
  return q_compare(a, b) == walk->direction;
}

static Q advanced(const Walk *walk, Q from, Q distance) {
  return q_add(walk->arena, from, q_signed(walk->arena, walk->direction, distance));
}

// The nearest failure past the end, or null. The range is not empty.
static const Q *barrier(const Walk *walk) {
  const Q *nearest = NULL;
  for (uint32_t i = 0; i < walk->failures.count; i++) {
    const Q *failure = &walk->failures.items[i];
    if (is_past(walk, *failure, walk->end->value) &&
        (!nearest || is_past(walk, *nearest, *failure)))
      nearest = failure;
  }
  return nearest;
}

static bool is_worth_trying(const Walk *walk, Q coefficient) {
  if (!walk->range->empty) {
    const Q *limit = barrier(walk);
    return is_past(walk, coefficient, walk->end->value) &&
           (!limit || is_past(walk, *limit, coefficient));
  }
  for (uint32_t i = 0; i < walk->failures.count; i++) {
    Q failure = walk->failures.items[i];
    if (q_equal(coefficient, failure) ||
        (walk->sweep->bounds->t_is_one && is_past(walk, coefficient, failure)))
      return false;
  }
  return true;
}

static void take_proposal(Walk *walk, Range seen) {
  RangeEnd near = walk->direction > 0 ? seen.high : seen.low;
  RangeEnd far = walk->direction > 0 ? seen.low : seen.high;
  walk->proposal = seen.empty ? (RangeEnd){0} : near.finite ? near : far;
}

static bool guess_first(const Walk *walk, Q *guess) {
  Q far = q_from_int(walk->arena, FAR);
  Q guesses[] = {Q_ZERO, Q_ONE, Q_MINUS_ONE, far, q_neg(walk->arena, far)};
  for (size_t i = 0; i < COUNT_OF(guesses); i++) {
    *guess = guesses[i];
    if (is_worth_trying(walk, *guess))
      return true;
  }
  return false;
}

// Simple numbers find an exact end, and halving makes sure of progress; so they take turns.
static Q guess_between(const Walk *walk, Q proved, Q failed, bool halve) {
  Arena *arena = walk->arena;
  if (!halve)
    return simplest_between(arena, proved, failed);
  Q third = q_div(arena, q_abs(arena, q_sub(arena, failed, proved)), q_small(3));
  Q stride = q_mul(arena, q_add(arena, q_abs(arena, failed), Q_ONE), q_small(4));
  Q back = q_neg(arena, q_compare(stride, third) < 0 ? stride : third);
  return simplest_between(arena, advanced(walk, failed, back),
                          advanced(walk, failed, q_add(arena, back, back)));
}

static bool guess_further(Walk *walk, uint32_t step, Q *guess) {
  Arena *arena = walk->arena;
  Q end = walk->end->value, size = q_is_zero(end) ? Q_ONE : q_abs(arena, end);
  Q margin = q_div(arena, size, q_from_int(arena, PRECISION));
  Q near = advanced(walk, end, margin);
  const Q *limit = barrier(walk);
  if (limit && !is_past(walk, *limit, near))
    return false;
  if (!walk->probed)
    *guess = simplest_between(arena, advanced(walk, end, q_div(arena, margin, q_small(2))), near);
  else if (limit)
    *guess = guess_between(walk, end, *limit, step % 2);
  else if (is_past(walk, Q_ZERO, end))
    *guess = Q_ZERO;
  else
    *guess = advanced(walk, q_floor(arena, q_mul(arena, end, q_small(4))), q_small(2));
  walk->probed = true;
  return true;
}

// s - c*t is affine in c. So if it is >= 0 on a range and > 0 somewhere, it is > 0 all inside.
static void try_strict(Walk *walk) {
  Relation strict = relation_towards(side_of(walk->which), true);
  if (walk->end->strict || !ask(walk->sweep, ASK_COMPARISON, strict, walk->end->value).proved)
    return;
  walk->end->strict = walk->range->strict_inside = true;
}

static void try_coefficient(Walk *walk, Q coefficient) {
  Reply reply =
      ask(walk->sweep, ASK_COMPARISON, relation_towards(side_of(walk->which), false), coefficient);
  if (!reply.proved) {
    VEC_ADD(walk->arena, walk->failures, coefficient);
    take_proposal(walk, reply.seen[walk->which]);
    return;
  }
  *walk->end = (RangeEnd){true, false, coefficient};
  if (walk->range->empty)
    *walk->range = (Range){.low = *walk->end, .high = *walk->end};
  try_strict(walk);
}

// s >= c*t, t <= 0  ==>  s >= d*t for every d above c
static bool is_endless(Walk *walk) {
  Relation sign = relation_towards(-side_of(walk->which) * walk->direction, false);
  return !walk->sweep->bounds->t_is_one && ask(walk->sweep, ASK_SIGN, sign, Q_ZERO).proved;
}

static bool next_coefficient(Walk *walk, uint32_t step, Q *coefficient) {
  *coefficient = walk->proposal.value;
  if (walk->proposal.finite && is_worth_trying(walk, *coefficient))
    return true;
  if (walk->range->empty)
    return guess_first(walk, coefficient);
  // Any better bound than s >= c would have given s > c.
  bool attained = walk->sweep->bounds->t_is_one && !walk->end->strict;
  return walk->sweep->narrows && !attained && guess_further(walk, step, coefficient);
}

static void walk_to_end(Sweep *sweep, int which, int direction) {
  Range *range = &sweep->bounds->ranges[which];
  Walk walk = {.sweep = sweep,
               .arena = sweep->bounds->arena,
               .which = which,
               .direction = direction,
               .range = range,
               .end = direction > 0 ? &range->high : &range->low};
  if (!range->empty && !walk.end->finite)
    return;
  if (!range->empty)
    try_strict(&walk);
  take_proposal(&walk, sweep->seen[which]);
  bool endless = is_endless(&walk);
  Q coefficient;
  for (uint32_t step = 0; step < MAX_STEPS && (range->empty || !endless) &&
                          next_coefficient(&walk, step, &coefficient);
       step++)
    try_coefficient(&walk, coefficient);
  if (endless && !range->empty)
    *walk.end = (RangeEnd){0};
}

static void find_range(Sweep *sweep, int which) {
  Bounds *bounds = sweep->bounds;
  Range *range = &bounds->ranges[which];
  int side = side_of(which);
  walk_to_end(sweep, which, side);
  if (bounds->t_is_one)
    return;
  walk_to_end(sweep, which, -side);
  if (!range->empty && !range->strict_inside)
    range->strict_inside = ask(sweep, ASK_COMPARISON, relation_towards(side, true),
                               range_inner_point(bounds->arena, *range))
                               .proved;
}

// Bounds that cross are a contradiction that the hypotheses alone did not show.
static bool bounds_cross(const Bounds *bounds) {
  Range interval = range_interval(bounds->ranges[AT_MOST], bounds->ranges[AT_LEAST]);
  if (!bounds->t_is_one || !interval.low.finite || !interval.high.finite)
    return false;
  int order = q_compare(interval.low.value, interval.high.value);
  return order > 0 || (order == 0 && (interval.low.strict || interval.high.strict));
}

void bounds_search(Bounds *bounds) {
  bounds->ranges[AT_MOST] = bounds->ranges[AT_LEAST] = (Range){.empty = true};
  // The first sweep only takes proposals, so that every end has a bound before any is polished.
  for (Sweep sweep = {.bounds = bounds, .work = FIRST_WORK};; sweep.narrows = true) {
    sweep.cut_short = false;
    Reply reply = ask(&sweep, ASK_CONTRADICTION, REL_NEVER, Q_ZERO);
    for (int which = AT_MOST; which <= AT_LEAST && !reply.proved; which++) {
      sweep.seen[which] = reply.seen[which];
      find_range(&sweep, which);
    }
    bounds->contradictory = reply.proved || bounds_cross(bounds);
    if (bounds->contradictory || (sweep.narrows && !sweep.cut_short))
      return;
    if (sweep.narrows && sweep.work < BUDGET_UNLIMITED / WORK_GROWTH / WORK_GROWTH)
      sweep.work *= WORK_GROWTH;
  }
}
