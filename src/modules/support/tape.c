// The cells are those that docs/certificates.md prescribes, in its order, so that the checker
// computes the very same enclosure.
#include "modules/support/tape.h"

enum { MAX_CELLS = 600, MAX_NESTING = 200 };

typedef struct {
  Board *board;
  TermTape *tape;
  bool solves, circular;
} Writer;

static uint32_t cell_of(Writer *writer, const Term *term);

static uint32_t add(Writer *writer, CellOp op, uint32_t first, uint32_t second, Q number) {
  Arena *scratch = &writer->board->scratch;
  VEC_ADD(scratch, writer->tape->sources, (CellSource){0});
  return tape_add(scratch, &writer->tape->tape, op, first, second, number);
}

static bool is_number(const Term *term) {
  return term->op == TERM_ONE || term->op == TERM_SCALAR;
}

static uint32_t cell_of_scaled(Writer *writer, Scaled s) {
  if (is_number(s.term))
    return add(
        writer, CELL_NUMBER, 0, 0,
        q_mul(&writer->board->scratch, s.scalar, s.term->count ? s.term->args[0].scalar : Q_ONE));
  uint32_t cell = cell_of(writer, s.term);
  return q_is_one(s.scalar) ? cell : add(writer, CELL_SCALE, cell, 0, s.scalar);
}

static bool is_small(Q integer) {
  int64_t value;
  return q_to_int(integer, &value) && value <= TAPE_MAX_POWER;
}

static uint32_t write_sum(Writer *writer, const Term *sum) {
  uint32_t total = cell_of_scaled(writer, sum->args[0]);
  for (uint32_t i = 1; i < sum->count && writer->tape->tape.count <= MAX_CELLS; i++) {
    uint32_t next = cell_of_scaled(writer, scaled(sum->args[i].term));
    total = add(writer, CELL_SUM, total, next, sum->args[i].scalar);
  }
  return total;
}

static uint32_t write_product(Writer *writer, const Term *product) {
  for (uint32_t i = 0; i < product->count; i++)
    if (!is_small(product->args[i].scalar))
      return add(writer, CELL_LEAF, 0, 0, Q_ZERO);
  uint32_t total = 0;
  for (uint32_t i = 0; i < product->count && writer->tape->tape.count <= MAX_CELLS; i++) {
    uint32_t next = cell_of_scaled(writer, scaled(product->args[i].term));
    if (!q_is_one(product->args[i].scalar))
      next = add(writer, CELL_POWER, next, 0, product->args[i].scalar);
    total = i ? add(writer, CELL_PRODUCT, total, next, Q_ZERO) : next;
  }
  return total;
}

static uint32_t write_chain(Writer *writer, CellOp op, const Term *term) {
  uint32_t total = cell_of_scaled(writer, term->args[0]);
  for (uint32_t i = 1; i < term->count && writer->tape->tape.count <= MAX_CELLS; i++) {
    uint32_t next = cell_of_scaled(writer, term->args[i]);
    total = add(writer, op, total, next, Q_ZERO);
  }
  return total;
}

static uint32_t write_function(Writer *writer, Function function, const Term *term) {
  uint32_t cell = add(writer, CELL_FUNCTION, cell_of_scaled(writer, term->args[0]), 0, Q_ZERO);
  writer->tape->tape.items[cell].function = function;
  return cell;
}

// The other side of an equation of the variable, as a value for it.
static Scaled solved_for(Board *board, const Term *variable, Comparison equation) {
  if (equation.left == variable)
    return (Scaled){equation.scalar, equation.right};
  return (Scaled){q_inverse(&board->scratch, equation.scalar), equation.left};
}

static const Step *find_definition(Board *board, const Term *variable) {
  for (const Pair *pair = board_named(board, variable)->pairs; pair;
       pair = pair_next(pair, variable)) {
    TermOp op = pair_other(pair, variable)->op;
    for (uint32_t i = 0;
         pair->cone && i < pair->cone->count && (op == TERM_ROOT || op == TERM_QUOTIENT); i++)
      if (pair->cone->facts[i]->step->comparison.relation == REL_EQ)
        return pair->cone->facts[i]->step;
  }
  return NULL;
}

static const Term *defined_by(const Step *definition) {
  return term_is_variable(definition->comparison.left) ? definition->comparison.left
                                                       : definition->comparison.right;
}

