// Which pairs are likely to matter, from the shape of the problem. To compare two sums, compare
// their summands; likewise for products and their factors, and applications and their arguments.
// Parts of the same shape go together, so a stack of monotonicity steps needs one pair a step.
//
// Lemmas and other modules ask about many pairs of unlike terms, and the parts of those would crowd
// out the few that matter. So they are opened only when nothing else is left.
#include "modules/module.h"

enum { MAX_CROSS = 9, MAX_PARTS = 24, MAX_USES = 3 };

typedef struct {
  uint32_t next_name, next_demand[PASS_COUNT], next_opened;
  VEC(const Pair *) opened;
  bool has_long;   // some term has more than MAX_PARTS
  Paged shapes;    // by term id, for named terms
  Paged is_opened; // by pair id
} Shapes;

typedef struct {
  const Scaled *items;
  uint32_t count;
} Parts;

static uint32_t *shape(Board *board, Shapes *shapes, const Term *term) {
  return PAGED_AT(board->heap, shapes->shapes, uint32_t, term->id);
}

// A hash of the term that ignores which variable is which, and the order of arguments.
static void compute_shape(Board *board, Shapes *shapes, const Term *term) {
  uint32_t parts = 0;
  for (uint32_t i = 0; i < term->count; i++) {
    const Term *argument = term->args[i].term;
    parts += hash_mix(argument->op,
                      board_named(board, argument)->term ? *shape(board, shapes, argument) : 0) ^
             (term->op == TERM_PRODUCT ? q_hash(term->args[i].scalar) : 0);
  }
  *shape(board, shapes, term) =
      hash_mix(parts, term->count && term->symbol ? term->symbol->id + TERM_TUPLE : term->op);
}

static void queue(Board *board, Shapes *shapes, const Pair *pair) {
  bool *is_opened = PAGED_AT(board->heap, shapes->is_opened, bool, pair->id);
  if (pair->right->op != TERM_ONE && !*is_opened) {
    TRAIL_SET(&board->scope, *is_opened, true);
    TRAIL_PUSH(&board->scope, shapes->opened, pair);
  }
}

static void demand(Board *board, Shapes *shapes, const Term *a, const Term *b) {
  if (a == b || a->op == TERM_ONE || b->op == TERM_ONE || a->sort == SORT_BOOL ||
      b->sort == SORT_BOOL)
    return;
  board_demand(board, a, b, DEMAND_LIKELY);
  queue(board, shapes, board_pair(board, a, b));
}

static bool has_part(Parts parts, const Term *term) {
  for (uint32_t i = 0; i < parts.count; i++)
    if (parts.items[i].term == term)
      return true;
  return false;
}

// Pairs the parts of equal shape, and then those that are left over if they are few.
static void cross(Board *board, Shapes *shapes, Parts a, Parts b) {
  if (a.count > MAX_PARTS || b.count > MAX_PARTS)
    return;
  uint32_t a_matched = 0, b_matched = 0;
  board_spend(board, (uint64_t)a.count * b.count);
  for (uint32_t i = 0; i < a.count; i++) {
    for (uint32_t j = 0; j < b.count; j++) {
      const Term *left = a.items[i].term, *right = b.items[j].term;
      if (left->op != right->op || *shape(board, shapes, left) != *shape(board, shapes, right))
        continue;
      demand(board, shapes, left, right);
      a_matched |= 1U << i;
      b_matched |= 1U << j;
    }
  }
  bool all_matched = a_matched == (1U << a.count) - 1 && b_matched == (1U << b.count) - 1;
  bool few = a.count * b.count <= MAX_CROSS;
  uint32_t leftovers = (a.count - (uint32_t)__builtin_popcount(a_matched)) *
                       (b.count - (uint32_t)__builtin_popcount(b_matched));
  for (uint32_t i = 0; i < a.count && !all_matched; i++)
    for (uint32_t j = 0; j < b.count; j++)
      if (few ? !has_part(b, a.items[i].term) || !has_part(a, b.items[j].term)
              : leftovers <= MAX_CROSS && !(a_matched >> i & 1) && !(b_matched >> j & 1))
        demand(board, shapes, a.items[i].term, b.items[j].term);
}

