// The memory of a problem, and its text.
#include "problem.h"

#include <stdlib.h>

enum { RANGE_BITS = 128 };

const char *op_name(Op op) {
#define OPERATOR_NAME(id, name, arity) name,
  static const char *const names[] = {OPERATORS(OPERATOR_NAME)};
  return names[op];
}

int op_arity(Op op) {
#define OPERATOR_ARITY(id, name, arity) arity,
  static const int arities[] = {OPERATORS(OPERATOR_ARITY)};
  return arities[op];
}

Problem *problem_new(void) {
  Problem *problem = calloc(1, sizeof *problem);
  if (!problem)
    abort();
  for (int i = 0; i < MOST_TERMS; i++) {
    mpq_inits(problem->terms[i].number, problem->terms[i].value.exact, NULL);
    mpfi_init2(problem->terms[i].value.range, RANGE_BITS);
  }
  return problem;
}

void problem_free(Problem *problem) {
  for (int i = 0; i < MOST_TERMS; i++) {
    mpq_clears(problem->terms[i].number, problem->terms[i].value.exact, NULL);
    mpfi_clear(problem->terms[i].value.range);
  }
  free(problem);
  mpfr_free_cache();
}

void problem_mark_used(const Problem *problem, bool used[MOST_TERMS]) {
  for (int i = 0; i < MOST_TERMS; i++)
    used[i] = false;
  for (int i = 0; i < problem->assertion_count; i++)
    used[problem->assertions[i]] = true;
  for (int i = problem->term_count; i-- > 0;)
    for (int j = 0; used[i] && j < op_arity(problem->terms[i].form.op); j++)
      used[problem->terms[i].form.args[j]] = true;
}

static bool is_polynomial_term(const Problem *problem, const Term *term) {
  Op op = term->form.op;
  if (op == OP_POW) {
    const Term *exponent = &problem->terms[term->form.args[1]];
    return exponent->form.op == OP_NUMBER && mpz_cmp_ui(mpq_denref(exponent->number), 1) == 0 &&
           mpq_sgn(exponent->number) > 0 && mpq_cmp_si(exponent->number, 8, 1) <= 0;
  }
  if (op >= OP_LT)
    return op <= OP_XOR;
  return op == OP_DIV || (op <= OP_MOD && op != OP_PI && op != OP_MIN && op != OP_MAX);
}

bool problem_is_polynomial(const Problem *problem) {
  bool used[MOST_TERMS];
  problem_mark_used(problem, used);
  for (int i = 0; i < problem->term_count; i++)
    if (used[i] && !is_polynomial_term(problem, &problem->terms[i]))
      return false;
  return !problem->is_blind && !problem->is_query;
}

static const char *sort_name(Sort sort) {
  return sort == SORT_BOOL ? "Bool" : sort == SORT_INT ? "Int" : "Real";
}

static void write_number(mpq_srcptr number, Sort sort, FILE *out) {
  if (sort == SORT_BOOL) {
    fputs(mpq_sgn(number) ? "true" : "false", out);
    return;
  }
  mpz_t magnitude;
  mpz_init(magnitude);
  mpz_abs(magnitude, mpq_numref(number));
  fputs(mpq_sgn(number) < 0 ? "(- " : "", out);
  if (mpz_cmp_ui(mpq_denref(number), 1) == 0)
    gmp_fprintf(out, sort == SORT_INT ? "%Zd" : "%Zd.0", magnitude);
  else
    gmp_fprintf(out, "(/ %Zd.0 %Zd.0)", magnitude, mpq_denref(number));
  fputs(mpq_sgn(number) < 0 ? ")" : "", out);
  mpz_clear(magnitude);
}

static void write_planted(const Problem *problem, int index, FILE *out) {
  Variable variable = problem->variables[index];
  mpq_t value;
  mpq_init(value);
  mpq_set_si(value, variable.numerator, (unsigned long)variable.denominator);
  mpq_canonicalize(value);
  fprintf(out, "(= x%d ", index);
  write_number(value, variable.sort, out);
  fputs(")", out);
  mpq_clear(value);
}

static Sort argument_sort(const Problem *problem, const Form *form, int index) {
  if (form->op >= OP_NOT || (form->op == OP_ITE && index == 0))
    return SORT_BOOL;
  if (form->op >= OP_LT) {
    bool are_integers = problem->terms[form->args[0]].form.sort == SORT_INT &&
                        problem->terms[form->args[1]].form.sort == SORT_INT;
    return are_integers ? SORT_INT : SORT_REAL;
  }
  return form->op <= OP_MOD ? form->sort : SORT_REAL;
}

