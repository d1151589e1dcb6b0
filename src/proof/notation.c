// A term is turned back into an expression, which expr_print then writes. These expressions are
// for printing only: they have no ids or positions, and their sorts are not checked.
#include "proof/notation.h"

enum { MAX_DEPTH = 200, MAX_SMALL_DENOMINATOR = 16, MAX_MULTIPLE_BITS = 32 };

typedef struct {
  const Expr *forms[2];   // its natural multiple, by structure; for a formula, [1] is its negation
  const Expr **witnesses; // of a quantifier
  bool adopted;
} Known;

static const Expr *from_scaled(TermNotation *notation, Scaled value);

void notation_init(TermNotation *notation, Heap *heap) {
  *notation = (TermNotation){0};
  arena_init(&notation->arena, heap);
  notation->names.arena = &notation->arena;
}

void notation_clear(TermNotation *notation) {
  Heap *heap = notation->arena.heap;
  paged_clear(heap, &notation->terms);
  names_clear(&notation->names);
  table_clear(heap, &notation->atoms);
  arena_clear(&notation->arena);
  notation_init(notation, heap);
}

static Known *known(TermNotation *notation, const Term *term) {
  return PAGED_AT(notation->arena.heap, notation->terms, Known, term->id);
}

// Expressions

static Expr *node(TermNotation *notation, ExprOp op, uint32_t count) {
  Expr *expr = arena_alloc(&notation->arena, sizeof(Expr) + count * sizeof(Expr *));
  expr->op = op;
  expr->count = count;
  return expr;
}

static const Expr *unary(TermNotation *notation, ExprOp op, const Expr *a) {
  Expr *expr = node(notation, op, 1);
  expr->args[0] = a;
  return expr;
}

static const Expr *binary(TermNotation *notation, ExprOp op, const Expr *a, const Expr *b) {
  Expr *expr = node(notation, op, 2);
  expr->args[0] = a;
  expr->args[1] = b;
  return expr;
}

static const Expr *variable(TermNotation *notation, const char *name) {
  Symbol *symbol = ARENA_NEW(&notation->arena, Symbol);
  Expr *expr = node(notation, EXPR_APPLY, 0);
  symbol->name = name;
  expr->symbol = symbol;
  return expr;
}

static const Expr *numeral(TermNotation *notation, Q value) {
  Expr *expr = node(notation, EXPR_NUMBER, 0);
  expr->value = value;
  return expr;
}

// 1/2 and 3/64 stay fractions, where 3.14 is left for expr_print to write as a decimal.
static const Expr *number(TermNotation *notation, Q value) {
  Arena *arena = &notation->arena;
  Q denominator = q_denominator(arena, value);
  bool decimal = q_compare(denominator, q_small(MAX_SMALL_DENOMINATOR)) > 0 &&
                 q_is_integer(q_div(arena, denominator, q_small(5)));
  if (q_is_one(denominator) || decimal)
    return numeral(notation, value);
  return binary(notation, EXPR_DIV, numeral(notation, q_numerator(arena, value)),
                numeral(notation, denominator));
}

static const Expr *times(TermNotation *notation, Q scalar, const Expr *expr) {
  Arena *arena = &notation->arena;
  if (!q_is_integer(scalar))
    return binary(notation, EXPR_DIV, times(notation, q_numerator(arena, scalar), expr),
                  numeral(notation, q_denominator(arena, scalar)));
  if (q_is_one(scalar))
    return expr;
  bool minus = q_equal(scalar, Q_MINUS_ONE);
  if (expr->op != EXPR_MUL)
    return minus ? unary(notation, EXPR_NEG, expr)
                 : binary(notation, EXPR_MUL, numeral(notation, scalar), expr);
  Expr *product = node(notation, EXPR_MUL, expr->count);
  for (uint32_t i = 0; i < expr->count; i++)
    product->args[i] = expr->args[i];
  if (notation->depth++ < MAX_DEPTH)
    product->args[0] = times(notation, scalar, expr->args[0]);
  else
    product->args[0] = binary(notation, EXPR_MUL, numeral(notation, scalar), expr->args[0]);
  notation->depth--;
  return product;
}

// Witnesses

