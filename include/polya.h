// polya proves inequalities between real expressions. This header is its whole interface.
//
//     polya_solver *solver = polya_new();
//     polya_assume_text(solver, "0 < x < y");
//     if (polya_prove_text(solver, "x^2 < y^2") == POLYA_PROVED)
//       puts(polya_explanation(solver));
//     if (polya_prove_text(solver, "x < x^2") == POLYA_FALSE)
//       puts(polya_value(solver, polya_parse_term(solver, "x")));
//     polya_free(solver);
//
// A solver holds a stack of assumptions, and is in one of three states:
//
//     READY      at first, and after a call that changes assumptions, scopes or options
//     ANSWERED   after polya_prove, polya_prove_text or polya_check. The functions under "Results"
//                describe that answer. Making terms does not leave this state.
//     RUNNING    from polya_run_start to polya_run_finish, which leaves it READY and empty. Only
//                the functions under "Errors" and "Running text", polya_cancel, polya_resume,
//                polya_counter and polya_free may be called.
//
// A call that fails returns a nonzero status, POLYA_NO_TERM, POLYA_NO_ANSWER, POLYA_NO_VERDICT or
// null; it records an error, and leaves the assumptions as they were. That holds for misuse too: a
// null pointer, a stale term, a call in the wrong state. After POLYA_ERROR_LIMIT the latest answer
// is gone. The library never prints and never exits.
//
// Strings are UTF-8. Those passed in are copied. Those returned belong to the solver, and last
// until the next call on it, unless more is promised.
//
// Solvers share nothing, so each thread may have its own. One solver is used by one thread at a
// time, except for polya_cancel.
//
// Later releases may add values to each enumeration.
#ifndef POLYA_H
#define POLYA_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct polya_solver polya_solver;

const char *polya_version(void); // as "0.2.0"

polya_solver *polya_new(void);         // null if there is no memory
void polya_free(polya_solver *solver); // which may be null

// ---- Errors ----

typedef enum {
  POLYA_OK = 0,
  POLYA_ERROR_SYNTAX = 1,    // text that cannot be read
  POLYA_ERROR_SORT = 2,      // the wrong number or kind of arguments for an operator
  POLYA_ERROR_ARGUMENT = 3,  // a null pointer, a stale term, an unknown option, a bad value
  POLYA_ERROR_STATE = 4,     // a call that does not fit the solver's state
  POLYA_ERROR_LIMIT = 5,     // out of memory or time, or a number that is too large
  POLYA_ERROR_CANCELLED = 6, // see polya_cancel
  POLYA_ERROR_OUTPUT = 7,    // a writer asked to stop
  POLYA_ERROR_EXPORT = 8,    // a proof has a step that cannot be written for Coq
} polya_status;

// These describe the latest call that failed; a call that succeeds does not change them. Line and
// column count from 1, and are 0 unless the error is in text.
polya_status polya_error(const polya_solver *solver);
const char *polya_error_message(const polya_solver *solver);
uint32_t polya_error_line(const polya_solver *solver);
uint32_t polya_error_column(const polya_solver *solver);

// ---- Options and limits ----

// Names and values are those of the command line: ("timeout", "0.5"), ("check", "true"),
// ("memory", "500M"). docs/limits.md has the limits, and the stack that a call may need.
polya_status polya_set_option(polya_solver *solver, const char *name, const char *value);

// The name of option number `index` (from 0), or null past the last. `value` gets a word for what
// the option takes, or null if that is "true" or "false". Either pointer may be null. The strings
// are constants.
const char *polya_option(size_t index, const char **value, const char **help);

// May be called at any time from any thread or from a signal handler. The solver then stays
// cancelled until polya_resume, so a request that arrives between calls is never lost: a search
// under way, and each later one, answers POLYA_UNKNOWN, and polya_verify and a run fail with
// POLYA_ERROR_CANCELLED. Other calls work as usual, and no assumption is lost.
void polya_cancel(polya_solver *solver);
void polya_resume(polya_solver *solver);

// ---- Terms ----

// A number, a formula or a function symbol. It belongs to one solver, and lasts until the scope
// that it was made in is popped. A call that is given POLYA_NO_TERM fails and keeps the error that
// produced it, so calls can be nested and tested once.
typedef uint64_t polya_term;
#define POLYA_NO_TERM 0

typedef enum { POLYA_REAL = 0, POLYA_INT = 1, POLYA_BOOL = 2 } polya_sort;

