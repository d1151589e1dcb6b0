// Linear reasoning about the case under consideration, by Fourier-Motzkin elimination. Each
// monomial is a column of its own, of which only its enclosure and its sign are known. Whatever
// does not fit the small limits is left out, which can only make a case look possible.
#include "model/real.h"

enum { MOST_COLUMNS = 16, MOST_ROWS = 96 };

// entries[0] + the sum of entries[j] * column j >= 0, or > 0.
typedef struct {
  Q entries[MOST_COLUMNS];
  bool strict;
} Row;

typedef VEC(const Row *) Rows;

typedef struct {
  Reals *reals;
  Monomial columns[MOST_COLUMNS]; // with coefficient 1; the first is the constant
  uint32_t width;
  Rows rows;
} System;

// The monomial's column, or MOST_COLUMNS if there is no room for it.
static uint32_t column_of(System *system, Monomial term) {
  for (uint32_t j = 0; j < system->width; j++)
    if (monomial_order(&system->columns[j], &term) == 0)
      return j;
  if (system->width == MOST_COLUMNS)
    return MOST_COLUMNS;
  term.coefficient = Q_ONE;
  system->columns[system->width] = term;
  return system->width++;
}

// Where every column is an integer, their combination is a multiple of the coefficients' gcd.
static void tighten(System *system, Row *row) {
  Arena *scratch = &system->reals->scratch;
  Q step = Q_ZERO;
  for (uint32_t j = 1; j < system->width; j++) {
    if (q_is_zero(row->entries[j]))
      continue;
    const Real *column = real_of_monomial(system->reals, system->columns[j]);
    if (!column || !real_is_integer(column))
      return;
    step = q_gcd(scratch, step, row->entries[j]);
  }
  if (q_is_zero(step))
    return;
  Q steps = q_div(scratch, row->entries[0], step);
  steps = row->strict ? q_sub(scratch, q_ceil(scratch, steps), Q_ONE) : q_floor(scratch, steps);
  row->entries[0] = q_mul(scratch, steps, step);
  row->strict = false;
}

static void add_row(System *system, const Real *a, int side, bool strict) {
  Arena *scratch = &system->reals->scratch;
  Row *row = ARENA_NEW(scratch, Row);
  row->strict = strict;
  for (uint32_t i = 0; i < a->count; i++) {
    uint32_t column = column_of(system, a->terms[i]);
    if (column == MOST_COLUMNS)
      return;
    row->entries[column] = q_signed(scratch, side, a->terms[i].coefficient);
  }
  tighten(system, row);
  VEC_ADD(scratch, system->rows, row);
}

static void add_fact(System *system, const Real *a, Relation signs) {
  if (a && !(signs & REL_LT))
    add_row(system, a, 1, relation_is_strict(signs));
  if (a && !(signs & REL_GT))
    add_row(system, a, -1, relation_is_strict(signs));
}

// The rows without this column that follow from `rows`. Some are dropped if they are too many.
static Rows eliminate(System *system, Rows rows, uint32_t column) {
  Arena *scratch = &system->reals->scratch;
  Rows result = {0};
  for (uint32_t i = 0; i < rows.count; i++)
    if (q_is_zero(rows.items[i]->entries[column]))
      VEC_ADD(scratch, result, rows.items[i]);
  for (uint32_t i = 0; i < rows.count; i++)
    for (uint32_t k = 0; k < rows.count && result.count < MOST_ROWS; k++) {
      const Row *lower = rows.items[i], *upper = rows.items[k];
      if (q_sign(lower->entries[column]) <= 0 || q_sign(upper->entries[column]) >= 0)
        continue;
      budget_spend(scratch->heap->budget, 10 + 3 * (uint64_t)column);
      Q ratio = q_div(scratch, lower->entries[column], upper->entries[column]);
      Row *sum = ARENA_NEW(scratch, Row);
      sum->strict = lower->strict || upper->strict;
      for (uint32_t j = 0; j < column; j++)
        sum->entries[j] =
            q_sub(scratch, lower->entries[j], q_mul(scratch, ratio, upper->entries[j]));
      VEC_ADD(scratch, result, sum);
    }
  return result;
}

static bool is_contradictory(System *system) {
  Rows rows = system->rows;
  for (uint32_t column = system->width - 1; column > 0; column--)
    rows = eliminate(system, rows, column);
  for (uint32_t i = 0; i < rows.count; i++)
    if (q_sign(rows.items[i]->entries[0]) < (rows.items[i]->strict ? 1 : 0))
      return true;
  return false;
}

static Relation possible_signs(System *system, const Real *a, Relation signs) {
  uint32_t count = system->rows.count;
  for (int sign = -1; sign <= 1; sign++) {
    if (!(signs & relation_of_sign(sign)))
      continue;
    add_fact(system, a, relation_of_sign(sign));
    if (is_contradictory(system))
      signs &= relation_not(relation_of_sign(sign));
    system->rows.count = count;
  }
  return signs;
}

static Relation signs_of_product(System *system, Monomial product) {
  Relation result = REL_GT;
  for (uint32_t i = 0; i < product.count; i++) {
    Factor factor = product.factors[i];
    Relation signs = factor.atom->signs;
    if (signs == REL_ANY && (product.count > 1 || factor.exponent != 1))
      signs = possible_signs(system, real_of_atom(system->reals, factor.atom), signs);
    result = relation_product(result, relation_power(signs, factor.exponent % 2 == 0));
  }
  return result;
}

static void describe_column(System *system, Monomial monomial) {
  Reals *reals = system->reals;
  const Real *column = real_of_monomial(reals, monomial);
  if (!column)
    return;
  const Enclosure *enclosure = real_enclose(reals, column, REAL_FIRST_BITS);
  for (int side = -1; side <= 1; side += 2) {
    Q end;
    if (enclosure_end(&reals->arena, enclosure, side, &end))
      add_fact(system,
               real_sub(reals, real_rational(reals, q_round(&reals->arena, end, 30, side)), column),
               relation_towards(side, false));
  }
  add_fact(system, column, signs_of_product(system, monomial));
  const Atom *atom = monomial.factors[0].atom;
  if (monomial.count == 1 && monomial.factors[0].exponent == 1 && atom->op == EXPR_FLOOR) {
    const Real *fraction = real_sub(reals, atom->argument, column);
    add_fact(system, fraction, REL_GE);
    add_fact(system, real_sub(reals, fraction, real_small(reals, 1)), REL_LT);
  }
}

Relation real_signs_in_case(Reals *reals, const Real *a, Relation signs) {
  ArenaMark mark = arena_mark(&reals->scratch);
  System system = {.reals = reals, .width = 1};
  for (uint32_t i = 0; i < a->count; i++)
    column_of(&system, a->terms[i]);
  for (uint32_t i = 0; i < reals->facts.count; i++)
    add_fact(&system, reals->facts.items[i].value, reals->facts.items[i].signs);
  for (uint32_t j = 1; j < system.width; j++)
    describe_column(&system, system.columns[j]);
  signs = possible_signs(&system, a, signs);
  arena_release(&reals->scratch, mark);
  return signs;
}
