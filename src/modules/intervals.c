// The intervals module: constant bounds pass through the built-in functions, from an argument to
// the value and back, by steps of enclosure. They land on the blackboard as short rationals, and
// the arithmetic modules carry them through sums and comparisons to the next function.
//
// A term is looked at again only when a bound of it or of a subterm is newer than the last look.
#include "modules/support/tape.h"

enum {
  BITS = 20,        // of a bound, unless its term is a constant
  FEW_BITS = 8,     // in a round with procedures, whose time long numbers would use up
  MAX_SCALE = 160,  // a bound whose fraction is longer by more bits only slows the simplex
  FIRST_SHAVE = 64, // an interval is bisected only if one part in so many can be cut off
  SHAVES = 14,
  EARLY_LOOKS = 2, // after them, a bound must settle something or gain one part in MIN_GAIN
  MIN_GAIN = 4,
  ELEMENTARY = OPS_TRANSCENDENTAL | OP_BIT(TERM_PI),
  ARITHMETIC =
      OPS_NONLINEAR | OP_BIT(TERM_ROOT) | OP_BIT(TERM_ABS) | OP_BIT(TERM_MIN) | OP_BIT(TERM_MAX),
};

typedef struct {
  uint32_t count;
  uint32_t facts; // how many there were after the last
} Looks;

// One look at a term.
typedef struct {
  Context *context;
  const Term *term;
  uint32_t bits;
  bool is_late;
} Look;

typedef struct {
  uint64_t seen; // the board's version at the last call
  Paged looks;   // by term id
} Intervals;

// Of a named term and its subterms.
typedef struct {
  bool has_variable, has_function;
  uint32_t age; // how many facts there were when it got its newest bound
} Survey;

static Survey survey(Board *board, const Survey *earlier, const Named *named) {
  const Term *term = named->term;
  Survey result = {.has_variable =
                       term->op == TERM_APPLY || term->op == TERM_WITNESS || term->op == TERM_ITE,
                   .has_function = (ELEMENTARY & OP_BIT(term->op)) != 0};
  for (int side = -1; side <= 1; side += 2) {
    const Fact *bound = named_bound(named, side);
    if (bound && bound->position >= result.age)
      result.age = bound->position + 1;
  }
  bool is_leaf = result.has_variable;
  for (uint32_t i = 0; i < term->count && !is_leaf; i++) {
    const Named *argument = board_named(board, term->args[i].term);
    if (!argument->term || argument->term->op == TERM_ONE)
      continue;
    const Survey *part = &earlier[argument->position];
    result.has_variable |= part->has_variable;
    result.has_function |= part->has_function;
    result.age = part->age > result.age ? part->age : result.age;
  }
  return result;
}

// Every new bound has the arithmetic modules go through its component again.
static bool is_worthwhile(const Look *look, Comparison bound) {
  Board *board = look->context->board;
  Arena *scratch = &board->scratch;
  uint32_t patience = look->context->effort.patience;
  const Fact *known = named_bound(board_named(board, bound.left), relation_side(bound.relation));
  if (look->is_late && known) {
    Q old = known->step->comparison.scalar;
    Q gain = q_abs(scratch, q_sub(scratch, bound.scalar, old));
    if (q_compare(q_mul(scratch, gain, q_small(MIN_GAIN)), q_abs(scratch, old)) < 0)
      patience = 0;
  }
  return q_bits(bound.scalar) <= look->bits + MAX_SCALE && board_wants(board, bound, patience);
}

static void offer(Context *context, const Step *step) {
  if (step)
    board_offer(context->board, step, ORIGIN_OTHER, context->effort.patience);
}

static void pass_forward(const Look *look, int side) {
  Context *context = look->context;
  Comparison bound;
  if (enclosure_bound(context->board, look->term, side, look->bits, &bound) &&
      is_worthwhile(look, bound))
    offer(context, enclosure_prove(context->board, bound, enclosure_precision(look->bits)));
}

// Whether the application's bounds leave its argument's term no value outside the strict bound.
static bool confines(Board *board, const Term *application, Comparison bound, TermTape *tape,
                     const Method *method) {
  if (!term_tape_make(board, scaled(application), term_number(&board->terms, Q_ZERO), tape))
    return false;
  term_tape_give_known(board, tape);
  int side = relation_side(bound.relation);
  for (uint32_t i = 0; i < tape->tape.count; i++)
    if (tape->sources.items[i].term == bound.left &&
        tape_bound(&tape->tape.items[i], -side, bound.scalar, false))
      tape->sources.items[i].bounds[side > 0] = NULL;
  return term_tape_try(&board->scratch, tape, REL_ANY, method).signs == REL_NEVER;
}

static void pass_back(const Look *look, int side, Q value) {
  Board *board = look->context->board;
  const Term *application = look->term;
  Comparison bound = {application->args[0].term, relation_towards(side, true), value,
                      board->terms.one};
  Method method = {.bits = enclosure_precision(BITS)};
  TermTape tape;
  if (is_worthwhile(look, bound) && confines(board, application, bound, &tape, &method))
    offer(look->context, term_tape_step(board, &tape, &method,
                                        term_tape_premises(&board->scratch, &tape), &bound));
}