static const Expr **witnesses(TermNotation *notation, const Term *quantifier) {
  Known *entry = known(notation, quantifier);
  if (!entry->witnesses) {
    entry->witnesses = ARENA_ARRAY(&notation->arena, const Expr *, quantifier->count);
    for (uint32_t i = 0; i + 1 < quantifier->count; i++)
      entry->witnesses[i] =
          variable(notation, names_fresh(&notation->names, quantifier->args[i].term->symbol->name));
    VEC_ADD(&notation->arena, notation->witnessed, quantifier);
  }
  return entry->witnesses;
}

// Comparisons

static const ExprOp RELATION_OPS[] = {
    [REL_LT] = EXPR_LT, [REL_LE] = EXPR_LE, [REL_GT] = EXPR_GT,
    [REL_GE] = EXPR_GE, [REL_EQ] = EXPR_EQ, [REL_NE] = EXPR_NE,
};

static const Expr *relate(TermNotation *notation, const Expr *a, Relation relation, const Expr *b) {
  return binary(notation, RELATION_OPS[relation], a, b);
}

static bool has_written_sides(const Term *atom) {
  return atom->source && atom->source->op >= EXPR_LT && atom->source->op <= EXPR_NE;
}

// The atom's sides as they were written, in a relation that is given for its sides in order. An
// equation does not tell which way round it was written, so it only serves for = and !=.
static const Expr *like_atom(TermNotation *notation, const Term *atom, Relation relation) {
  const Expr *source = atom->source;
  Relation written = literal_comparison((Literal){atom->source_scalar, atom}).relation;
  int turn = RELATION_OPS[written] == source->op ? 1 : -1;
  return relate(notation, source->args[0], relation_times(relation, turn), source->args[1]);
}

static bool atom_serves(const void *item, const void *key) {
  const Term *atom = item;
  const Comparison *wanted = key;
  return atom->args[0].term == wanted->left &&
         scaled_equal(atom->args[1], (Scaled){wanted->scalar, wanted->right}) &&
         (atom->op != TERM_EQUAL || relation_side(wanted->relation) == 0);
}

void notation_adopt_atoms(TermNotation *notation, const Term *formula) {
  if (formula->sort != SORT_BOOL || known(notation, formula)->adopted)
    return;
  known(notation, formula)->adopted = true;
  if (term_is_comparison(formula) && has_written_sides(formula)) {
    Comparison sides = literal_comparison(scaled(formula));
    if (!table_find(&notation->atoms, comparison_hash(sides), atom_serves, &sides))
      table_insert(notation->arena.heap, &notation->atoms, comparison_hash(sides), (void *)formula);
  }
  for (uint32_t i = 0; i < formula->count; i++)
    notation_adopt_atoms(notation, formula->args[i].term);
}

// The multiple of a sum that reads best: as it was written, or else not as `1 - x`.
static Q sum_multiple(const Term *sum) {
  return sum->source ? sum->source_scalar
                     : q_small(q_sign(sum->args[scaled_is_number(sum->args[0])].scalar));
}

static Q factor_multiple(Scaled factor) {
  if (factor.term->op != TERM_SUM)
    return Q_ONE;
  Q multiple = sum_multiple(factor.term);
  return q_power_fits(multiple, factor.scalar, MAX_MULTIPLE_BITS) ? multiple : Q_ONE;
}

static Q natural_multiple(Arena *arena, const Term *term) {
  Q multiple = term->op == TERM_SUM ? sum_multiple(term) : Q_ONE;
  for (uint32_t i = 0; term->op == TERM_PRODUCT && i < term->count; i++)
    multiple = q_mul(arena, multiple,
                     q_power(arena, factor_multiple(term->args[i]), term->args[i].scalar));
  return multiple;
}

static const Expr *from_comparison(TermNotation *notation, Comparison comparison) {
  Arena *arena = &notation->arena;
  const Term *atom =
      table_find(&notation->atoms, comparison_hash(comparison), atom_serves, &comparison);
  if (atom)
    return like_atom(notation, atom, comparison.relation);
  Q multiple = natural_multiple(arena, comparison.left);
  bool bound = comparison.right->op == TERM_ONE;
  if (!bound) {
    Q ratio = q_div(arena, q_mul(arena, multiple, comparison.scalar),
                    natural_multiple(arena, comparison.right));
    multiple = q_mul(arena, multiple, q_denominator(arena, ratio));
  }
  Relation relation = relation_times(comparison.relation, q_sign(multiple));
  const Expr *left = from_scaled(notation, (Scaled){multiple, comparison.left});
  const Expr *right =
      from_scaled(notation, (Scaled){q_mul(arena, multiple, comparison.scalar), comparison.right});
  if (!bound && relation_side(relation) > 0)
    return relate(notation, right, relation_times(relation, -1), left);
  return relate(notation, left, relation, right);
}

