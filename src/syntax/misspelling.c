#include "syntax/misspelling.h"

#include "syntax/builtins.h"

// Functions that are not built in, each with a term that equals it inside its domain.
static const char *const DEFINITIONS[][2] = {
    {"arcsin", "2*arctan(x/(1 + sqrt(1 - x^2)))"},
    {"asin", "2*arctan(x/(1 + sqrt(1 - x^2)))"},
    {"arccos", "pi/2 - 2*arctan(x/(1 + sqrt(1 - x^2)))"},
    {"acos", "pi/2 - 2*arctan(x/(1 + sqrt(1 - x^2)))"},
    {"arsinh", "log(x + sqrt(x^2 + 1))"},
    {"arcsinh", "log(x + sqrt(x^2 + 1))"},
    {"asinh", "log(x + sqrt(x^2 + 1))"},
    {"arcosh", "log(x + sqrt(x^2 - 1))"},
    {"arccosh", "log(x + sqrt(x^2 - 1))"},
    {"acosh", "log(x + sqrt(x^2 - 1))"},
    {"artanh", "log((1 + x)/(1 - x))/2"},
    {"arctanh", "log((1 + x)/(1 - x))/2"},
    {"atanh", "log((1 + x)/(1 - x))/2"},
    {"cot", "cos(x)/sin(x)"},
    {"coth", "cosh(x)/sinh(x)"},
    {"sec", "1/cos(x)"},
    {"csc", "1/sin(x)"},
    {"lg", "log(10, x)"},
    {"log10", "log(10, x)"},
    {"log2", "log(2, x)"},
    {"log1p", "log(1 + x)"},
    {"exp2", "2^x"},
    {"expm1", "exp(x) - 1"},
    {"hypot", "sqrt(x^2 + y^2)"},
    {"round", "floor(x + 1/2)"},
    {"sign", "ite(x > 0, 1, ite(x < 0, -1, 0))"},
    {"sgn", "ite(x > 0, 1, ite(x < 0, -1, 0))"},
};

enum { LONGEST_NAME = 15 };

// False if the name is long, or is not all letters and digits.
static bool to_lower_case(Span name, char *lower) {
  if (name.length > LONGEST_NAME)
    return false;
  for (size_t i = 0; i < name.length; i++) {
    unsigned char byte = (unsigned char)name.bytes[i];
    if (!is_ascii_letter(byte) && !is_digit(byte))
      return false;
    lower[i] = (char)(byte | 0x20);
  }
  lower[name.length] = '\0';
  return true;
}

const char *misspelling_meaning(Span name, bool is_function) {
  char lower[LONGEST_NAME + 1];
  if (name.length < 2 || !to_lower_case(name, lower) || builtin_find(name, IN_CLAIMS))
    return NULL;
  if (!is_function)
    return strcmp(lower, "pi") == 0 ? "pi" : NULL;
  for (size_t i = 0; i < COUNT_OF(DEFINITIONS); i++)
    if (strcmp(lower, DEFINITIONS[i][0]) == 0)
      return DEFINITIONS[i][1];
  return builtin_resembling(name);
}

void misspelling_advise(Text *out, const char *name, bool is_function) {
  const char *meaning = misspelling_meaning((Span){name, strlen(name)}, is_function);
  if (meaning)
    text_format(out, "`%s` is taken as an arbitrary %s; did you mean `%s`?\n", name,
                is_function ? "function" : "number", meaning);
}
