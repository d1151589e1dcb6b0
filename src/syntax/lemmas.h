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
  ROW(QUOTIENT_UNIQUE,    "quotient-unique",    "y != 0, x * y = z => x = z/y") \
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
  ROW(ROOT_UNIQUE,        "root-unique",        "x >= 0, y > 0, x^y = z => x = z^(1/y)") \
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
  ROW(CEIL_MONOTONE,      "ceil-monotone",      "x <= y => ceil(x) <= ceil(y)") \
  \
  ROW(POWER_NONNEGATIVE,     "power-nonnegative",     "x >= 0, y > 0 => x^y >= 0") \
  ROW(POWER_AT_MOST_ONE,     "power-at-most-one",     "0 <= x, x <= 1, y > 0 => x^y <= 1") \
  ROW(POWER_OF_EQUAL,        "power-of-equal",        "y = z => x^y = x^z") \
  ROW(BASE_INCREASING,       "base-increasing",       "0 <= x, x < y, z > 0 => x^z < y^z") \
  ROW(BASE_MONOTONE,         "base-monotone",         "0 <= x, x <= y, z > 0 => x^z <= y^z") \
  ROW(BASE_DECREASING,       "base-decreasing",       "0 < x, x < y, z < 0 => x^z > y^z") \
  ROW(BASE_ANTITONE,         "base-antitone",         "0 < x, x <= y, z <= 0 => x^z >= y^z") \
  ROW(EXPONENT_INCREASING,   "exponent-increasing",   "x > 1, y < z => x^y < x^z") \
  ROW(EXPONENT_MONOTONE,     "exponent-monotone",     "x >= 1, y <= z => x^y <= x^z") \
  ROW(EXPONENT_DECREASING,   "exponent-decreasing",   "0 < x, x < 1, y < z => x^y > x^z") \
  ROW(EXPONENT_ANTITONE,     "exponent-antitone",     "0 < x, x <= 1, y <= z => x^y >= x^z") \
  ROW(POWER_OF_SUM,          "power-of-sum",          "x > 0 => x^(y + z) = x^y * x^z") \
  ROW(POWER_OF_POWER,        "power-of-power",        "x > 0 => (x^y)^z = x^(y * z)") \
  ROW(POWER_OF_PRODUCT,      "power-of-product",      "x > 0, y > 0 => (x * y)^z = x^z * y^z") \
  ROW(POWER_OF_QUOTIENT,     "power-of-quotient",     "x > 0, y > 0 => (x/y)^z = x^z / y^z") \
  ROW(POWER_OF_EXP,          "power-of-exp",          "exp(x)^y = exp(x * y)") \
  ROW(EVEN_POWER,            "even-power", \
      "int y, x < 0, mod(y, 2) = 0 => x^y = (-x)^y") \
  ROW(ODD_POWER,             "odd-power", \
      "int y, x < 0, mod(y, 2) != 0 => x^y = -((-x)^y)") \
  ROW(INT_POWER_OF_SUM,      "int-power-of-sum", \
      "int y, int z, x != 0 => x^(y + z) = x^y * x^z") \
  ROW(INT_POWER_OF_POWER,    "int-power-of-power", \
      "int y, int z, x != 0 => (x^y)^z = x^(y * z)") \
  ROW(INT_POWER_OF_PRODUCT,  "int-power-of-product", \
      "int z, x != 0, y != 0 => (x * y)^z = x^z * y^z") \
  ROW(ABS_OF_POWER,          "abs-of-power",          "int y, x != 0 => abs(x^y) = abs(x)^y") \
  ROW(POWER_IS_INTEGER,      "power-is-integer", \
      "int x, int y, x != 0, y >= 0 => floor(x^y) = x^y") \
  ROW(BERNOULLI,             "bernoulli",             "x >= 0, y >= 1 => x^y >= 1 + y * (x - 1)") \
  ROW(BERNOULLI_STRICT,      "bernoulli-strict", \
      "x >= 0, x != 1, y > 1 => x^y > 1 + y * (x - 1)") \
  ROW(BERNOULLI_NEGATIVE,    "bernoulli-negative",    "x > 0, y <= 0 => x^y >= 1 + y * (x - 1)") \
  ROW(BERNOULLI_CONCAVE,     "bernoulli-concave", \
      "x > 0, 0 <= y, y <= 1 => x^y <= 1 + y * (x - 1)") \
  ROW(SUBADDITIVE,           "subadditive", \
      "x >= 0, y >= 0, 0 < z, z <= 1 => (x + y)^z <= x^z + y^z") \
  ROW(SUBADDITIVE_STRICT,    "subadditive-strict", \
      "x > 0, y > 0, z < 1 => (x + y)^z < x^z + y^z") \
  ROW(SUPERADDITIVE,         "superadditive", \
      "x >= 0, y >= 0, z >= 1 => (x + y)^z >= x^z + y^z") \
  \
  ROW(EXP_TANGENT,           "exp-tangent",           "exp(x) >= 1 + x") \
  ROW(EXP_TANGENT_STRICT,    "exp-tangent-strict",    "x != 0 => exp(x) > 1 + x") \
  ROW(EXP_RECIPROCAL,        "exp-reciprocal",        "exp(x) * (1 - x) <= 1") \
  ROW(EXP_RECIPROCAL_STRICT, "exp-reciprocal-strict", "x != 0 => exp(x) * (1 - x) < 1") \
  ROW(EXP_TANGENT_AT,        "exp-tangent-at",        "exp(x) >= exp(y) * (1 + x - y)") \
  ROW(EXP_TANGENT_AT_STRICT, "exp-tangent-at-strict", "x != y => exp(x) > exp(y) * (1 + x - y)") \
  ROW(EXP_SLOPE,             "exp-slope", \
      "y > 0, log(y) <= z => exp(x) >= y * (1 + x - z)") \
  ROW(EXP_CONVEX,            "exp-convex", \
      "0 <= z, z <= 1 => exp(z * x + (1 - z) * y) <= z * exp(x) + (1 - z) * exp(y)") \
  ROW(EXP_CHORD,             "exp-chord", \
      "y <= x, x <= z => (z - y) * exp(x) <= (z - x) * exp(y) + (x - y) * exp(z)") \
  ROW(EXP_QUADRATIC_BELOW,   "exp-quadratic-below",   "x >= 0 => exp(x) >= 1 + x + x^2/2") \
  ROW(EXP_QUADRATIC_ABOVE,   "exp-quadratic-above",   "x <= 0 => exp(x) <= 1 + x + x^2/2") \
  ROW(EXP_CUBIC,             "exp-cubic",             "exp(x) >= 1 + x + x^2/2 + x^3/6") \
  ROW(LOG_TANGENT,           "log-tangent",           "x > 0 => log(x) <= x - 1") \
  ROW(LOG_TANGENT_STRICT,    "log-tangent-strict",    "x > 0, x != 1 => log(x) < x - 1") \
  ROW(LOG_TANGENT_AT,        "log-tangent-at", \
      "x > 0, y > 0 => log(x) <= log(y) + (x - y)/y") \
  ROW(LOG_TANGENT_AT_STRICT, "log-tangent-at-strict", \
      "x > 0, y > 0, x != y => log(x) < log(y) + (x - y)/y") \
  ROW(LOG_SLOPE,             "log-slope", \
      "x > 0, y > 0, log(y) <= z => log(x) <= z + x/y - 1") \
  ROW(LOG_RECIPROCAL,        "log-reciprocal",        "x > 0 => log(x) >= (x - 1)/x") \
  ROW(LOG_RECIPROCAL_STRICT, "log-reciprocal-strict", "x > 0, x != 1 => log(x) > (x - 1)/x") \
  ROW(LOG_CONCAVE,           "log-concave", \
      "x > 0, y > 0, 0 <= z, z <= 1 => " \
      "log(z * x + (1 - z) * y) >= z * log(x) + (1 - z) * log(y)") \
  ROW(LOG_CHORD,             "log-chord", \
      "0 < y, y <= x, x <= z => (z - y) * log(x) >= (z - x) * log(y) + (x - y) * log(z)") \
  ROW(LOG_MIDPOINT_BELOW,    "log-midpoint-below",    "x > 1 => log(x) * (x + 1) > 2 * (x - 1)") \
  ROW(LOG_MIDPOINT_ABOVE,    "log-midpoint-above", \
      "0 < x, x < 1 => log(x) * (x + 1) < 2 * (x - 1)") \
  ROW(LOG_TRAPEZOID_ABOVE,   "log-trapezoid-above",   "x > 1 => 2 * x * log(x) < x^2 - 1") \
  ROW(LOG_TRAPEZOID_BELOW,   "log-trapezoid-below",   "0 < x, x < 1 => 2 * x * log(x) > x^2 - 1") \
  ROW(SIN_BELOW_ANGLE,       "sin-below-angle",       "x > 0 => sin(x) < x") \
  ROW(SIN_ABOVE_ANGLE,       "sin-above-angle",       "x < 0 => sin(x) > x") \
  ROW(SIN_AT_MOST_ANGLE,     "sin-at-most-angle",     "x >= 0 => sin(x) <= x") \
  ROW(SIN_AT_LEAST_ANGLE,    "sin-at-least-angle",    "x <= 0 => sin(x) >= x") \
  ROW(SIN_CUBIC_BELOW,       "sin-cubic-below",       "x > 0 => sin(x) > x - x^3/6") \
  ROW(SIN_CUBIC_ABOVE,       "sin-cubic-above",       "x < 0 => sin(x) < x - x^3/6") \
  ROW(SIN_CHORD,             "sin-chord",             "0 <= x, x <= pi/2 => pi * sin(x) >= 2 * x") \
  ROW(SIN_CONCAVE,           "sin-concave", \
      "0 <= x, x <= pi, 0 <= y, y <= pi, 0 <= z, z <= 1 => " \
      "sin(z * x + (1 - z) * y) >= z * sin(x) + (1 - z) * sin(y)") \
  ROW(COS_QUADRATIC,         "cos-quadratic",         "cos(x) >= 1 - x^2/2") \
  ROW(COS_QUARTIC,           "cos-quartic",           "cos(x) <= 1 - x^2/2 + x^4/24") \
  ROW(TAN_ABOVE_ANGLE,       "tan-above-angle",       "0 < x, x < pi/2 => sin(x)/cos(x) > x") \
  ROW(TAN_BELOW_ANGLE,       "tan-below-angle",       "-pi/2 < x, x < 0 => sin(x)/cos(x) < x") \
  ROW(ARCTAN_BELOW_SLOPE,    "arctan-below-slope",    "x > 0 => arctan(x) < x") \
  ROW(ARCTAN_ABOVE_SLOPE,    "arctan-above-slope",    "x < 0 => arctan(x) > x") \
  ROW(ARCTAN_RATIONAL_BELOW, "arctan-rational-below", "x > 0 => arctan(x) * (3 + x^2) > 3 * x") \
  ROW(ARCTAN_RATIONAL_ABOVE, "arctan-rational-above", "x < 0 => arctan(x) * (3 + x^2) < 3 * x") \
  \
  ROW(SIN_POSITIVE,          "sin-positive", \
      "int y, 2 * y * pi < x, x < (2 * y + 1) * pi => sin(x) > 0") \
  ROW(SIN_NONNEGATIVE,       "sin-nonnegative", \
      "int y, 2 * y * pi <= x, x <= (2 * y + 1) * pi => sin(x) >= 0") \
  ROW(SIN_NEGATIVE,          "sin-negative", \
      "int y, (2 * y - 1) * pi < x, x < 2 * y * pi => sin(x) < 0") \
  ROW(SIN_NONPOSITIVE,       "sin-nonpositive", \
      "int y, (2 * y - 1) * pi <= x, x <= 2 * y * pi => sin(x) <= 0") \
  ROW(COS_POSITIVE,          "cos-positive", \
      "int y, (2 * y - 1/2) * pi < x, x < (2 * y + 1/2) * pi => cos(x) > 0") \
  ROW(COS_NONNEGATIVE,       "cos-nonnegative", \
      "int y, (2 * y - 1/2) * pi <= x, x <= (2 * y + 1/2) * pi => cos(x) >= 0") \
  ROW(COS_NEGATIVE,          "cos-negative", \
      "int y, (2 * y + 1/2) * pi < x, x < (2 * y + 3/2) * pi => cos(x) < 0") \
  ROW(COS_NONPOSITIVE,       "cos-nonpositive", \
      "int y, (2 * y + 1/2) * pi <= x, x <= (2 * y + 3/2) * pi => cos(x) <= 0") \
  ROW(SIN_INCREASING,        "sin-increasing", \
      "int z, (2 * z - 1/2) * pi <= x, x < y, y <= (2 * z + 1/2) * pi => sin(x) < sin(y)") \
  ROW(SIN_MONOTONE,          "sin-monotone", \
      "int z, (2 * z - 1/2) * pi <= x, x <= y, y <= (2 * z + 1/2) * pi => sin(x) <= sin(y)") \
  ROW(SIN_DECREASING,        "sin-decreasing", \
      "int z, (2 * z + 1/2) * pi <= x, x < y, y <= (2 * z + 3/2) * pi => sin(x) > sin(y)") \
  ROW(SIN_ANTITONE,          "sin-antitone", \
      "int z, (2 * z + 1/2) * pi <= x, x <= y, y <= (2 * z + 3/2) * pi => sin(x) >= sin(y)") \
  ROW(COS_INCREASING,        "cos-increasing", \
      "int z, (2 * z - 1) * pi <= x, x < y, y <= 2 * z * pi => cos(x) < cos(y)") \
  ROW(COS_MONOTONE,          "cos-monotone", \
      "int z, (2 * z - 1) * pi <= x, x <= y, y <= 2 * z * pi => cos(x) <= cos(y)") \
  ROW(COS_DECREASING,        "cos-decreasing", \
      "int z, 2 * z * pi <= x, x < y, y <= (2 * z + 1) * pi => cos(x) > cos(y)") \
  ROW(COS_ANTITONE,          "cos-antitone", \
      "int z, 2 * z * pi <= x, x <= y, y <= (2 * z + 1) * pi => cos(x) >= cos(y)") \
  ROW(TAN_INCREASING,        "tan-increasing", \
      "-pi/2 < x, x < y, y < pi/2 => sin(x)/cos(x) < sin(y)/cos(y)") \
  ROW(TAN_MONOTONE,          "tan-monotone", \
      "-pi/2 < x, x <= y, y < pi/2 => sin(x)/cos(x) <= sin(y)/cos(y)") \
  ROW(SIN_LIPSCHITZ,         "sin-lipschitz",         "abs(sin(x) - sin(y)) <= abs(x - y)") \
  ROW(COS_LIPSCHITZ,         "cos-lipschitz",         "abs(cos(x) - cos(y)) <= abs(x - y)") \
  ROW(SIN_ODD,               "sin-odd",               "sin(-x) = -sin(x)") \
  ROW(COS_EVEN,              "cos-even",              "cos(-x) = cos(x)") \
  ROW(SIN_TURN,              "sin-turn",              "int y => sin(x + 2 * y * pi) = sin(x)") \
  ROW(SIN_QUARTER_TURN,      "sin-quarter-turn", \
      "int y => sin(x + (2 * y + 1/2) * pi) = cos(x)") \
  ROW(SIN_HALF_TURN,         "sin-half-turn", \
      "int y => sin(x + (2 * y + 1) * pi) = -sin(x)") \
  ROW(SIN_QUARTER_BACK,      "sin-quarter-back", \
      "int y => sin(x + (2 * y + 3/2) * pi) = -cos(x)") \
  ROW(COS_TURN,              "cos-turn",              "int y => cos(x + 2 * y * pi) = cos(x)") \
  ROW(COS_QUARTER_TURN,      "cos-quarter-turn", \
      "int y => cos(x + (2 * y + 1/2) * pi) = -sin(x)") \
  ROW(COS_HALF_TURN,         "cos-half-turn", \
      "int y => cos(x + (2 * y + 1) * pi) = -cos(x)") \
  ROW(COS_QUARTER_BACK,      "cos-quarter-back", \
      "int y => cos(x + (2 * y + 3/2) * pi) = sin(x)") \
  ROW(SIN_ZEROS,             "sin-zeros",             "int x => sin(x * pi) = 0") \
  ROW(COS_OF_ZERO,           "cos-of-zero",           "x = 0 => cos(x) = 1") \
  ROW(SIN_OF_SIXTH,          "sin-of-sixth",          "sin(pi/6) = 1/2") \
  ROW(SIN_OF_QUARTER,        "sin-of-quarter",        "sin(pi/4) = sqrt(2)/2") \
  ROW(SIN_OF_THIRD,          "sin-of-third",          "sin(pi/3) = sqrt(3)/2") \
  ROW(COS_OF_SIXTH,          "cos-of-sixth",          "cos(pi/6) = sqrt(3)/2") \
  ROW(COS_OF_QUARTER,        "cos-of-quarter",        "cos(pi/4) = sqrt(2)/2") \
  ROW(COS_OF_THIRD,          "cos-of-third",          "cos(pi/3) = 1/2") \
  ROW(PYTHAGORAS,            "pythagoras",            "sin(x)^2 + cos(x)^2 = 1") \
  ROW(SIN_OF_SUM,            "sin-of-sum", \
      "sin(x + y) = sin(x) * cos(y) + cos(x) * sin(y)") \
  ROW(COS_OF_SUM,            "cos-of-sum", \
      "cos(x + y) = cos(x) * cos(y) - sin(x) * sin(y)") \
  ROW(SIN_OF_DIFFERENCE,     "sin-of-difference", \
      "sin(x - y) = sin(x) * cos(y) - cos(x) * sin(y)") \
  ROW(COS_OF_DIFFERENCE,     "cos-of-difference", \
      "cos(x - y) = cos(x) * cos(y) + sin(x) * sin(y)") \
  \
  ROW(ARCTAN_BELOW,          "arctan-below",          "arctan(x) < pi/2") \
  ROW(ARCTAN_ABOVE,          "arctan-above",          "arctan(x) > -pi/2") \
  ROW(ARCTAN_POSITIVE,       "arctan-positive",       "x > 0 => arctan(x) > 0") \
  ROW(ARCTAN_NONNEGATIVE,    "arctan-nonnegative",    "x >= 0 => arctan(x) >= 0") \
  ROW(ARCTAN_NEGATIVE,       "arctan-negative",       "x < 0 => arctan(x) < 0") \
  ROW(ARCTAN_NONPOSITIVE,    "arctan-nonpositive",    "x <= 0 => arctan(x) <= 0") \
  ROW(ARCTAN_INCREASING,     "arctan-increasing",     "x < y => arctan(x) < arctan(y)") \
  ROW(ARCTAN_MONOTONE,       "arctan-monotone",       "x <= y => arctan(x) <= arctan(y)") \
  ROW(ARCTAN_LIPSCHITZ,      "arctan-lipschitz",      "x <= y => arctan(y) - arctan(x) <= y - x") \
  ROW(ARCTAN_ODD,            "arctan-odd",            "arctan(-x) = -arctan(x)") \
  ROW(ARCTAN_OF_ONE,         "arctan-of-one",         "arctan(1) = pi/4") \
  ROW(ARCTAN_OF_INVERSE,     "arctan-of-inverse", \
      "x > 0, x * y = 1 => arctan(x) + arctan(y) = pi/2") \
  ROW(ARCTAN_SUM,            "arctan-sum", \
      "x * y < 1 => arctan(x) + arctan(y) = arctan((x + y)/(1 - x * y))") \
  ROW(ARCTAN_OF_TAN,         "arctan-of-tan", \
      "-pi/2 < x, x < pi/2 => arctan(sin(x)/cos(x)) = x") \
  ROW(TAN_OF_ARCTAN,         "tan-of-arctan",         "sin(arctan(x)) = x * cos(arctan(x))")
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