// Terms

// The summands that are added come first, and a constant last among its kind.
static const Expr *from_sum(TermNotation *notation, Q scalar, const Term *sum) {
  Arena *arena = &notation->arena;
  Expr *expr = node(notation, EXPR_ADD, sum->count);
  uint32_t count = 0, shift = scaled_is_number(sum->args[0]);
  for (int sign = 1; sign >= -1; sign -= 2) {
    for (uint32_t i = 0; i < sum->count; i++) {
      Scaled part = sum->args[(i + shift) % sum->count];
      part.scalar = q_mul(arena, scalar, part.scalar);
      if (q_sign(part.scalar) != sign)
        continue;
      bool subtracted = sign < 0 && count > 0;
      part.scalar = subtracted ? q_neg(arena, part.scalar) : part.scalar;
      const Expr *summand = from_scaled(notation, part);
      expr->args[count++] = subtracted ? unary(notation, EXPR_NEG, summand) : summand;
    }
  }
  return expr;
}

static const Expr *from_product(TermNotation *notation, const Term *product) {
  Expr *expr = node(notation, EXPR_MUL, product->count);
  for (uint32_t i = 0; i < product->count; i++) {
    Scaled factor = product->args[i];
    expr->args[i] = from_scaled(notation, (Scaled){factor_multiple(factor), factor.term});
    if (!q_is_one(factor.scalar))
      expr->args[i] = binary(notation, EXPR_POW, expr->args[i], numeral(notation, factor.scalar));
  }
  return product->count == 1 ? expr->args[0] : expr;
}

static const Expr *from_root(TermNotation *notation, const Term *root) {
  const Expr *base = from_scaled(notation, root->args[0]);
  Q index = root->args[1].scalar;
  if (q_equal(index, q_small(2)))
    return unary(notation, EXPR_SQRT, base);
  return binary(notation, EXPR_POW, base, number(notation, q_inverse(&notation->arena, index)));
}

// The operation on the term's arguments, with those from `negated` on negated.
static const Expr *applied(TermNotation *notation, ExprOp op, const Term *term, uint32_t negated) {
  Expr *expr = node(notation, op, term->count);
  expr->symbol = term->symbol;
  for (uint32_t i = 0; i < term->count; i++)
    expr->args[i] = from_scaled(notation, literal_signed(term->args[i], i < negated));
  return expr;
}

static const ExprOp OPS[] = {
    [TERM_APPLY] = EXPR_APPLY,  [TERM_ITE] = EXPR_ITE,       [TERM_PI] = EXPR_PI,
    [TERM_QUOTIENT] = EXPR_DIV, [TERM_POWER] = EXPR_POW,     [TERM_INT_DIV] = EXPR_INT_DIV,
    [TERM_MOD] = EXPR_MOD,      [TERM_ABS] = EXPR_ABS,       [TERM_MIN] = EXPR_MIN,
    [TERM_MAX] = EXPR_MAX,      [TERM_FLOOR] = EXPR_FLOOR,   [TERM_CEIL] = EXPR_CEIL,
    [TERM_EXP] = EXPR_EXP,      [TERM_LOG] = EXPR_LOG,       [TERM_SIN] = EXPR_SIN,
    [TERM_COS] = EXPR_COS,      [TERM_ARCTAN] = EXPR_ARCTAN, [TERM_TRUE] = EXPR_TRUE,
    [TERM_AND] = EXPR_AND,      [TERM_IFF] = EXPR_IFF,       [TERM_FORALL] = EXPR_FORALL,
    [TERM_TUPLE] = EXPR_AND,
};

