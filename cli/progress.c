// Progress and the summary, for a person who waits at a terminal. A batch is several files, or
// claims that are not being typed; a script alone is none, since it may be a client's dialogue.
// Nothing is asked of the terminal until the batch has turned out to be long.
#include "cli.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static const double QUIET_SECONDS = 1, REDRAW_SECONDS = 0.1;

double clock_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void progress_start(Progress *progress, const Arguments *arguments) {
  bool reads_standard_input = arguments->operand_count == 0;
  for (int i = 0; i < arguments->operand_count; i++)
    reads_standard_input |= !input_name(arguments->operands[i]);
  if (!reads_standard_input || !isatty(STDIN_FILENO))
    *progress = (Progress){
        .stage = PROGRESS_EARLY, .start = clock_seconds(), .file_count = arguments->operand_count};
}

static bool starts_with(const char *bytes, size_t length, const char *word) {
  return length >= strlen(word) && memcmp(bytes, word, strlen(word)) == 0;
}

void progress_count(Progress *progress, const char *response, size_t length) {
  static const char json[] = "{\"answer\": \"";
  static const char *const claim_words[] = {"proved", "false ", "unknown "};
  static const char *const json_words[] = {"proved", "false", "unknown"};
  static const char *const script_words[] = {"unsat", "sat", "unknown"};
  if (progress->stage == PROGRESS_OFF)
    return;
  bool is_json = starts_with(response, length, json);
  size_t skipped = is_json ? strlen(json) : 0;
  response += skipped;
  length -= skipped;
  for (int kind = 0; kind < TALLY_KINDS; kind++) {
    bool like_a_claim = starts_with(response, length, (is_json ? json_words : claim_words)[kind]);
    progress->has_claims |= like_a_claim && !(is_json && kind == TALLY_UNKNOWN);
    progress->tally[kind] += like_a_claim || starts_with(response, length, script_words[kind]);
  }
}

static unsigned long total(const Progress *progress) {
  return progress->tally[TALLY_PROVED] + progress->tally[TALLY_FALSE] +
         progress->tally[TALLY_UNKNOWN];
}

static void describe(const Progress *progress, char *text, size_t size) {
  snprintf(text, size, "%lu %s, %lu %s, %lu unknown in %.1f s", progress->tally[TALLY_PROVED],
           progress->has_claims ? "proved" : "unsat", progress->tally[TALLY_FALSE],
           progress->has_claims ? "false" : "sat", progress->tally[TALLY_UNKNOWN],
           clock_seconds() - progress->start);
}

static void wake_if_long(Progress *progress) {
  bool is_batch = total(progress) > 1 && (progress->has_claims || progress->file_count > 1);
  if (progress->stage != PROGRESS_EARLY || !is_batch ||
      clock_seconds() - progress->start < QUIET_SECONDS)
    return;
  const char *terminal = getenv("TERM");
  bool can_show = isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
  progress->stage = can_show ? PROGRESS_SHOWN : PROGRESS_OFF;
  progress->shares_terminal = isatty(STDOUT_FILENO);
}

static void draw(Progress *progress) {
  double now = clock_seconds();
  if (!progress->shares_terminal && now - progress->drawn < REDRAW_SECONDS)
    return;
  progress->drawn = now;
  char line[160] = "";
  if (progress->file_count > 1)
    snprintf(line, sizeof line, "file %d of %d: ", progress->file + 1, progress->file_count);
  describe(progress, line + strlen(line), sizeof line - strlen(line));
  status_line_show(line);
}

bool progress_print(Progress *progress, const char *bytes, size_t length) {
  if (progress->shares_terminal)
    status_line_erase();
  if (!print_bytes(bytes, length))
    return false;
  wake_if_long(progress);
  if (progress->stage == PROGRESS_SHOWN)
    draw(progress);
  return true;
}

void progress_finish(Progress *progress, int status) {
  if (progress->stage != PROGRESS_SHOWN)
    return;
  char summary[128];
  describe(progress, summary, sizeof summary);
  complain("%s%s", summary, status == EXIT_ERROR ? ", with errors" : "");
}
