#include "check/problem.h"

#include "syntax/axioms.h"
#include "syntax/format.h"

static ScriptReader *open_script(Syntax *syntax, Source text) {
  ScriptReader *reader = script_new(syntax);
  script_feed(reader, text.bytes, text.length);
  script_end(reader);
  return reader;
}

void problem_init(Problem *problem, Heap *heap, Source text) {
  *problem = (Problem){.heap = heap};
  syntax_init(&problem->syntax, heap);
  if (format_detect(text.bytes, text.length, true) == FORMAT_SCRIPT) {
    problem->script = open_script(&problem->syntax, text);
  } else {
    claim_splitter_init(&problem->splitter, heap);
    claim_splitter_feed(&problem->splitter, text.bytes, text.length);
    claim_splitter_end(&problem->splitter);
  }
}

void problem_read_narrowly(Problem *problem, Source text) {
  script_read_narrowly(problem->script);
  syntax_init(&problem->wide_syntax, problem->heap);
  problem->wide = open_script(&problem->wide_syntax, text);
}

bool problem_has_narrow_reading(const Problem *problem) {
  return problem->script && !script_is_narrow(problem->script);
}

static bool add_axioms(Problem *problem, const SymbolList *symbols) {
  bool read = axioms_read(&problem->syntax, problem->heap, symbols, problem->axioms,
                          &problem->hypotheses, &problem->error);
  problem->has_error |= !read;
  return read;
}

static bool find_claim(Problem *problem, uint32_t number) {
  Source source = {0};
  for (; problem->goal_count < number; problem->goal_count++)
    if (!claim_splitter_next(&problem->splitter, &source))
      return false;
  Claim claim;
  problem->has_error = !claim_read(&problem->syntax, source, &claim, &problem->error);
  if (problem->has_error)
    return false;
  problem->hypotheses.count = 0;
  for (uint32_t i = 0; i < claim.hypotheses.count; i++)
    VEC_PUSH(problem->heap, problem->hypotheses, claim.hypotheses.items[i]);
  if (!add_axioms(problem, &claim.symbols))
    return false;
  VEC_PUSH(problem->heap, problem->hypotheses, claim.goal);
  return true;
}

static void obey(Problem *problem, const Command *command) {
  problem->hypotheses.count = problem->levels.count;
  switch (command->kind) {
  case COMMAND_ASSERT:
    VEC_PUSH(problem->heap, problem->hypotheses, command->expr);
    VEC_PUSH(problem->heap, problem->levels, problem->level);
    break;
  case COMMAND_CHECK_SAT: problem->goal_count++; break;
  case COMMAND_CHECK_SAT_ASSUMING:
    problem->goal_count++;
    for (uint32_t i = 0; i < command->terms.count; i++)
      VEC_PUSH(problem->heap, problem->hypotheses, command->terms.items[i].expr);
    break;
  case COMMAND_PUSH: problem->level += command->levels; break;
  case COMMAND_POP:
    problem->level -= command->levels;
    while (problem->levels.count && VEC_LAST(problem->levels) > problem->level)
      problem->levels.count--;
    break;
  case COMMAND_RESET:
  case COMMAND_RESET_ASSERTIONS:
    problem->level = 0;
    problem->levels.count = 0;
    break;
  case COMMAND_EXIT: problem->ended = true; break;
  case COMMAND_ERROR:
    if (!problem->has_error)
      problem->error = *command->error;
    problem->has_error = true;
    break;
  default: break;
  }
}

static bool is_goal(const Command *command) {
  return command->kind == COMMAND_CHECK_SAT || command->kind == COMMAND_CHECK_SAT_ASSUMING;
}

// The narrow reading may lack commands, but each that it has must mean what it does in the wide
// one. After a declaration of `exp` or `-1` that it refuses, it would take the name for a built-in.
static void follow_wide_reading(Problem *problem, Command *narrow) {
  Command wide;
  if (!script_next(problem->wide, &wide))
    return;
  if (narrow->kind != COMMAND_ERROR)
    problem->misread |= wide.kind == COMMAND_ERROR || wide.builtins != narrow->builtins;
  if (problem->misread && narrow->kind != COMMAND_EXIT)
    narrow->kind = COMMAND_UNSUPPORTED;
  problem->skipped_goals += is_goal(&wide) && !is_goal(narrow);
}

static bool find_check(Problem *problem, uint32_t number) {
  Command command;
  while (problem->goal_count < number && !problem->ended &&
         script_next(problem->script, &command)) {
    if (problem->wide)
      follow_wide_reading(problem, &command);
    obey(problem, &command);
  }
  return problem->goal_count == number &&
         add_axioms(problem, &script_scope(problem->script)->symbols);
}

bool problem_find_goal(Problem *problem, uint32_t number, Goal *goal) {
  bool found = problem->script ? find_check(problem, number) : find_claim(problem, number);
  *goal = (Goal){problem->hypotheses.items, problem->hypotheses.count, !problem->script};
  return found;
}
