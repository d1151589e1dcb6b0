// Distributivity for the blackboard, without new monomials. Each named product is multiplied out,
// and the results are kept in echelon form. When one reduces to something linear in named terms,
// that is an identity between named terms, such as (x + 1)^2 - x*(x + 2) = 1.
#include "modules/algebra/algebra.h"
#include "modules/support/parts.h"

enum { MAX_SIZE = 48, MAX_ROW_SIZE = 96, MAX_REDUCTIONS = 64 };

// `named`, a combination of named terms, multiplies out to `monomials`, a combination of products
// that have no sum to distribute. A row is filed under the last of these.
typedef struct {
  Scaled named, monomials;
} Row;

static Row *row_at(Board *board, Identities *identities, const Term *monomial) {
  return PAGED_AT(board->heap, identities->rows, Row, monomial->id);
}

static void forget_row(void *owner, void *row) {
  (void)owner;
  *(Row *)row = (Row){0};
}

static Scaled last_summand(Terms *terms, Scaled s) {
  return summand_at(terms, s, summand_count(s) - 1);
}

// The variables that the product is made of are named, so they go with the named terms.
static bool multiply_out(Terms *terms, const Term *product, Row *row) {
  bool has_sum = false;
  for (uint32_t i = 0; i < product->count; i++)
    has_sum |= product->args[i].term->op == TERM_SUM;
  *row = (Row){scaled(product), scaled(product)};
  if (!has_sum)
    return true;
  Ring ring = ring_make(terms, MAX_SIZE);
  Poly poly = poly_of(&ring, scaled(product));
  ScaledList linear = {0};
  VEC_ADD(terms->scratch, linear, scaled(product));
  ScaledList products = {0};
  for (uint32_t i = 0; i < poly.count; i++) {
    Scaled monomial = poly_term(&ring, (Poly){&poly.items[i], 1});
    if (monomial.term->op == TERM_PRODUCT)
      VEC_ADD(terms->scratch, products, monomial);
    else
      VEC_ADD(terms->scratch, linear, term_scale(terms, Q_MINUS_ONE, monomial));
  }
  *row = (Row){term_sum(terms, linear.items, linear.count),
               term_sum(terms, products.items, products.count)};
  return !ring.overflowed;
}

// Asserts that the combination is 0: as a fact about a pair if it has only two terms.
static void assert_identity(Board *board, Scaled named) {
  Terms *terms = &board->terms;
  Scaled left = named, right = term_number(terms, Q_ZERO);
  if (summand_count(named) == 2) {
    left = named.term->args[1];
    right = term_scale(terms, Q_MINUS_ONE, named.term->args[0]);
  }
  Ring ring = ring_make(terms, MAX_SIZE * MAX_REDUCTIONS);
  const Step *identity = identity_equate(&board->steps, &ring, left, right);
  if (!identity)
    return;
  // As a clause it outlives the case in which it was found.
  Literal literal = literal_of(terms, identity->comparison);
  board_learn(board, step_clause(&board->steps, RULE_RESOLUTION, &literal, 1, &identity, 1));
}

static void add_product(Board *board, Identities *identities, const Term *product) {
  Terms *terms = &board->terms;
  Row row;
  if (!multiply_out(terms, product, &row))
    return;
  for (int i = 0; i < MAX_REDUCTIONS && !scaled_is_number(row.monomials); i++) {
    Scaled last = last_summand(terms, row.monomials);
    Row *filed = row_at(board, identities, last.term);
    if (summand_count(row.named) > MAX_ROW_SIZE || summand_count(row.monomials) > MAX_ROW_SIZE)
      return;
    if (!filed->named.term) {
      *filed = (Row){{q_keep(&board->kept, row.named.scalar), row.named.term},
                     {q_keep(&board->kept, row.monomials.scalar), row.monomials.term}};
      trail_call(&board->scope, forget_row, NULL, filed);
      return;
    }
    Q ratio = q_div(terms->scratch, last.scalar, last_summand(terms, filed->monomials).scalar);
    row.named = term_subtract(terms, row.named, term_scale(terms, ratio, filed->named));
    row.monomials = term_subtract(terms, row.monomials, term_scale(terms, ratio, filed->monomials));
  }
  if (scaled_is_number(row.monomials))
    assert_identity(board, row.named);
}

void identities_find(Context *context, Identities *identities) {
  Board *board = context->board;
  FOR_NEW (i, board, scope, identities->next_name, board->names.count) {
    const Term *term = board->names.items[i]->term;
    ArenaMark mark = arena_mark(&board->scratch);
    if (term->op == TERM_PRODUCT)
      add_product(board, identities, term);
    arena_release(&board->scratch, mark);
  }
}
