// From expressions to canonical scaled terms. A chain of sums or of products is gathered in one go,
// so that (((a + b) + c) + ...) costs its length and not the square of it.
#include <assert.h>

#include "term/term.h"

typedef struct {
  Terms *terms;
  bool instantiating; // then nothing is remembered, as the expression is not the input's
  const Symbol *const *variables;
  const Scaled *values;
  uint32_t count;
} Canonizer;

// `result.term` is null for an expression that has only been gathered into a chain.
typedef struct {
  const Expr *expr;
  Scaled result;
} Memo;

static Scaled canonize(const Canonizer *canonizer, const Expr *expr);

static bool memo_matches(const void *item, const void *expr) {
  return ((const Memo *)item)->expr == expr;
}

static void forget_memo(void *terms, void *item) {
  table_remove(&((Terms *)terms)->canonized, hash_mix(0, ((Memo *)item)->expr->id), item);
}

static Memo *find_memo(Terms *terms, const Expr *expr) {
  return table_find(&terms->canonized, hash_mix(0, expr->id), memo_matches, expr);
}

static Memo *new_memo(Terms *terms, const Expr *expr) {
  Memo *memo = ARENA_NEW(terms->kept, Memo);
  memo->expr = expr;
  table_insert(terms->kept->heap, &terms->canonized, hash_mix(0, expr->id), memo);
  trail_call(terms->scope, forget_memo, terms, memo);
  return memo;
}

static void remember(Terms *terms, const Expr *expr, Memo *memo, Scaled result) {
  memo = memo ? memo : new_memo(terms, expr);
  memo->result.scalar = result.scalar;
  TRAIL_SET(terms->scope, memo->result.term, result.term);
  Term *term = (Term *)result.term;
  if (!term->source && term != terms->one) {
    TRAIL_SET(terms->scope, term->source, expr);
    term->source_scalar = memo->result.scalar;
  }
}

// A shared link is opened only once, or a chain of `let`s would be walked exponentially often.
static bool opens(const Canonizer *canonizer, const Expr *expr, bool sum) {
  if (sum ? expr->op != EXPR_ADD && expr->op != EXPR_SUB && expr->op != EXPR_NEG
          : expr->op != EXPR_MUL)
    return false;
  return canonizer->instantiating ||
         (!find_memo(canonizer->terms, expr) && new_memo(canonizer->terms, expr));
}

static void gather(const Canonizer *canonizer, const Expr *expr, bool negated, ScaledList *list) {
  Arena *scratch = canonizer->terms->scratch;
  for (uint32_t i = 0; i < expr->count; i++) {
    bool minus = negated != (expr->op == EXPR_NEG || (expr->op == EXPR_SUB && i > 0));
    if (opens(canonizer, expr->args[i], expr->op != EXPR_MUL)) {
      gather(canonizer, expr->args[i], minus, list);
    } else {
      Scaled part = canonize(canonizer, expr->args[i]);
      VEC_ADD(scratch, *list, (Scaled){q_signed(scratch, minus ? -1 : 1, part.scalar), part.term});
    }
  }
}

// not(and(...)) of the arguments, with those from `first` on negated.
static Literal some_fails(Terms *terms, TermOp op, Scaled *args, uint32_t count, uint32_t first) {
  for (uint32_t i = first; i < count; i++)
    args[i] = literal_not(args[i]);
  return literal_not(scaled(term_intern(terms, op, NULL, args, count)));
}

static const TermOp DIRECT[] = {
    [EXPR_PI] = TERM_PI,     [EXPR_TRUE] = TERM_TRUE,       [EXPR_ADD] = TERM_SUM,
    [EXPR_SUB] = TERM_SUM,   [EXPR_NEG] = TERM_SUM,         [EXPR_MUL] = TERM_PRODUCT,
    [EXPR_MIN] = TERM_MIN,   [EXPR_MAX] = TERM_MAX,         [EXPR_DIV] = TERM_QUOTIENT,
    [EXPR_POW] = TERM_POWER, [EXPR_INT_DIV] = TERM_INT_DIV, [EXPR_MOD] = TERM_MOD,
    [EXPR_ABS] = TERM_ABS,   [EXPR_FLOOR] = TERM_FLOOR,     [EXPR_CEIL] = TERM_CEIL,
    [EXPR_EXP] = TERM_EXP,   [EXPR_LOG] = TERM_LOG,         [EXPR_SIN] = TERM_SIN,
    [EXPR_COS] = TERM_COS,   [EXPR_ARCTAN] = TERM_ARCTAN,   [EXPR_AND] = TERM_AND,
    [EXPR_IFF] = TERM_IFF,   [EXPR_ITE] = TERM_ITE,         [EXPR_FORALL] = TERM_FORALL,
};