// docs/claims.md gives the meaning of each. An integer may stand wherever a real is expected.
typedef enum {
  // No arguments.
  POLYA_OP_PI = 0,
  POLYA_OP_TRUE = 1,
  POLYA_OP_FALSE = 2,
  // Two or more numbers. POLYA_OP_SUB takes all the others from the first.
  POLYA_OP_ADD = 3,
  POLYA_OP_SUB = 4,
  POLYA_OP_MUL = 5,
  POLYA_OP_MIN = 6,
  POLYA_OP_MAX = 7,
  // Two numbers; integers for the last two. The nth root is the power 1/n.
  POLYA_OP_DIV = 8,
  POLYA_OP_POW = 9,
  POLYA_OP_INT_DIV = 10,
  POLYA_OP_MOD = 11,
  // One number.
  POLYA_OP_NEG = 12,
  POLYA_OP_ABS = 13,
  POLYA_OP_SQRT = 14,
  POLYA_OP_FLOOR = 15,
  POLYA_OP_CEIL = 16,
  POLYA_OP_EXP = 17,
  POLYA_OP_LOG = 18,
  POLYA_OP_SIN = 19,
  POLYA_OP_COS = 20,
  POLYA_OP_TAN = 21,
  POLYA_OP_ARCTAN = 22,
  // Comparisons of two numbers.
  POLYA_OP_LT = 23,
  POLYA_OP_LE = 24,
  POLYA_OP_GT = 25,
  POLYA_OP_GE = 26,
  POLYA_OP_EQ = 27,
  POLYA_OP_NE = 28,
  // Formulas: one, any number, any number, two, two.
  POLYA_OP_NOT = 29,
  POLYA_OP_AND = 30,
  POLYA_OP_OR = 31,
  POLYA_OP_IMPLIES = 32,
  POLYA_OP_IFF = 33,
  // A formula, then two numbers or two formulas.
  POLYA_OP_ITE = 34,
  // One or more variables, then a formula. The variables are bound in that formula only.
  POLYA_OP_FORALL = 35,
  POLYA_OP_EXISTS = 36,
  // A function symbol, then its arguments.
  POLYA_OP_APPLY = 37,
} polya_op;

// A variable if `arity` is 0, else a function symbol whose arguments have the sorts in `domain`
// (all real if that is null). Declaring a name again with the same sorts gives the same symbol.
polya_term polya_declare(polya_solver *solver, const char *name, polya_sort sort, size_t arity,
                         const polya_sort *domain);

// The name of symbol number `index` (from 0, in order of declaration), or null past the last.
const char *polya_symbol_name(polya_solver *solver, size_t index);

polya_term polya_fraction(polya_solver *solver, int64_t numerator, int64_t denominator);
polya_term polya_make(polya_solver *solver, polya_op op, size_t count, const polya_term *arguments);

// Text is in the language of claims (docs/claims.md), and declares the names that are new.
// Numerals of any length are read this way: "0.1", "10^40/3".
polya_term polya_parse_term(polya_solver *solver, const char *text);
polya_term polya_parse_formula(polya_solver *solver, const char *text);

const char *polya_term_text(polya_solver *solver, polya_term term);

// ---- Assumptions ----

// `name` may be null. Explanations and cores use it.
polya_status polya_assume(polya_solver *solver, polya_term formula, const char *name);

// Formulas and declarations between commas, each formula one assumption: "int n, 0 < x < n".
polya_status polya_assume_text(polya_solver *solver, const char *text);

// Tells the search to consider a term that is in no assumption.
polya_status polya_add_term(polya_solver *solver, polya_term term);

// polya_pop takes back every assumption, symbol and term since the matching polya_push, and
// releases their memory. polya_reset takes back all of them, and keeps the options.
polya_status polya_push(polya_solver *solver);
polya_status polya_pop(polya_solver *solver);
polya_status polya_reset(polya_solver *solver);

// ---- Questions ----

typedef enum {
  POLYA_NO_ANSWER = 0, // the call failed
  POLYA_PROVED = 1,    // there is a proof
  POLYA_FALSE = 2,     // there is a counterexample
  POLYA_UNKNOWN = 3,   // there is a reason
  POLYA_UNSAT = POLYA_PROVED,
  POLYA_SAT = POLYA_FALSE,
} polya_answer;

// Do the assumptions imply the goal? None of these changes the assumptions.
polya_answer polya_prove(polya_solver *solver, polya_term goal);

// The same for a whole claim. Its hypotheses count as further assumptions, for this question only;
// its new names stay declared.
polya_answer polya_prove_text(polya_solver *solver, const char *claim);

// Are the assumptions contradictory (POLYA_UNSAT), or can they all hold (POLYA_SAT)?
polya_answer polya_check(polya_solver *solver);

// ---- Results ----

