# shellcheck shell=sh
# What the tests of the program share. They run in an empty folder, and stop at the first failure.
set -eu

# A sanitizer's report must not pass for the status of a false claim.
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"
touch out err

behaviour() {
  current=$1
}

fail() {
  printf 'FAILED: %s: %s\n--- output\n%s\n--- errors\n%s\n' "$current" "$1" "$(cat out)" "$(cat err)"
  exit 1
}

# expect STATUS ARGUMENT...: runs the program, with its output in `out` and its errors in `err`.
expect() {
  wanted=$1
  shift
  status=0
  "$POLYA" --check "$@" >out 2>err || status=$?
  [ "$status" = "$wanted" ] || fail "polya $* ended with $status, not $wanted"
}

# is FILE LINE...: the file has exactly these lines.
is() {
  file=$1
  shift
  { [ $# = 0 ] || printf '%s\n' "$@"; } | cmp -s - "$file" || fail "$file is not: $*"
}

has() {
  grep -qF -- "$2" "$1" || fail "$1 does not have: $2"
}

first_words_are() {
  [ "$(grep -o '^[a-z][a-z]*' out | xargs)" = "$*" ] || fail "the answers are not: $*"
}

# A claim that is true, but out of reach with `--modules additive`.
# shellcheck disable=SC2034
beyond_addition='x < y => exp(x) < exp(y)'
