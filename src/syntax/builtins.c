#include "syntax/builtins.h"

// `distinct` makes a comparison for each pair.
enum { MAX_DISTINCT = 1000 };

// One application under way. After a fault, everything built from it is null too.
typedef struct {
  Syntax *syntax;
  Arena *scratch;
  Position position;
  ExprOp op;
  const Expr *const *args;
  uint32_t count;
  const char *fault;
} Call;

struct Builtin {
  char name[10];
  Language languages;
  const Expr *(*build)(Call *call);
  ExprOp op;
};

static const Expr *make(Call *call, ExprOp op, const Expr *const *args, uint32_t count) {
  return call->fault ? NULL
                     : expr_make(call->syntax, call->position, op, args, count, &call->fault);
}

static const Expr *unary(Call *call, ExprOp op, const Expr *a) {
  return make(call, op, &a, 1);
}

static const Expr *binary(Call *call, ExprOp op, const Expr *a, const Expr *b) {
  return make(call, op, (const Expr *[]){a, b}, 2);
}

static const Expr *integer(Call *call, int value) {
  return expr_number(call->syntax, call->position, q_small(value), SORT_INT);
}

static const Expr *refuse(Call *call, const char *fault) {
  call->fault = fault;
  return NULL;
}

static bool has_one_number(Call *call) {
  if (call->count != 1)
    refuse(call, "expected one argument");
  else if (call->args[0]->sort == SORT_BOOL)
    refuse(call, "expected a number, found a formula");
  return !call->fault;
}

static bool has_several(Call *call) {
  if (call->count < 2)
    refuse(call, "expected two or more arguments");
  return !call->fault;
}

static const Expr *plain(Call *call) {
  return make(call, call->op, call->args, call->count);
}

static const Expr *identity(Call *call) {
  return has_one_number(call) ? call->args[0] : NULL;
}

// Generated scripts have sums and products of one term.
static const Expr *one_or_more(Call *call) {
  return call->count == 1 ? identity(call) : plain(call);
}

static const Expr *minus(Call *call) {
  return make(call, call->count == 1 ? EXPR_NEG : EXPR_SUB, call->args, call->count);
}

static const Expr *from_left(Call *call) {
  const Expr *result = has_several(call) ? call->args[0] : NULL;
  for (uint32_t i = 1; i < call->count; i++) {
    result = binary(call, call->op, result, call->args[i]);
    if (call->op == EXPR_IFF) // xor
      result = unary(call, EXPR_NOT, result);
  }
  return result;
}

static const Expr *from_right(Call *call) {
  if (!has_several(call))
    return NULL;
  const Expr *result = call->args[call->count - 1];
  for (uint32_t i = call->count - 1; i-- > 0;)
    result = binary(call, call->op, call->args[i], result);
  return result;
}

static const Expr *compare(Call *call, const Expr *a, const Expr *b) {
  if (a->sort != SORT_BOOL || (call->op != EXPR_EQ && call->op != EXPR_NE))
    return binary(call, call->op, a, b);
  const Expr *same = binary(call, EXPR_IFF, a, b);
  return call->op == EXPR_EQ ? same : unary(call, EXPR_NOT, same);
}

static const Expr *conjunction(Call *call, ExprList parts) {
  return parts.count == 1 ? parts.items[0] : make(call, EXPR_AND, parts.items, parts.count);
}

static const Expr *chain(Call *call) {
  if (!has_several(call))
    return NULL;
  ExprList links = {0};
  for (uint32_t i = 1; i < call->count; i++)
    VEC_ADD(call->scratch, links, compare(call, call->args[i - 1], call->args[i]));
  return conjunction(call, links);
}

static const Expr *pairwise(Call *call) {
  if (!has_several(call))
    return NULL;
  if (call->count > MAX_DISTINCT)
    return refuse(call, "expected at most 1000 arguments");
  ExprList pairs = {0};
  for (uint32_t i = 0; i < call->count; i++)
    for (uint32_t j = i + 1; j < call->count; j++)
      VEC_ADD(call->scratch, pairs, compare(call, call->args[i], call->args[j]));
  return conjunction(call, pairs);
}

static const Expr *is_int(Call *call) {
  const Expr *x = identity(call);
  return binary(call, EXPR_EQ, unary(call, EXPR_FLOOR, x), x);
}

