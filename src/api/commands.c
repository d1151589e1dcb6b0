// The commands of an SMT-LIB script, and their responses (docs/smtlib.md).
#include "api/run.h"

#include <string.h>

static polya_status refuse(Run *run, const char *message) {
  return solver_fail(run->solver, POLYA_ERROR_STATE, "%s", message);
}

static bool starts_with(const char *string, const char *prefix) {
  return strncmp(string, prefix, strlen(prefix)) == 0;
}

// A model of what is left after an error need not be a model of what the script meant.
static void note_loss(Script *script, const char *command) {
  if (!command) {
    script->incomplete = true;
    return;
  }
  if (starts_with(command, "get-") || starts_with(command, "check-sat") ||
      strcmp(command, "echo") == 0 || strcmp(command, "set-info") == 0)
    return;
  script->incomplete = true;
  script->scopes_lost |=
      strcmp(command, "push") == 0 || strcmp(command, "pop") == 0 || starts_with(command, "reset");
}

static void push(Run *run, uint32_t levels) {
  if (levels == 0)
    return;
  stack_push(run->solver);
  VEC_PUSH(run->heap, run->script.pushes, (ScriptPush){levels, run->script.incomplete});
}

static void pop(Run *run, uint32_t levels) {
  while (levels > 0) {
    ScriptPush top = VEC_POP(run->script.pushes);
    uint32_t taken = levels < top.levels ? levels : top.levels;
    stack_pop(run->solver);
    run->script.incomplete = top.was_incomplete;
    push(run, top.levels - taken);
    levels -= taken;
  }
}

static void reset_assertions(Run *run) {
  stack_retract(run->solver);
  run->script.pushes.count = 0;
  run->script.incomplete = run->script.scopes_lost = false;
}

static bool pose_question(Run *run, const Command *command) {
  polya_solver *solver = run->solver;
  if (command->terms.count > 0 || run->terms.count > 0 || solver->axioms.length > 0)
    stack_begin_question(solver);
  else
    stack_end_question(solver);
  run->script.first_assumed = solver->premises.count;
  for (uint32_t i = 0; i < command->terms.count; i++) {
    const CommandTerm *term = &command->terms.items[i];
    stack_add_premise(solver, term->expr,
                      arena_string(&solver->answer.arena, term->text, strlen(term->text)));
  }
  Scope *scope = script_scope(run->script.reader);
  return report_add_terms(run, scope) && axioms_assume(solver, &scope->symbols);
}

// Why a model of the hypotheses need not be one of the script; or null.
static const char *doubt_about_model(const Run *run) {
  if (run->script.incomplete || run->script.scopes_lost)
    return "an error dropped a part of the script";
  if (script_has_recursion(run->script.reader))
    return "a recursive definition was treated as uninterpreted";
  const ExprList *hypotheses = &run->solver->hypotheses;
  for (uint32_t i = 0; i < hypotheses->count; i++)
    if (hypotheses->items[i]->marks & MARK_FOREIGN)
      return "what lies outside arithmetic was treated as uninterpreted or left out";
  return NULL;
}

static void qualify_answer(Run *run) {
  Answer *answer = &run->solver->answer;
  const char *doubt = answer->kind == POLYA_UNSAT ? NULL : doubt_about_model(run);
  if (!doubt)
    return;
  if (answer->kind == POLYA_SAT)
    answer_unknown(answer, POLYA_REASON_INCOMPLETE, doubt);
  // Clients compare the reasons for a stop with single words.
  if (answer->reason == POLYA_REASON_INCOMPLETE)
    text_format(&answer->advice, "%s\n", doubt);
}

static polya_status check_sat(Run *run, const Command *command) {
  polya_solver *solver = run->solver;
  Answer *answer = &solver->answer;
  Problem problem = {.line = command->position.line,
                     .symbols = &script_scope(run->script.reader)->symbols,
                     .start = budget_clock()};
  solver->goal_number = ++run->goals;
  if (!pose_question(run, command))
    return solver->error.code;
  question_answer(solver);
  if (answer->reason == POLYA_REASON_REJECTED)
    return refuse(run, answer->cause);
  qualify_answer(run);
  if (run->flags & POLYA_RUN_JSON) {
    report_json(run, &problem);
  } else {
    text_put(&run->out, report_answer_word(run));
    text_put(&run->out, "\n");
    if (answer->kind == POLYA_UNSAT && (run->flags & POLYA_RUN_EXPLAIN))
      report_lines(&run->out, "; ", answer_explanation(solver));
  }
  run_send(run, POLYA_CHANNEL_ANSWERS);
  report_side_channels(run, &problem);
  return POLYA_OK;
}

static void write_model(Run *run) {
  const SymbolList *symbols = &script_scope(run->script.reader)->symbols;
  text_put(&run->out, "(\n");
  for (uint32_t i = 0; i < symbols->count; i++) {
    text_put(&run->out, "  ");
    model_write_definition(run->solver->answer.outcome.model, symbols->items[i], &run->out);
    text_put(&run->out, "\n");
  }
  text_put(&run->out, ")\n");
}

// A model knows nothing of the symbols that the reader invented.
static bool write_value(Run *run, const Expr *expr) {
  return expr->marks == 0 &&
         model_write_value(run->solver->answer.outcome.model, expr, NOTATION_SMTLIB, &run->out);
}

static polya_status write_values(Run *run, const Command *command) {
  Text *out = &run->out;
  text_put(out, "(");
  for (uint32_t i = 0; i < command->terms.count; i++) {
    const CommandTerm *term = &command->terms.items[i];
    text_format(out, "%s(%s ", i > 0 ? " " : "", term->text);
    if (!write_value(run, term->expr))
      return solver_fail(run->solver, POLYA_ERROR_ARGUMENT, "the value of term %u cannot be told",
                         i + 1);
    text_put(out, ")");
  }
  text_put(out, ")\n");
  return POLYA_OK;
}

