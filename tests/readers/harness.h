// What the three fuzz targets share. A target is a function of its input alone: its choices are
// seeded by the input's bytes, and the search is held to counted work, never to a deadline.
#ifndef POLYA_TESTS_READERS_HARNESS_H
#define POLYA_TESTS_READERS_HARNESS_H

#include <stdbool.h>

#include "base/random.h"
#include "polya.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

typedef struct {
  const char *bytes;
  size_t length;
} Input;

Random input_random(Input input);

// In a block of its own exact size, with a terminator if asked, so that reading past it is caught.
char *input_copy(Input input, bool terminated);

// The ticks that each search or check gets from now on, whatever the options say.
enum { NO_SEARCH = 0, SHORT_SEARCH = 40000, LONG_CHECK = 20000000 };
void hold_effort(uint64_t ticks);

// An oracle: aborts, after printing what was expected and the evidence, unless the condition holds.
void require(bool condition, const char *expectation, const char *evidence);

void require_position(Input input, uint64_t line, uint64_t column);

// The length of the JSON value at the start of the text, or 0 if it is malformed or not UTF-8.
size_t json_value_length(const char *text);
bool is_utf8(const char *text);

typedef struct {
  char *bytes; // terminated
  size_t length;
} Channel;

typedef struct {
  Channel channels[POLYA_CHANNEL_CERTIFICATE + 1];
  int status;
} Transcript;

// Runs the input, in pieces if `cuts` is not null. Times are blanked.
Transcript transcript_of(Input input, unsigned flags, Random *cuts);
void transcript_free(Transcript *transcript);

// Runs the input whole and in pieces, with these flags and some random ones, under every oracle.
void examine_run(Input input, unsigned flags, Random *random);

#endif