static Scaled inverse_at(Terms *terms, TermOp op, Scaled value) {
  if (op != TERM_ARCTAN)
    return term_apply1(terms, op == TERM_EXP ? TERM_LOG : TERM_EXP, value);
  Scaled sine = term_apply1(terms, TERM_SIN, value);
  return term_quotient(terms, sine, term_apply1(terms, TERM_COS, value));
}

// For an increasing function. The inverse only suggests the bound.
static void invert(const Look *look, int side) {
  Board *board = look->context->board;
  const Term *application = look->term;
  const Fact *fact = named_bound(board_named(board, application), side);
  if (!fact || fact->step->rule == RULE_ENCLOSURE)
    return;
  Scaled argument = application->args[0];
  Scaled value = term_number(&board->terms, fact->step->comparison.scalar);
  Scaled inverse = inverse_at(&board->terms, application->op, value);
  Comparison bound;
  if (!enclosure_bound(board, inverse.term, side, 2 * BITS, &bound) ||
      !relation_is_strict(bound.relation))
    return;
  side *= q_sign(argument.scalar);
  Q quotient = q_div(&board->scratch, bound.scalar, argument.scalar);
  pass_back(look, side, q_round(&board->scratch, quotient, (int)look->bits, -side));
}

// Cuts off as much of one end of the argument's interval as the application's bounds exclude.
static void shave(const Look *look, int side) {
  Board *board = look->context->board;
  const Term *application = look->term;
  Arena *scratch = &board->scratch;
  const Named *argument = board_named(board, application->args[0].term);
  if (!argument->lower || !argument->upper)
    return;
  Q out = named_bound(argument, side)->step->comparison.scalar;
  Q in = named_bound(argument, -side)->step->comparison.scalar;
  Method method = {.bits = enclosure_precision(BITS)};
  for (int i = 0; i <= SHAVES; i++) {
    Q stride = q_div(scratch, q_sub(scratch, in, out), q_small(i ? 2 : FIRST_SHAVE));
    Comparison bound = {argument->term, relation_towards(side, true),
                        q_round(scratch, q_add(scratch, out, stride), (int)look->bits, -side),
                        board->terms.one};
    TermTape tape;
    if (confines(board, application, bound, &tape, &method))
      out = bound.scalar;
    else if (i == 0)
      return;
    else
      in = bound.scalar;
  }
  pass_back(look, side, out);
}

static void examine(Context *context, const Term *term, Survey survey, bool is_late) {
  Board *board = context->board;
  Effort effort = context->effort;
  uint32_t bits = !survey.has_variable ? effort.precision * effort.new_terms * 2 / 3
                  : effort.work        ? FEW_BITS
                                       : BITS;
  Look look = {context, term, bits, is_late};
  bool is_function = ELEMENTARY & OP_BIT(term->op) && survey.has_variable;
  for (uint32_t i = 0; is_function && i < term->count; i++)
    board_demand(board, term->args[i].term, board->terms.one, DEMAND_NEEDED);
  if (is_function)
    board_demand(board, term, board->terms.one, DEMAND_NEEDED);
  for (int side = -1; side <= 1 && !board->conflict; side += 2) {
    pass_forward(&look, side);
    if (is_function && (term->op == TERM_SIN || term->op == TERM_COS))
      shave(&look, side);
    else if (is_function && term->op != TERM_POWER)
      invert(&look, side);
  }
}

// Algebraic terms are left to the arithmetic modules, whose bounds are exact, but for constants.
// An exp or log that a module made says nothing that the input's own terms do not.
static bool is_wanted(const Term *term, Survey survey) {
  if (ELEMENTARY & OP_BIT(term->op))
    return term->source || !survey.has_variable || (term->op != TERM_EXP && term->op != TERM_LOG);
  if (term->op == TERM_ROOT && !survey.has_variable)
    return true;
  return ARITHMETIC & OP_BIT(term->op) && survey.has_function && term->source;
}

static void explore(Context *context, void *state) {
  Intervals *module = state;
  Board *board = context->board;
  if (context->effort.new_terms < 1 || module->seen == board_version(board))
    return;
  uint32_t count = board->names.count;
  Survey *surveys = ARENA_ARRAY(&board->scratch, Survey, count);
  board_spend(board, 2 * (uint64_t)count);
  for (uint32_t i = 0; i < count && !board->conflict; i++) {
    const Term *term = board->names.items[i]->term;
    surveys[i] = survey(board, surveys, board->names.items[i]);
    if (!is_wanted(term, surveys[i]))
      continue;
    if (!context_may_enlarge(context))
      return;
    Looks *looks = PAGED_AT(board->heap, module->looks, Looks, term->id);
    if (looks->count && looks->facts >= surveys[i].age)
      continue;
    ArenaMark mark = arena_mark(&board->scratch);
    examine(context, term, surveys[i], looks->count >= EARLY_LOOKS);
    arena_release(&board->scratch, mark);
    TRAIL_SET(&board->branch, looks->count, looks->count + 1);
    TRAIL_SET(&board->branch, looks->facts, board->facts.count);
    surveys[i] = survey(board, surveys, board->names.items[i]);
  }
  TRAIL_SET(&board->branch, module->seen, board_version(board));
}

const Module INTERVALS_MODULE = {
    .kind = MODULE_INTERVALS,
    .wakes_on = ELEMENTARY | OP_BIT(TERM_ROOT),
    .state_size = sizeof(Intervals),
    .passes = {[PASS_EXPLORE] = explore},
};
