// What a user's module can do during one call (user.h).
#include <stdio.h>

#include "board/scaled_range.h"
#include "modules/user.h"
#include "syntax/claim.h"

enum { TICKS_PER_CALL = 50, TICKS_PER_BYTE = 10 };

enum { TAG_CLAUSE, TAG_SPLIT };

static Arena *scratch_of(const UserCall *call) {
  return call->context->terms->scratch;
}

void user_call_begin(UserCall *call) {
  Board *board = call->context->board;
  board_spend(board, TICKS_PER_CALL);
  const Named *focus = call->applications->items[call->focus];
  board->generation = focus->generation + 1;
  syntax_init(&call->syntax, board->heap);
  call->syntax.symbol_count = focus->term->symbol->id + 1;
  scope_init(&call->scope, board->heap);
  scope_add(&call->scope, focus->term->symbol);
  call->scope.closed = true;
}

void user_call_end(UserCall *call) {
  scope_clear(&call->scope);
  syntax_clear(&call->syntax);
}

static bool refuse(UserCall *call, const char *message) {
  call->error = (ReadError){0};
  snprintf(call->error.message, sizeof call->error.message, "%s", message);
  return false;
}

static bool give_name(UserCall *call, const char *name, size_t length, Sort sort, Scaled value) {
  const Symbol *known = scope_find(&call->scope, name, length);
  if (!known) {
    scope_add(&call->scope, syntax_declare(&call->syntax, name, length, sort, 0, NULL));
    VEC_ADD(scratch_of(call), call->values, value);
    return true;
  }
  for (uint32_t i = 0; i < call->values.count; i++) {
    if (call->scope.symbols.items[i + 1] == known && known->sort == sort) {
      call->values.items[i] = value;
      return true;
    }
  }
  return refuse(call, "a name is already the function's, or that of an argument of another sort");
}

bool user_name_arguments(UserCall *call, uint32_t index, const char *names) {
  Board *board = call->context->board;
  board_spend(board, TICKS_PER_CALL);
  const Named *named = call->applications->items[(call->focus + index) % call->applications->count];
  if (named->generation >= board->generation)
    board->generation = named->generation + 1;
  const Term *term = named->term;
  for (uint32_t i = 0; i < term->count; i++) {
    const char *name = names + strspn(names, " ");
    size_t length = strcspn(name, ", ");
    names = name + length + strspn(name + length, " ");
    if (length == 0 || *names++ != (i + 1 < term->count ? ',' : '\0'))
      return refuse(call, "there must be one name for each argument, with commas between them");
    if (!give_name(call, name, length, term->symbol->domain[i], term->args[i]))
      return false;
  }
  return true;
}

typedef const Expr *Reader(Syntax *syntax, Scope *scope, Source source, ReadError *error);

static bool read(UserCall *call, Reader *reader, const char *text, Scaled *value) {
  Source source = source_of(text);
  board_spend(call->context->board, TICKS_PER_CALL + TICKS_PER_BYTE * (uint64_t)source.length);
  SyntaxMark mark = syntax_mark(&call->syntax);
  const Expr *expr = reader(&call->syntax, &call->scope, source, &call->error);
  if (!expr)
    return false;
  // A certificate can only name the bound variables of the problem.
  bool binds = call->syntax.binder_count != mark.binder_count;
  if (!binds) {
    *value = term_instantiate(call->context->terms, expr, call->scope.symbols.items + 1,
                              call->values.items, call->values.count);
    value->scalar = q_keep(scratch_of(call), value->scalar);
  }
  syntax_release(&call->syntax, mark);
  return !binds || refuse(call, "a module cannot use a quantifier");
}

static void tell(UserCall *call, Literal literal) {
  VEC_ADD(scratch_of(call), call->denials, literal_not(literal));
}

// An atom that is asked about is added, so that the other modules try to settle it.
static bool holds(UserCall *call, Literal literal) {
  Board *board = call->context->board;
  const Term *term = literal.term;
  bool positive = literal_is_positive(literal);
  if (term->op == TERM_TRUE)
    return positive;
  if (term->op != TERM_AND) {
    board_add_atom(board, term);
    bool known = board_value(board, literal) > 0 ||
                 (term_is_comparison(term) && board_implies(board, literal_comparison(literal)));
    if (known)
      tell(call, literal);
    return known;
  }
  uint32_t told = call->denials.count;
  for (uint32_t i = 0; i < term->count; i++) {
    if (holds(call, literal_signed(term->args[i], positive)) == positive)
      continue;
    if (positive)
      call->denials.count = told;
    return !positive;
  }
  return positive;
}

