#!/bin/sh
# Both libraries define the header's functions, and no other name that a user's could meet.
# shellcheck source=tests/install/support.sh
. "$CHECKOUT/tests/install/support.sh"

# The preprocessor reads the header here, not the pattern that the build uses.
cc -E -P "$prefix/include/polya.h" | tr '\n;' ' \n' | grep -v typedef |
  grep -o 'polya_[a-z0-9_]* *(' | tr -d ' (' | sort >declared
grep -qx polya_prove declared || fail "The header was misread."

nm -g --defined-only "$library/libpolya.a" | awk 'NF == 3 { print $3 }' | sort | diff declared -
nm -D --defined-only "$library/libpolya.so" | awk '{ print $3 }' | sort | diff declared -
same "The soname" "$(objdump -p "$library/libpolya.so" | awk '$1 == "SONAME" { print $2 }')" \
  libpolya.so.0

# A user defines every name that polya uses inside, and polya calls none of the user's.
write_example
nm "$library/libpolya.a" | awk '$2 ~ /^[tdrb]$/ && $3 ~ /^[a-z]+_[a-z0-9_]+$/ { print $3 }' |
  sort -u >internal
grep -q "^q_" internal || fail "The internal names were misread."
sed 's/.*/void &(void) { __builtin_trap(); }/' internal >user.c
cc -w -c user.c
cc -o static example.c user.o -I"$prefix/include" "$library/libpolya.a" -lmpfi -lmpfr -lgmp -lm
runs_as_shown ./static static
cc -o shared example.c user.o -I"$prefix/include" -rdynamic \
  -L"$library" -Wl,-rpath,"$library" -lpolya
runs_as_shown ./shared shared
