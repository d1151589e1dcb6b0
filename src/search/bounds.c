#include "search/bounds.h"

enum {
  FIRST_WORK = 2000000, // for one attempt
  WORK_GROWTH = 8,
  MAX_STEPS = 64,      // of the search for one end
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
} EndSearch;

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

static bool is_past(const EndSearch *search, Q a, Q b) {
  return q_compare(a, b) == search->direction;
}

static Q advanced(const EndSearch *search, Q from, Q distance) {
  return q_add(search->arena, from, q_signed(search->arena, search->direction, distance));
}

// The nearest failure past the end, or null. The range is not empty.
static const Q *barrier(const EndSearch *search) {
  const Q *nearest = NULL;
  for (uint32_t i = 0; i < search->failures.count; i++) {
    const Q *failure = &search->failures.items[i];
    if (is_past(search, *failure, search->end->value) &&
        (!nearest || is_past(search, *nearest, *failure)))
      nearest = failure;
  }
  return nearest;
}

static bool is_worth_trying(const EndSearch *search, Q coefficient) {
  if (!search->range->empty) {
    const Q *limit = barrier(search);
    return is_past(search, coefficient, search->end->value) &&
           (!limit || is_past(search, *limit, coefficient));
  }
  for (uint32_t i = 0; i < search->failures.count; i++) {
    Q failure = search->failures.items[i];
    if (q_equal(coefficient, failure) ||
        (search->sweep->bounds->t_is_one && is_past(search, coefficient, failure)))
      return false;
  }
  return true;
}

static void take_proposal(EndSearch *search, Range seen) {
  RangeEnd near = search->direction > 0 ? seen.high : seen.low;
  RangeEnd far = search->direction > 0 ? seen.low : seen.high;
  search->proposal = seen.empty ? (RangeEnd){0} : near.finite ? near : far;
}

static bool guess_first(const EndSearch *search, Q *guess) {
  Q far = q_from_int(search->arena, FAR);
  Q guesses[] = {Q_ZERO, Q_ONE, Q_MINUS_ONE, far, q_neg(search->arena, far)};
  for (size_t i = 0; i < COUNT_OF(guesses); i++) {
    *guess = guesses[i];
    if (is_worth_trying(search, *guess))
      return true;
  }
  return false;
}

// Simple numbers find an exact end, and halving makes sure of progress; so they take turns.
static Q guess_between(const EndSearch *search, Q proved, Q failed, bool halve) {
  Arena *arena = search->arena;
  if (!halve)
    return simplest_between(arena, proved, failed);
  Q third = q_div(arena, q_abs(arena, q_sub(arena, failed, proved)), q_small(3));
  Q stride = q_mul(arena, q_add(arena, q_abs(arena, failed), Q_ONE), q_small(4));
  Q back = q_neg(arena, q_compare(stride, third) < 0 ? stride : third);
  return simplest_between(arena, advanced(search, failed, back),
                          advanced(search, failed, q_add(arena, back, back)));
}

static bool guess_further(EndSearch *search, uint32_t step, Q *guess) {
  Arena *arena = search->arena;
  Q end = search->end->value, size = q_is_zero(end) ? Q_ONE : q_abs(arena, end);
  Q margin = q_div(arena, size, q_from_int(arena, PRECISION));
  Q near = advanced(search, end, margin);
  const Q *limit = barrier(search);
  if (limit && !is_past(search, *limit, near))
    return false;
  if (!search->probed)
    *guess = simplest_between(arena, advanced(search, end, q_div(arena, margin, q_small(2))), near);
  else if (limit)
    *guess = guess_between(search, end, *limit, step % 2);
  else if (is_past(search, Q_ZERO, end))
    *guess = Q_ZERO;
  else
    *guess = advanced(search, q_floor(arena, q_mul(arena, end, q_small(4))), q_small(2));
  search->probed = true;
  return true;
}

// s - c*t is affine in c. So if it is >= 0 on a range and > 0 somewhere, it is > 0 all inside.
static void try_strict(EndSearch *search) {
  Relation strict = relation_towards(side_of(search->which), true);
  if (search->end->strict || !ask(search->sweep, ASK_COMPARISON, strict, search->end->value).proved)
    return;
  search->end->strict = search->range->strict_inside = true;
}

static void try_coefficient(EndSearch *search, Q coefficient) {
  Reply reply = ask(search->sweep, ASK_COMPARISON, relation_towards(side_of(search->which), false),
                    coefficient);
  if (!reply.proved) {
    VEC_ADD(search->arena, search->failures, coefficient);
    take_proposal(search, reply.seen[search->which]);
    return;
  }
  *search->end = (RangeEnd){true, false, coefficient};
  if (search->range->empty)
    *search->range = (Range){.low = *search->end, .high = *search->end};
  try_strict(search);
}

// s >= c*t, t <= 0  ==>  s >= d*t for every d above c
static bool is_endless(EndSearch *search) {
  Relation sign = relation_towards(-side_of(search->which) * search->direction, false);
  return !search->sweep->bounds->t_is_one && ask(search->sweep, ASK_SIGN, sign, Q_ZERO).proved;
}

static bool next_coefficient(EndSearch *search, uint32_t step, Q *coefficient) {
  *coefficient = search->proposal.value;
  if (search->proposal.finite && is_worth_trying(search, *coefficient))
    return true;
  if (search->range->empty)
    return guess_first(search, coefficient);
  // Any better bound than s >= c would have given s > c.
  bool attained = search->sweep->bounds->t_is_one && !search->end->strict;
  return search->sweep->narrows && !attained && guess_further(search, step, coefficient);
}

static void find_end(Sweep *sweep, int which, int direction) {
  Range *range = &sweep->bounds->ranges[which];
  EndSearch search = {.sweep = sweep,
                      .arena = sweep->bounds->arena,
                      .which = which,
                      .direction = direction,
                      .range = range,
                      .end = direction > 0 ? &range->high : &range->low};
  if (!range->empty && !search.end->finite)
    return;
  if (!range->empty)
    try_strict(&search);
  take_proposal(&search, sweep->seen[which]);
  bool endless = is_endless(&search);
  Q coefficient;
  for (uint32_t step = 0; step < MAX_STEPS && (range->empty || !endless) &&
                          next_coefficient(&search, step, &coefficient);
       step++)
    try_coefficient(&search, coefficient);
  if (endless && !range->empty)
    *search.end = (RangeEnd){0};
}

static void find_range(Sweep *sweep, int which) {
  Bounds *bounds = sweep->bounds;
  Range *range = &bounds->ranges[which];
  int side = side_of(which);
  find_end(sweep, which, side);
  if (bounds->t_is_one)
    return;
  find_end(sweep, which, -side);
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