bool user_knows(UserCall *call, const char *formula, bool *known) {
  Literal literal;
  if (!read(call, claim_read_formula, formula, &literal))
    return false;
  *known = holds(call, literal);
  return true;
}

static void tell_comparison(UserCall *call, Scaled s, int side, RangeEnd end, Scaled t) {
  Terms *terms = call->context->terms;
  tell(call,
       term_compare(terms, s, relation_towards(side, end.strict), term_scale(terms, end.value, t)));
}

// A range follows from its ends, the sign of t where it has no end, and one point inside it.
static Range tell_range(UserCall *call, Scaled s, int side, Scaled t) {
  Terms *terms = call->context->terms;
  Range range = scaled_range(call->context->board, s, side, t);
  if (range.empty)
    return range;
  for (int direction = -1; direction <= 1; direction += 2) {
    RangeEnd end = direction > 0 ? range.high : range.low;
    if (end.finite)
      tell_comparison(call, s, side, end, t);
    else
      tell_comparison(call, t, -side * direction, (RangeEnd){0}, scaled(terms->one));
  }
  bool has_end = range.low.finite || range.high.finite;
  bool implied = range.low.strict || range.high.strict || scaled_is_number(t);
  if (!has_end || (range.strict_inside && !implied))
    tell_comparison(
        call, s, side,
        (RangeEnd){true, range.strict_inside, range_inner_point(scratch_of(call), range)}, t);
  return range;
}

bool user_ranges(UserCall *call, const char *s, const char *t, Range *at_most, Range *at_least) {
  Scaled left, right;
  if (!read(call, claim_read_term, s, &left) || !read(call, claim_read_term, t, &right))
    return false;
  scaled_range_demand(call->context->board, left, right);
  *at_most = tell_range(call, left, -1, right);
  *at_least = tell_range(call, left, 1, right);
  return true;
}

bool user_add_term(UserCall *call, const char *term) {
  Scaled value;
  if (!read(call, claim_read_term, term, &value))
    return false;
  board_name(call->context->board, value.term);
  return true;
}

static bool is_new(Context *context, int tag, Scaled item) {
  return context_first_time(context, RULE_TAG(RULE_EXTERNAL), item,
                            term_number(context->terms, q_small(tag)));
}

// False if one of them is true already, so that the clause would add nothing in this case.
static bool add_disjuncts(Board *board, Literal literal, ScaledList *clause) {
  if (literal.term->op != TERM_AND || literal_is_positive(literal)) {
    VEC_ADD(&board->scratch, *clause, literal);
    return board_value(board, literal) <= 0;
  }
  for (uint32_t i = 0; i < literal.term->count; i++)
    if (!add_disjuncts(board, literal_not(literal.term->args[i]), clause))
      return false;
  return true;
}

static void add_clauses(UserCall *call, Literal literal) {
  Board *board = call->context->board;
  if (literal.term->op == TERM_AND && literal_is_positive(literal)) {
    for (uint32_t i = 0; i < literal.term->count; i++)
      add_clauses(call, literal.term->args[i]);
    return;
  }
  ScaledList literals = {0};
  if (!add_disjuncts(board, literal, &literals))
    return;
  board_spend(board, call->denials.count);
  for (uint32_t i = 0; i < call->denials.count; i++)
    VEC_ADD(&board->scratch, literals, call->denials.items[i]);
  VEC_ADD(&board->scratch, literals,
          literal_not(scaled(board->terms.truth))); // never an empty list
  if (!is_new(call->context, TAG_CLAUSE,
              scaled(term_tuple(&board->terms, literals.items, literals.count))))
    return;
  Clause *clause = board_clause(board, RULE_EXTERNAL, literals.items, literals.count);
  if (clause)
    clause->step->name = call->module->name;
}

bool user_assert(UserCall *call, const char *formula) {
  Literal literal;
  if (!read(call, claim_read_formula, formula, &literal))
    return false;
  add_clauses(call, literal);
  return true;
}

bool user_suggest_split(UserCall *call, const char *formula) {
  Literal literal;
  if (!read(call, claim_read_formula, formula, &literal))
    return false;
  if (literal.term->op == TERM_TRUE)
    return true;
  if (!term_is_comparison(literal.term))
    return refuse(call, "a split must be one comparison");
  if (is_new(call->context, TAG_SPLIT, literal))
    context_add_split(call->context, literal);
  return true;
}
