#!/bin/sh
# The controls of the method under each engine, --stats and --trace.
# shellcheck source=tests/cli/support.sh
. "$(dirname "$0")/support.sh"

# These need a split that a module suggests, and a term that is not in the claim.
needs_split='g(x, y) > 0, g(-x, y) > 0, g(x, -y) > 0, g(-x, -y) > 0 => g(abs(x), abs(y)) > 0'
needs_term='(forall z. f(z) > z + b), (forall z. f(z) < 5) => a < b'

for engine in simplex fm geometric; do
  behaviour "--modules, with $engine"
  expect 0 --engine $engine --modules additive,exp prove "$beyond_addition"
  expect 2 --engine $engine --modules additive prove "$beyond_addition"

  set -- --engine $engine --modules additive,abs,congruence
  behaviour "--split-depth, with $engine"
  expect 0 "$@" --split-depth 1 prove "$needs_split"
  expect 2 "$@" --split-depth 0 prove "$needs_split"

  behaviour "--split-breadth, with $engine"
  expect 0 "$@" --split-breadth 1 prove "$needs_split"
  expect 2 "$@" --split-breadth 0 prove "$needs_split"

  behaviour "--term, with $engine"
  expect 0 --engine $engine --modules additive,axioms --term 'f(5 - b)' prove "$needs_term"
  expect 2 --engine $engine --modules additive,axioms prove "$needs_term"

  behaviour "--stats, with $engine"
  expect 0 --engine $engine --stats prove '1 < x < y => x + 1 < x*y + y'
  for counter in rounds facts work; do
    has err "multiplicative.$counter"
  done
done

behaviour '--trace shows the blackboard filling, and changes nothing'
claim='x > 1 or x < -1, y >= 0 => x^2 + y > 1'
expect 0 --stats --proof plain prove "$claim"
grep -v microseconds err >counters
expect 0 --stats --trace --proof traced prove "$claim"
is out proved
for line in 'round 1' 'term   x^2' '[hypothesis 1]' '[additive]' 'split  suppose' \
  'conflict in this case' 'learn  ' 'conflict in every case'; do
  has err "$line"
done
cmp -s plain traced || fail 'the proofs differ'
sed -n '/^counters/,$p' err | grep -v microseconds | cmp -s - counters || fail 'the counters differ'
