// The listed lemmas: what polya knows about the built-in operations, in the language of claims.
//
// Each is true for all real values of x, y and z (all integer values, where it says `int`),
// whatever the unspecified values are. The prover and the checker both rely on that, and the tests
// evaluate each row at its edges. Certificates cite a row by name, so a released row never changes.
#ifndef POLYA_SYNTAX_LEMMAS_H
#define POLYA_SYNTAX_LEMMAS_H

#include "syntax/expr.h"

// clang-format off
#define LEMMAS(ROW) \
  ROW(QUOTIENT,           "quotient",           "y != 0 => (x/y) * y = x") \
  ROW(DIV_MOD,            "div-mod",            "int x, int y, y != 0 => x = y * div(x, y) + mod(x, y)") \
  ROW(MOD_NONNEGATIVE,    "mod-nonnegative",    "int x, int y, y != 0 => mod(x, y) >= 0") \
  ROW(MOD_BELOW,          "mod-below",          "int x, int y, y != 0 => mod(x, y) < abs(y)") \
  \
  ROW(POWER_ZERO,         "power-zero",         "x != 0 => x^0 = 1") \
  ROW(POWER_POSITIVE,     "power-positive",     "x > 0 => x^y > 0") \
  ROW(POWER_OF_ZERO,      "power-of-zero",      "x = 0, y > 0 => x^y = 0") \
  ROW(POWER_AS_EXP,       "power-as-exp",       "x > 0 => x^y = exp(y * log(x))") \
  ROW(ROOT_POWER,         "root-power",         "x >= 0, y > 0 => (x^(1/y))^y = x") \
  ROW(ROOT_NONNEGATIVE,   "root-nonnegative",   "x >= 0, y > 0 => x^(1/y) >= 0") \
  ROW(ODD_ROOT_POWER,     "odd-root-power",     "int y, y >= 0 => (x^(1/(2*y + 1)))^(2*y + 1) = x") \
  \
  ROW(EXP_POSITIVE,       "exp-positive",       "exp(x) > 0") \
  ROW(EXP_ABOVE_ONE,      "exp-above-one",      "x > 0 => exp(x) > 1") \
  ROW(EXP_AT_LEAST_ONE,   "exp-at-least-one",   "x >= 0 => exp(x) >= 1") \
  ROW(EXP_BELOW_ONE,      "exp-below-one",      "x < 0 => exp(x) < 1") \
  ROW(EXP_AT_MOST_ONE,    "exp-at-most-one",    "x <= 0 => exp(x) <= 1") \
  ROW(EXP_INCREASING,     "exp-increasing",     "x < y => exp(x) < exp(y)") \
  ROW(EXP_MONOTONE,       "exp-monotone",       "x <= y => exp(x) <= exp(y)") \
  ROW(LOG_POSITIVE,       "log-positive",       "x > 1 => log(x) > 0") \
  ROW(LOG_NONNEGATIVE,    "log-nonnegative",    "x >= 1 => log(x) >= 0") \
  ROW(LOG_NEGATIVE,       "log-negative",       "0 < x, x < 1 => log(x) < 0") \
  ROW(LOG_NONPOSITIVE,    "log-nonpositive",    "0 < x, x <= 1 => log(x) <= 0") \
  ROW(LOG_INCREASING,     "log-increasing",     "0 < x, x < y => log(x) < log(y)") \
  ROW(LOG_MONOTONE,       "log-monotone",       "0 < x, x <= y => log(x) <= log(y)") \
  ROW(LOG_OF_QUOTIENT,    "log-of-quotient",    "x > 0, y > 0 => log(x/y) = log(x) - log(y)") \
  ROW(LOG_OF_POWER,       "log-of-power",       "x > 0 => log(x^y) = y * log(x)") \
  ROW(LOG_OF_EXP,         "log-of-exp",         "log(exp(x)) = x") \
  ROW(EXP_OF_LOG,         "exp-of-log",         "x > 0 => exp(log(x)) = x") \
  \
  ROW(ABS_NONNEGATIVE,    "abs-nonnegative",    "abs(x) >= 0") \
  ROW(ABS_ABOVE,          "abs-above",          "abs(x) >= x") \
  ROW(ABS_OF_NONNEGATIVE, "abs-of-nonnegative", "x >= 0 => abs(x) <= x") \
  ROW(ABS_AT_MOST,        "abs-at-most",        "x <= y, -x <= y => abs(x) <= y") \
  ROW(ABS_OF_PRODUCT,     "abs-of-product",     "abs(x * y) = abs(x) * abs(y)") \
  ROW(ABS_SQUARED,        "abs-squared",        "abs(x)^2 = x^2") \
  \
  ROW(SIN_AT_MOST_ONE,    "sin-at-most-one",    "sin(x) <= 1") \
  ROW(SIN_AT_LEAST,       "sin-at-least",       "sin(x) >= -1") \
  ROW(COS_AT_MOST_ONE,    "cos-at-most-one",    "cos(x) <= 1") \
  ROW(COS_AT_LEAST,       "cos-at-least",       "cos(x) >= -1") \
  ROW(PI_ABOVE,           "pi-above",           "pi > 3.14159") \
  ROW(PI_BELOW,           "pi-below",           "pi < 3.1416") \
  ROW(FLOOR_AT_MOST,      "floor-at-most",      "floor(x) <= x") \
  ROW(FLOOR_ABOVE,        "floor-above",        "floor(x) > x - 1") \
  ROW(FLOOR_MONOTONE,     "floor-monotone",     "x <= y => floor(x) <= floor(y)") \
  ROW(CEIL_AT_LEAST,      "ceil-at-least",      "ceil(x) >= x") \
  ROW(CEIL_BELOW,         "ceil-below",         "ceil(x) < x + 1") \
  ROW(CEIL_MONOTONE,      "ceil-monotone",      "x <= y => ceil(x) <= ceil(y)")
// clang-format on

#define LEMMA_ENUMERATOR(id, name, statement) LEMMA_##id,
typedef enum { LEMMAS(LEMMA_ENUMERATOR) LEMMA_COUNT } Lemma;
#undef LEMMA_ENUMERATOR

enum { LEMMA_MAX_VARIABLES = 3 };

// A row as read: its hypotheses imply its conclusion, and each of them is one comparison.
typedef struct {
  ExprList hypotheses;
  const Expr *conclusion;
  uint32_t variable_count;
  const Symbol *variables[LEMMA_MAX_VARIABLES]; // x, y, z: as many as it uses
} LemmaStatement;

const char *lemma_name(Lemma lemma);
const char *lemma_text(Lemma lemma);

// Reads the row into `syntax`.
LemmaStatement lemma_read(Syntax *syntax, Lemma lemma);

#endif