// A formula whose value cannot be told is left out.
static void write_assignment(Run *run, const Command *command) {
  Text *out = &run->out;
  text_put(out, "(");
  size_t first = out->length;
  for (uint32_t i = 0; i < command->terms.count; i++) {
    size_t start = out->length;
    text_put(out, start > first ? " (" : "(");
    text_smtlib_name(out, command->terms.items[i].text);
    text_put(out, " ");
    if (write_value(run, command->terms.items[i].expr))
      text_put(out, ")");
    else
      text_truncate(out, start);
  }
  text_put(out, ")\n");
}

static void write_assertions(Run *run, const Command *command) {
  text_put(&run->out, "(");
  for (uint32_t i = 0; i < command->terms.count; i++)
    text_format(&run->out, "%s%s", i > 0 ? " " : "", command->terms.items[i].text);
  text_put(&run->out, ")\n");
}

// The names of the assertions that the proof uses, or else its assumptions as they were written.
static void write_core(Run *run, bool assumptions) {
  polya_solver *solver = run->solver;
  answer_find_core(solver);
  text_put(&run->out, "(");
  const char *separator = "";
  for (uint32_t i = 0; i < solver->answer.core_count; i++) {
    uint32_t position = solver->answer.core[i];
    const char *name = solver->premises.items[position].name;
    if (!name || (position >= run->script.first_assumed) != assumptions)
      continue;
    text_put(&run->out, separator);
    if (assumptions)
      text_put(&run->out, name);
    else
      text_smtlib_name(&run->out, name);
    separator = " ";
  }
  text_put(&run->out, ")\n");
}

// A response must be one s-expression, so the certificate goes in a string.
static void write_proof(Run *run) {
  const char *certificate = answer_certificate(run->solver);
  report_smtlib_string(&run->out, certificate, strlen(certificate));
  text_put(&run->out, "\n");
}

static polya_status query_model(Run *run, const Command *command) {
  if (run->solver->answer.kind != POLYA_SAT)
    return refuse(run, "there is no model: this must follow an answer of sat");
  if (command->kind == COMMAND_GET_VALUE)
    return write_values(run, command);
  if (command->kind == COMMAND_GET_ASSIGNMENT)
    write_assignment(run, command);
  else
    write_model(run);
  return POLYA_OK;
}

static polya_status query_proof(Run *run, const Command *command) {
  if (run->solver->answer.kind != POLYA_UNSAT)
    return refuse(run, "there is no proof: this must follow an answer of unsat");
  if (command->kind == COMMAND_GET_PROOF)
    write_proof(run);
  else
    write_core(run, command->kind == COMMAND_GET_UNSAT_ASSUMPTIONS);
  return POLYA_OK;
}

// The commands that have a response of their own. A stop inside one is only that command's error.
static polya_status query(polya_solver *solver, void *arguments) {
  Run *run = solver->run;
  const Command *command = *(const Command **)arguments;
  switch (command->kind) {
  case COMMAND_CHECK_SAT:
  case COMMAND_CHECK_SAT_ASSUMING: return check_sat(run, command);
  case COMMAND_GET_MODEL:
  case COMMAND_GET_ASSIGNMENT:
  case COMMAND_GET_VALUE: return query_model(run, command);
  case COMMAND_GET_ASSERTIONS: write_assertions(run, command); return POLYA_OK;
  case COMMAND_GET_PROOF:
  case COMMAND_GET_UNSAT_CORE:
  case COMMAND_GET_UNSAT_ASSUMPTIONS: return query_proof(run, command);
  case COMMAND_GET_INFO: {
    const char *fault = settings_get_info(run, command);
    return fault ? refuse(run, fault) : POLYA_OK;
  }
  case COMMAND_GET_OPTION: settings_get_option(run, command); return POLYA_OK;
  case COMMAND_ECHO: text_format(&run->out, "%s\n", command->value); return POLYA_OK;
  default: text_put(&run->out, "unsupported\n"); return POLYA_OK;
  }
}

static void respond(Run *run, const Command *command, const char *fault) {
  if (fault)
    report_error(run, command->position, fault);
  else if (run->flags & POLYA_RUN_JSON)
    text_truncate(&run->out, 0);
  else
    run_send(run, POLYA_CHANNEL_ANSWERS);
}

void commands_execute(Run *run, const Command *command) {
  bool acknowledge = settings_print_success(run);
  const char *fault = NULL;
  switch (command->kind) {
  case COMMAND_ASSERT: stack_assume(run->solver, command->expr, command->name); break;
  case COMMAND_PUSH: push(run, command->levels); break;
  case COMMAND_POP: pop(run, command->levels); break;
  case COMMAND_RESET_ASSERTIONS: reset_assertions(run); break;
  case COMMAND_RESET:
    reset_assertions(run);
    settings_reset(run);
    break;
  case COMMAND_EXIT: run->ended = true; break;
  case COMMAND_SET_OPTION:
    fault = settings_set_option(run, command);
    acknowledge = settings_print_success(run) && run->out.length == 0;
    break;
  case COMMAND_DECLARE:
  case COMMAND_SET_INFO:
  case COMMAND_SET_LOGIC: break;
  case COMMAND_ERROR:
    note_loss(&run->script, command->name);
    report_read_error(run, command->error);
    return;
  default:
    fault = run_attempt(run, query, &command);
    acknowledge = false;
    break;
  }
  if (acknowledge)
    text_put(&run->out, "success\n");
  respond(run, command, fault);
}
