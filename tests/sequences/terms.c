// Making terms. Text speaks of real variables and of `f` and `g`; the integer `n` and the formula
// `p` come from polya_declare alone, so that each name has one sort.
#include "world.h"

static const char *const small[] = {"x", "y", "z", "x", "y", "0", "1", "2", "(1/3)", "1000"};

void random_number(World *world, char *text) {
  static const char *const shapes[][3] = {
      {"(", " + ", ")"},        {"(", " - ", ")"},      {"(", " * ", ")"},
      {"(", " / ", ")"},        {"(", "^2 + ", "^2)"},  {"min(", ", ", ")"},
      {"abs(", " - ", ")"},     {"(exp(", ") + ", ")"}, {"(log(", ") * ", ")"},
      {"(f(", ") - f(", "))"},  {"(g(", ") * ", ")"},   {"(sqrt(", ") + sin(", "))"},
      {"(floor(", ") - ", ")"}, {"(", "^3 - 3 * ", ")"}};
  const char *a = ONE_OF(world, small), *b = ONE_OF(world, small);
  const char *const *shape = ONE_OF(world, shapes);
  if (one_in(world, 8))
    sprintf(text, "v%u", below(world, 20));
  else if (one_in(world, 2))
    sprintf(text, "%s", a);
  else
    sprintf(text, "%s%s%s%s%s", shape[0], a, shape[1], b, shape[2]);
}

// Between them, these take most modules to decide.
static const char *const set_pieces[] = {"(0 < x < y => x^2 < y^2)",
                                         "(x^2 + y^2 >= 2 * x * y)",
                                         "(x > 0 => log(x) <= x - 1)",
                                         "(x > 0, y > 0 => x / y + y / x >= 2)",
                                         "(0 < x < 1 => sin(x) < x)",
                                         "(pi < 22/7)",
                                         "(x > 1 or x < -1 => x^2 > 1)",
                                         "(x^2 != 2)",
                                         "(2 * floor(x) != 2 * floor(y) + 1)",
                                         "(forall u. f(u) >= u)",
                                         "(forall u w. u <= w => f(u) <= f(w))",
                                         "(exists u. u > x)",
                                         "(x > 1 => g(x) * x > 0)",
                                         "(v1 + v2 + v3 + v4 + v5 + v6 + v7 + v8 + v9 > 10^30)"};

void random_formula(World *world, char *text) {
  static const char *const relations[] = {"<", "<=", ">", ">=", "<", ">", "=", "!="};
  if (one_in(world, 3)) {
    sprintf(text, "%s", ONE_OF(world, set_pieces));
    return;
  }
  char left[64], right[64];
  random_number(world, left);
  random_number(world, right);
  sprintf(text, "(%s %s %s)", left, ONE_OF(world, relations), right);
}

static bool fits(const Term *term, Kind kind) {
  return term->kind == kind || (kind == KIND_REAL && term->kind == KIND_INTEGER);
}

static Term spoil(polya_term handle, polya_status error, polya_status *expected) {
  *expected = *expected == POLYA_OK ? error : *expected;
  return (Term){.handle = handle, .text = "<bad>"};
}

Term pick_term(World *world, Kind kind, polya_status *expected) {
  if (one_in(world, 30))
    return spoil(world->stale, POLYA_ERROR_ARGUMENT, expected);
  size_t count = world->now.terms, start = below(world, count);
  for (size_t i = 0; i < count; i++)
    if (fits(&world->terms[(start + i) % count], kind))
      return world->terms[(start + i) % count];
  return spoil(POLYA_NO_TERM, EARLIER_ERROR, expected);
}

static void keep(World *world, Term term, polya_status expected) {
  if (settle(world, term.handle != POLYA_NO_TERM, expected) && world->now.terms < MAX_TERMS)
    world->terms[world->now.terms++] = term;
}

static void declare_badly(World *world) {
  static const polya_sort no_sort[] = {(polya_sort)7};
  polya_solver *solver = world->solver;
  uint32_t way = below(world, 4);
  narrate(world, "declare, in bad way %u", way);
  polya_term term = way == 0   ? polya_declare(solver, NULL, POLYA_REAL, 0, NULL)
                    : way == 1 ? polya_declare(solver, "x", no_sort[0], 0, NULL)
                    : way == 2 ? polya_declare(solver, "f", POLYA_REAL, 1, no_sort)
                               : polya_declare(solver, "f", POLYA_REAL, SIZE_MAX, NULL);
  settle(world, term != POLYA_NO_TERM, POLYA_ERROR_ARGUMENT);
}

