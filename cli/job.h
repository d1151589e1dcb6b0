// One claim or one script, answered on any thread into memory and sent out later.
#ifndef POLYA_CLI_JOB_H
#define POLYA_CLI_JOB_H

#include "cli.h"

typedef struct {
  const char *name;      // as for polya_run_start
  int file;              // its place among the inputs
  uint32_t line, number; // of a claim; 0 for a script
  Buffer input;
  Buffer responses; // answers and diagnostics in their order, each behind its header
  Buffer certificate;
  int status;
  bool lost_output;
} Job;

void job_answer(Job *job, polya_solver *solver, const Arguments *arguments);

// Answers gather in `unsent`, so that many share one write. A failure sets `output_failed`.
void job_send(const Job *job, Program *program, Buffer *unsent);
void job_flush(Program *program, Buffer *unsent);

void job_clear(Job *job);

#endif
