#include "peer.h"

#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { PATIENCE_MILLISECONDS = 2000 };

static bool starts_with(const char *text, const char *start) {
  return strncmp(text, start, strlen(start)) == 0;
}

Answer answer_named(const char *response) {
  if (starts_with(response, "sat\n"))
    return ANSWER_SAT;
  if (starts_with(response, "unsat\n"))
    return ANSWER_UNSAT;
  return starts_with(response, "unknown\n") ? ANSWER_UNKNOWN : ANSWER_ERROR;
}

static bool start(Peer *peer) {
  char *arguments[] = {"z3", "-in", "-t:100", NULL};
  int questions[2], answers[2];
  if (pipe(questions) != 0 || pipe(answers) != 0)
    return false;
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, questions[0], STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, answers[1], STDOUT_FILENO);
  posix_spawn_file_actions_addclose(&actions, questions[1]);
  posix_spawn_file_actions_addclose(&actions, answers[0]);
  bool started = posix_spawnp(&peer->process, "z3", &actions, NULL, arguments, environ) == 0;
  posix_spawn_file_actions_destroy(&actions);
  close(questions[0]);
  close(answers[1]);
  peer->input = questions[1];
  peer->output = answers[0];
  peer->process = started ? peer->process : 0;
  signal(SIGPIPE, SIG_IGN);
  return started;
}

void peer_stop(Peer *peer) {
  if (!peer->process)
    return;
  close(peer->input);
  close(peer->output);
  kill(peer->process, SIGKILL);
  waitpid(peer->process, NULL, 0);
  peer->process = 0;
}

static bool read_line(const Peer *peer, char *line, size_t size) {
  struct pollfd ready = {.fd = peer->output, .events = POLLIN};
  for (size_t length = 0; length + 1 < size; length++) {
    if (poll(&ready, 1, PATIENCE_MILLISECONDS) != 1 || read(peer->output, line + length, 1) != 1)
      return false;
    if (line[length] == '\n')
      return true;
  }
  return false;
}

Answer peer_ask(Peer *peer, const char *script) {
  peer->is_absent = peer->is_absent || (!peer->process && !start(peer));
  if (peer->is_absent)
    return ANSWER_UNKNOWN;
  char line[256] = "";
  if (dprintf(peer->input, "(reset)\n%s", script) < 0 || !read_line(peer, line, sizeof line)) {
    peer_stop(peer);
    return ANSWER_UNKNOWN;
  }
  Answer answer = answer_named(line);
  if (answer == ANSWER_ERROR)
    peer_stop(peer);
  return answer;
}