static void write_term(const Problem *problem, int index, Sort wanted, FILE *out);

static void write_call(const Problem *problem, const Form *form, FILE *out) {
  fprintf(out, "(%s", op_name(form->op));
  if (form->op == OP_SOME || form->op == OP_ALL_AT)
    fprintf(out, " ((x%d %s))", form->index, sort_name(problem->variables[form->index].sort));
  if (form->op == OP_ALL_AT) {
    fputs(" (=> ", out);
    write_planted(problem, form->index, out);
  }
  for (int i = 0; i < op_arity(form->op); i++) {
    fputs(" ", out);
    write_term(problem, form->args[i], argument_sort(problem, form, i), out);
  }
  fputs(form->op == OP_ALL_AT ? "))" : ")", out);
}

static void write_term(const Problem *problem, int index, Sort wanted, FILE *out) {
  const Term *term = &problem->terms[index];
  const Form *form = &term->form;
  if (form->op == OP_NUMBER) {
    write_number(term->number, wanted, out);
    return;
  }
  fputs(form->sort != wanted ? "(to_real " : "", out);
  if (form->op == OP_VARIABLE)
    fprintf(out, "x%d", form->index);
  else if (form->op == OP_PI)
    fputs(op_name(OP_PI), out);
  else if (form->op != OP_AXIOM)
    write_call(problem, form, out);
  for (const char *c = form->op == OP_AXIOM ? form->text : ""; *c; c++)
    fputc(*c == '@' ? *op_name(OP_F + form->index) : *c, out);
  fputs(form->sort != wanted ? ")" : "", out);
}

static void write_declarations(const Problem *problem, FILE *out) {
  static const char *const signatures[] = {"(Real) Real", "(Real) Real", "(Real Real) Real",
                                           "(Real) Bool"};
  bool used[MOST_TERMS], variables[MOST_VARIABLES] = {0}, functions[FUNCTION_COUNT] = {0};
  bool is_fixed = problem->is_pinned || problem->is_query;
  problem_mark_used(problem, used);
  for (int i = 0; i < problem->term_count; i++) {
    Form form = problem->terms[i].form;
    if (used[i] && form.op == OP_VARIABLE)
      variables[form.index] = true;
    else if (used[i] && (form.op == OP_AXIOM || (form.op >= OP_F && form.op <= OP_P)))
      functions[form.op == OP_AXIOM ? form.index : (int)form.op - OP_F] = true;
  }
  for (int i = 0; i < FUNCTION_COUNT; i++)
    if (functions[i])
      fprintf(out, "(declare-fun %s %s)\n", op_name(OP_F + i), signatures[i]);
  for (int i = 0; i < problem->variable_count; i++) {
    if (!variables[i])
      continue;
    fprintf(out, "(declare-const x%d %s) %s", i, sort_name(problem->variables[i].sort),
            is_fixed ? "(assert " : "; planted: ");
    write_planted(problem, i, out);
    fputs(is_fixed ? ")\n" : "\n", out);
  }
}

static void write_queries(const Problem *problem, FILE *out) {
  fputs("(check-sat)\n", out);
  for (int i = 0; i < problem->assertion_count; i++) {
    const Value *value = &problem->terms[problem->assertions[i]].value;
    if (!value->is_known || value->is_planted || value_sign(value) == 0)
      continue;
    fputs("(get-value (", out);
    write_term(problem, problem->assertions[i], SORT_BOOL, out);
    fputs(")) ; true\n", out);
  }
}

void problem_write(const Problem *problem, FILE *out) {
  write_declarations(problem, out);
  if (problem->is_query) {
    write_queries(problem, out);
    return;
  }
  for (int i = 0; i < problem->assertion_count; i++) {
    fputs("(assert ", out);
    write_term(problem, problem->assertions[i], SORT_BOOL, out);
    fputs(")\n", out);
  }
  // Machin's formula. Else a counterexample would end most searches before they went deep.
  if (problem->is_blind)
    fputs("(assert (= (* 16.0 (arctan 0.2)) (+ real.pi (* 4.0 (arctan (/ 1.0 239.0))))))\n", out);
  fputs("(check-sat)\n", out);
}
