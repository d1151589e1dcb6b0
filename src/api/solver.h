// The solver behind polya.h: a stack of premises, and a prover that follows it lazily.
//
// The stack is the truth. The prover holds a prefix of it, is brought up to date inside a search's
// budget, and may be thrown away at any moment, so a stop never loses an assumption.
#ifndef POLYA_API_SOLVER_H
#define POLYA_API_SOLVER_H

#include "polya.h"
#include "proof/explain.h"
#include "search/prover.h"
#include "syntax/claim.h"

#define SOLVER_MEMORY_LIMIT ((size_t)2 << 30)

// How much of each list there is, or was when a scope was opened.
typedef struct {
  uint32_t premises, terms;
} Extent;

typedef struct {
  Extent extent;
  uint32_t handles, symbols;
  SyntaxMark syntax;
} Frame;

// What a polya_term stands for: an expression or a function symbol.
typedef struct {
  const Expr *expr;
  const Symbol *function;
  uint32_t stamp;
} Handle;

typedef struct {
  polya_answer kind;
  Outcome outcome;
  polya_reason reason;
  const char *cause; // of an unknown answer, on one line
  const Expr *goal;  // or null
  Heap heap;         // owns the rest
  Arena arena;
  Text advice;
  // Each of these is made when it is first asked for.
  Text certificate, explanation, counterexample, unknown;
  size_t proof_start, proof_end; // the certificate without its header and its closing line
  bool has_core;
  const uint32_t *core;
  uint32_t core_count;
} Answer;

typedef struct {
  polya_status code;
  Position position;
  char message[320];
} Error;

struct polya_solver {
  Budget budget;
  Options options;
  Counters counters; // of the latest question, as is the work
  uint64_t work;

  Heap heap; // owns this group, which a reset empties
  Syntax syntax;
  Scope scope;
  VEC(Premise) premises;
  ExprList hypotheses; // for each premise, what is assumed: for a goal, its negation
  ExprList terms;      // of interest
  VEC(Frame) frames;
  VEC(Handle) handles;
  Text reply;          // a string that lasts until the next call
  bool question_frame; // whether the top frame holds only the latest question's premises

  Prover *prover; // or null
  Extent given;   // what the prover has
  uint32_t given_frames;

  Heap scratch;         // cleared after each solver_call
  uint32_t stamp;       // tells a new handle from an earlier one in the same slot
  uint32_t goal_number; // for certificates
  Answer answer;
  Error error;
  struct Run *run; // or null
  Heap run_heap;
  TraceWriter *trace; // given the run; or null
  Heap bounds_heap;   // of a search for bounds

  Heap lasting; // owns this group, which a reset keeps
  UserModules modules;
  Source axioms;
  bool in_module;         // control is inside a user's callback
  char module_fault[320]; // why a module stopped the latest search, or empty
};

// ---- Entering and failing (solver.c) ----

// Records an error and returns its code.
polya_status solver_fail(polya_solver *solver, polya_status code, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
polya_status solver_fail_reading(polya_solver *solver, const ReadError *error);
polya_status solver_fail_stopped(polya_solver *solver, Stop stop);

// Runs the body under a guard. A stop becomes an error, and costs the prover and the answer.
typedef polya_status SolverBody(polya_solver *solver, void *arguments);
polya_status solver_call(polya_solver *solver, SolverBody *body, void *arguments);

// Refuses a solver that is null or running.
polya_status solver_admit(polya_solver *solver);

// Both, for a public function. A stop also takes back the symbols and expressions that the body
// made, so it must not come after the body has stored one, or has popped or reset the stack.
polya_status solver_enter(polya_solver *solver, SolverBody *body, void *arguments);

// ---- The stack (stack.c). Changing it ends the answer, except inside a question. ----

void stack_init(polya_solver *solver);
void stack_reset(polya_solver *solver);
void stack_assume(polya_solver *solver, const Expr *formula, const char *name);
void stack_push(polya_solver *solver);
void stack_pop(polya_solver *solver);     // keeps expressions, symbols and handles
void stack_retract(polya_solver *solver); // every frame, premise and term; likewise
void stack_update_prover(polya_solver *solver);
void stack_drop_prover(polya_solver *solver);

// Ends the answer, and takes back what only its question assumed. Never stops the budget.
void stack_end_question(polya_solver *solver);

// Opens a frame for premises and terms that last for one question.
void stack_begin_question(polya_solver *solver);

// These add to the top frame and leave the question open. A goal that is nested too deeply to be
// negated stops the budget.
void stack_add_premise(polya_solver *solver, const Expr *formula, const char *name);
void stack_add_goal(polya_solver *solver, const Expr *goal);

// ---- Questions and answers (question.c, answer.c) ----

// Searches, and fills in the answer. A stop during the search is an unknown answer.
void question_answer(polya_solver *solver);

// Its parts: before the search, after a proof, and after a stop.
void question_arm(polya_solver *solver);
void question_check_proof(polya_solver *solver);
void question_stopped(polya_solver *solver, Stop stop);

// Whether a file would hold this text as one claim. If not, reading its lines as one would join
// `x > 1` and `y > 0` into `x > 1y > 0`, and the checker would see other goals.
bool question_is_one_claim(polya_solver *solver, Source source, ReadError *error);

void answer_init(Answer *answer, Budget *budget);
void answer_unknown(Answer *answer, polya_reason reason, const char *cause);
const char *answer_stop_phrase(Stop stop);
const char *answer_certificate(polya_solver *solver);
const char *answer_coq(polya_solver *solver); // verify.c; null, with an error recorded, if it fails
const char *answer_explanation(polya_solver *solver);
const char *answer_counterexample(polya_solver *solver);
void answer_find_core(polya_solver *solver);
void answer_write_premise(Text *out, const Premise *premise); // its name, or else its text

// ---- Bounds and axioms (bounds.c, module.c) ----

polya_range bounds_export(Arena *arena, Range range); // its strings live in the arena

// Adds the axioms to the top frame, for a problem with these symbols. False after an error.
bool axioms_assume(polya_solver *solver, const SymbolList *symbols);

// ---- Terms (terms.c, bind.c) ----

// Null, with an error recorded, if the term is not live or is not what is wanted.
const Handle *handle_find(polya_solver *solver, polya_term term);
const Expr *handle_expr(polya_solver *solver, polya_term term);
const Expr *handle_formula(polya_solver *solver, polya_term term);

// A quantifier over free variables, all of `args` but the last, which is the body. The body is
// copied with fresh bound variables in their place. Faults are reported as by expr_make.
const Expr *bind_variables(Syntax *syntax, Heap *scratch, ExprOp op, const Expr *const *args,
                           uint32_t count, const char **fault);

// The scope's symbols, less the variables whose names these formulas have only under quantifiers.
SymbolList bind_remaining_symbols(Heap *scratch, const Scope *scope, ExprList formulas);

#endif