static const Expr *logarithm(Call *call) {
  if (call->count != 2)
    return plain(call);
  const Expr *of_base = unary(call, EXPR_LOG, call->args[0]);
  return binary(call, EXPR_DIV, unary(call, EXPR_LOG, call->args[1]), of_base);
}

static const Expr *nth_root(Call *call, const Expr *index, const Expr *x) {
  return binary(call, EXPR_POW, x, binary(call, EXPR_DIV, integer(call, 1), index));
}

static const Expr *root(Call *call) {
  if (call->count != 2)
    return refuse(call, "expected two arguments");
  if (call->args[0]->sort != SORT_INT)
    return refuse(call, "the index comes first and is an integer, as in root(3, x)");
  return nth_root(call, call->args[0], call->args[1]);
}

static const Expr *cube_root(Call *call) {
  return has_one_number(call) ? nth_root(call, integer(call, 3), call->args[0]) : NULL;
}

// (exp(x) - exp(-x)) / 2 and (exp(x) + exp(-x)) / 2; with EXPR_DIV, the first over the second.
static const Expr *hyperbolic(Call *call) {
  const Expr *x = identity(call);
  const Expr *rising = unary(call, EXPR_EXP, x);
  const Expr *falling = unary(call, EXPR_EXP, unary(call, EXPR_NEG, x));
  const Expr *above = binary(call, call->op == EXPR_ADD ? EXPR_ADD : EXPR_SUB, rising, falling);
  const Expr *below =
      call->op == EXPR_DIV ? binary(call, EXPR_ADD, rising, falling) : integer(call, 2);
  return binary(call, EXPR_DIV, above, below);
}

// The commonest come first, because the search is in order.
// clang-format off
static const Builtin BUILTINS[] = {
  {"*",        IN_SCRIPTS, one_or_more, EXPR_MUL},
  {"+",        IN_SCRIPTS, one_or_more, EXPR_ADD},
  {"-",        IN_SCRIPTS, minus,       EXPR_SUB},
  {"/",        IN_SCRIPTS, from_left,   EXPR_DIV},
  {"<=",       IN_SCRIPTS, chain,       EXPR_LE},
  {"<",        IN_SCRIPTS, chain,       EXPR_LT},
  {">=",       IN_SCRIPTS, chain,       EXPR_GE},
  {">",        IN_SCRIPTS, chain,       EXPR_GT},
  {"=",        IN_SCRIPTS, chain,       EXPR_EQ},
  {"and",      IN_SCRIPTS, plain,       EXPR_AND},
  {"or",       IN_SCRIPTS, plain,       EXPR_OR},
  {"not",      IN_SCRIPTS, plain,       EXPR_NOT},
  {"=>",       IN_SCRIPTS, from_right,  EXPR_IMPLIES},
  {"^",        IN_SCRIPTS, plain,       EXPR_POW},
  {"exp",      IN_BOTH,    plain,       EXPR_EXP},
  {"log",      IN_CLAIMS,  logarithm,   EXPR_LOG},
  {"log",      IN_SCRIPTS, plain,       EXPR_LOG},
  {"ln",       IN_BOTH,    plain,       EXPR_LOG},
  {"abs",      IN_BOTH,    plain,       EXPR_ABS},
  {"min",      IN_BOTH,    plain,       EXPR_MIN},
  {"max",      IN_BOTH,    plain,       EXPR_MAX},
  {"sqrt",     IN_BOTH,    plain,       EXPR_SQRT},
  {"cbrt",     IN_BOTH,    cube_root,   EXPR_POW},
  {"root",     IN_CLAIMS,  root,        EXPR_POW},
  {"pow",      IN_BOTH,    plain,       EXPR_POW},
  {"floor",    IN_BOTH,    plain,       EXPR_FLOOR},
  {"ceil",     IN_BOTH,    plain,       EXPR_CEIL},
  {"sin",      IN_BOTH,    plain,       EXPR_SIN},
  {"cos",      IN_BOTH,    plain,       EXPR_COS},
  {"tan",      IN_BOTH,    plain,       EXPR_TAN},
  {"arctan",   IN_BOTH,    plain,       EXPR_ARCTAN},
  {"atan",     IN_BOTH,    plain,       EXPR_ARCTAN},
  {"sinh",     IN_BOTH,    hyperbolic,  EXPR_SUB},
  {"cosh",     IN_BOTH,    hyperbolic,  EXPR_ADD},
  {"tanh",     IN_BOTH,    hyperbolic,  EXPR_DIV},
  {"div",      IN_CLAIMS,  plain,       EXPR_INT_DIV},
  {"div",      IN_SCRIPTS, from_left,   EXPR_INT_DIV},
  {"mod",      IN_BOTH,    plain,       EXPR_MOD},
  {"ite",      IN_BOTH,    plain,       EXPR_ITE},
  {"pi",       IN_BOTH,    plain,       EXPR_PI},
  {"true",     IN_BOTH,    plain,       EXPR_TRUE},
  {"false",    IN_BOTH,    plain,       EXPR_FALSE},
  {"real.pi",  IN_SCRIPTS, plain,       EXPR_PI},
  {"xor",      IN_SCRIPTS, from_left,   EXPR_IFF},
  {"distinct", IN_SCRIPTS, pairwise,    EXPR_NE},
  {"to_real",  IN_SCRIPTS, identity,    EXPR_ADD},
  {"to_int",   IN_SCRIPTS, plain,       EXPR_FLOOR},
  {"is_int",   IN_SCRIPTS, is_int,      EXPR_EQ},
};
// clang-format on

