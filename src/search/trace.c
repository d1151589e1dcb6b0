#include "search/trace.h"

#include <inttypes.h>

#include "proof/notation.h"

enum { MAX_INDENT = 20 }; // in levels of splits

struct Tracer {
  Board *board;
  TraceWriter *writer;
  void *state;
  uint32_t next_name, next_clause, next_fact; // on the scope trail, whose undoing costs no work
  // Of the lines under way.
  Text text;
  TermNotation notation;
  uint64_t work;
};

Tracer *trace_new(Board *board, TraceWriter *writer, void *state) {
  Tracer *tracer = heap_alloc(board->heap, sizeof *tracer);
  *tracer = (Tracer){.board = board, .writer = writer, .state = state};
  text_init(&tracer->text, board->heap);
  return tracer;
}

// A notation must not outlive a term, so each batch of lines has its own.
static void begin(Tracer *tracer) {
  tracer->work = tracer->board->heap->budget->work;
  notation_init(&tracer->notation, tracer->board->heap);
}

static void send(Tracer *tracer) {
  notation_clear(&tracer->notation);
  tracer->board->heap->budget->work = tracer->work;
  tracer->writer(tracer->state, text_string(&tracer->text), tracer->text.length);
  text_truncate(&tracer->text, 0);
}

static void start_line(Tracer *tracer, const char *word) {
  uint32_t level = tracer->board->levels.count;
  text_format(&tracer->text, "%*s%s", 2 + 2 * (int)(level < MAX_INDENT ? level : MAX_INDENT), "",
              word);
}

static void write_clause(Tracer *tracer, const Clause *clause, const char *source) {
  const Step *step = clause->step;
  start_line(tracer, step->rule == RULE_DISCHARGE ? "learn  " : "clause ");
  notation_clause(&tracer->notation, &tracer->text, step->literals, step->literal_count);
  if (step->rule == RULE_HYPOTHESIS)
    text_format(&tracer->text, "  [hypothesis %u]", step->index + 1);
  else if (step->rule != RULE_DISCHARGE)
    text_format(&tracer->text, "  [%s]", step->rule == RULE_EXTERNAL ? step->name : source);
  text_put(&tracer->text, "\n");
}

static void write_fact(Tracer *tracer, const Step *step, const char *source) {
  if (step->rule == RULE_DECISION)
    return;
  start_line(tracer, "fact   ");
  notation_comparison(&tracer->notation, &tracer->text, step->comparison);
  text_format(&tracer->text, "  [%s]\n", step->rule == RULE_RESOLUTION ? "a clause" : source);
}

void trace_news(Tracer *tracer, const char *source) {
  Board *board = tracer->board;
  if (tracer->next_name == board->names.count && tracer->next_clause == board->clauses.count &&
      tracer->next_fact == board->facts.count)
    return;
  begin(tracer);
  for (uint32_t i = tracer->next_name; i < board->names.count; i++) {
    start_line(tracer, "term   ");
    notation_term(&tracer->notation, &tracer->text, board->names.items[i]->term);
    text_put(&tracer->text, "\n");
  }
  for (uint32_t i = tracer->next_clause; i < board->clauses.count; i++)
    write_clause(tracer, board->clauses.items[i], source);
  for (uint32_t i = tracer->next_fact; i < board->facts.count; i++)
    write_fact(tracer, board->facts.items[i]->step, source);
  TRAIL_SET(&board->scope, tracer->next_name, board->names.count);
  TRAIL_SET(&board->scope, tracer->next_clause, board->clauses.count);
  TRAIL_SET(&board->scope, tracer->next_fact, board->facts.count);
  send(tracer);
}

#define MODULE_NAME(id, name) name,
void trace_module(Tracer *tracer, ModuleKind kind) {
  static const char *const names[] = {MODULES(MODULE_NAME) "blackboard"};
  trace_news(tracer, names[kind]);
}
#undef MODULE_NAME

void trace_round(Tracer *tracer) {
  begin(tracer);
  text_format(&tracer->text, "round %" PRIu64 "\n", tracer->board->counters->rounds);
  send(tracer);
}

void trace_split(Tracer *tracer, Literal literal) {
  trace_news(tracer, "blackboard");
  begin(tracer);
  start_line(tracer, "split  suppose ");
  notation_literal(&tracer->notation, &tracer->text, literal);
  text_put(&tracer->text, "\n");
  send(tracer);
}

static void say(Tracer *tracer, const char *line) {
  trace_news(tracer, "blackboard");
  begin(tracer);
  start_line(tracer, line);
  send(tracer);
}

void trace_conflict(Tracer *tracer) {
  say(tracer, tracer->board->conflict->conditional ? "conflict in this case\n"
                                                   : "conflict in every case\n");
}

void trace_learned(Tracer *tracer) {
  TRAIL_SET(&tracer->board->scope, tracer->next_fact, tracer->board->facts.count);
  trace_news(tracer, "blackboard");
}

void trace_open_case(Tracer *tracer) {
  say(tracer, "this case stays open\n");
}
