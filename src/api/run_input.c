// A run's input: decoding it, telling its format, and feeding the readers, whose claims and
// commands are answered as soon as they are whole.
#include "api/run.h"

// A feed is read a slice at a time, so that its size does not add to the memory needed.
enum { SLICE = 1 << 16, LONGEST_MEGABYTES = 256 };

typedef struct {
  const char *bytes;
  size_t length;
  bool last;
} Piece;

static void hand_over(Run *run, Source claim) {
  run->writing = true;
  int refused = run->taker(run->context, claim.bytes, claim.length, claim.line, ++run->goals);
  run->writing = false;
  if (refused)
    run_end_early(run, solver_fail(run->solver, POLYA_ERROR_OUTPUT, "the taker ended the run"));
}

static void read_claims(Run *run, Piece piece) {
  claim_splitter_feed(&run->splitter, piece.bytes, piece.length);
  if (piece.last)
    claim_splitter_end(&run->splitter);
  Source source;
  while (run_goes_on(run) && claim_splitter_next(&run->splitter, &source)) {
    run->unanswered = 0;
    if (run->taker)
      hand_over(run, source);
    else
      claims_answer(run, source);
  }
}

static void read_script(Run *run, Piece piece) {
  if (!run->script.reader)
    run->script.reader = script_new(&run->solver->syntax);
  script_feed(run->script.reader, piece.bytes, piece.length);
  if (piece.last)
    script_end(run->script.reader);
  Command command;
  while (run_goes_on(run) && script_next(run->script.reader, &command)) {
    run->unanswered = 0;
    commands_execute(run, &command);
  }
}

// Bytes beyond ASCII may be parts of blanks.
static bool may_be_all_blank(Piece piece) {
  for (size_t i = 0; i < piece.length; i++)
    if ((unsigned char)piece.bytes[i] < 0x80 && !is_blank((unsigned char)piece.bytes[i]))
      return false;
  return true;
}

// Returns all that has been read so far.
static Piece read_head(Run *run, Piece piece) {
  enum { SHORT_HEAD = 256 };
  text_append(&run->head, piece.bytes, piece.length);
  Piece head = {run->head.bytes, run->head.length, piece.last};
  if (run->flags & POLYA_RUN_ONE_CLAIM) {
    if (piece.last)
      claims_answer(run, (Source){head.bytes, head.length, 1});
    return head;
  }
  // To look through a long run of blanks after each piece of it would take quadratic time.
  if (piece.last || head.length <= SHORT_HEAD || !may_be_all_blank(piece))
    run->format = format_detect(head.bytes, head.length, head.last);
  return head;
}

static polya_status read_piece(polya_solver *solver, void *arguments) {
  Run *run = solver->run;
  Piece piece = *(Piece *)arguments;
  Span text = decoder_feed(&run->decoder, (Span){piece.bytes, piece.length}, piece.last);
  piece = (Piece){text.bytes, text.length, piece.last};
  run->unanswered += piece.length;
  if (run->format == FORMAT_NEED_MORE)
    piece = read_head(run, piece);
  if (run->format == FORMAT_CLAIMS)
    read_claims(run, piece);
  else if (run->format == FORMAT_SCRIPT && run->taker)
    run->ended = true;
  else if (run->format == FORMAT_SCRIPT)
    read_script(run, piece);
  if (run->unanswered > (size_t)LONGEST_MEGABYTES << 20)
    return solver_fail(solver, POLYA_ERROR_LIMIT,
                       "a %s is longer than %d MB; the rest of the input is not read",
                       run->format == FORMAT_SCRIPT ? "command" : "claim", LONGEST_MEGABYTES);
  return POLYA_OK;
}

static polya_status report_failure(polya_solver *solver, void *unused) {
  (void)unused;
  Run *run = solver->run;
  uint32_t line = run->format == FORMAT_CLAIMS ? claim_splitter_line(&run->splitter) : 0;
  report_error(run, (Position){line, 0}, solver->error.message);
  return POLYA_OK;
}

// A stop that gets this far was inside a reader or between its commands, and nothing can go on.
static void feed(Run *run, Piece piece) {
  if (!run_goes_on(run))
    return;
  polya_solver *solver = run->solver;
  polya_status status = solver_call(solver, read_piece, &piece);
  if (status == POLYA_OK)
    return;
  run_end_early(run, status);
  stack_reset(solver);
  solver_call(solver, report_failure, NULL);
}

void run_feed(Run *run, const char *bytes, size_t length) {
  for (size_t at = 0; run_goes_on(run) && at < length; at += SLICE)
    feed(run, (Piece){bytes + at, length - at < SLICE ? length - at : SLICE, false});
}

void run_end_input(Run *run) {
  feed(run, (Piece){"", 0, true});
}
