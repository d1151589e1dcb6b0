// The text of --help. Its options come from the program's table and the library's.
#include "cli.h"

#include <stdio.h>
#include <string.h>

enum { HELP_COLUMN = 22, LINE_WIDTH = 80 };

static const char introduction[] =
    "polya proves inequalities between real expressions.\n"
    "\n"
    "Usage:\n"
    "  polya prove CLAIM                one claim\n"
    "  polya FILE...                    SMT-LIB scripts or files of claims\n"
    "  polya                            the same from standard input\n"
    "  polya bounds HYPOTHESES TERM...  bound one term, or compare two\n"
    "  polya check PROBLEM CERTIFICATE  check the proofs that --proof wrote\n"
    "\n"
    "Examples:\n"
    "  polya prove '0 < x < y, u < v => 2u + exp(x^2) < 2v + exp(y^2)'\n"
    "  polya prove '(forall x y. x <= y => f(x) <= f(y)), a < b => f(a) <= f(b)'\n"
    "  polya prove --explain 'int n, n > 0 => n^2 >= n'\n"
    "\n"
    "Options:\n";

static const char conclusion[] =
    "\n"
    "A claim's answer is `proved`, `false` with a counterexample, or `unknown` with\n"
    "the reason. The exit status is 0 if all are proved, 1 if any is false, else 2;\n"
    "and 3 for bad input or usage. A script's is 0, or 3 if a command was an error.\n"
    "For `check` it is 0 if the certificate is valid, and 1 if it is not.\n";

static bool print_option(const char *name, const char *value, const char *help) {
  char line[LINE_WIDTH + 2];
  int column = snprintf(line, sizeof line, "  --%s %s", name, value ? value : "");
  do {
    size_t length = strlen(help);
    if (length > LINE_WIDTH - HELP_COLUMN)
      for (length = LINE_WIDTH - HELP_COLUMN; length > 1 && help[length] != ' ';)
        length--;
    snprintf(line + column, sizeof line - (size_t)column, "%*s%.*s\n", HELP_COLUMN - column, "",
             (int)length, help);
    if (!print(line))
      return false;
    help += length + (help[length] == ' ');
    column = 0;
  } while (*help);
  return true;
}

bool help_print(void) {
  bool printed = print(introduction);
  const char *name, *value, *help;
  for (size_t i = 0; printed && (name = polya_option(i, &value, &help)) != NULL; i++)
    printed = print_option(name, value, help);
  const ProgramOption *option;
  for (size_t i = 0; printed && (option = program_option(i)) != NULL; i++)
    printed = print_option(option->name, option->value, option->help);
  return printed && print(conclusion);
}
