#!/bin/sh
# --axioms.
# shellcheck source=tests/cli/support.sh
. "$(dirname "$0")/support.sh"

cat >axioms <<'END'
# g is not in every problem
forall x. g(x) > 0
forall x y. x <= y => f(x) <= f(y)
END

behaviour 'each claim gets the axioms, and so must the checker'
cat >claims <<'END'
a < b => f(a) <= f(b)
(forall z. f(z) < z), a < b => f(a) < b + g(a)
END
expect 0 --axioms axioms --proof proof claims
expect 0 check --axioms axioms claims proof
is out valid
expect 1 check claims proof

behaviour 'a script numbers its own binders as it does without them'
cat >script <<'END'
(declare-fun f (Real) Real) (declare-const a Real)
(push 1) (assert (> (f a) (f (+ a 1)))) (check-sat) (pop 1)
(assert (forall ((z Real)) (< (f z) z)))
(check-sat-assuming ((> (f (- a 1)) a) (> a 0)))
(assert (> (f (+ a 1)) (+ (f (+ a 2)) a (- (f a))))) (check-sat)
END
expect 0 --axioms axioms --proof proof script
is out unsat unsat unsat
expect 0 check --axioms axioms script proof
is out valid

behaviour 'bounds use them'
expect 0 bounds --axioms axioms 'a > 1' 'g(a) + a'
is out 'g(a) + a > 1'

behaviour 'a free variable is refused'
printf '\nforall x. f(x) < c\n' >free
expect 3 --axioms free prove 'f(0) < 0'
has err 'free: line 2'
has err "\`c\` is free"

behaviour 'a problem that uses a name otherwise is an error'
expect 3 --axioms axioms prove 'f(a, b) > 0'
has err 'line 3 of the axioms'
expect 3 --axioms missing prove 'x < x + 1'
