# shellcheck shell=sh
# For the parts of tests/install/run. Each starts in an empty folder, with polya in $prefix.
set -eu
prefix=$WORK/prefix
library=$(dirname "$(find "$prefix" -name libpolya.a)")
version=$("$prefix/bin/polya" --version | cut -d ' ' -f 2)
export prefix library version

fail() {
  printf '%s\n' "$*" >&2
  exit 1
}

# Usage: same WHAT ACTUAL EXPECTED
same() {
  [ "$2" = "$3" ] || fail "$(printf '%s is\n%s\nand should be\n%s' "$1" "$2" "$3")"
}

have() {
  command -v "$1" >/dev/null || { echo "skipped what needs $1" && false; }
}

# The shared libraries that a file names.
needs() {
  objdump -p "$1" | awk '$1 == "NEEDED" { print $2 }'
}

# The README's first block in C, and the block of text after it.
readme_block() {
  awk -v kind="$1" '$0 == "```c" { seen = 1 }
                    inside && $0 == "```" { exit }
                    inside { print }
                    seen && $0 == "```" kind { inside = 1 }' "$CHECKOUT/README.md"
}

write_example() {
  readme_block c >example.c
  grep -q polya_new example.c || fail "The README has no example in C."
}

# Usage: runs_as_shown PROGRAM shared|static
runs_as_shown() {
  output=$("$1") || fail "$1 failed."
  [ -n "$output" ] || fail "$1 printed nothing."
  same "The output of $1" "$output" "$(readme_block text)"
  linked=static
  if needs "$1" | grep -qx 'libpolya\.so\.0'; then linked=shared; fi
  same "The library in $1" "$linked" "$2"
}
