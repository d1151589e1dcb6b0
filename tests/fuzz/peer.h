// The z3 program as a second opinion, kept running on a pair of pipes.
#ifndef POLYA_FUZZ_PEER_H
#define POLYA_FUZZ_PEER_H

#include <stdbool.h>
#include <sys/types.h>

typedef enum { ANSWER_UNKNOWN, ANSWER_SAT, ANSWER_UNSAT, ANSWER_ERROR } Answer;

// A zeroed one starts z3 at the first question.
typedef struct {
  pid_t process;
  int input, output;
  bool is_absent;
} Peer;

Answer answer_named(const char *response); // by its first line

// ANSWER_UNKNOWN if z3 is not installed, or is slow.
Answer peer_ask(Peer *peer, const char *script);
void peer_stop(Peer *peer);

#endif
