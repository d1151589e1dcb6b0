#!/bin/sh
# Answers, exit statuses and JSON.
# shellcheck source=tests/cli/support.sh
. "$(dirname "$0")/support.sh"

behaviour 'a true claim is one word'
expect 0 prove '0 < x < y, u < v => 2u + exp(1 + x + x^4) < 2v + exp(1 + y + y^4)'
is out proved
is err

behaviour 'a false claim shows its values'
expect 1 prove '2x = 1 => x^2 > x'
first_words_are false
has out 'x = 1/2'
has out '1/4'

behaviour 'an unknown answer says why'
expect 2 prove --modules additive --timeout 1e-9 "$beyond_addition"
first_words_are unknown
has out 'time limit'

behaviour 'a misspelt built-in gets a hint'
expect 1 prove 'Exp(x) > 0'
has out 'did you mean'

behaviour 'a power of the variable e gets a hint'
expect 1 prove 'e^x >= 1 + x'
has out 'exp(x)'

behaviour 'a claim may start with minus signs'
expect 0 prove '-x^2 <= 0'
expect 0 prove '--x=x'
expect 1 prove -- '--ab=c'

behaviour 'an error quotes the line and marks the column'
expect 3 prove '0 < x + < y'
is out
has err 'line 1, column 9: '
tail -n 2 err >quote
is quote '  0 < x + < y' '          ^'

behaviour 'a claim may have several lines, but two claims are not read as one'
expect 0 prove "$(printf 'x > 1 => # so\n  x > 0\n')"
expect 3 prove "$(printf 'x > 1\ny > 0')"
has err 'line 2, column 1: this line starts a second claim'

behaviour 'the worst answer gives the status'
echo 'x > 1 => x > 0' >true.claims
echo 'x > 0 => x > 1' >false.claims
echo "$beyond_addition" >hard.claims
expect 0 true.claims true.claims
is out 'proved   true.claims:1: x > 1 => x > 0' 'proved   true.claims:1: x > 1 => x > 0'
expect 2 --modules additive hard.claims true.claims
expect 1 --modules additive false.claims hard.claims true.claims
first_words_are false unknown proved

behaviour 'a bad claim or file does not stop the rest'
printf '1 < ) 2\n1 < 2\n' >mixed.claims
expect 3 absent.claims . mixed.claims false.claims
first_words_are proved false
has err 'cannot open absent.claims'
has err 'cannot read .'
has err 'mixed.claims: line 1, column 5'

behaviour 'a script gets its responses and nothing else'
echo '(declare-const x Real)(assert (> x 0))(check-sat)(assert (< x 0))(check-sat)' >script
expect 0 script
is out sat unsat
is err
echo '(assert y)(check-sat)' | expect 3
has out '(error "line 1 column 9: '
first_words_are unknown
is err

behaviour 'explanations are indented, or comments in a script'
expect 0 prove --explain 'a < b, b < c => a < c'
first_words_are proved
has out 'a < b'
expect 0 --explain script
grep -v '^;' out >responses
is responses sat unsat
has out '; '

behaviour 'counters go to standard error'
expect 0 prove --stats 'x > 1 => x^2 > x'
is out proved
has err work

behaviour 'terms of interest are read in the names of the problem'
expect 0 prove --term 'x*y' --term=x^2 '0 < x < y => x^2 < y^2'
expect 3 prove --term 'z' 'x > 1 => x > 0'
expect 0 --term 'x^2' script
is out sat unsat

without_seconds() {
  sed 's/, "seconds": [0-9]*\.[0-9]*//' out >json
}

behaviour 'JSON has one object for each problem, errors included'
printf 'a < b, u < v => a < b + 1\n2x = 1 => x > 1\n1 < ) 2\n' >three
expect 3 --json three
without_seconds
sed 's/"message": .*/.../' json >objects
is objects \
  '{"answer": "proved", "name": "three", "line": 1, "claim": "a < b, u < v => a < b + 1", "core": ["a < b"]}' \
  '{"answer": "false", "name": "three", "line": 2, "claim": "2x = 1 => x > 1", "values": {"x": "1/2"}}' \
  '{"answer": "error", "name": "three", "line": 3, "column": 5, ...'
is err
expect 2 prove --json --timeout 1e-9 --modules additive "$beyond_addition"
has out '"reason": "timeout"'

behaviour 'JSON escapes names, and leaves out the other responses of a script'
printf '(echo "hello")(declare-const |a"\tb| Int)(assert (= |a"\tb| 2))(check-sat)' >"$(printf 'q\\\377')"
expect 0 --json "$(printf 'q\\\377')"
without_seconds
is json '{"answer": "sat", "name": "q\\\ufffd", "line": 1, "values": {"a\"\u0009b": "2"}}'

behaviour 'help and version'
expect 0 --help
has out '--split-breadth N'
has out '--proof FILE'
expect 0 prove --version
grep -qx 'polya [0-9]*\.[0-9]*\.[0-9]*' out || fail 'no version'

behaviour 'bad usage is refused before any work'
for usage in '--colour' '-j two' '--coq' '--timeout' '--timeout soon' '--engine=steam' '--json=yes' \
  '--modules additive,magic' '--split-depth -1' 'prove' 'prove 1<2 2<3' 'check script' \
  'check - -' 'check --json script script' '--claim 1<2' '--proof p script script'; do
  # shellcheck disable=SC2086
  expect 3 $usage </dev/null
  is out
  has err 'polya: '
done