// After POLYA_PROVED: the proof for a checker, and for a person. These strings last as long as the
// answer does.
const char *polya_certificate(polya_solver *solver);
const char *polya_explanation(polya_solver *solver);

// After POLYA_PROVED: a Coq file that states and proves the claim (docs/coq.md).
const char *polya_coq(polya_solver *solver);

// After POLYA_PROVED: of the assumptions that the proof uses, number `index` (from 0), or null past
// the last. The result is its name, or its text if it has none. Unless null, `position` gets its
// place among all the assumptions, from 0.
const char *polya_core(polya_solver *solver, size_t index, size_t *position);

// After POLYA_FALSE: the counterexample for a person, which lasts as long as the answer does, and
// the exact value of a term in it, such as "-7/2", "true" or "exp(2) + 1".
const char *polya_counterexample(polya_solver *solver);
const char *polya_value(polya_solver *solver, polya_term term);

typedef enum {
  POLYA_REASON_NONE = 0,       // the answer is not POLYA_UNKNOWN
  POLYA_REASON_INCOMPLETE = 1, // nothing was left to try
  POLYA_REASON_EFFORT = 2,     // the default effort was spent
  POLYA_REASON_TIMEOUT = 3,
  POLYA_REASON_CANCELLED = 4,
  POLYA_REASON_MEMORY = 5,
  POLYA_REASON_TOO_LARGE = 6, // a number or a term grew past its limit
  POLYA_REASON_REJECTED = 7,  // the checker rejected a proof: a fault in polya
  POLYA_REASON_MODULE = 8,    // a call by a user's module failed, or the module asked to stop
} polya_reason;

// After POLYA_UNKNOWN: why the search stopped. The text says so in its first line, and what would
// help in any further ones; it lasts as long as the answer does.
polya_reason polya_unknown_reason(const polya_solver *solver);
const char *polya_unknown_text(polya_solver *solver);

// The name of counter number `index` (from 0), or null past the last; `value` gets its count for
// the latest question. The names are constants. Which counters exist may change between releases.
const char *polya_counter(const polya_solver *solver, size_t index, uint64_t *value);

// ---- Bounds (docs/bounds.md) ----

// Ends are exact, such as "-7/2", or null where there is none. For the interval of a term, an end
// is strict if the term never equals it. For a range of coefficients, both ends belong to it, and
// the flags tell where the comparison is strict.
typedef struct {
  int empty;
  const char *low, *high;
  int low_strict, high_strict, strict_inside;
} polya_range;

typedef enum {
  POLYA_NO_FINDING = 0,    // the call failed
  POLYA_BOUNDED = 1,       // something was proved
  POLYA_NO_BOUND = 2,      // nothing was
  POLYA_CONTRADICTORY = 3, // the assumptions are; the ranges are empty
} polya_finding;

// The best interval that can be proved from the assumptions; and the ranges of c for which
// s <= c*t and s >= c*t can be. These leave the solver READY. If a limit ended the search, the
// result is the best so far, and polya_unknown_reason tells which limit it was.
polya_finding polya_bounds(polya_solver *solver, polya_term term, polya_range *interval);
polya_finding polya_compare(polya_solver *solver, polya_term s, polya_term t, polya_range *at_most,
                            polya_range *at_least);

// ---- Modules and axioms (docs/modules.md) ----

// The blackboard, as a module sees it during one call. Strings that it returns last for that call.
typedef struct polya_board polya_board;

// Called for each application of its function, whenever the blackboard has changed. It returns 0,
// or anything else to stop the search. Of the solver's own functions it may call only polya_cancel.
typedef int polya_module(void *state, polya_board *board);

// From now on, through pops, resets and runs, the function with this name and arity means what the
// module says of it. That is taken on trust. A problem that uses it is never POLYA_FALSE.
polya_status polya_add_module(polya_solver *solver, const char *function, size_t arity,
                              polya_module *callback, void *state);

// Terms and formulas below are in claim syntax, without quantifiers, over the module's function and
// the names that it has given. Once one of these calls has failed, the rest do nothing and know
// nothing; when the callback returns, the search stops with POLYA_UNKNOWN.

// polya_board_name gives names, such as "x" or "x, y", to the arguments of an application. Number 0
// is the one that this call is about. A name may be given again.
size_t polya_board_applications(const polya_board *board);
polya_status polya_board_name(polya_board *board, size_t application, const char *names);

// What is known in the current case. polya_board_knows returns 1 or 0.
int polya_board_knows(polya_board *board, const char *formula);
polya_status polya_board_bounds(polya_board *board, const char *term, polya_range *interval);
polya_status polya_board_compare(polya_board *board, const char *s, const char *t,
                                 polya_range *at_most, polya_range *at_least);