static uint32_t write_variable(Writer *writer, const Term *variable) {
  const Step *definition = writer->solves ? find_definition(writer->board, variable) : NULL;
  StepList *definitions = &writer->tape->definitions;
  for (uint32_t i = 0; i < definitions->count; i++)
    writer->circular |= definitions->items[i] == definition;
  if (!definition || writer->circular)
    return add(writer, CELL_LEAF, 0, 0, Q_ZERO);
  VEC_ADD(&writer->board->scratch, *definitions, definition);
  Scaled value = solved_for(writer->board, variable, definition->comparison);
  return add(writer, CELL_SCALE, cell_of_scaled(writer, value), 0, Q_ONE);
}

static uint32_t write(Writer *writer, const Term *term) {
  switch (term->op) {
  case TERM_SUM: return write_sum(writer, term);
  case TERM_PRODUCT: return write_product(writer, term);
  case TERM_PI: return add(writer, CELL_PI, 0, 0, Q_ZERO);
  case TERM_QUOTIENT: return write_chain(writer, CELL_QUOTIENT, term);
  case TERM_POWER: return write_chain(writer, CELL_REAL_POWER, term);
  case TERM_MIN: return write_chain(writer, CELL_MIN, term);
  case TERM_MAX: return write_chain(writer, CELL_MAX, term);
  case TERM_ABS: return add(writer, CELL_ABS, cell_of_scaled(writer, term->args[0]), 0, Q_ZERO);
  case TERM_EXP: return write_function(writer, FUNCTION_EXP, term);
  case TERM_LOG: return write_function(writer, FUNCTION_LOG, term);
  case TERM_SIN: return write_function(writer, FUNCTION_SIN, term);
  case TERM_COS: return write_function(writer, FUNCTION_COS, term);
  case TERM_ARCTAN: return write_function(writer, FUNCTION_ARCTAN, term);
  default:
    if (term_is_variable(term))
      return write_variable(writer, term);
    if (term->op == TERM_ROOT && is_small(term->args[1].scalar))
      return add(writer, CELL_ROOT, cell_of_scaled(writer, term->args[0]), 0, term->args[1].scalar);
    return add(writer, CELL_LEAF, 0, 0, Q_ZERO);
  }
}

static uint32_t cell_of(Writer *writer, const Term *term) {
  TermTape *tape = writer->tape;
  board_spend(writer->board, 4 + tape->sources.count / 8);
  for (uint32_t i = 0; i < tape->sources.count; i++)
    if (tape->sources.items[i].term == term)
      return i;
  uint32_t cell = tape->tape.count > MAX_CELLS ? 0 : write(writer, term);
  tape->sources.items[cell].term = term;
  return cell;
}

static bool make(Board *board, Scaled left, Scaled right, bool solves, TermTape *tape) {
  *tape = (TermTape){.left = left, .right = right};
  if (left.term->depth > MAX_NESTING || right.term->depth > MAX_NESTING)
    return false;
  Writer writer = {board, tape, solves, false};
  uint32_t first = cell_of_scaled(&writer, left), second = cell_of_scaled(&writer, right);
  add(&writer, CELL_SUM, first, second, Q_MINUS_ONE);
  return tape->tape.count <= MAX_CELLS && !writer.circular;
}

bool term_tape_make(Board *board, Scaled left, Scaled right, TermTape *tape) {
  return make(board, left, right, false, tape);
}

bool term_tape_make_solved(Board *board, Scaled left, Scaled right, TermTape *tape) {
  return make(board, left, right, true, tape) || make(board, left, right, false, tape);
}

void term_tape_give_known(Board *board, TermTape *tape) {
  for (uint32_t i = 0; i < tape->tape.count; i++) {
    CellSource *source = &tape->sources.items[i];
    const Named *named = source->term ? board_named(board, source->term) : NULL;
    if (!named || !named->term)
      continue;
    for (int side = -1; side <= 1; side += 2) {
      const Fact *fact = named_bound(named, side);
      if (fact && tape_bound(&tape->tape.items[i], side, fact->step->comparison.scalar,
                             relation_is_strict(fact->step->comparison.relation)))
        source->bounds[side < 0] = fact->step;
    }
    if (named->sign == REL_NE) {
      tape->tape.items[i].signs = REL_NE;
      source->signs = board_derive_sign(board, source->term);
    }
  }
}