static Parts parts_of(const Scaled *whole, uint32_t ops) {
  return ops & OP_BIT(whole->term->op) ? (Parts){whole->term->args, whole->term->count}
                                       : (Parts){whole, 1};
}

static void open_pair(Board *board, Shapes *shapes, const Pair *pair) {
  static const uint32_t KINDS[] = {OP_BIT(TERM_SUM), OP_BIT(TERM_MIN) | OP_BIT(TERM_MAX),
                                   OPS_NONLINEAR};
  const Term *left = pair->left, *right = pair->right;
  Scaled sides[] = {scaled(left), scaled(right)};
  for (size_t i = 0; i < COUNT_OF(KINDS); i++) {
    if (KINDS[i] & (OP_BIT(left->op) | OP_BIT(right->op))) {
      cross(board, shapes, parts_of(&sides[0], KINDS[i]), parts_of(&sides[1], KINDS[i]));
      return;
    }
  }
  for (uint32_t i = 0; left->op == right->op && left->symbol == right->symbol &&
                       left->op != TERM_WITNESS && i < left->count;
       i++)
    demand(board, shapes, left->args[i].term, right->args[i].term);
}

// A difference compares its own summands.
static void open_sum(Board *board, Shapes *shapes, const Term *sum) {
  ScaledList added = {0}, subtracted = {0};
  for (uint32_t i = 0; i < sum->count; i++) {
    ScaledList *list = q_sign(sum->args[i].scalar) > 0 ? &added : &subtracted;
    if (!scaled_is_number(sum->args[i]))
      VEC_ADD(&board->scratch, *list, sum->args[i]);
  }
  cross(board, shapes, (Parts){added.items, added.count},
        (Parts){subtracted.items, subtracted.count});
}

// The parts of a long sum or product cannot be paired from above. So pairs also climb from the
// hypotheses, to parents of one shape.
static void climb(Board *board, Shapes *shapes, const Pair *pair) {
  const Use *left = board_named(board, pair->left)->uses;
  for (uint32_t i = 0; left && i < MAX_USES; left = left->next, i++) {
    const Use *right = board_named(board, pair->right)->uses;
    for (uint32_t j = 0; right && j < MAX_USES; right = right->next, j++)
      if (*shape(board, shapes, left->parent) == *shape(board, shapes, right->parent))
        demand(board, shapes, left->parent, right->parent);
  }
}

// Whether the input compares the two terms, or they are alike.
static bool is_promising(Board *board, Shapes *shapes, const Pair *pair) {
  for (const Atom *atom = pair->atoms; atom; atom = atom->next_of_pair)
    if (atom->term->source)
      return true;
  return pair->right->op != TERM_ONE &&
         *shape(board, shapes, pair->left) == *shape(board, shapes, pair->right);
}

static void open_pairs(Board *board, Shapes *shapes, Pass pass) {
  FOR_NEW (i, board, scope, shapes->next_name, board->names.count) {
    const Term *term = board->names.items[i]->term;
    compute_shape(board, shapes, term);
    if (term->count > MAX_PARTS && term->op != TERM_MIN && term->op != TERM_MAX)
      TRAIL_SET(&board->scope, shapes->has_long, true);
    if (term->op == TERM_SUM)
      open_sum(board, shapes, term);
  }
  FOR_NEW (i, board, scope, shapes->next_demand[pass], board->demands.count)
    if (pass == PASS_EXPLORE || is_promising(board, shapes, board->demands.items[i]))
      queue(board, shapes, board->demands.items[i]);
  FOR_NEW (i, board, scope, shapes->next_opened, shapes->opened.count) {
    open_pair(board, shapes, shapes->opened.items[i]);
    if (shapes->has_long)
      climb(board, shapes, shapes->opened.items[i]);
  }
}

static void deduce(Context *context, void *state) {
  open_pairs(context->board, state, PASS_DEDUCE);
}

static void explore(Context *context, void *state) {
  open_pairs(context->board, state, PASS_EXPLORE);
}

const Module SHAPES_MODULE = {
    .kind = MODULE_COUNT,
    .wakes_on = ~(OP_BIT(TERM_SUM) | OP_BIT(TERM_AND) | OP_BIT(TERM_IFF)),
    .state_size = sizeof(Shapes),
    .passes = {[PASS_DEDUCE] = deduce, [PASS_EXPLORE] = explore},
};
