// Expressions in the language of claims. What is printed reads back with the same meaning.
#include "syntax/expr_print.h"

#include "syntax/builtins.h"
#include "syntax/claim_lexer.h"

// How tightly an expression holds together, as the claim reader has it.
typedef enum {
  LEVEL_QUANTIFIER,
  LEVEL_IMPLIES,
  LEVEL_IFF,
  LEVEL_OR,
  LEVEL_AND,
  LEVEL_NOT,
  LEVEL_COMPARISON,
  LEVEL_SUM,
  LEVEL_PRODUCT,
  LEVEL_SIGNED,
  LEVEL_POWER,
  LEVEL_ATOM,
} Level;

// A number with more places than this is printed as a fraction.
enum { MAX_PLACES = 40 };

typedef struct {
  Text *out;
  Arena scratch;
  size_t limit; // on the length of `out`
  uint32_t depth;
  bool cut, in_bars;
  VEC(const Symbol *) bound;
  bool captured; // a bound variable's name hid another symbol
  bool numbered; // so bound variables carry their binder's number
} Printer;

static void print(Printer *printer, const Expr *expr, Level needed);

static void put(Printer *printer, const char *string) {
  printer->cut |= printer->out->length > printer->limit;
  if (!printer->cut)
    text_put(printer->out, string);
}

// The least number of decimal places that is exact, or -1. `scaled` is the digits as an integer.
static int decimal_places(Arena *arena, Q value, Q *scaled) {
  *scaled = q_abs(arena, value);
  for (int places = 0; places <= MAX_PLACES; places++) {
    if (q_is_integer(*scaled))
      return places;
    if (q_bits(*scaled) > Q_MAX_BITS / 2)
      break;
    *scaled = q_mul(arena, *scaled, q_small(10));
  }
  return -1;
}

static Level number_level(Printer *printer, Q value) {
  ArenaMark mark = arena_mark(&printer->scratch);
  Q scaled;
  bool fraction = decimal_places(&printer->scratch, value, &scaled) < 0;
  arena_release(&printer->scratch, mark);
  return fraction ? LEVEL_PRODUCT : q_sign(value) < 0 ? LEVEL_SIGNED : LEVEL_ATOM;
}

static void print_number(Printer *printer, Q value) {
  Text *out = printer->out;
  ArenaMark mark = arena_mark(&printer->scratch);
  Q scaled;
  int places = decimal_places(&printer->scratch, value, &scaled);
  if (places <= 0) {
    text_rational(out, value);
  } else {
    text_put(out, q_sign(value) < 0 ? "-" : "");
    size_t start = out->length;
    text_rational(out, scaled);
    int length = (int)(out->length - start), whole = length > places ? length - places : 0;
    const char *digits = arena_string(&printer->scratch, out->bytes + start, (size_t)length);
    text_truncate(out, start);
    text_format(out, "%.*s%s.", whole, digits, whole ? "" : "0");
    for (int i = length; i < places; i++)
      text_put(out, "0");
    text_put(out, digits + whole);
  }
  arena_release(&printer->scratch, mark);
}

static bool is_plain(const char *spelling) {
  Span name = {spelling, strlen(spelling)};
  Token token = claim_token(name.bytes, name.bytes + name.length);
  return token.kind == TOKEN_NAME && token.text.length == name.length &&
         !builtin_find(name, IN_CLAIMS);
}

static bool prints_plainly(const Printer *printer, const Symbol *symbol) {
  return is_plain(symbol->name) && !(printer->numbered && symbol->binder);
}

static void print_quoted(Text *out, const char *name) {
  for (const char *at = name, *end = at + strlen(name); at < end;) {
    Character next = character_at(at, end);
    if (is_control(next.code) || next.code == CHARACTER_INVALID) {
      text_format(out, "\\x%02X", (unsigned char)*at++);
      continue;
    }
    text_put(out, *at == '"' || *at == '\\' ? "\\" : "");
    text_append(out, at, next.size);
    at += next.size;
  }
}