Enclosed term_tape_try(Arena *arena, TermTape *tape, Relation relation, const Method *method) {
  for (uint32_t i = 0; i < tape->tape.count; i++) {
    Cell *cell = &tape->tape.items[i];
    cell->bounds[0].narrowed = cell->bounds[1].narrowed = cell->signs_narrowed = false;
  }
  VEC_LAST(tape->tape).signs = relation;
  return tape_evaluate(arena, tape->tape, method);
}

StepList term_tape_premises(Arena *arena, const TermTape *tape) {
  StepList premises = {0};
  for (uint32_t i = 0; i < tape->definitions.count; i++)
    VEC_ADD(arena, premises, tape->definitions.items[i]);
  for (uint32_t i = 0; i < tape->tape.count; i++) {
    const Cell *cell = &tape->tape.items[i];
    const CellSource *source = &tape->sources.items[i];
    for (int end = 0; end < 2; end++)
      if (cell->bounds[end].narrowed && source->bounds[end] &&
          (!premises.count || VEC_LAST(premises) != source->bounds[end]))
        VEC_ADD(arena, premises, source->bounds[end]);
    if (cell->signs_narrowed && source->signs)
      VEC_ADD(arena, premises, source->signs);
  }
  return premises;
}

const Step *term_tape_step(Board *board, const TermTape *tape, const Method *method,
                           StepList premises, const Comparison *conclusion) {
  Terms *terms = &board->terms;
  Arena *scratch = &board->scratch;
  ScaledList items = {0};
  for (uint32_t i = 0; i < tape->definitions.count; i++) {
    const Term *variable = defined_by(tape->definitions.items[i]);
    Scaled sides[] = {scaled(variable),
                      solved_for(board, variable, tape->definitions.items[i]->comparison)};
    VEC_ADD(scratch, items, scaled(term_tuple(terms, sides, 2)));
  }
  VEC_ADD(scratch, items, tape->left);
  VEC_ADD(scratch, items, tape->right);
  VEC_ADD(scratch, items, term_number(terms, q_from_int(scratch, method->bits)));
  VEC_ADD(scratch, items, term_number(terms, q_from_int(scratch, method->order)));
  for (uint32_t i = 0; i < method->axis_count; i++) {
    const Axis *axis = &method->axes[i];
    VEC_ADD(scratch, items, scaled(tape->sources.items[axis->leaf].term));
    VEC_ADD(scratch, items, term_number(terms, axis->center));
    VEC_ADD(scratch, items, term_number(terms, q_small(axis->side)));
    VEC_ADD(scratch, items, term_number(terms, q_small(axis->stretch)));
  }
  Step *step =
      step_fact(&board->steps, RULE_ENCLOSURE, conclusion, premises.items, premises.count, NULL);
  step->detail = term_tuple(terms, items.items, items.count);
  return step;
}

const Step *enclosure_prove(Board *board, Comparison conclusion, uint32_t bits) {
  TermTape tape;
  Method method = {.bits = bits};
  if (!term_tape_make(board, scaled(conclusion.left), (Scaled){conclusion.scalar, conclusion.right},
                      &tape))
    return NULL;
  term_tape_give_known(board, &tape);
  if (term_tape_try(&board->scratch, &tape, relation_not(conclusion.relation), &method).signs !=
      REL_NEVER)
    return NULL;
  return term_tape_step(board, &tape, &method, term_tape_premises(&board->scratch, &tape),
                        &conclusion);
}

bool enclosure_bound(Board *board, const Term *term, int side, uint32_t bits, Comparison *bound) {
  Arena *scratch = &board->scratch;
  TermTape tape;
  if (!term_tape_make(board, scaled(term), term_number(&board->terms, Q_ZERO), &tape))
    return false;
  term_tape_give_known(board, &tape);
  Enclosed enclosed =
      term_tape_try(scratch, &tape, REL_ANY, &(Method){.bits = enclosure_precision(bits)});
  Q end = enclosed.range.exact;
  if (enclosed.signs == REL_NEVER ||
      (enclosed.range.enclosure && !enclosure_end(scratch, enclosed.range.enclosure, -side, &end)))
    return false;
  Q rounded = enclosed.range.enclosure ? q_round(scratch, end, (int)bits, -side) : end;
  bool strict = !q_equal(rounded, end) || (q_is_zero(end) && relation_is_strict(enclosed.signs));
  *bound = (Comparison){term, relation_towards(side, strict), rounded, board->terms.one};
  return true;
}
