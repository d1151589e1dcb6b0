#!/bin/sh
# -j changes nothing but the time. `make threads` runs this under ThreadSanitizer.
# shellcheck source=tests/cli/support.sh
. "$(dirname "$0")/support.sh"

# record NAME ARGUMENT...: both outputs in their order, without times, and then the status.
record() {
  name=$1
  shift
  status=0
  "$POLYA" "$@" <input >out 2>&1 || status=$?
  sed -e 's/"seconds": [0-9.]*//' -e '/^  microseconds /d' out >"$name"
  echo "status $status" >>"$name"
}

same_with_threads() {
  record alone "$@"
  record shared -j 3 "$@"
  diff alone shared >out || fail "-j 3 changes polya $*"
}

for i in $(seq 12); do
  printf '0 < x < y => x^2 < y^2 + %s\n\n# a comment\nx < y => 1/y < %s/x\n' "$i" "$i"
  printf 'x > %s,\r\n  y > x =>\r\n  exp(y) > 2\r\nx + > %s\n' "$i" "$i"
  printf '(x + (%s > 0\n(assert) > 1 => assert > 0\n; 1 > 0\nf(x) <= %s\n' "$i" "$i"
done >mixed
printf 'x > 1 => x > 0' >>mixed
cp mixed input
echo '(declare-const x Real)(assert (> (* x x) 2))(check-sat)(get-model)(oops)
(assert (< 0 x 1))(check-sat)(exit)(check-sat)' >script
echo 'forall x. f(x) <= 1' >axioms
echo "$beyond_addition" >hard
: >empty
mkdir folder

behaviour 'answers, errors and their lines are the same'
same_with_threads mixed
has shared 'proved   mixed:145: x > 1 => x > 0'
has shared 'status 3'
same_with_threads --json
same_with_threads --explain --stats --trace mixed

behaviour 'files of every kind keep their order'
same_with_threads script mixed missing script folder empty - hard script
has shared 'cannot open missing'
has shared 'cannot read folder'

behaviour 'each thread has the options, the terms and the axioms'
same_with_threads --modules additive hard
has shared 'status 2'
same_with_threads --axioms axioms --term 'x + 1' --check mixed
has shared 'proved   mixed:12: f(x) <= 1'

behaviour 'the certificate is the same, with the same goal numbers'
for i in $(seq 30); do
  printf 'x > %s => x > 100\nx > %s => x^2 > x\n' "$i" "$i"
done >goals
same_with_threads --proof - goals
same_with_threads --proof - script
expect 1 -j2 --proof proof goals
expect 0 check goals proof
has out 'only for 30 of'
expect 3 -j2 --proof goals goals
has err 'would overwrite'

behaviour 'there may be more claims than are held at once'
seq -f '%g > 0' 9000 >input
same_with_threads
has shared 'proved   line 9000: 9000 > 0'

behaviour 'a script on standard input is the same'
cp script input
same_with_threads

behaviour 'a deep expression fits the stack of a thread'
awk 'BEGIN { printf "(declare-fun f (Real) Real)(assert (and false (> "
  for (i = 0; i < 5000; i++) printf "(f "; printf "0"
  for (i = 0; i < 5000; i++) printf ")"; print " 0)))(check-sat)" }' >deep
same_with_threads deep
has shared unsat

behaviour 'a claim is answered while the input stays open, and a closed pipe ends the wait'
mkfifo requests replies
"$POLYA" -j 2 <requests >replies 2>err &
exec 3>requests 4<replies
echo '2 > 1' >&3
read -r reply <&4
[ "$reply" = 'proved   line 1: 2 > 1' ] || fail "the reply is: $reply"
exec 4<&-
echo '3 > 1' >&3
status=0
wait $! || status=$?
exec 3>&-
[ $status = 3 ] || fail "the status is $status"
has err 'cannot write to standard output'

behaviour 'the number of threads is checked'
expect 0 -j 0 hard
expect 0 --jobs=2 hard
expect 0 prove -j 2 '-j < 1 - j'
for bad in x -1 2.5 1025 99999999999999999999 ''; do
  expect 3 -j "$bad" hard
  has err 'number of threads'
done
expect 3 hard -j

slow_batch() {
  echo '1 > 0'
  sleep 2
  printf '2 > 1\n1 > 2\n'
}

behaviour 'only a terminal gets progress and a summary'
slow_batch >requests &
expect 1 -j 2 requests
is err
if script --version 2>/dev/null | grep -q util-linux; then
  slow_batch >requests &
  TERM=xterm script -qc "'$POLYA' -j 2 requests >out" /dev/null >err </dev/null
  has err 'polya: 2 proved, 1 false, 0 unknown in '
  first_words_are proved proved false
fi
