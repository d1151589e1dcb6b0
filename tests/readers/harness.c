#include "harness.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/table.h"

Random input_random(Input input) {
  return (Random){hash_bytes(input.bytes, input.length)};
}

char *input_copy(Input input, bool terminated) {
  char *copy = malloc(input.length + (terminated || input.length == 0));
  if (!copy)
    abort();
  memcpy(copy, input.bytes, input.length);
  if (terminated)
    copy[input.length] = '\0';
  return copy;
}

static uint64_t effort;

void hold_effort(uint64_t ticks) {
  effort = ticks;
}

// The linker sends the library's calls of budget_arm to the second of these.
void real_budget_arm(Budget *budget, uint64_t ticks, double seconds) __asm__("__real_budget_arm");
void held_budget_arm(Budget *budget, uint64_t ticks, double seconds) __asm__("__wrap_budget_arm");

void held_budget_arm(Budget *budget, uint64_t ticks, double seconds) {
  (void)seconds;
  real_budget_arm(budget, ticks < effort ? ticks : effort, 0);
}

void require(bool condition, const char *expectation, const char *evidence) {
  if (condition)
    return;
  fprintf(stderr, "oracle: expected that %s\n%s\n", expectation, evidence);
  abort();
}

// In UTF-16, a byte that looks like a line end need not be one.
static bool may_be_wide(Input input) {
  return memchr(input.bytes, 0, input.length) ||
         (input.length > 0 && (unsigned char)input.bytes[0] >= 0xFE);
}

void require_position(Input input, uint64_t line, uint64_t column) {
  uint64_t lines = 1, width = 0;
  for (size_t i = 0; i < input.length; i++) {
    if (input.bytes[i] == '\r' && i + 1 < input.length && input.bytes[i + 1] == '\n')
      continue;
    if (input.bytes[i] == '\r' || input.bytes[i] == '\n')
      lines++;
    else if (lines == line)
      width++;
  }
  if (may_be_wide(input))
    lines = width = input.length;
  char place[64];
  snprintf(place, sizeof place, "line %llu, column %llu", (unsigned long long)line,
           (unsigned long long)column);
  require(line >= 1 && line <= lines && column >= 1 && column <= width + 1,
          "an error is at a place inside the input", place);
}
