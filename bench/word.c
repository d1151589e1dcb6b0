// The least that a process can do: the floor under the time of any prover.
#include <stdio.h>

int main(void) {
  return puts("unsat") == EOF;
}