void act_declare(World *world) {
  static const Term symbols[] = {{0, KIND_REAL, true, "x"},      {0, KIND_REAL, true, "y"},
                                 {0, KIND_INTEGER, true, "n"},   {0, KIND_FORMULA, false, "p"},
                                 {0, KIND_FUNCTION, false, "f"}, {0, KIND_FUNCTION, false, "g"}};
  if (one_in(world, 10)) {
    declare_badly(world);
    return;
  }
  Term term = ONE_OF(world, symbols);
  polya_sort sort = term.kind == KIND_INTEGER   ? POLYA_INT
                    : term.kind == KIND_FORMULA ? POLYA_BOOL
                                                : POLYA_REAL;
  size_t arity = term.kind == KIND_FUNCTION;
  narrate(world, "declare %s", term.text);
  term.handle = polya_declare(world->solver, term.text, sort, arity, NULL);
  keep(world, term, POLYA_OK);
  if (term.handle != POLYA_NO_TERM && one_in(world, 4))
    settle(world, polya_declare(world->solver, term.text, sort, arity + 1, NULL) != POLYA_NO_TERM,
           POLYA_ERROR_SORT);
}

void act_fraction(World *world) {
  static const long long parts[] = {0, 1, 1, 1, 2, -3, 7, INT64_MAX, INT64_MIN};
  long long above = ONE_OF(world, parts), under = ONE_OF(world, parts);
  Term term = {.kind = under == 1 ? KIND_INTEGER : KIND_REAL};
  if (under == 1)
    sprintf(term.text, "(%lld)", above);
  else
    sprintf(term.text, "((%lld)/(%lld))", above, under);
  narrate(world, "fraction %s", term.text);
  term.handle = polya_fraction(world->solver, above, under);
  keep(world, term, under == 0 ? POLYA_ERROR_ARGUMENT : POLYA_OK);
}

// In a pattern, a letter stands for an argument: Integer, Real, Boolean, Function or Variable.
typedef struct {
  polya_op op;
  Kind kind;
  const char *pattern;
} Operator;