void name_print(Text *out, const char *name) {
  const char *quote = is_plain(name) ? "" : "\"";
  text_put(out, quote);
  print_quoted(out, name);
  text_put(out, quote);
}

static void print_name(Printer *printer, const Symbol *symbol) {
  for (uint32_t i = printer->bound.count; i-- > 0 && printer->bound.items[i] != symbol;)
    printer->captured |= strcmp(printer->bound.items[i]->name, symbol->name) == 0;
  if (prints_plainly(printer, symbol)) {
    put(printer, symbol->name);
    return;
  }
  put(printer, "\"");
  if (printer->cut)
    return;
  print_quoted(printer->out, symbol->name);
  if (printer->numbered && symbol->binder)
    text_format(printer->out, "|%u", symbol->binder); // no name in a script has a bar
  put(printer, "\"");
}

static void print_list(Printer *printer, const Expr *expr, const char *separator, Level first,
                       Level others) {
  for (uint32_t i = 0; i < expr->count && !printer->cut; i++) {
    put(printer, i ? separator : "");
    print(printer, expr->args[i], i ? others : first);
  }
}

static void print_arguments(Printer *printer, const Expr *expr) {
  put(printer, "(");
  print_list(printer, expr, ", ", LEVEL_IMPLIES, LEVEL_IMPLIES);
  put(printer, ")");
}

static void print_sum(Printer *printer, const Expr *sum) {
  print(printer, sum->args[0], LEVEL_SUM);
  for (uint32_t i = 1; i < sum->count && !printer->cut; i++) {
    const Expr *term = sum->args[i];
    bool subtracted = term->op == EXPR_NEG;
    put(printer, subtracted ? " - " : " + ");
    print(printer, subtracted ? term->args[0] : term, subtracted ? LEVEL_PRODUCT : LEVEL_SUM);
  }
}

// Whether the product is as in `2x`, `0.5x^2` or `3(x + 1)`. `2e` could start an exponent.
static bool has_coefficient(Printer *printer, const Expr *product) {
  const Expr *first = product->args[0], *factor = product->args[1];
  if (first->op == EXPR_NEG)
    first = first->args[0];
  if (first->op != EXPR_NUMBER || number_level(printer, first->value) < LEVEL_SIGNED)
    return false;
  if (factor->op == EXPR_POW)
    factor = factor->args[0];
  if (factor->op == EXPR_ADD || factor->op == EXPR_SUB)
    return true;
  return factor->op == EXPR_APPLY && factor->count == 0 &&
         prints_plainly(printer, factor->symbol) && !strchr("eE_", factor->symbol->name[0]);
}

static void print_product(Printer *printer, const Expr *product) {
  print(printer, product->args[0], LEVEL_PRODUCT);
  for (uint32_t i = 1; i < product->count && !printer->cut; i++) {
    put(printer, i == 1 && has_coefficient(printer, product) ? "" : "*");
    print(printer, product->args[i], LEVEL_POWER);
  }
}

// Bars inside bars are hard to read, so those are written as a function.
static void print_abs(Printer *printer, const Expr *abs) {
  if (printer->in_bars) {
    put(printer, "abs");
    print_arguments(printer, abs);
    return;
  }
  printer->in_bars = true;
  put(printer, "|");
  print(printer, abs->args[0], LEVEL_SUM);
  put(printer, "|");
  printer->in_bars = false;
}

static void print_quantifier(Printer *printer, const Expr *expr) {
  static const char *const SORT_WORDS[] = {" bool", " int", " real"};
  uint32_t outer = printer->bound.count;
  put(printer, expr->op == EXPR_FORALL ? "forall" : "exists");
  Sort sort = SORT_REAL;
  for (uint32_t i = 0; i + 1 < expr->count && !printer->cut; i++) {
    const Symbol *variable = expr->args[i]->symbol;
    put(printer, variable->sort == sort ? "" : SORT_WORDS[variable->sort]);
    put(printer, " ");
    sort = variable->sort;
    VEC_ADD(&printer->scratch, printer->bound, variable);
    print_name(printer, variable);
  }
  put(printer, ". ");
  print(printer, expr->args[expr->count - 1], LEVEL_QUANTIFIER);
  printer->bound.count = outer;
}