static const Expr *from_structure(TermNotation *notation, const Term *term) {
  int64_t place = 0;
  switch (term->op) {
  case TERM_PRODUCT: return from_product(notation, term);
  case TERM_SCALAR: return number(notation, term->args[0].scalar);
  case TERM_ROOT: return from_root(notation, term);
  case TERM_WITNESS:
    q_to_int(term->args[1].scalar, &place);
    return witnesses(notation, term->args[0].term)[place];
  default: return applied(notation, OPS[term->op], term, term->count);
  }
}

static const Expr *from_negation(TermNotation *notation, const Term *formula) {
  switch (formula->op) {
  case TERM_TRUE: return node(notation, EXPR_FALSE, 0);
  case TERM_AND: return applied(notation, EXPR_OR, formula, 0);
  case TERM_FORALL: return applied(notation, EXPR_EXISTS, formula, formula->count - 1);
  default: return unary(notation, EXPR_NOT, from_scaled(notation, scaled(formula)));
  }
}

static const Expr *from_literal(TermNotation *notation, Literal literal) {
  const Term *formula = literal.term;
  if (term_is_comparison(formula))
    return has_written_sides(formula)
               ? like_atom(notation, formula, literal_comparison(literal).relation)
               : from_comparison(notation, literal_comparison(literal));
  bool negated = !literal_is_positive(literal);
  const Expr **form = &known(notation, formula)->forms[negated];
  if (!*form)
    *form = negated ? from_negation(notation, formula) : from_structure(notation, formula);
  return *form;
}

static const Expr *from_multiple(TermNotation *notation, Scaled value) {
  const Term *term = value.term;
  Q natural = natural_multiple(&notation->arena, term);
  Q ratio = q_div(&notation->arena, value.scalar, natural);
  if (term->op == TERM_SUM && !(q_is_integer(ratio) && q_compare(ratio, Q_ONE) > 0))
    return from_sum(notation, value.scalar, term);
  if (term->source && q_equal(term->source_scalar, natural))
    return times(notation, ratio, term->source);
  if (term->op == TERM_SUM)
    return from_sum(notation, value.scalar, term);
  const Expr **form = &known(notation, term)->forms[0];
  if (!*form)
    *form = from_structure(notation, term);
  return times(notation, ratio, *form);
}

static const Expr *from_scaled(TermNotation *notation, Scaled value) {
  const Term *term = value.term;
  budget_spend(notation->arena.heap->budget, 5);
  if (scaled_is_number(value))
    return number(notation, value.scalar);
  if (term->source && q_equal(value.scalar, term->source_scalar))
    return term->source;
  if (notation->depth >= MAX_DEPTH)
    return variable(notation, "...");
  notation->depth++;
  const Expr *expr =
      term->sort == SORT_BOOL ? from_literal(notation, value) : from_multiple(notation, value);
  notation->depth--;
  return expr;
}

// Writing

void notation_expr(Text *out, const Expr *expr) {
  size_t end = out->length + NOTATION_MAX_BYTES;
  expr_print(out, expr);
  if (out->length <= end)
    return;
  while ((out->bytes[end] & 0xC0) == 0x80) // not inside a character
    end--;
  text_truncate(out, end);
  text_put(out, "...");
}

void notation_term(TermNotation *notation, Text *out, const Term *term) {
  notation_scaled(notation, out, scaled(term));
}

void notation_scaled(TermNotation *notation, Text *out, Scaled value) {
  value.scalar = q_keep(&notation->arena, value.scalar);
  notation_expr(out, from_scaled(notation, value));
}

void notation_comparison(TermNotation *notation, Text *out, Comparison comparison) {
  notation_expr(out, from_comparison(notation, comparison));
}

void notation_literal(TermNotation *notation, Text *out, Literal literal) {
  notation_scaled(notation, out, literal);
}

void notation_clause(TermNotation *notation, Text *out, const Literal *literals, uint32_t count) {
  Expr *clause = node(notation, EXPR_OR, count);
  for (uint32_t i = 0; i < count; i++)
    clause->args[i] = from_scaled(notation, literals[i]);
  notation_expr(out, count == 1 ? clause->args[0] : clause);
}

void notation_witnesses(TermNotation *notation, Text *out, const Term *quantifier) {
  const Expr **names = witnesses(notation, quantifier);
  for (uint32_t i = 0; i + 1 < quantifier->count; i++) {
    text_put(out, i ? ", " : "");
    notation_expr(out, names[i]);
  }
}