static const Relation RELATIONS[] = {
    [EXPR_LT] = REL_LT, [EXPR_LE] = REL_LE, [EXPR_GT] = REL_GT,
    [EXPR_GE] = REL_GE, [EXPR_EQ] = REL_EQ, [EXPR_NE] = REL_NE,
};

// Not inlined, to keep the frames of the recursion small.
__attribute__((noinline)) static Scaled build(const Canonizer *canonizer, const Expr *expr,
                                              Scaled *args, uint32_t count) {
  Terms *terms = canonizer->terms;
  switch (expr->op) {
  case EXPR_APPLY:
    for (uint32_t i = 0; i < canonizer->count; i++)
      if (canonizer->variables[i] == expr->symbol)
        return canonizer->values[i];
    return term_apply(terms, TERM_APPLY, expr->symbol, args, count);
  case EXPR_FALSE: return literal_not(scaled(terms->truth));
  case EXPR_SQRT:
    return term_power(terms, args[0], term_number(terms, q_inverse(terms->scratch, q_small(2))));
  case EXPR_TAN: {
    Scaled sine = term_apply1(terms, TERM_SIN, args[0]);
    return term_quotient(terms, sine, term_apply1(terms, TERM_COS, args[0]));
  }
  case EXPR_LT:
  case EXPR_LE:
  case EXPR_GT:
  case EXPR_GE:
  case EXPR_EQ:
  case EXPR_NE: return term_compare(terms, args[0], RELATIONS[expr->op], args[1]);
  case EXPR_NOT: return literal_not(args[0]);
  case EXPR_OR: return some_fails(terms, TERM_AND, args, count, 0);
  case EXPR_IMPLIES: return some_fails(terms, TERM_AND, args, count, 1);
  case EXPR_EXISTS: return some_fails(terms, TERM_FORALL, args, count, count - 1);
  default:
    assert(DIRECT[expr->op] != TERM_ONE);
    return term_apply(terms, DIRECT[expr->op], NULL, args, count);
  }
}

static Scaled canonize(const Canonizer *canonizer, const Expr *expr) {
  Terms *terms = canonizer->terms;
  if (expr->op == EXPR_NUMBER)
    return term_number(terms, expr->value);
  Memo *memo = canonizer->instantiating ? NULL : find_memo(terms, expr);
  if (memo && memo->result.term)
    return memo->result;

  ArenaMark mark = arena_mark(terms->scratch);
  ScaledList args = {0};
  if (expr->op == EXPR_ADD || expr->op == EXPR_SUB || expr->op == EXPR_NEG ||
      expr->op == EXPR_MUL) {
    gather(canonizer, expr, false, &args);
  } else {
    args.items = ARENA_ARRAY(terms->scratch, Scaled, expr->count);
    for (; args.count < expr->count; args.count++)
      args.items[args.count] = canonize(canonizer, expr->args[args.count]);
  }
  Scaled result = build(canonizer, expr, args.items, args.count);
  if (canonizer->instantiating)
    return result;
  result.scalar = q_keep(terms->kept, result.scalar);
  remember(terms, expr, memo, result);
  arena_release(terms->scratch, mark);
  return result;
}

Scaled term_canonize(Terms *terms, const Expr *expr) {
  return canonize(&(Canonizer){.terms = terms}, expr);
}

Scaled term_instantiate(Terms *terms, const Expr *expr, const Symbol *const *variables,
                        const Scaled *values, uint32_t count) {
  return canonize(&(Canonizer){terms, true, variables, values, count}, expr);
}