const Builtin *builtin_find(Span name, Language language) {
  if (name.length == 0 || (name.length == 1 && is_ascii_letter((unsigned char)name.bytes[0])))
    return NULL;
  for (const Builtin *row = BUILTINS; row < BUILTINS + COUNT_OF(BUILTINS); row++)
    if (row->name[0] == name.bytes[0] && (row->languages & language) && span_is(name, row->name))
      return row;
  return NULL;
}

bool builtin_is_constant(const Builtin *builtin) {
  return builtin->op == EXPR_PI || builtin->op == EXPR_TRUE || builtin->op == EXPR_FALSE;
}

const Expr *builtin_apply(Syntax *syntax, Arena *scratch, Position position, const Builtin *builtin,
                          const Expr *const *args, uint32_t count, const char **fault) {
  ArenaMark mark = arena_mark(scratch);
  Call call = {syntax, scratch, position, builtin->op, args, count, NULL};
  const Expr *result = builtin->build(&call);
  arena_release(scratch, mark);
  if (!result)
    *fault = call.fault;
  return result;
}

// Whether one letter added, dropped or changed, or two swapped, turns one word into the other.
static bool one_slip_apart(const char *a, const char *b) {
  while (*a && *a == *b) {
    a++;
    b++;
  }
  if ((*a && strcmp(a + 1, b) == 0) || (*b && strcmp(a, b + 1) == 0))
    return true;
  if (!*a || !*b)
    return false;
  return strcmp(a + 1, b + 1) == 0 || (a[0] == b[1] && a[1] == b[0] && strcmp(a + 2, b + 2) == 0);
}

static bool is_function_of_claims(const Builtin *builtin) {
  return (builtin->languages & IN_CLAIMS) && !builtin_is_constant(builtin);
}

const char *builtin_resembling(Span name) {
  static const char *const OTHER_NAMES[][2] = {
      {"ceiling", "ceil"}, {"minimum", "min"}, {"maximum", "max"}, {"power", "pow"},
      {"log10", "log"},    {"lg", "log"},      {"tg", "tan"},      {"arctg", "arctan"}};
  // These are functions in their own right, not slips.
  static const char *const UNRELATED[] = {"asin", "acos", "cot",   "coth", "sign",
                                          "sgn",  "sinc", "atanh", "cost", "mid"};
  char lower[sizeof BUILTINS[0].name] = {0};
  if (name.length < 2 || name.length >= sizeof lower)
    return NULL;
  for (size_t i = 0; i < name.length; i++)
    lower[i] = (char)(name.bytes[i] | (is_ascii_letter((unsigned char)name.bytes[i]) ? 0x20 : 0));
  const Builtin *same = builtin_find((Span){lower, name.length}, IN_CLAIMS);
  if (same)
    return same->name;
  for (size_t i = 0; i < COUNT_OF(OTHER_NAMES); i++)
    if (strcmp(lower, OTHER_NAMES[i][0]) == 0)
      return OTHER_NAMES[i][1];
  for (size_t i = 0; i < COUNT_OF(UNRELATED); i++)
    if (strcmp(lower, UNRELATED[i]) == 0)
      return NULL;
  for (const Builtin *row = BUILTINS; row < BUILTINS + COUNT_OF(BUILTINS); row++)
    if (name.length > 2 && is_function_of_claims(row) && strlen(row->name) > 2 &&
        one_slip_apart(lower, row->name))
      return row->name;
  return NULL;
}
