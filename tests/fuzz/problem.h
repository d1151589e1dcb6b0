// A problem of the fuzzer: formulas over a planted point, which gives every variable, function and
// unspecified value a meaning. What polya may answer is worked out from the terms' values at that
// point, by arithmetic that shares nothing with the library's.
#ifndef POLYA_FUZZ_PROBLEM_H
#define POLYA_FUZZ_PROBLEM_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include <mpfi.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

enum { MOST_TERMS = 400, MOST_VARIABLES = 6, MOST_ASSERTIONS = 40, FUNCTION_COUNT = 4 };

typedef enum { SORT_BOOL, SORT_INT, SORT_REAL } Sort;

// ROW(id, name in SMT-LIB, number of arguments)
// clang-format off
#define OPERATORS(ROW) \
  ROW(NUMBER, "number", 0) ROW(VARIABLE, "variable", 0) ROW(PI, "real.pi", 0) \
  ROW(ADD, "+", 2) ROW(SUB, "-", 2) ROW(MUL, "*", 2) ROW(MIN, "min", 2) ROW(MAX, "max", 2) \
  ROW(NEG, "-", 1) ROW(ABS, "abs", 1) ROW(ITE, "ite", 3) \
  ROW(INT_DIV, "div", 2) ROW(MOD, "mod", 2) ROW(FLOOR, "floor", 1) ROW(CEIL, "ceil", 1) \
  ROW(DIV, "/", 2) ROW(POW, "^", 2) ROW(SQRT, "sqrt", 1) ROW(EXP, "exp", 1) ROW(LOG, "log", 1) \
  ROW(SIN, "sin", 1) ROW(COS, "cos", 1) ROW(TAN, "tan", 1) ROW(ARCTAN, "arctan", 1) \
  ROW(F, "f", 1) ROW(G, "g", 1) ROW(H, "h", 2) ROW(P, "p", 1) \
  ROW(LT, "<", 2) ROW(LE, "<=", 2) ROW(EQ, "=", 2) ROW(NE, "distinct", 2) ROW(GE, ">=", 2) \
  ROW(GT, ">", 2) \
  ROW(NOT, "not", 1) ROW(AND, "and", 2) ROW(OR, "or", 2) ROW(IMPLIES, "=>", 2) ROW(IFF, "=", 2) \
  ROW(XOR, "xor", 2) \
  ROW(SOME, "exists", 1)    /* binds variable `index`; its planted value is the witness */ \
  ROW(ALL_AT, "forall", 1)  /* binds it, and assumes that it has its planted value */ \
  ROW(AXIOM, "axiom", 0)    /* `text`, about function `index` */
// clang-format on

#define OPERATOR_ENUMERATOR(id, name, arity) OP_##id,
typedef enum { OPERATORS(OPERATOR_ENUMERATOR) OP_COUNT } Op;
#undef OPERATOR_ENUMERATOR

const char *op_name(Op op);
int op_arity(Op op);

// A formula's value is 1 or 0.
typedef struct {
  bool is_known, is_exact;
  bool is_planted; // whether it rests on the choice of a function or of an unspecified value
  mpq_t exact;
  mpfi_t range;
  int twin; // the first term that is known to have the same value
} Value;

// What a term is made of. Its arguments are earlier terms.
typedef struct {
  Op op;
  Sort sort;
  int args[3];
  int index;
  const char *text;
} Form;

typedef struct {
  Form form;
  int size;     // as a tree
  mpq_t number; // of OP_NUMBER
  Value value;
} Term;

typedef struct {
  Sort sort;
  int numerator, denominator;
} Variable;

typedef struct {
  Term terms[MOST_TERMS];
  int term_count;
  Variable variables[MOST_VARIABLES];
  int variable_count;
  int assertions[MOST_ASSERTIONS];
  int assertion_count;
  int families[FUNCTION_COUNT]; // of f, g, h and p
  uint64_t salt;                // picks the unspecified values, and those of arbitrary functions
  bool is_pinned;               // whether the script says what each variable is
  bool is_blind; // whether it has a true assertion that no model can be shown to satisfy
  // Whether it only fixes its variables, and asks for the values of its true formulas. The search
  // would never show the evaluator a point that floating point has already ruled out.
  bool is_query;
} Problem;

// problem.c

Problem *problem_new(void);
void problem_free(Problem *problem);
void problem_write(const Problem *problem, FILE *out); // as an SMT-LIB script
bool problem_is_polynomial(const Problem *problem);    // whether z3 reads it as we do
void problem_mark_used(const Problem *problem, bool used[MOST_TERMS]);

// evaluate.c

enum { ORDER_UNKNOWN = 2 };
typedef enum { EXPECT_ANYTHING, EXPECT_SAT, EXPECT_UNSAT } Expectation;

void problem_evaluate(Problem *problem, int first); // the terms from `first` on
Expectation problem_expectation(const Problem *problem);
int value_sign(const Value *x);                  // or ORDER_UNKNOWN
int value_order(const Value *x, const Value *y); // likewise

// functions.c: the planted functions, each from a family with axioms that hold for it.

int family_pick(int function, uint32_t choice);
const char *family_axiom(int family, uint32_t choice); // `@` stands for the function's name
void family_apply(int family, uint64_t salt, mpq_ptr result, mpq_srcptr x, mpq_srcptr y);
void arbitrary_value(uint64_t salt, bool is_integer, mpq_ptr result, mpq_srcptr x, mpq_srcptr y);

// generate.c
void problem_generate(Problem *problem, uint64_t seed);

#endif