#define REAL(op, pattern)                                                                          \
  { POLYA_OP_##op, KIND_REAL, pattern }
#define FORMULA(op, pattern)                                                                       \
  { POLYA_OP_##op, KIND_FORMULA, pattern }
// clang-format off
static const Operator operators[] = {
    REAL(PI, "pi"), REAL(ADD, "(R + R)"), REAL(SUB, "(R - R - R)"), REAL(MUL, "(R * R)"),
    REAL(MIN, "min(R, R)"), REAL(MAX, "max(R, R, R)"), REAL(DIV, "(R / R)"), REAL(POW, "pow(R, R)"),
    REAL(INT_DIV, "div(I, I)"), REAL(MOD, "mod(I, I)"), REAL(NEG, "(-R)"), REAL(ABS, "abs(R)"),
    REAL(SQRT, "sqrt(R)"), REAL(FLOOR, "floor(R)"), REAL(CEIL, "ceil(R)"), REAL(EXP, "exp(R)"),
    REAL(LOG, "log(R)"), REAL(SIN, "sin(R)"), REAL(COS, "cos(R)"), REAL(TAN, "tan(R)"),
    REAL(ARCTAN, "arctan(R)"), REAL(ITE, "ite(B, R, R)"), REAL(APPLY, "F(R)"),
    FORMULA(TRUE, "true"), FORMULA(FALSE, "false"), FORMULA(LT, "(R < R)"), FORMULA(LE, "(R <= R)"),
    FORMULA(GT, "(R > R)"), FORMULA(GE, "(R >= R)"), FORMULA(EQ, "(R = R)"), FORMULA(NE, "(R != R)"),
    FORMULA(NOT, "(not B)"), FORMULA(AND, "(B and B)"), FORMULA(OR, "(B or B)"),
    FORMULA(IMPLIES, "(B => B)"), FORMULA(IFF, "(B <=> B)"), FORMULA(ITE, "ite(B, B, B)"),
    FORMULA(FORALL, "(forall V. B)"), FORMULA(EXISTS, "(exists V. B)")};
// clang-format on

void act_make(World *world) {
  static const char letters[] = "IRBFV";
  static const Kind kinds[] = {KIND_INTEGER, KIND_REAL, KIND_FORMULA, KIND_FUNCTION, KIND_REAL};
  Operator chosen = ONE_OF(world, operators);
  polya_status expected = POLYA_OK;
  polya_term arguments[3];
  char text[4 * TEXT_SIZE];
  size_t count = 0, length = 0;
  for (const char *next = chosen.pattern; *next; next++) {
    const char *letter = strchr(letters, *next);
    if (!letter) {
      length += (size_t)sprintf(text + length, "%c", *next);
      continue;
    }
    Term argument = pick_term(world, kinds[letter - letters], &expected);
    if (*next == 'V' && !argument.is_variable)
      return;
    bool needs_sort = *next == 'V' && argument.kind == KIND_INTEGER;
    length += (size_t)sprintf(text + length, "%s%s", needs_sort ? "int " : "", argument.text);
    arguments[count++] = argument.handle;
  }
  if (length >= TEXT_SIZE)
    return;
  narrate(world, "make %s", text);
  Term term = {.handle = polya_make(world->solver, chosen.op, count, arguments),
               .kind = chosen.kind};
  memcpy(term.text, text, length + 1);
  keep(world, term, expected);
}

void act_make_badly(World *world) {
  static const struct {
    polya_op op;
    Kind kind;
    size_t count;
    polya_status error;
  } misuses[] = {{POLYA_OP_NOT, KIND_REAL, 1, POLYA_ERROR_SORT},
                 {POLYA_OP_ADD, KIND_FORMULA, 2, POLYA_ERROR_SORT},
                 {POLYA_OP_DIV, KIND_REAL, 3, POLYA_ERROR_SORT},
                 {POLYA_OP_NEG, KIND_FUNCTION, 1, POLYA_ERROR_SORT},
                 {POLYA_OP_APPLY, KIND_REAL, 2, POLYA_ERROR_SORT},
                 {POLYA_OP_APPLY, KIND_FUNCTION, 1, POLYA_ERROR_SORT},
                 {POLYA_OP_FORALL, KIND_REAL, 2, POLYA_ERROR_SORT},
                 {POLYA_OP_ADD, KIND_REAL, SIZE_MAX, POLYA_ERROR_ARGUMENT},
                 {(polya_op)1000, KIND_REAL, 1, POLYA_ERROR_ARGUMENT}};
  uint32_t way = below(world, LENGTH_OF(misuses));
  polya_status spoilt = POLYA_OK;
  polya_term term = pick_term(world, misuses[way].kind, &spoilt).handle;
  if (spoilt != POLYA_OK)
    return;
  narrate(world, "make, in bad way %u", way);
  term = polya_make(world->solver, misuses[way].op, misuses[way].count,
                    (polya_term[]){term, term, term});
  settle(world, term != POLYA_NO_TERM, misuses[way].error);
}

void act_parse(World *world) {
  bool is_formula = one_in(world, 2), is_null = one_in(world, 40), is_cut = one_in(world, 12);
  Term term = {.kind = is_formula ? KIND_FORMULA : KIND_REAL};
  (is_formula ? random_formula : random_number)(world, term.text);
  sprintf(term.text + strlen(term.text), "%s", is_cut ? " +" : "");
  narrate(world, "parse %s", is_null ? "null" : term.text);
  term.handle = (is_formula ? polya_parse_formula : polya_parse_term)(world->solver,
                                                                      is_null ? NULL : term.text);
  keep(world, term, is_null ? POLYA_ERROR_ARGUMENT : is_cut ? POLYA_ERROR_SYNTAX : POLYA_OK);
}

void act_term_text(World *world) {
  polya_status expected = POLYA_OK;
  Term term = pick_term(world, (Kind)below(world, KIND_FUNCTION + 1), &expected);
  narrate(world, "term_text %s", term.text);
  const char *text = polya_term_text(world->solver, term.handle);
  require(!text || !term.is_variable || strcmp(text, term.text) == 0, "a variable is its name",
          text);
  settle(world, text != NULL, expected);
}
