// The identities of sin and cos. An angle is "reduced" if it is r*pi + v with 0 <= r < 1/2, where v
// has no whole turn among its summands and is 0 or has a positive scalar. Each identity names only
// angles that are nearer to being reduced, or are parts of a reduced one, so they come to an end.
#include "modules/support/parts.h"
#include "modules/trig/trig.h"

enum { MAX_MULTIPLE = 8, MAX_SUMMANDS = 4 };

// By the function, and the number of quarter turns.
static const Lemma TURNS[2][4] = {
    {LEMMA_SIN_TURN, LEMMA_SIN_QUARTER_TURN, LEMMA_SIN_HALF_TURN, LEMMA_SIN_QUARTER_BACK},
    {LEMMA_COS_TURN, LEMMA_COS_QUARTER_TURN, LEMMA_COS_HALF_TURN, LEMMA_COS_QUARTER_BACK},
};

static const struct {
  int divisor; // of pi
  Lemma values[2];
} USUAL[] = {
    {6, {LEMMA_SIN_OF_SIXTH, LEMMA_COS_OF_SIXTH}},
    {4, {LEMMA_SIN_OF_QUARTER, LEMMA_COS_OF_QUARTER}},
    {3, {LEMMA_SIN_OF_THIRD, LEMMA_COS_OF_THIRD}},
};

// Whether s is a product n*pi for an integer term n.
static bool is_half_turns(Terms *terms, Scaled s, Scaled *n) {
  uint32_t pi_count = 0;
  *n = term_number(terms, s.scalar);
  for (uint32_t i = 0; s.term->op == TERM_PRODUCT && i < s.term->count; i++) {
    Scaled factor = s.term->args[i];
    if (factor.term->op == TERM_PI && q_is_one(factor.scalar))
      pi_count++;
    else
      *n = term_multiply(terms, *n, factor_at(terms, s.term, i));
  }
  return pi_count == 1 && scaled_is_integer(*n);
}

static bool drop_whole_turns(Context *context, Scaled angle, bool is_cos) {
  Terms *terms = context->terms;
  for (uint32_t i = 0; i < summand_count(angle); i++) {
    Scaled part = summand_at(terms, angle, i), halves;
    if (!is_half_turns(terms, part, &halves))
      continue;
    Scaled turns = term_scale(terms, q_inverse(terms->scratch, q_small(2)), halves);
    if (scaled_is_integer(turns)) {
      lemma_add2(context, TURNS[is_cos][0], term_subtract(terms, angle, part), turns);
      return true;
    }
    lemma_add1(context, LEMMA_SIN_ZEROS, halves);
  }
  return false;
}

static bool drop_quarter_turns(Context *context, Scaled angle, Q multiple, bool is_cos) {
  Terms *terms = context->terms;
  Arena *scratch = terms->scratch;
  Q quarters = q_floor(scratch, q_mul(scratch, multiple, q_small(2)));
  if (q_is_zero(quarters))
    return false;
  Q turns = q_floor(scratch, q_div(scratch, quarters, q_small(4)));
  int64_t odd_quarters = 0;
  q_to_int(q_sub(scratch, quarters, q_mul(scratch, turns, q_small(4))), &odd_quarters);
  Scaled rest = term_subtract(terms, angle, trig_pi(terms, q_div(scratch, quarters, q_small(2))));
  lemma_add2(context, TURNS[is_cos][odd_quarters], rest, term_number(terms, turns));
  return true;
}

static bool add_value(Context *context, Q multiple, bool is_cos) {
  Scaled zero = term_number(context->terms, Q_ZERO);
  if (q_is_zero(multiple)) {
    lemma_add1(context, is_cos ? LEMMA_COS_OF_ZERO : LEMMA_SIN_ZEROS, zero);
    return true;
  }
  for (size_t i = 0; i < COUNT_OF(USUAL); i++) {
    if (q_is_one(q_mul(context->terms->scratch, multiple, q_small(USUAL[i].divisor)))) {
      lemma_add1(context, USUAL[i].values[is_cos], zero);
      return true;
    }
  }
  return false;
}

bool angle_reduce(Context *context, const Term *application) {
  Terms *terms = context->terms;
  Scaled angle = application->args[0];
  bool is_cos = application->op == TERM_COS;
  if (drop_whole_turns(context, angle, is_cos))
    return true;
  Q multiple = Q_ZERO;
  for (uint32_t i = 0; i < summand_count(angle); i++)
    if (summand_at(terms, angle, i).term->op == TERM_PI)
      multiple = summand_at(terms, angle, i).scalar;
  Scaled rest = term_subtract(terms, angle, trig_pi(terms, multiple));
  if (q_sign(rest.scalar) < 0) {
    lemma_add1(context, is_cos ? LEMMA_COS_EVEN : LEMMA_SIN_ODD,
               term_scale(terms, Q_MINUS_ONE, angle));
    return true;
  }
  return drop_quarter_turns(context, angle, multiple, is_cos) ||
         (q_is_zero(rest.scalar) && add_value(context, multiple, is_cos));
}

