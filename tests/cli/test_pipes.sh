#!/bin/sh
# The program on pipes, and output that cannot be written.
# shellcheck source=tests/cli/support.sh
. "$(dirname "$0")/support.sh"

mkfifo requests replies

connect() {
  "$POLYA" --check <requests >replies 2>err &
  exec 3>requests 4<replies
}

# ask TEXT REPLY: the reply must come while the input is still open.
ask() {
  printf '%b' "$1" >&3
  read -r reply <&4 || fail "no reply to $1"
  [ "$reply" = "$2" ] || fail "the reply to $1 is: $reply"
}

behaviour 'each command is answered as it arrives, and exit does not wait for the end'
connect
ask '(set-option :print-success true)' success
ask '(declare-const x Real)' success
ask '(assert (> (* x x) 2))' success
ask '(push 1)' success
ask '(assert (< 0 x 1))' success
ask '(check-sat)' unsat
ask '(pop 1)' success
ask '(check-sat)' sat
ask '(exit)' success
wait $! || fail 'the status is not 0'
exec 3>&- 4<&-

behaviour 'each claim is answered as its line ends'
connect
ask 'x > 1 => x > 0\n' 'proved   line 1: x > 1 => x > 0'
ask '2 > 1\n' 'proved   line 2: 2 > 1'
exec 3>&-
wait $! || fail 'the status is not 0'
exec 4<&-

behaviour 'a closed pipe is reported'
connect
exec 4<&-
echo '1 > 0' >&3
status=0
wait $! || status=$?
exec 3>&-
[ $status = 3 ] || fail "the status is $status"
has err 'cannot write to standard output'

behaviour 'a full disk is reported'
if [ -c /dev/full ]; then
  status=0
  "$POLYA" prove '1 > 0' >/dev/full 2>err || status=$?
  [ $status = 3 ] || fail "the status is $status"
  has err 'cannot write to standard output'
fi

behaviour 'a script sets its own time limit'
{
  echo '(set-option :timeout 20)'
  for pigeon in $(seq 20); do
    echo "(declare-const p$pigeon Int)(assert (or $(seq -f "(= p$pigeon %g)" 19)))"
  done
  echo "(assert (distinct $(seq -f 'p%g' 20)))(check-sat)(get-info :reason-unknown)"
} >pigeons
expect 0 --timeout 200 <pigeons
first_words_are unknown
has out timeout
