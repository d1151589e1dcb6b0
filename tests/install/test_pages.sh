#!/bin/sh
# The man page and the completions are well formed, and know every option of the program.
# shellcheck source=tests/install/support.sh
. "$CHECKOUT/tests/install/support.sh"

page=$prefix/share/man/man1/polya.1
options=$("$prefix/bin/polya" --help | sed -n 's/^  \(--[a-z0-9-]*\).*/\1/p' | sort)
echo "$options" | grep -qx -- --timeout || fail "The help was misread."
mkdir files
cd files
touch 'one file.smt2' problem.claims

words() {
  sort | tr '\n' ' ' | sed 's/ $//'
}

same "What groff warns of" "$(groff -man -ww -z "$page" 2>&1)" ""
groff -man -Tascii -P-cbou "$page" >../page.txt
same "The page's options" \
  "$(sed -n '/^OPTIONS/,/^EXIT/s/^       \(-[a-z][ A-Z]*, \)\{0,1\}\(--[a-z0-9-]\{1,\}\).*/\2/p' \
    ../page.txt | sort -u)" "$options"
grep -qF "polya $version" ../page.txt || fail "The page lacks the version."
sed -n '/^EXAMPLES/,/^SEE/s/^ *\(polya .*\)/\1/p' ../page.txt >../examples.sh
[ -s ../examples.sh ] || fail "The page has no examples."
PATH=$prefix/bin:$PATH sh -e ../examples.sh

# Usage: bash_offers EXPECTED WORD..., where the last word is the one being completed
bash_offers() {
  expected=$1
  shift
  same "What bash offers for 'polya $*'" "$(bash -c '
    source "$0"
    COMP_WORDS=(polya "$@") COMP_CWORD=$#
    function=$(complete -p polya | sed "s/.*-F \([^ ]*\).*/\1/")
    $function polya "${COMP_WORDS[-1]#=}" "${COMP_WORDS[-2]}"
    printf "%s\n" "${COMPREPLY[@]}"' "$prefix/share/bash-completion/completions/polya" "$@" |
    words)" "$expected"
}

bash_offers "$(echo "$options" | words)" --
bash_offers "problem.claims prove" pro
bash_offers "problem.claims prove" --timeout 2 -j 2 --json pro
bash_offers "problem.claims prove" --engine = fm pro
bash_offers "problem.claims" check pro
bash_offers "problem.claims" -- pro
bash_offers "one file.smt2" prove --proof on
bash_offers "--timeout" prove --time
bash_offers "" prove ''
bash_offers "" --timeout ''
bash_offers "fm geometric simplex" --engine ''
bash_offers "fm geometric simplex" --engine =
bash_offers "geometric" --engine = g
bash_offers "additive,multiplicative" --modules additive,mul

fish_offers() {
  # shellcheck disable=SC2016 # fish expands these
  same "What fish offers for 'polya $2'" "$(HOME=$WORK/pages fish --no-config \
    -c 'source $argv[1]; complete -C "polya $argv[2]"' -- \
    "$prefix/share/fish/vendor_completions.d/polya.fish" "$2" | cut -f 1 | words)" "$1"
}

if have fish; then
  fish_offers "$(echo "$options" | words)" --
  fish_offers "problem.claims prove" pro
  fish_offers "" 'prove '
  fish_offers "fm geometric simplex" '--engine '
  fish_offers "additive,multiplicative" '--modules additive,mul'
  fish_offers "problem.claims" 'prove --proof prob'
fi

functions=$prefix/share/zsh/site-functions

zsh_completes() {
  line=$(zsh -f "$CHECKOUT/tests/install/complete.zsh" "$functions" "polya $1")
  same "What zsh makes of 'polya $1'" "$line" "polya $2"
}

for option in $options; do
  grep -q -- "${option}[=[]" "$functions/_polya" || fail "zsh lacks $option."
done
if have zsh; then
  zsh_completes bou 'bounds '
  zsh_completes 'prove --expl' 'prove --explain '
  zsh_completes '--engine=g' '--engine=geometric '
  zsh_completes '--modules additive,mul' '--modules additive,multiplicative,'
  zsh_completes 'check prob' 'check problem.claims '
  zsh_completes 'prove prob' 'prove prob'
fi
