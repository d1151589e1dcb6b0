#!/bin/sh
# The Debian package has the installed files, and a program that loads GMP, MPFR and MPFI.
# shellcheck source=tests/install/support.sh
. "$CHECKOUT/tests/install/support.sh"

have dpkg-shlibdeps || exit 0
cpack --config "$CHECKOUT/$BUILD/CPackConfig.cmake" -B "$PWD"
package=polya_${version}_$(dpkg --print-architecture).deb
dpkg-deb --raw-extract "$package" root

for name in libc libgmp libmpfr libmpfi; do
  dpkg-deb --field "$package" Depends | grep -q "${name}[0-9]" || fail "It does not ask for $name."
done
for name in libgmp libmpfr libmpfi; do
  needs root/usr/bin/polya | grep -q "^$name\.so" || fail "The program does not load $name."
done
same "The answer" "$(root/usr/bin/polya prove 'x > 1 => x^2 > x')" proved
grep -q '^libpolya 0 polya' root/DEBIAN/shlibs || fail "The library is not in shlibs."
same "What root does not own" "$(dpkg-deb --contents "$package" | grep -v ' root/root ')" ""

(cd "$prefix" && find . ! -type d && echo ./share/doc/polya/copyright) |
  sed 's/polya\.1$/&.gz/; s/site-functions/vendor-completions/' | sort >expected
(cd root/usr && find . ! -type d) | sort | diff expected -

write_example
packaged=$PWD/root/usr${library#"$prefix"}
# shellcheck disable=SC2046 # the flags are meant to be split
{
  export PKG_CONFIG_PATH="$packaged/pkgconfig" LD_LIBRARY_PATH="$packaged"
  cc -o shared example.c $(pkg-config --cflags --libs polya)
  cc -static -o static example.c $(pkg-config --static --cflags --libs polya)
}
runs_as_shown ./shared shared
runs_as_shown ./static static