static bool is_rising(const Expr *expr) {
  return expr->op == EXPR_LT || expr->op == EXPR_LE;
}

static bool is_falling(const Expr *expr) {
  return expr->op == EXPR_GT || expr->op == EXPR_GE;
}

// Whether a conjunction was written as `0 < x < y`.
static bool is_chain(const Expr *expr) {
  for (uint32_t i = 1; i < expr->count; i++) {
    const Expr *a = expr->args[i - 1], *b = expr->args[i];
    bool one_way = (is_rising(a) && is_rising(b)) || (is_falling(a) && is_falling(b));
    if (!one_way || a->args[1] != b->args[0])
      return false;
  }
  return expr->op == EXPR_AND && expr->count >= 2;
}

// An operator with the levels that its first and its later operands need, or else a function.
// clang-format off
static const struct {
  char spelling[8];
  Level level, first, others;
} FORMS[] = {
  [EXPR_NUMBER]  = {"",       LEVEL_ATOM, 0, 0},
  [EXPR_PI]      = {"pi",     LEVEL_ATOM, 0, 0},
  [EXPR_TRUE]    = {"true",   LEVEL_ATOM, 0, 0},
  [EXPR_FALSE]   = {"false",  LEVEL_ATOM, 0, 0},
  [EXPR_APPLY]   = {"",       LEVEL_ATOM, 0, 0},
  [EXPR_MIN]     = {"min",    LEVEL_ATOM, 0, 0},
  [EXPR_MAX]     = {"max",    LEVEL_ATOM, 0, 0},
  [EXPR_INT_DIV] = {"div",    LEVEL_ATOM, 0, 0},
  [EXPR_MOD]     = {"mod",    LEVEL_ATOM, 0, 0},
  [EXPR_ABS]     = {"",       LEVEL_ATOM, 0, 0},
  [EXPR_SQRT]    = {"sqrt",   LEVEL_ATOM, 0, 0},
  [EXPR_FLOOR]   = {"floor",  LEVEL_ATOM, 0, 0},
  [EXPR_CEIL]    = {"ceil",   LEVEL_ATOM, 0, 0},
  [EXPR_EXP]     = {"exp",    LEVEL_ATOM, 0, 0},
  [EXPR_LOG]     = {"log",    LEVEL_ATOM, 0, 0},
  [EXPR_SIN]     = {"sin",    LEVEL_ATOM, 0, 0},
  [EXPR_COS]     = {"cos",    LEVEL_ATOM, 0, 0},
  [EXPR_TAN]     = {"tan",    LEVEL_ATOM, 0, 0},
  [EXPR_ARCTAN]  = {"arctan", LEVEL_ATOM, 0, 0},
  [EXPR_ITE]     = {"ite",    LEVEL_ATOM, 0, 0},
  [EXPR_POW]     = {"^",      LEVEL_POWER,      LEVEL_ATOM,    LEVEL_POWER},
  [EXPR_NEG]     = {"-",      LEVEL_SIGNED,     LEVEL_POWER,   0},
  [EXPR_MUL]     = {"",       LEVEL_PRODUCT,    0,             0},
  [EXPR_DIV]     = {"/",      LEVEL_PRODUCT,    LEVEL_PRODUCT, LEVEL_POWER},
  [EXPR_ADD]     = {"",       LEVEL_SUM,        0,             0},
  [EXPR_SUB]     = {" - ",    LEVEL_SUM,        LEVEL_SUM,     LEVEL_PRODUCT},
  [EXPR_LT]      = {" < ",    LEVEL_COMPARISON, LEVEL_SUM,     LEVEL_SUM},
  [EXPR_LE]      = {" <= ",   LEVEL_COMPARISON, LEVEL_SUM,     LEVEL_SUM},
  [EXPR_GT]      = {" > ",    LEVEL_COMPARISON, LEVEL_SUM,     LEVEL_SUM},
  [EXPR_GE]      = {" >= ",   LEVEL_COMPARISON, LEVEL_SUM,     LEVEL_SUM},
  [EXPR_EQ]      = {" = ",    LEVEL_COMPARISON, LEVEL_SUM,     LEVEL_SUM},
  [EXPR_NE]      = {" != ",   LEVEL_COMPARISON, LEVEL_SUM,     LEVEL_SUM},
  [EXPR_NOT]     = {"not ",   LEVEL_NOT,        LEVEL_NOT,     0},
  [EXPR_AND]     = {" and ",  LEVEL_AND,        LEVEL_AND,     LEVEL_AND},
  [EXPR_OR]      = {" or ",   LEVEL_OR,         LEVEL_OR,      LEVEL_OR},
  [EXPR_IFF]     = {" <=> ",  LEVEL_IFF,        LEVEL_OR,      LEVEL_OR},
  [EXPR_IMPLIES] = {" => ",   LEVEL_IMPLIES,    LEVEL_OR,      LEVEL_OR},
  [EXPR_FORALL]  = {"",       LEVEL_QUANTIFIER, 0,             0},
  [EXPR_EXISTS]  = {"",       LEVEL_QUANTIFIER, 0,             0},
};
// clang-format on

