// Runs an input as the program does, and holds what comes out to the manual's promises.
#include "harness.h"

#include <stdlib.h>
#include <string.h>

#include "base/vector.h"

static int record(void *context, polya_channel which, const char *bytes, size_t length) {
  Channel *channel = &((Transcript *)context)->channels[which];
  char *grown = realloc(channel->bytes, channel->length + length + 1);
  if (!grown)
    abort();
  memcpy(grown + channel->length, bytes, length);
  channel->bytes = grown;
  channel->length += length;
  grown[channel->length] = '\0';
  return 0;
}

// Each time becomes a single 0.
static void blank_times(Channel *channel) {
  static const char key[] = ", \"seconds\": ";
  size_t kept = 0;
  for (size_t i = 0; i < channel->length;) {
    char *at = channel->bytes + i;
    size_t digits = *at == ',' && strncmp(at, key, strlen(key)) == 0
                        ? strspn(at + strlen(key), "0123456789.")
                        : 0;
    size_t size = digits > 0 ? strlen(key) : 1;
    memmove(channel->bytes + kept, at, size);
    kept += size;
    i += size + digits;
    if (digits > 0)
      channel->bytes[kept++] = '0';
  }
  channel->bytes[channel->length = kept] = '\0';
}

static void feed(polya_solver *solver, Input input, Random *cuts) {
  uint32_t longest = cuts ? 1U << random_below(cuts, 8) : 0;
  for (size_t done = 0; done < input.length && polya_run_wants_input(solver);) {
    size_t length = cuts ? random_below(cuts, longest + 1) : input.length;
    length = length < input.length - done ? length : input.length - done;
    char *piece = input_copy((Input){input.bytes + done, length}, false);
    polya_run_feed(solver, piece, length);
    free(piece);
    done += length;
  }
}

Transcript transcript_of(Input input, unsigned flags, Random *cuts) {
  Transcript transcript = {0};
  for (size_t i = 0; i < COUNT_OF(transcript.channels); i++)
    record(&transcript, (polya_channel)i, "", 0);
  polya_solver *solver = polya_new();
  polya_status status = polya_run_start(solver, NULL, flags, record, &transcript);
  require(status == POLYA_OK, "a run starts", polya_error_message(solver));
  feed(solver, input, cuts);
  transcript.status = polya_run_finish(solver);
  polya_free(solver);
  blank_times(&transcript.channels[POLYA_CHANNEL_ANSWERS]);
  return transcript;
}

void transcript_free(Transcript *transcript) {
  for (size_t i = 0; i < COUNT_OF(transcript->channels); i++)
    free(transcript->channels[i].bytes);
}

static void require_same(const Transcript *whole, const Transcript *cut) {
  for (size_t i = 0; i < COUNT_OF(whole->channels); i++) {
    Channel a = whole->channels[i], b = cut->channels[i];
    require(a.length == b.length && memcmp(a.bytes, b.bytes, a.length) == 0,
            "pieces give the output of the whole, and not this", b.bytes);
  }
  require(whole->status == cut->status, "pieces give the status of the whole", "");
}

// A quote inside a string is escaped, so a key cannot be mistaken.
static uint64_t number_after(const char *object, const char *key) {
  const char *found = strstr(object, key);
  return found ? strtoull(found + strlen(key), NULL, 10) : 0;
}

static void examine_json(Input input, const Transcript *transcript) {
  static const char error[] = "{\"answer\": \"error\"";
  Channel answers = transcript->channels[POLYA_CHANNEL_ANSWERS];
  bool any_error = false;
  for (size_t start = 0; start < answers.length;) {
    const char *at = answers.bytes + start;
    size_t length = json_value_length(at);
    require(*at == '{' && length > 0 && at[length] == '\n', "each line is a JSON object", at);
    char *object = input_copy((Input){at, length}, true);
    if (strncmp(object, error, strlen(error)) == 0) {
      any_error = true;
      uint64_t column = number_after(object, ", \"column\": ");
      if (column > 0)
        require_position(input, number_after(object, ", \"line\": "), column);
    }
    free(object);
    start += length + 1;
  }
  require(any_error == (transcript->status == 3), "the status is 3 just if there is an error",
          answers.bytes);
}

static void examine_certificate(Input input, Channel certificate) {
  polya_solver *solver = polya_new();
  const char *report;
  hold_effort(LONG_CHECK);
  polya_verdict verdict = polya_verify(solver, input.bytes, input.length, certificate.bytes,
                                       certificate.length, &report);
  require(verdict == POLYA_VALID || verdict == POLYA_VALID_IN_PART,
          "the certificate of a run is valid for its input", report);
  polya_free(solver);
}

void examine_run(Input input, unsigned flags, Random *random) {
  flags |= POLYA_RUN_CERTIFICATE;
  flags |= random_below(random, 2) ? POLYA_RUN_JSON : 0;
  flags |= random_below(random, 2) ? POLYA_RUN_EXPLAIN : 0;
  // A search costs as much as some hundred readings, but only it leads to models and proofs.
  hold_effort(random_below(random, 32) == 0 ? SHORT_SEARCH : NO_SEARCH);
  Transcript whole = transcript_of(input, flags, NULL), cut = transcript_of(input, flags, random);
  require_same(&whole, &cut);
  if (flags & POLYA_RUN_JSON)
    examine_json(input, &whole);
  if (whole.channels[POLYA_CHANNEL_CERTIFICATE].length > 0)
    examine_certificate(input, whole.channels[POLYA_CHANNEL_CERTIFICATE]);
  transcript_free(&whole);
  transcript_free(&cut);
}