// How the term occurs in the angles of the named sines and cosines, other than `except`.
typedef struct {
  bool alone; // a multiple of it is an angle
  Q unit;     // the gcd of its multiples, alone or as a summand; 0 if there is none
} Occurrence;

static Occurrence occurrence_of(Context *context, const Term *term, const Term *except) {
  Terms *terms = context->terms;
  Occurrence found = {false, Q_ZERO};
  for (TermOp op = TERM_SIN; op <= TERM_COS; op++) {
    for (const Named *named = context->board->builtin_families[op].newest; named;
         named = named->older_relative) {
      Scaled angle = named->term->args[0];
      board_spend(context->board, 2 * (uint64_t)summand_count(angle));
      if (angle.term == except)
        continue;
      for (uint32_t i = 0; i < (angle.term == term ? 1 : summand_count(angle)); i++) {
        Scaled part = angle.term == term ? angle : summand_at(terms, angle, i);
        if (part.term == term)
          found.unit = q_gcd(terms->scratch, found.unit, part.scalar);
      }
      found.alone |= angle.term == term;
    }
  }
  return found;
}

static void add_formula(Context *context, const Term *application, Scaled part) {
  Terms *terms = context->terms;
  bool is_cos = application->op == TERM_COS;
  Scaled rest = term_subtract(terms, application->args[0], part);
  if (q_sign(part.scalar) > 0)
    lemma_add_once(context, is_cos ? LEMMA_COS_OF_SUM : LEMMA_SIN_OF_SUM, (Scaled[]){rest, part});
  else
    lemma_add_once(context, is_cos ? LEMMA_COS_OF_DIFFERENCE : LEMMA_SIN_OF_DIFFERENCE,
                   (Scaled[]){rest, term_scale(terms, Q_MINUS_ONE, part)});
}

// n*u is split in halves, or as near to them as whole multiples of u come.
static bool split_multiple(Context *context, const Term *application) {
  Arena *scratch = context->terms->scratch;
  Scaled angle = application->args[0];
  Q unit = occurrence_of(context, angle.term, NULL).unit;
  Q times = q_div(scratch, angle.scalar, unit);
  if (q_compare(times, Q_ONE) <= 0 || q_compare(times, q_small(MAX_MULTIPLE)) > 0)
    return false;
  Q half = q_floor(scratch, q_div(scratch, times, q_small(2)));
  add_formula(context, application, (Scaled){q_mul(scratch, half, unit), angle.term});
  return true;
}

void angle_split(Context *context, const Term *application) {
  Scaled angle = application->args[0];
  if (scaled_is_number(angle) || split_multiple(context, application) ||
      angle.term->op != TERM_SUM || angle.term->count > MAX_SUMMANDS)
    return;
  bool all_alone = true, some_shared = false;
  for (uint32_t i = 0; i < angle.term->count; i++) {
    const Term *part = angle.term->args[i].term;
    if (part->op == TERM_ONE || part->op == TERM_PI)
      continue;
    Occurrence occurrence = occurrence_of(context, part, angle.term);
    all_alone &= occurrence.alone;
    some_shared |= !q_is_zero(occurrence.unit);
  }
  if (some_shared && (all_alone || context->effort.new_terms >= 2))
    add_formula(context, application, summand_at(context->terms, angle, angle.term->count - 1));
}

void angle_name_landmarks(Context *context, const Term *application) {
  Board *board = context->board;
  Terms *terms = context->terms;
  Arena *scratch = terms->scratch;
  Scaled angle = application->args[0];
  const Term *pi = trig_pi(terms, Q_ONE).term;
  const Pair *pair = angle.term == pi || scaled_is_number(angle) || !board_named(board, pi)->term
                         ? NULL
                         : board_find_pair(board, angle.term, pi);
  for (const Atom *atom = pair ? pair->atoms : NULL; atom; atom = atom->next_of_pair) {
    Q ratio = atom->term->args[1].scalar;
    Q multiple = q_mul(scratch, angle.scalar, pair->left == pi ? q_inverse(scratch, ratio) : ratio);
    if (atom->term->source && (q_is_integer(q_mul(scratch, multiple, q_small(4))) ||
                               q_is_integer(q_mul(scratch, multiple, q_small(6)))))
      board_name(board, term_apply1(terms, application->op, trig_pi(terms, multiple)).term);
  }
}
