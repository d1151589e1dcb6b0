# --coq, as far as it can be tested without Coq. tests/coq/run has Coq read the files.
. "$(dirname "$0")/support.sh"

square='0 < x < y => x^2 < y^2'

behaviour 'a proved claim becomes a theorem with the names of its user'
expect 0 prove --coq a.v "$square"
is out proved
has a.v 'Theorem claim_1 : forall (x y : R),'
has a.v '  0 < x < y ->'
has a.v '  x ^ 2 < y ^ 2.'

behaviour 'only the lemmas that a proof needs are copied'
! grep -q 'row_' a.v || fail 'a.v has more than it needs'

behaviour 'a stored certificate gives the same file'
expect 0 prove --proof a.certificate "$square"
expect 0 check --coq b.v --claim "$square" a.certificate
is out valid
cmp -s a.v b.v || fail 'the files differ'

behaviour 'an invalid certificate gives no file'
expect 1 check --coq c.v --claim 'x < y => x^2 < y^2' a.certificate
[ ! -e c.v ] || fail 'c.v exists'

behaviour 'each proved claim of a file is a theorem of its number, with threads too'
printf '%s\n' "$square" 'x < 0' 'x < )' 'x > 0 => exp(x) > 1' >claims
expect 3 --coq a.v claims
[ "$(grep -o '^Theorem claim_[0-9]*' a.v | xargs)" = 'Theorem claim_1 Theorem claim_4' ] ||
  fail 'the theorems are not 1 and 4'
expect 3 -j 2 --coq b.v <claims
cmp -s a.v b.v || fail 'the files differ'

behaviour "a script's last negation is the conclusion"
echo '(declare-const x Real)(assert (> x 1))(assert (not (> (* x x) x)))(check-sat)' >script
expect 0 --coq a.v script
is out unsat
has a.v '  x * x > x.'
expect 0 -j 2 --coq b.v script
cmp -s a.v b.v || fail 'the files differ'

behaviour 'axioms are hypotheses of the theorem'
echo 'forall x. f(x) > 0' >axioms
expect 0 prove --axioms axioms --coq a.v 'f(a) >= 0'
has a.v '  (forall x : R, f x > 0) ->'

behaviour 'a step that cannot be exported is an error, and leaves the old file'
echo old >a.v
expect 3 prove --coq a.v '0 < x < y => x^1000000 < y^1000000'
is out proved
has err 'a.v is not written: step'
has err 'exponent above 5000'
is a.v old

behaviour 'if nothing is proved, the old file stays'
expect 1 prove --coq a.v 'x < 0'
is a.v old

behaviour 'no input is overwritten'
cp claims before
expect 3 --coq claims claims
expect 3 check --coq claims claims a.certificate
expect 3 prove --axioms claims --coq claims "$square"
cmp -s claims before || fail 'the input has changed'
expect 3 prove --coq a.v --proof a.v "$square"
expect 3 --coq a.v claims script
is a.v old

behaviour 'a full disk is reported'
expect 3 prove --coq /dev/full "$square"
has err 'cannot write /dev/full'

behaviour 'terms too deep or too large for Coq are refused at once'
awk 'BEGIN { printf "(declare-const x Real)(declare-fun f (Real) Real)(assert (> x x))(assert (> ";
             for (i = 0; i < 10000; i++) printf "(f "; printf "x";
             for (i = 0; i < 10000; i++) printf ")"; print " 0))(check-sat)" }' >deep
expect 3 --coq a.v deep
has err 'nested too deeply'
awk 'BEGIN { printf "(declare-const x Real)(assert (> x x))(assert ";
             for (i = 0; i < 200; i++) printf "(let ((x (+ x x))) "; printf "(> x 0)";
             for (i = 0; i < 200; i++) printf ")"; print ")(check-sat)" }' >wide
expect 3 --coq a.v wide
has err 'too large'
