#!/bin/sh
# --proof and `polya check`.
# shellcheck source=tests/cli/support.sh
. "$(dirname "$0")/support.sh"

claim='0 < x < y => x^2 < y^2'

behaviour 'the proof of a claim is checked against its text or a file'
expect 0 prove --proof proof "$claim"
expect 0 check --claim "$claim" proof
is out valid
echo "$claim" >problem
expect 0 check problem proof
expect 0 check - proof <problem
expect 0 check problem - <proof

behaviour 'a certificate that is cut short, or for another claim, is invalid'
sed '$d' proof >short
expect 1 check problem short
first_words_are invalid
expect 1 check --claim 'x < y => x^2 < y^2' proof
has out 'line '
expect 1 check problem /dev/null

behaviour 'what cannot be read is an error, not a verdict'
expect 3 check problem absent
expect 3 check --claim '0 < < x' proof
is out
has err 'column 5'

behaviour 'a certificate for some of the goals says so'
printf 'x > 0\n%s\n' "$claim" >two
expect 1 --proof partial two
expect 0 check two partial
is out valid "  but only for 1 of the problem's 2 goals: 2"

behaviour 'get-proof gives what --proof writes, as a string that check accepts'
echo '(declare-const x Real)(assert (< x 0 x))(check-sat)(get-proof)' >script
expect 0 --proof written script
sed 1d out >printed
[ "$(cat printed)" = "\"$(sed 's/"/""/g' written)
\"" ] || fail 'the two differ'
expect 0 check script printed
is out valid

behaviour 'without a proof, the file is left alone'
echo precious >kept
expect 1 prove --proof kept 'x > 0'
is kept precious
expect 1 prove --proof new 'x > 0'
[ ! -e new ] || fail 'a file was made'

behaviour 'the input is never overwritten, under any name'
ln -s problem link
expect 3 --proof link problem
# shellcheck disable=SC2094
expect 3 --proof problem <problem
is problem "$claim"

behaviour 'a proof replaces the file that a link points to'
ln -s kept pointer
expect 0 prove --proof pointer "$claim"
[ -L pointer ] || fail 'the link is gone'
cmp -s kept proof || fail 'the file was not replaced'

behaviour 'a proof that cannot be written whole leaves nothing behind'
expect 3 prove --proof absent/proof "$claim"
has err 'cannot write absent/proof'
mkdir small
echo precious >small/proof
(ulimit -f 0 && "$POLYA" prove --proof small/proof "$claim" 2>&1 || echo "status $?") | cat >out
has out 'cannot write small/proof'
has out 'status 3'
is small/proof precious
[ "$(ls small)" = proof ] || fail 'a temporary file is left'
