#!/bin/sh
# Scripts as other programs write them: the dialogues of clients, and generated terms.
# shellcheck source=tests/cli/support.sh
. "$(dirname "$0")/support.sh"

ask() {
  printf '%s\n' "$1" >&3
  read -r reply <&4 || fail "no reply to $1"
  [ "$reply" = "$2" ] || fail "the reply to $1 is: $reply"
}

behaviour 'a client that waits for one line after each command gets it'
mkfifo requests replies
"$POLYA" --check <requests >replies 2>err &
exec 3>requests 4<replies
ask '(set-option :print-success true)' success
ask '(set-option :diagnostic-output-channel "stdout")' success
ask '(set-option :produce-models true)' success
ask '(set-option :smt.mbqi false)' unsupported
ask '(set-logic QF_AUFNIRA)' success
ask '(declare-fun x () Real)' success
ask '(assert (let ((.def_0 (* x (- 2.0)))) (let ((.def_1 (= .def_0 (/ 1 3)))) .def_1)))' success
ask '(push 1)' success
ask '(declare-sort |T@U| 0)' success
ask '(declare-fun a () (Array |T@U| Real))' success
ask '(declare-fun u () |T@U|)' success
ask '(assert (forall ((v |T@U|)) (! (> (select a v) 0) :qid |a.1| :pattern ((select a v)))))' success
ask '(check-sat)' unknown
ask '(assert (! (< (select a u) x) :named goal))' success
ask '(check-sat)' unsat
ask '(get-unsat-core)' '(goal)'
ask '(pop 1)' success
ask '(check-sat)' sat
ask '(get-value (x ))' '((x (- (/ 1.0 6.0))))'
ask '(exit)' success
wait $! || fail 'the status is not 0'
exec 3>&- 4<&-

# lets COUNT STEP: x0, x1, ... each made from the one before, which STEP calls @; the last is negative.
lets() {
  awk -v count="$1" -v step="$2" 'BEGIN {
    for (i = 1; i <= count; i++) { term = step; gsub("@", "x" (i - 1), term); print "(let ((x" i, term "))" }
    print "(< x" count " 0)"
    for (i = 1; i <= count; i++) printf ")"
  }'
}
positive='(declare-const x0 Real)(assert (> x0 0))'

behaviour 'lets that each use the one before are deeper than any expression, and are proved'
echo "$positive(assert $(lets 25000 '(+ @ 1)'))(check-sat)" >deep
expect 0 --proof certificate deep
is out unsat
"$POLYA" check deep certificate >out || fail 'the certificate is not valid'

behaviour 'so they are under a quantifier, and they still have their models'
echo "(assert (exists ((x0 Real)) (and (> x0 0) $(lets 13000 '(+ @ 1)'))))(check-sat)" >deep
expect 0 deep
is out unsat
echo "$positive(assert $(lets 13000 '(- @ 1)'))(check-sat)(assert (> x0 13000))(check-sat)" >deep
expect 0 deep
is out sat unsat

behaviour 'a deep part that is named under a universal quantifier does not refute it'
echo "(assert (forall ((x0 Real)) (or (> x0 0) $(lets 13000 '(- @ 1)'))))(check-sat)" >deep
expect 0 --timeout 0.3 deep
grep -qx -e sat -e unknown out || fail 'a true formula is refuted'

behaviour 'lets that double stay shared'
echo "$positive(assert $(lets 200 '(+ @ @)'))(check-sat)" >double
expect 0 double
is out unsat

behaviour 'a pop releases what its scope held'
awk 'BEGIN { for (i = 0; i < 20000; i++)
  print "(push)(declare-sort U 0)(declare-const x Real)(assert (< " i " x 0))(check-sat)(pop)" }' >session
expect 0 --memory 2M session
[ "$(sort -u out)" = unsat ] || fail 'not every answer is unsat'
