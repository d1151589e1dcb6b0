// The rule `enclosure`. The terms are written as a tape just as their lines wrote them, since the
// order of a product matters to how wide its enclosure comes out.
#include "base/numeric/tape.h"
#include "check/rules.h"

enum { MAX_CELLS = 1 << 14, MAX_DEPTH = 2000 };

typedef struct {
  uint32_t term;
  Written value;
} Replacement;

typedef struct {
  Store *store;
  const Reader *reader;
  const Inference *inference;
  VEC(Replacement) replacements;
  uint32_t depth;
  Tape tape;
  VEC(uint32_t) terms; // for each cell, the number of its term, or 0
} Writer;

static uint32_t cell_of(Writer *writer, uint32_t number);

static uint32_t add(Writer *writer, CellOp op, uint32_t first, uint32_t second, Q number) {
  if (writer->tape.count == MAX_CELLS)
    store_reject(writer->store, "the terms are too large to enclose");
  VEC_ADD(&writer->store->scratch, writer->terms, 0);
  return tape_add(&writer->store->scratch, &writer->tape, op, first, second, number);
}

static uint32_t cell_of_written(Writer *writer, Written written) {
  if (!written.term)
    return add(writer, CELL_NUMBER, 0, 0, written.scalar);
  uint32_t cell = cell_of(writer, written.term);
  return q_is_one(written.scalar) ? cell : add(writer, CELL_SCALE, cell, 0, written.scalar);
}

static bool is_small(Q number) {
  int64_t value;
  return q_to_int(number, &value) && value > 0 && value <= TAPE_MAX_POWER;
}

static uint32_t write_chain(Writer *writer, CellOp op, const Definition *term) {
  uint32_t total = 0;
  for (uint32_t i = 0; i < term->args.count; i++) {
    Written written = term->written[i];
    bool scales = op == CELL_SUM && i > 0 && written.term;
    uint32_t next = scales ? cell_of(writer, written.term) : cell_of_written(writer, written);
    if (!q_is_one(written.exponent))
      next = add(writer, CELL_POWER, next, 0, written.exponent);
    total = i ? add(writer, op, total, next, scales ? written.scalar : Q_ONE) : next;
  }
  return total;
}

static uint32_t write_function(Writer *writer, Function function, const Definition *term) {
  uint32_t cell = add(writer, CELL_FUNCTION, cell_of_written(writer, term->written[0]), 0, Q_ZERO);
  writer->tape.items[cell].function = function;
  return cell;
}

static uint32_t write_power(Writer *writer, const Definition *term) {
  Written exponent = term->written[1];
  if (exponent.term || q_is_zero(exponent.scalar))
    return write_chain(writer, CELL_REAL_POWER, term);
  Q index = q_inverse(&writer->store->scratch, exponent.scalar);
  return is_small(index)
             ? add(writer, CELL_ROOT, cell_of_written(writer, term->written[0]), 0, index)
             : add(writer, CELL_LEAF, 0, 0, Q_ZERO);
}

// A line was accepted only with the number and sorts of arguments that its operation takes.
static uint32_t write(Writer *writer, const Definition *term) {
  bool plain = term->args.count > 0 || term->op == OP_PI;
  for (uint32_t i = 0; i < term->args.count; i++)
    plain = plain && is_small(term->written[i].exponent);
  switch (plain ? term->op : OP_SYMBOL) {
  case OP_SUM: return write_chain(writer, CELL_SUM, term);
  case OP_PRODUCT: return write_chain(writer, CELL_PRODUCT, term);
  case OP_QUOTIENT: return write_chain(writer, CELL_QUOTIENT, term);
  case OP_MIN: return write_chain(writer, CELL_MIN, term);
  case OP_MAX: return write_chain(writer, CELL_MAX, term);
  case OP_POWER: return write_power(writer, term);
  case OP_PI: return add(writer, CELL_PI, 0, 0, Q_ZERO);
  case OP_ABS: return add(writer, CELL_ABS, cell_of_written(writer, term->written[0]), 0, Q_ZERO);
  case OP_EXP: return write_function(writer, FUNCTION_EXP, term);
  case OP_LOG: return write_function(writer, FUNCTION_LOG, term);
  case OP_SIN: return write_function(writer, FUNCTION_SIN, term);
  case OP_COS: return write_function(writer, FUNCTION_COS, term);
  case OP_ARCTAN: return write_function(writer, FUNCTION_ARCTAN, term);
  default: return add(writer, CELL_LEAF, 0, 0, Q_ZERO);
  }
}

static void give_signs(Store *store, Cell *cell, Value value) {
  int sign = q_sign(value.scalar);
  if (!value_is_number(value))
    cell->signs &= relation_times(store_notes(store, value.node)->signs, sign);
}

