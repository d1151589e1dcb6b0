// The trigonometry module: signs and monotonicity by interval, Lipschitz bounds and identities. A
// lemma about an interval holds in every period. It is added for the first, and for the one in
// which the additive module's point has the angle: if the angle is confined to one, it is that.
#include "modules/trig/trig.h"

#include "modules/support/mirror.h"
#include "modules/support/relatives.h"

enum {
  APPLICATIONS_PER_RELATIVE = 4, // beyond so many, no identity makes more of them
  MAX_TURN_BITS = 20,
};

typedef struct {
  uint32_t next_name, next_split;
  Relatives relatives;
  VEC(const Term *) reduced;
  uint64_t seen; // the board's version when the point was last read
} Trig;

// Lemmas about an interval of length pi, which in the first period is about middle*pi/2.
typedef struct {
  TermOp op;
  int middle;
  Lemma strict, weak;
} Interval;

static const Interval SIGNS[] = {
    {TERM_SIN, 1, LEMMA_SIN_POSITIVE, LEMMA_SIN_NONNEGATIVE},
    {TERM_SIN, -1, LEMMA_SIN_NEGATIVE, LEMMA_SIN_NONPOSITIVE},
    {TERM_COS, 0, LEMMA_COS_POSITIVE, LEMMA_COS_NONNEGATIVE},
    {TERM_COS, 2, LEMMA_COS_NEGATIVE, LEMMA_COS_NONPOSITIVE},
};
static const Interval SLOPES[] = {
    {TERM_SIN, 0, LEMMA_SIN_INCREASING, LEMMA_SIN_MONOTONE},
    {TERM_SIN, 2, LEMMA_SIN_DECREASING, LEMMA_SIN_ANTITONE},
    {TERM_COS, -1, LEMMA_COS_INCREASING, LEMMA_COS_MONOTONE},
    {TERM_COS, 1, LEMMA_COS_DECREASING, LEMMA_COS_ANTITONE},
};

// The period in which the interval is nearest to the angle at the point: by pi = 355/113, the
// integer nearest to angle/(2*pi) - middle/4.
static Scaled turn_at_point(Context *context, const Interval *interval, Scaled angle) {
  Arena *scratch = context->terms->scratch;
  Q value = context->additive ? mirror_value(context->additive, angle).standard : Q_ZERO;
  Q turns = q_mul(scratch, value, q_fraction(scratch, 113, 710));
  Q turn = q_floor(scratch, q_add(scratch, turns, q_fraction(scratch, 2 - interval->middle, 4)));
  return term_number(context->terms, q_bits(turn) <= MAX_TURN_BITS ? turn : Q_ZERO);
}

static void add_interval(Context *context, const Interval *interval, const Scaled *values) {
  lemma_add_once(context, interval->strict, values);
  lemma_add_once(context, interval->weak, values);
}

static void add_signs(Context *context, const Term *application, bool at_point) {
  Scaled angle = application->args[0], zero = term_number(context->terms, Q_ZERO);
  for (const Interval *interval = SIGNS; interval < SIGNS + COUNT_OF(SIGNS); interval++)
    if (interval->op == application->op)
      add_interval(context, interval,
                   (Scaled[]){angle, at_point ? turn_at_point(context, interval, angle) : zero});
}

static bool is_tan(const Term *term) {
  return term->op == TERM_QUOTIENT && term->args[0].term->op == TERM_SIN &&
         term->args[1].term->op == TERM_COS &&
         scaled_equal(term->args[0].term->args[0], term->args[1].term->args[0]);
}

static bool is_named(Context *context, Scaled s) {
  return board_named(context->board, s.term)->term != NULL;
}

// Whether the input has the difference of the two, or of their angles.
static bool are_subtracted(Context *context, const Term *a, const Term *b) {
  Terms *terms = context->terms;
  Scaled gap = term_subtract(terms, a->args[0], b->args[0]);
  return a->source && b->source &&
         (context->effort.new_terms >= 2 || scaled_is_number(gap) ||
          is_named(context, term_subtract(terms, scaled(a), scaled(b))) ||
          (gap.term->op == TERM_SUM && gap.term->source));
}

