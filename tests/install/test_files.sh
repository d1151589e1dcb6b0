#!/bin/sh
# `make install` keeps to DESTDIR and PREFIX, and `make uninstall` takes back all that it added.
# shellcheck source=tests/install/support.sh
. "$CHECKOUT/tests/install/support.sh"

same "The answer" "$("$prefix/bin/polya" prove 'x > 1 => x^2 > x')" proved
for file in share/doc/polya/LICENSE share/doc/polya/README.md share/doc/polya/docs/install.md; do
  [ -s "$prefix/$file" ] || fail "$file is missing."
done
[ ! -d "$CHECKOUT/why3" ] || diff -r "$CHECKOUT/why3" "$prefix/share/polya/why3"
if grep -rlF -e "$CHECKOUT/" -e "$WORK" "$library/cmake" "$library/pkgconfig"; then
  fail "These name the checkout or the first prefix."
fi

stage="$PWD/a stage"
target="$PWD/a prefix"
mkdir -p "$stage$target/bin"
echo theirs >"$stage$target/bin/other"
(umask 077 && make -C "$CHECKOUT" install BUILD="$BUILD" DESTDIR="$stage" PREFIX="$target")
[ ! -e "$target" ] || fail "DESTDIR was ignored."
diff -r -x other "$prefix" "$stage$target"
same "What others cannot read" \
  "$(find "$stage$target/share" "$stage$target/include" ! -perm -004)" ""

make -C "$CHECKOUT" uninstall BUILD="$BUILD" DESTDIR="$stage" PREFIX="$target"
same "What is left" "$(cd "$stage$target" && find . ! -type d -o -name '*polya*')" ./bin/other
