// Stands in for libFuzzer: gives a fuzz target each file that is named, and some of its prefixes.
#include "harness.h"

#include <stdio.h>

enum { LONGEST = 1 << 20, PREFIXES = 8 };

int main(int argc, char **argv) {
  static uint8_t bytes[LONGEST];
  for (int i = 1; i < argc; i++) {
    FILE *file = fopen(argv[i], "rb");
    if (!file) {
      perror(argv[i]);
      return 1;
    }
    size_t size = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    for (size_t part = PREFIXES; part > 0; part--)
      LLVMFuzzerTestOneInput(bytes, size * part / PREFIXES);
  }
  return argc < 2;
}
