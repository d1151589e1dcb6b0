#!/bin/sh
# Files as people save them, and names as people choose them.
# shellcheck source=tests/cli/support.sh
. "$(dirname "$0")/support.sh"

mark=$(printf '\357\273\277')

printf '∀x. x² ≥ 0\nα < 1 => α < 0\nα + < 1\n' >claims
printf '(declare-const x Real)(assert (< (* x x) 0))\n(check-sat)\n(assert y)\n' >script
printf '∀x. f(x) > 0\n' >axioms

behaviour 'UTF-16 gives the same answers and positions, with threads too'
for file in claims script; do
  expect 3 <$file
  cat out err >clean
  for encoding in UTF-16LE UTF-16BE; do
    for start in '' "$mark"; do
      { printf %s "$start" && cat $file; } | iconv -f UTF-8 -t $encoding >wide
      for threads in 1 2; do
        expect 3 -j $threads <wide
        cat out err | cmp -s - clean || fail "$file differs in $encoding"
      done
    done
  done
done

behaviour 'a problem, its axioms and its certificate may each be saved another way'
echo 'f(a) > -1' | iconv -t UTF-16 >problem
iconv -f UTF-8 -t UTF-16BE axioms >wide
expect 0 --axioms wide --proof proof problem
iconv -t UTF-16 proof >proof1
tr '\n' '\r' <proof >proof2
sed "1s/^/$mark/; s/ /$(printf '\302\240')/; s/\$/$(printf '\r')/" proof >proof3
for proof in proof1 proof2 proof3; do
  expect 0 check --axioms wide problem $proof
  is out valid
done

behaviour 'a claim that is cut inside a character is not answered'
printf '2 > 1\nx < x + 10' | iconv -t UTF-16LE | head -c 31 >short
expect 3 short
first_words_are proved
has err 'line 2, column 10: this is half of a UTF-16 character'

behaviour 'files with byte-order marks may be joined, but not within a line'
printf '%s2 > 1\n%s3 > 1\n' "$mark" "$mark" >joined
expect 0 joined
first_words_are proved proved
printf 'x < 1%s-y < 0\n3 > 1\n' "$mark" >joined
expect 3 joined
first_words_are proved
has err 'line 1, column 6: a byte-order mark'

behaviour 'a misspelt or missing built-in gets a hint, whatever the answer'
expect 1 prove 'Sqrt(x^2) >= 0, lg(10) = 1, Pi > 3, arcsin(0) = 0'
for meant in sqrt 'log(10, x)' pi '2*arctan(x/(1 + sqrt(1 - x^2)))'; do
  has out "did you mean \`$meant\`?"
done
expect 2 --modules additive prove "Max(x, y) > 0, $beyond_addition"
has out "did you mean \`max\`?"
expect 2 bounds 'x > 0' 'Exp(x)'
has out "did you mean \`exp\`?"

behaviour 'a name stays text'
printf '"a\\"\\\\|\\x0Aproved\033\377" > 1 => "a\\"\\\\|\\x0Aproved\033\377" > %s\n' 0 2 >names
head -n 1 names >first
expect 0 --explain --proof proof first
first_words_are proved
! LC_ALL=C grep -q '[^ -~]' out proof || fail 'a raw byte was written'
expect 0 check first proof
expect 1 --json --explain names
[ "$(wc -l <out)" = 2 ] || fail 'an object is not one line'
has out '"values": {"a\"\\|\nproved\u001b\ufffd": '

behaviour "a name in a script, and a file's name, cannot pass for an answer"
printf '(declare-const |a\nsat| Real)(assert (! (< 1 |a\nsat| 0) :named |b\nsat\rsat|))(check-sat)' >script
expect 0 --explain script
tr '\r' '\n' <out | grep -v '^ *;' >answers
is answers unsat
name=$(printf 'a\nfalse')
echo '1 > 0' >"$name"
expect 0 "$name"
is out 'proved   a?false:1: 1 > 0'

behaviour 'a counterexample spells names as a claim does'
expect 1 prove '"a\x0Aproved" > "f\x0Aproved"(0)'
first_words_are false
has out '  "a\x0Aproved" = '
has out '"f\x0Aproved"('
