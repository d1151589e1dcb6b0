// The fuzz target of the SMT-LIB reader: the input is a script.
#include "harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  Input input = {(const char *)data, size};
  Random random = input_random(input);
  examine_run(input, 0, &random);
  return 0;
}
