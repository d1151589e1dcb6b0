// Branching on a single variable need not end: 2x = 2y + 1 has points beyond every bound. So the
// constraints that are tight at the point are brought to triangular form by a change of variables
// that keeps the integers (Euclid's algorithm on columns). They fix the new variables one by one,
// and the first that they fix at a fraction is the one to split. On equations this is the gcd test.
#include "modules/integers/branch.h"
#include "modules/support/mirror.h"
#include "modules/support/parts.h"

enum { MAX_COLUMNS = 48, MAX_ROWS = 48, MAX_BITS = 24 };

typedef struct {
  Q entries[MAX_COLUMNS];
} Row;

typedef struct {
  Context *context;
  Arena *scratch;
  VEC(Row *) rows;
  uint32_t width;
  Scaled columns[MAX_COLUMNS]; // each variable, as a combination of the terms
  Q values[MAX_COLUMNS];
  bool is_fixed[MAX_COLUMNS];
} Lattice;

static bool add_entry(Lattice *lattice, Row *row, Scaled part) {
  if (scaled_is_number(part))
    return true;
  uint32_t column = 0;
  while (column < lattice->width && lattice->columns[column].term != part.term)
    column++;
  if (column == MAX_COLUMNS)
    return false;
  if (column == lattice->width) {
    lattice->columns[lattice->width++] = scaled(part.term);
    lattice->values[column] = mirror_value(lattice->context->additive, scaled(part.term)).standard;
  }
  row->entries[column] = q_add(lattice->scratch, row->entries[column], part.scalar);
  return true;
}

static bool add_side(Lattice *lattice, Row *row, Scaled side) {
  for (uint32_t i = 0; i < summand_count(side); i++)
    if (!add_entry(lattice, row, summand_at(lattice->context->terms, side, i)))
      return false;
  return true;
}

// The oldest come first: those that earlier branches added lead away from the problem's own bounds.
static void add_tight_rows(Lattice *lattice, bool equations) {
  Board *board = lattice->context->board;
  Mirror *mirror = lattice->context->additive;
  for (uint32_t i = 0; i < board->facts.count && lattice->rows.count < MAX_ROWS; i++) {
    Comparison fact = board->facts.items[i]->step->comparison;
    board_spend(board, 3);
    if (fact.relation == REL_NE || (fact.relation == REL_EQ) != equations)
      continue;
    Scaled right =
        term_scale(&board->terms, q_neg(lattice->scratch, fact.scalar), scaled(fact.right));
    if (!q_is_zero(q_add(lattice->scratch, mirror_value(mirror, scaled(fact.left)).standard,
                         mirror_value(mirror, right).standard)))
      continue;
    Row *row = ARENA_NEW(lattice->scratch, Row);
    if (add_side(lattice, row, scaled(fact.left)) && add_side(lattice, row, right))
      VEC_ADD(lattice->scratch, lattice->rows, row);
  }
}

// A row with a real variable says nothing about integers, but takes that variable out of the rest.
static bool eliminate_real(Lattice *lattice, uint32_t place) {
  const Row *row = lattice->rows.items[place];
  uint32_t real = 0;
  while (real < lattice->width &&
         (lattice->columns[real].term->sort == SORT_INT || q_is_zero(row->entries[real])))
    real++;
  for (uint32_t i = place + 1; i < lattice->rows.count && real < lattice->width; i++) {
    Q *entries = lattice->rows.items[i]->entries;
    Q times = q_div(lattice->scratch, entries[real], row->entries[real]);
    for (uint32_t k = 0; k < lattice->width && !q_is_zero(times); k++)
      entries[k] =
          q_sub(lattice->scratch, entries[k], q_mul(lattice->scratch, times, row->entries[k]));
  }
  return real < lattice->width;
}

// a*x + b*y = a*(x + q*y) + (b - q*a)*y
static void reduce_column(Lattice *lattice, uint32_t place, uint32_t x, uint32_t y) {
  Arena *scratch = lattice->scratch;
  Terms *terms = lattice->context->terms;
  const Q *row = lattice->rows.items[place]->entries;
  Q times = q_floor(scratch,
                    q_add(scratch, q_div(scratch, row[y], row[x]), q_inverse(scratch, q_small(2))));
  board_spend(lattice->context->board, 2 * (uint64_t)lattice->rows.count);
  for (uint32_t i = place; i < lattice->rows.count; i++) {
    Q *entries = lattice->rows.items[i]->entries;
    entries[y] = q_sub(scratch, entries[y], q_mul(scratch, times, entries[x]));
  }
  lattice->columns[x] =
      term_add(terms, lattice->columns[x], term_scale(terms, times, lattice->columns[y]));
  lattice->values[x] =
      q_add(scratch, lattice->values[x], q_mul(scratch, times, lattice->values[y]));
}

// Leaves the row with one variable that is not yet fixed, and returns it; or the width.
static uint32_t reduce_row(Lattice *lattice, uint32_t place) {
  const Q *row = lattice->rows.items[place]->entries;
  uint32_t pivot = lattice->width;
  for (uint32_t other = 0; other < lattice->width; other++) {
    if (lattice->is_fixed[other] || q_is_zero(row[other]))
      continue;
    uint32_t spare = other;
    while (pivot < lattice->width && !q_is_zero(row[pivot])) {
      reduce_column(lattice, place, spare, pivot);
      uint32_t remainder = pivot;
      pivot = q_is_zero(row[remainder]) ? pivot : spare;
      spare = q_is_zero(row[remainder]) ? spare : remainder;
    }
    pivot = spare;
  }
  return pivot;
}

static bool is_short(Scaled combination) {
  for (uint32_t i = 0; combination.term->op == TERM_SUM && i < combination.term->count; i++)
    if (q_bits(combination.term->args[i].scalar) > MAX_BITS)
      return false;
  return true;
}

static bool find_in_lattice(Context *context, Scaled *combination, Q *value) {
  Lattice *lattice = ARENA_NEW(context->terms->scratch, Lattice);
  lattice->context = context;
  lattice->scratch = context->terms->scratch;
  add_tight_rows(lattice, true);
  add_tight_rows(lattice, false);
  for (uint32_t i = 0; i < lattice->rows.count; i++) {
    uint32_t column = eliminate_real(lattice, i) ? lattice->width : reduce_row(lattice, i);
    if (column == lattice->width)
      continue;
    lattice->is_fixed[column] = true;
    if (!q_is_integer(lattice->values[column]) && is_short(lattice->columns[column])) {
      *combination = lattice->columns[column];
      *value = lattice->values[column];
      return true;
    }
  }
  return false;
}

bool find_fractional(Context *context, Scaled *combination, Q *value) {
  Board *board = context->board;
  board_spend(board, board->names.count);
  for (uint32_t i = 0; i < board->names.count; i++) {
    const Term *term = board->names.items[i]->term;
    if (term->sort != SORT_INT || term->op == TERM_SUM)
      continue;
    Value at_point = mirror_value(context->additive, scaled(term));
    if (q_is_integer(at_point.standard) && q_is_zero(at_point.infinitesimal))
      continue;
    if (!find_in_lattice(context, combination, value)) {
      Q nudge = q_fraction(&board->scratch,
                           q_is_integer(at_point.standard) ? q_sign(at_point.infinitesimal) : 0, 2);
      *combination = scaled(term);
      *value = q_add(&board->scratch, at_point.standard, nudge);
    }
    return true;
  }
  return false;
}