static void print_chain(Printer *printer, const Expr *chain) {
  print(printer, chain->args[0]->args[0], LEVEL_SUM);
  for (uint32_t i = 0; i < chain->count && !printer->cut; i++) {
    put(printer, FORMS[chain->args[i]->op].spelling);
    print(printer, chain->args[i]->args[1], LEVEL_SUM);
  }
}

static void print_by_form(Printer *printer, const Expr *expr) {
  const char *spelling = FORMS[expr->op].spelling;
  if (FORMS[expr->op].level == LEVEL_ATOM) {
    if (expr->op == EXPR_APPLY)
      print_name(printer, expr->symbol);
    put(printer, spelling);
    if (expr->count > 0)
      print_arguments(printer, expr);
  } else if (expr->count == 0) {
    put(printer, expr->op == EXPR_AND ? "true" : "false");
  } else {
    put(printer, expr->op == EXPR_NEG || expr->op == EXPR_NOT ? spelling : "");
    print_list(printer, expr, spelling, FORMS[expr->op].first, FORMS[expr->op].others);
  }
}

static void print(Printer *printer, const Expr *expr, Level needed) {
  printer->cut |= printer->depth >= EXPR_PRINT_MAX_DEPTH;
  bool chain = expr->op == EXPR_AND && is_chain(expr);
  Level level = chain ? LEVEL_COMPARISON : FORMS[expr->op].level;
  if (expr->op == EXPR_NUMBER)
    level = number_level(printer, expr->value);
  put(printer, level < needed ? "(" : "");
  if (printer->cut)
    return;
  printer->depth++;
  switch (expr->op) {
  case EXPR_NUMBER: print_number(printer, expr->value); break;
  case EXPR_ADD: print_sum(printer, expr); break;
  case EXPR_MUL: print_product(printer, expr); break;
  case EXPR_ABS: print_abs(printer, expr); break;
  case EXPR_FORALL:
  case EXPR_EXISTS: print_quantifier(printer, expr); break;
  default: (chain ? print_chain : print_by_form)(printer, expr);
  }
  printer->depth--;
  if (level < needed)
    put(printer, ")");
}

void expr_print(Text *out, const Expr *expr) {
  size_t start = out->length;
  Printer printer = {.out = out, .limit = start + EXPR_PRINT_MAX_BYTES};
  arena_init(&printer.scratch, out->heap);
  print(&printer, expr, LEVEL_QUANTIFIER);
  if (printer.captured) {
    text_truncate(out, start);
    printer.cut = false;
    printer.numbered = true;
    print(&printer, expr, LEVEL_QUANTIFIER);
  }
  if (printer.cut)
    text_put(out, "...");
  arena_clear(&printer.scratch);
}
