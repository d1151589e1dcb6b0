// Tangents at rational points, as cutting planes. Where the additive module's point lies on the
// wrong side of the graph of exp or log, a tangent near it moves the point. So linear constraints
// on any number of such applications are decided, as far as they are convex and have some room.
#include "modules/support/lemma.h"
#include "modules/support/mirror.h"
#include "modules/support/tape.h"

enum {
  SLOPE_BITS = 6,
  BITS = 14,
  MAX_EXPONENT = 40, // of exp at the point of contact
  MAX_CONTACT_BITS = 80,
  MARGIN = 1024, // the point must be off by one part in so many
  SWEEPS_PER_PATIENCE = 5,
};

// All on the branch trail.
typedef struct {
  uint32_t sweeps;
  bool is_cutting; // the last sweep made a cut
  uint64_t seen;   // the board's version at the last sweep
} Cuts;

static Q clamp(Q value, Q least, Q greatest) {
  return q_compare(value, least) < 0 ? least : q_compare(value, greatest) > 0 ? greatest : value;
}

static bool bound_above(Context *context, TermOp op, Q argument, uint32_t bits, Comparison *bound) {
  Scaled value = term_apply1(context->terms, op, term_number(context->terms, argument));
  return enclosure_bound(context->board, value.term, -1, bits, bound);
}

// The point (u, v) of the graph v = exp(u) is where both functions' tangents touch, and the row's
// y is v. The logarithm's argument is v itself.
static bool choose_contact(Context *context, const Term *application, Q argument, Q *contact) {
  Arena *scratch = context->terms->scratch;
  if (application->op == TERM_LOG) {
    // The point may have the argument at 0, where there is no tangent; then its value chooses.
    if (q_sign(argument) > 0) {
      *contact = q_round(scratch, argument, SLOPE_BITS, 1);
      return q_bits(*contact) <= MAX_CONTACT_BITS;
    }
    argument = q_sub(scratch, mirror_value(context->additive, scaled(application)).standard, Q_ONE);
  }
  Comparison bound;
  Q exponent = clamp(argument, q_small(-MAX_EXPONENT), q_small(MAX_EXPONENT));
  if (!bound_above(context, TERM_EXP, q_round(scratch, exponent, BITS, 1), SLOPE_BITS, &bound))
    return false;
  *contact = bound.scalar;
  return true;
}

static bool cuts_off_point(Context *context, const Term *application, Q x, Q y, Q z) {
  Arena *scratch = context->terms->scratch;
  Q value = mirror_value(context->additive, scaled(application)).standard;
  bool is_exp = application->op == TERM_EXP;
  Q line = is_exp ? q_mul(scratch, y, q_sub(scratch, q_add(scratch, Q_ONE, x), z))
                  : q_sub(scratch, q_add(scratch, z, q_div(scratch, x, y)), Q_ONE);
  Q excess = q_signed(scratch, is_exp ? 1 : -1, q_sub(scratch, line, value));
  return q_compare(q_mul(scratch, excess, q_from_int(scratch, MARGIN)), is_exp ? y : Q_ONE) > 0;
}

// The lemma's hypothesis log(y) <= z is resolved away, so that log(y) is never named.
static bool add_tangent(Context *context, const Term *application, Q contact, Comparison bound) {
  Board *board = context->board;
  Terms *terms = context->terms;
  bound.relation = REL_LE;
  Scaled values[] = {application->args[0], term_number(terms, contact),
                     term_number(terms, bound.scalar)};
  const Step *premises[] = {
      enclosure_prove(board, bound, enclosure_precision(BITS)),
      lemma_step(context, application->op == TERM_EXP ? LEMMA_EXP_SLOPE : LEMMA_LOG_SLOPE, values)};
  if (!premises[0] || !premises[1])
    return false;
  const Term *resolved = literal_of(terms, bound).term;
  ScaledList literals = {0};
  for (uint32_t i = 0; i < premises[1]->literal_count; i++)
    if (premises[1]->literals[i].term != resolved)
      VEC_ADD(terms->scratch, literals, premises[1]->literals[i]);
  board_learn(board, step_clause(&board->steps, RULE_RESOLUTION, literals.items, literals.count,
                                 premises, COUNT_OF(premises)));
  return true;
}

static bool add_cut(Context *context, const Term *application) {
  Mirror *mirror = context->additive;
  if (!mirror || !mirror_node(mirror, application) ||
      !mirror_node(mirror, application->args[0].term) ||
      (application->op == TERM_LOG &&
       board_scaled_sign(context->board, application->args[0]) != REL_GT))
    return false;
  Q argument = mirror_value(mirror, application->args[0]).standard, contact;
  Comparison bound;
  return choose_contact(context, application, argument, &contact) &&
         bound_above(context, TERM_LOG, contact, BITS, &bound) &&
         cuts_off_point(context, application, argument, contact, bound.scalar) &&
         add_tangent(context, application, contact, bound);
}

static bool is_candidate(const Named *named) {
  return named->term->source && !scaled_is_number(named->term->args[0]);
}

static void sweep(Context *context, Cuts *cuts) {
  Board *board = context->board;
  bool added = false;
  for (TermOp op = TERM_EXP; op <= TERM_LOG; op++)
    for (const Named *named = board->builtin_families[op].newest; named;
         named = named->older_relative)
      added |= is_candidate(named) && add_cut(context, named->term);
  TRAIL_SET(&board->branch, cuts->sweeps, cuts->sweeps + added);
  TRAIL_SET(&board->branch, cuts->is_cutting,
            added && cuts->sweeps < SWEEPS_PER_PATIENCE * context->effort.patience);
  TRAIL_SET(&board->branch, cuts->seen, board_version(board));
}

// A cut needs only a new point, so one sweep follows another before anything is deduced from them.
// The schedule has this after the additive module, whose point is therefore up to date.
static void propagate(Context *context, void *state) {
  Cuts *cuts = state;
  if (cuts->is_cutting)
    sweep(context, cuts);
}

// Whether the input has several applications, and is linear in them unless this is a guess.
static bool is_promising(const Context *context) {
  Board *board = context->board;
  uint32_t count = 0;
  board_spend(board, board->names.count);
  for (uint32_t i = 0; i < board->names.count; i++) {
    const Named *named = board->names.items[i];
    TermOp op = named->term->op;
    if ((op == TERM_PRODUCT || op == TERM_QUOTIENT || op == TERM_POWER) && named->term->source &&
        context->effort.new_terms < 2)
      return false;
    count += (op == TERM_EXP || op == TERM_LOG) && is_candidate(named);
  }
  return count >= 2;
}

// Cuts would only burden the procedures of a round that has some.
static void deduce(Context *context, void *state) {
  Cuts *cuts = state;
  if (context->effort.new_terms >= 1 && !context->effort.work &&
      cuts->seen != board_version(context->board) &&
      cuts->sweeps < SWEEPS_PER_PATIENCE * context->effort.patience && is_promising(context))
    sweep(context, cuts);
}

const Module CUTS_MODULE = {
    .kind = MODULE_TANGENTS,
    .wakes_on = OP_BIT(TERM_EXP) | OP_BIT(TERM_LOG),
    .state_size = sizeof(Cuts),
    .passes = {propagate, deduce},
};
