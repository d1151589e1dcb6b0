// The trace: the blackboard filling, line by line, for someone who is learning the method. It reads
// the board's lists from where it left off, so no module knows of it, and its work is not counted.
// The search calls these only if it has a tracer.
#ifndef POLYA_SEARCH_TRACE_H
#define POLYA_SEARCH_TRACE_H

#include "board/board.h"

typedef void TraceWriter(void *state, const char *bytes, size_t length); // whole lines
typedef struct Tracer Tracer;

Tracer *trace_new(Board *board, TraceWriter *writer, void *state); // it goes with the board's heap

// The terms, facts and clauses that are new, as the work of a module or of `source`.
void trace_module(Tracer *tracer, ModuleKind kind);
void trace_news(Tracer *tracer, const char *source);

void trace_round(Tracer *tracer);
void trace_split(Tracer *tracer, Literal literal); // before the decision
void trace_conflict(Tracer *tracer);
void trace_learned(Tracer *tracer); // after the backjump
void trace_open_case(Tracer *tracer);

#endif