// Each given that compares a multiple of the value with a number bounds its cell.
static void give_bounds(Writer *writer, Cell *cell, Value value) {
  Arena *scratch = &writer->store->scratch;
  store_spend(writer->store, writer->inference->givens.count);
  for (uint32_t i = 0; i < writer->inference->givens.count && !value_is_number(value); i++) {
    const Literal *given = &writer->inference->givens.items[i];
    if (given->left.node != value.node || !value_is_number(given->right))
      continue;
    Q ratio = q_div(scratch, value.scalar, given->left.scalar);
    Relation relation = relation_times(given->relation, q_sign(ratio));
    for (int side = -1; side <= 1; side += 2)
      if (relation_implies(relation, relation_towards(side, false)))
        tape_bound(cell, side, q_mul(scratch, ratio, given->right.scalar),
                   relation_is_strict(relation));
  }
}

// The cell of term number `number`, or the tape's length if it has none.
static uint32_t find_cell(Writer *writer, uint32_t number) {
  uint32_t cell = 0;
  store_spend(writer->store, 4 + writer->terms.count / 8);
  while (cell < writer->terms.count && writer->terms.items[cell] != number)
    cell++;
  return cell;
}

static uint32_t cell_of(Writer *writer, uint32_t number) {
  uint32_t cell = find_cell(writer, number);
  if (cell < writer->terms.count)
    return cell;
  const Definition *term = &writer->reader->terms.items[number - 1];
  if (++writer->depth > MAX_DEPTH)
    store_reject(writer->store, "the terms are too deep to enclose");
  uint32_t i = 0;
  while (i < writer->replacements.count && writer->replacements.items[i].term != number)
    i++;
  cell = i == writer->replacements.count
             ? write(writer, term)
             : add(writer, CELL_SCALE, cell_of_written(writer, writer->replacements.items[i].value),
                   0, Q_ONE);
  writer->depth--;
  writer->terms.items[cell] = number;
  give_bounds(writer, &writer->tape.items[cell], term->value);
  give_signs(writer->store, &writer->tape.items[cell], term->value);
  return cell;
}

static int read_within(Replay *replay, int least, int greatest) {
  int64_t value;
  if (!q_to_int(reader_number(replay->reader), &value) || value < least || value > greatest)
    store_reject(replay->store, "a whole number from %d to %d was expected", least, greatest);
  return (int)value;
}

static Axis read_axis(Replay *replay, Writer *writer) {
  Written leaf;
  reader_written(replay->reader, &leaf);
  Axis axis = {.leaf = leaf.term ? find_cell(writer, leaf.term) : writer->tape.count};
  if (axis.leaf == writer->tape.count || writer->tape.items[axis.leaf].op != CELL_LEAF ||
      !q_is_one(leaf.scalar))
    store_reject(replay->store, "an axis is not a leaf of the terms");
  axis.center = reader_number(replay->reader);
  axis.side = read_within(replay, -1, 1);
  axis.stretch = read_within(replay, -TAPE_MAX_STRETCH, TAPE_MAX_STRETCH);
  if (axis.side && !axis.stretch)
    store_reject(replay->store, "a one-sided axis has the stretch 0");
  return axis;
}

// Reads what follows `(`.
static void read_replacement(Replay *replay, Writer *writer) {
  Store *store = replay->store;
  Written term, value;
  Value left = reader_written(replay->reader, &term),
        right = reader_written(replay->reader, &value);
  reader_expect(replay->reader, ")");
  Value difference = normal_subtract(store, left, right);
  if (!term.term || !q_is_one(term.scalar) || value_is_number(difference) ||
      store_notes(store, difference.node)->signs != REL_EQ)
    store_reject(store, "no given equates the term with the value that stands for it");
  VEC_ADD(&store->scratch, writer->replacements, (Replacement){term.term, value});
}

const char *check_enclosure(Replay *replay, Inference *inference) {
  Store *store = replay->store;
  Writer writer = {.store = store, .reader = replay->reader, .inference = inference};
  while (reader_accept(replay->reader, "("))
    read_replacement(replay, &writer);
  Written left, right;
  Value left_value = reader_written(replay->reader, &left),
        right_value = reader_written(replay->reader, &right);
  uint32_t first = cell_of_written(&writer, left), second = cell_of_written(&writer, right);
  add(&writer, CELL_SUM, first, second, Q_MINUS_ONE);
  give_signs(store, &VEC_LAST(writer.tape), normal_subtract(store, left_value, right_value));
  Method method = {.bits = (uint32_t)read_within(replay, 16, TAPE_MAX_BITS)};
  method.order = (uint32_t)read_within(replay, 0, TAPE_MAX_ORDER);
  while (reader_has_word(replay->reader) && method.axis_count < TAPE_MAX_AXES)
    method.axes[method.axis_count++] = read_axis(replay, &writer);
  return tape_evaluate(&store->scratch, writer.tape, &method).signs == REL_NEVER
             ? NULL
             : "the enclosure leaves room for the givens";
}
