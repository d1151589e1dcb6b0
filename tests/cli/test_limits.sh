#!/bin/sh
# Input past the limits, and limits that the system sets.
# shellcheck source=tests/cli/support.sh
# shellcheck disable=SC3045 # every shell in use has these options of ulimit
. "$(dirname "$0")/support.sh"

repeat() {
  yes "$1" | head -n "$2" | tr -d '\n'
}

behaviour '--memory takes a size with its unit'
for size in 500M 2G 1.5g 64MiB 4096kB; do
  expect 0 --memory $size prove '1 > 0'
done
for size in 500 0M 10K -1G M 1e3M 2GG; do
  expect 3 --memory $size prove '1 > 0'
  has err 'such as 500M'
done

behaviour 'a claim that needs too much memory does not stop the others'
{ seq -f 'x%g +' 20000 | tr -d '\n' && printf '1 > 0\n2 > 1\n'; } >wide
expect 3 --memory 2M wide
first_words_are proved
has err 'line 1: memory ran out'
expect 2 --memory 12M -j 2 wide
first_words_are unknown proved
has out 'memory ran out'

behaviour 'a check that runs out of memory gives no verdict'
{ repeat 'x + ' 20000 && echo '1 > 20000x'; } >sum
expect 0 --proof proof sum
expect 3 check --memory 1M sum proof
has err 'memory ran out'
expect 3 check --memory 1M sum /dev/zero
has err 'larger than the memory'

behaviour 'an endless line is refused'
expect 3 --memory 10M </dev/zero
has err 'line 1: memory ran out'
yes '' | expect 3 --memory 4M
has err 'memory ran out'

behaviour 'huge numbers and deep brackets end at once'
{ repeat '(' 1000000 && printf '1\n1e999999999 > 0\n9^9^9^9 > 0\nfloor(exp(exp(100))) > 0\n'; } >huge
{ repeat '1e99999 + ' 100000 && echo '1 > 0'; } >>huge
expect 3 huge
first_words_are proved proved
has err 'nested more than 1000 deep'
has err 'an exponent of at most 100000'
has err 'digits in all'
{ printf '(assert (< 0 (* ' && repeat '1e99999 ' 100000 && echo ')))(assert (< 1e99999 0))(check-sat)'; } >huge
expect 3 huge
has out 'digits in all'
has out 'unsat'

behaviour 'a small stack limit does no harm'
{
  echo '(declare-const x Real)(declare-fun f (Real) Real)(assert (let ((a '
  repeat '(f ' 11900 && echo x && repeat ')' 11900
  echo ')) (< 1 a 0)))(check-sat)'
} >deep
(
  ulimit -s 256
  expect 0 --explain deep
  first_words_are unsat
  expect 0 -j 2 deep
  first_words_are unsat
)

behaviour 'a limit on address space gives an answer or an error'
# A sanitizer cannot start under such a limit.
if (ulimit -v 1000000 && "$POLYA" --version) >/dev/null 2>&1; then
  (ulimit -v 1000000 && expect 3 </dev/zero)
  has err 'line 1: a claim is longer than 256 MB'
  for kilobytes in 16000 24000 32000 48000; do
    status=0
    (ulimit -v $kilobytes && exec "$POLYA" --check huge wide deep) >out 2>err || status=$?
    [ $status = 3 ] || fail "the status is $status under $kilobytes kB"
  done
fi

behaviour 'a certificate that cannot be written whole leaves the old file'
echo old >kept
seq -f 'x > %g => x > 0' 50 >many
status=0
(ulimit -f 1 && exec "$POLYA" --proof kept many) >/dev/null 2>err || status=$?
[ $status = 3 ] || fail "the status is $status"
has err 'cannot write kept'
is kept old
[ "$(echo kept*)" = kept ] || fail 'a temporary file is left'
