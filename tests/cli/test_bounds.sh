#!/bin/sh
# `polya bounds`.
# shellcheck source=tests/cli/support.sh
. "$(dirname "$0")/support.sh"

# bounded HYPOTHESES TERM ANSWER
bounded() {
  expect 0 bounds "$1" "$2"
  is out "$3"
}

behaviour 'one term gets its interval, under each engine'
for engine in simplex fm geometric; do
  expect 0 bounds --engine $engine '1 <= x <= 2, 3 <= y <= 7' 'x*y + 5'
  is out '8 <= x*y + 5 <= 19'
done
bounded 'x + y = 3, x - y = 1' 'x*y' 'x*y = 2'
bounded '' 'x^2 + 1' 'x^2 + 1 >= 1'
bounded 'x > 1' '-x' '-x < -1'
bounded 'int n, 0 < 2n < 7' n '1 <= n <= 3'

behaviour 'cases are taken together'
bounded '-1 <= x <= 2, -3 <= y <= 1' 'x*y' '-6 <= x*y <= 3'
bounded 'x = 1 or 3 < x < 5' x '1 <= x < 5'
bounded '-3 < x <= 2' 'abs(x)' '0 <= |x| < 3'
bounded '0 < x < 5, 2 <= y <= 3' 'min(x, y)' '0 < min(x, y) <= 3'

behaviour 'an unspecified value has no bound'
expect 2 bounds '0 <= x <= 1' '1/x'
has out 'no bound on 1/x was found'

behaviour 'a contradiction is reported as such'
bounded 'x > 1, x^2 < 1' x 'the hypotheses are contradictory'

behaviour 'two terms get their ranges of coefficients'
expect 0 bounds '0 < y, 2y <= x < 3y' x y
is out 'x < c*y for c >= 3' 'x >= c*y for c <= 2' 'x > c*y for c < 2'
expect 0 bounds 'c >= 2y, c > -y' c y
is out "c <= c'*y is proved for no c'" "c >= c'*y for -1 <= c' <= 2" "c > c'*y for -1 <= c' < 2"

behaviour 'JSON has exact ends'
expect 0 bounds --json '2x > 1' x
has out '"answer": "bounded"'
has out '"low": {"value": "1/2", "strict": true}, "high": null}'
expect 0 bounds --json 'x >= y, y >= 0' x y
has out '"at_most": null, "at_least": {"low": null, "high": {"value": "1", "strict": false}, "strict_inside": false}}'

behaviour 'bad input is an error'
expect 3 bounds 'x <' x
has err 'column 4'
expect 3 bounds 'x > 0' 'x > 1'
expect 3 bounds 'x > 0'
expect 3 bounds --explain 'x > 0' x