static void compare_waves(Context *context, const Term *a, const Term *b) {
  Scaled x = a->args[0], y = b->args[0];
  if (!a->source && !b->source && x.term->op != TERM_PI && y.term->op != TERM_PI)
    return;
  for (const Interval *interval = SLOPES; interval < SLOPES + COUNT_OF(SLOPES); interval++) {
    if (interval->op != a->op)
      continue;
    Scaled turn = turn_at_point(context, interval, x);
    add_interval(context, interval, (Scaled[]){x, y, turn});
    add_interval(context, interval, (Scaled[]){y, x, turn});
  }
  if (are_subtracted(context, a, b))
    lemma_add2(context, a->op == TERM_SIN ? LEMMA_SIN_LIPSCHITZ : LEMMA_COS_LIPSCHITZ, x, y);
}

static void compare(Context *context, const Term *a, const Term *b) {
  if (a->op == TERM_ARCTAN) {
    arctan_compare(context, a, b);
  } else if (a->op != TERM_QUOTIENT) {
    compare_waves(context, a, b);
  } else if (is_tan(a) && is_tan(b)) {
    Scaled x = a->args[0].term->args[0], y = b->args[0].term->args[0];
    lemma_add_both(context, LEMMA_TAN_INCREASING, x, y);
    lemma_add_both(context, LEMMA_TAN_MONOTONE, x, y);
  }
}

static bool has_room(const Context *context) {
  const Family *families = context->board->builtin_families;
  return families[TERM_SIN].count + families[TERM_COS].count <=
         APPLICATIONS_PER_RELATIVE * context->effort.relatives;
}

static void introduce_wave(Context *context, Trig *trig, const Term *application) {
  Terms *terms = context->terms;
  Scaled angle = application->args[0];
  bool is_reduced = !angle_reduce(context, application);
  if (!has_room(context))
    return;
  if (is_reduced)
    TRAIL_PUSH(&context->board->scope, trig->reduced, application);
  if (is_reduced || (application->source && angle.term->op != TERM_PI))
    add_signs(context, application, false);
  angle_name_landmarks(context, application);
  if (application->op == TERM_COS && is_reduced)
    lemma_add1(context, LEMMA_COS_OF_ZERO, angle);
  if (angle.term->op == TERM_ARCTAN)
    lemma_add_once(context, LEMMA_TAN_OF_ARCTAN, angle.term->args);
  Scaled partner = term_apply1(terms, application->op == TERM_SIN ? TERM_COS : TERM_SIN, angle);
  if (is_reduced && (is_named(context, partner) || context->effort.new_terms >= 2))
    lemma_add_once(context, LEMMA_PYTHAGORAS, &angle);
}

static void introduce_all(Context *context, Trig *trig) {
  Board *board = context->board;
  FOR_NEW (i, board, scope, trig->next_name, board->names.count) {
    const Term *term = board->names.items[i]->term;
    if (term->op == TERM_SIN || term->op == TERM_COS)
      introduce_wave(context, trig, term);
    else if (term->op == TERM_ARCTAN)
      arctan_introduce(context, term);
  }
}

// The point is read only while nothing has been added, as it is the additive module's to update.
static void explore(Context *context, void *state) {
  Trig *trig = state;
  Board *board = context->board;
  uint64_t version = board_version(board);
  if (!context_may_enlarge(context) || trig->seen == version)
    return;
  introduce_all(context, trig);
  FOR_NEW (i, board, scope, trig->next_split, trig->reduced.count)
    if (has_room(context))
      angle_split(context, trig->reduced.items[i]);
  if (board_version(board) != version)
    return;
  for (uint32_t i = 0; i < trig->reduced.count; i++)
    add_signs(context, trig->reduced.items[i], true);
  relatives_visit(context, &trig->relatives,
                  OP_BIT(TERM_SIN) | OP_BIT(TERM_COS) | OP_BIT(TERM_ARCTAN) | OP_BIT(TERM_QUOTIENT),
                  LEMMA_SIN_MONOTONE, compare);
  TRAIL_SET(&board->branch, trig->seen, version);
}

const Module TRIG_MODULE = {
    .kind = MODULE_TRIG,
    .wakes_on = OP_BIT(TERM_SIN) | OP_BIT(TERM_COS) | OP_BIT(TERM_ARCTAN),
    .state_size = sizeof(Trig),
    .passes = {[PASS_EXPLORE] = explore},
};