// An assertion must follow from the function's meaning and from the answers so far in this call,
// which become its conditions. It must not rest on an answer from an earlier call.
polya_status polya_board_assert(polya_board *board, const char *formula);
polya_status polya_board_add_term(polya_board *board, const char *term);
polya_status polya_board_split(polya_board *board, const char *comparison);

// A file of claims without free variables, as --axioms gives: further hypotheses of each problem of
// later runs and of polya_verify. It replaces any earlier one, and outlasts resets.
polya_status polya_set_axioms(polya_solver *solver, const char *text, size_t length);

// ---- Checking a certificate ----

typedef enum {
  POLYA_NO_VERDICT = 0,     // the call failed: the problem cannot be read, or a limit was reached
  POLYA_VALID = 1,          // every proof is right, and every goal of the problem has one
  POLYA_VALID_IN_PART = 2,  // every proof is right, but some goals have none
  POLYA_VALID_ASSUMING = 3, // the proofs rest on facts that the checker cannot confirm
  POLYA_INVALID = 4,
} polya_verdict;

// `problem` is an SMT-LIB script, a claim or a file of claims; the solver's assumptions play no
// part. Unless null, `report` gets what `polya check` prints, or the error with its line quoted.
polya_verdict polya_verify(polya_solver *solver, const char *problem, size_t problem_length,
                           const char *certificate, size_t certificate_length, const char **report);

// Checks the certificate likewise, and returns a Coq file with a theorem for each of its proofs. A
// certificate that is not valid is POLYA_ERROR_ARGUMENT.
const char *polya_verify_to_coq(polya_solver *solver, const char *problem, size_t problem_length,
                                const char *certificate, size_t certificate_length);

// ---- Running text ----
//
// A run does what the program does with one input (docs/command-line.md): it reads an SMT-LIB
// script or a file of claims, in pieces of any size, and hands each response to a writer as soon as
// it is known. Errors in the input are responses too, and do not end the run. Here, and in
// polya_verify and polya_set_axioms, the bytes may also be UTF-16 or UTF-32 (docs/claims.md).

typedef enum {
  POLYA_CHANNEL_ANSWERS = 0,     // the program's standard output
  POLYA_CHANNEL_DIAGNOSTICS = 1, // its standard error
  POLYA_CHANNEL_CERTIFICATE = 2, // the file of --proof; silent if nothing is proved
} polya_channel;

// Returns 0, or anything else to end the run. It must not free the solver.
typedef int polya_writer(void *context, polya_channel channel, const char *bytes, size_t length);

// Flags, to be joined with `|`.
enum {
  POLYA_RUN_ONE_CLAIM = 1, // the whole input is one claim, as for `polya prove`
  POLYA_RUN_EXPLAIN = 2,
  POLYA_RUN_JSON = 4,
  POLYA_RUN_STATS = 8,
  POLYA_RUN_CERTIFICATE = 16,
  POLYA_RUN_TRACE = 32, // the search, line by line, as diagnostics
};

// Empties the solver as polya_reset does. `name` labels answers and errors, and may be null.
polya_status polya_run_start(polya_solver *solver, const char *name, unsigned flags,
                             polya_writer *writer, void *context);

// A term to consider in each problem from now on, as --term gives.
polya_status polya_run_add_term(polya_solver *solver, const char *text);

polya_status polya_run_feed(polya_solver *solver, const char *bytes, size_t length);

// In place of all input: answers as `polya bounds` does. `t` is null for one term.
polya_status polya_run_bounds(polya_solver *solver, const char *hypotheses, const char *s,
                              const char *t);

// These two share a file of claims among solvers. After polya_run_split, which comes before any
// input, a run answers nothing: it hands each claim to `taker`, which is called as the writer is,
// with the line that the claim starts on and its number (both from 1). A script cannot be split:
// the run ends, without a failure, as soon as the input is seen to be one.
typedef int polya_taker(void *context, const char *claim, size_t length, uint32_t line,
                        uint32_t number);
polya_status polya_run_split(polya_solver *solver, polya_taker *taker);

// In place of all input: answers such a claim exactly as a run of its whole file would.
polya_status polya_run_claim(polya_solver *solver, const char *claim, size_t length, uint32_t line,
                             uint32_t number);

// Nonzero while more input would be read: 0 after `(exit)`, and after a feed that failed.
int polya_run_wants_input(const polya_solver *solver);

// Reads what is left and ends the run. Returns the program's exit status, from 0 to 3.
int polya_run_finish(polya_solver *solver);

#ifdef __cplusplus
}
#endif

#endif
