#include "job.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  polya_channel channel;
  size_t length;
} Header;

static int keep_output(void *context, polya_channel channel, const char *bytes, size_t length) {
  Job *job = context;
  Header header = {channel, length};
  if (channel == POLYA_CHANNEL_CERTIFICATE)
    job->lost_output |= !buffer_append(&job->certificate, bytes, length);
  else
    job->lost_output |= !buffer_append(&job->responses, (const char *)&header, sizeof header) ||
                        !buffer_append(&job->responses, bytes, length);
  return job->lost_output;
}

void job_answer(Job *job, polya_solver *solver, const Arguments *arguments) {
  job->status = EXIT_ERROR;
  if (!run_start(solver, arguments, job->name, 0, keep_output, job))
    return;
  if (job->number > 0)
    polya_run_claim(solver, job->input.bytes, job->input.length, job->line, job->number);
  else
    polya_run_feed(solver, job->input.bytes, job->input.length);
  job->status = polya_run_finish(solver);
}

// A certificate is a first line, proofs, and a last line. Two become one without the lines at
// which they meet.
static bool join_certificate(Buffer *whole, const Buffer *part) {
  size_t start = 0;
  if (whole->length > 0) {
    do
      whole->length--;
    while (whole->length > 0 && whole->bytes[whole->length - 1] != '\n');
    while (start < part->length && part->bytes[start++] != '\n')
      continue;
  }
  return buffer_append(whole, part->bytes + start, part->length - start);
}

void job_flush(Program *program, Buffer *unsent) {
  if (unsent->length > 0 && !program->output_failed)
    program->output_failed = !progress_print(&program->progress, unsent->bytes, unsent->length);
  unsent->length = 0;
}

static void send_response(Program *program, Buffer *unsent, Header header, const char *bytes) {
  if (header.channel == POLYA_CHANNEL_ANSWERS) {
    progress_count(&program->progress, bytes, header.length);
    program->output_failed |= !buffer_append(unsent, bytes, header.length);
    return;
  }
  job_flush(program, unsent);
  if (!program->output_failed)
    print_diagnostic(bytes, header.length);
}

void job_send(const Job *job, Program *program, Buffer *unsent) {
  enum { WRITE_SIZE = 1 << 16 };
  if (job->lost_output) {
    job_flush(program, unsent);
    program->output_failed = true;
  }
  program->progress.file = job->file;
  for (size_t at = 0; at < job->responses.length && !program->output_failed;) {
    Header header;
    memcpy(&header, job->responses.bytes + at, sizeof header);
    send_response(program, unsent, header, job->responses.bytes + at + sizeof header);
    at += sizeof header + header.length;
  }
  if (job->certificate.length > 0 && !program->output_failed)
    program->output_failed = !join_certificate(&program->certificate, &job->certificate);
  if (unsent->length >= WRITE_SIZE)
    job_flush(program, unsent);
}

void job_clear(Job *job) {
  free(job->input.bytes);
  free(job->responses.bytes);
  free(job->certificate.bytes);
}
