#!/bin/sh
# The README's example builds with the flags of pkg-config, shared and static.
# shellcheck source=tests/install/support.sh
. "$CHECKOUT/tests/install/support.sh"

export PKG_CONFIG_PATH="$library/pkgconfig"
same "The version" "$(pkg-config --modversion polya)" "$version"
write_example

# shellcheck disable=SC2046 # the flags are meant to be split
{
  cc -std=c99 -Wall -Wextra -pedantic -Werror -o shared example.c \
    $(pkg-config --cflags --libs polya)
  cc -static -o static example.c $(pkg-config --static --cflags --libs polya)
  cc -o factorial "$prefix/share/doc/polya/examples/factorial.c" $(pkg-config --cflags --libs polya)
  # The static library can go into a user's shared one.
  cc -shared -fPIC -Wl,-z,defs,-z,text -o plugin.so example.c $(pkg-config --cflags polya) \
    "$library/libpolya.a" -lmpfi -lmpfr -lgmp -lm
}

runs_as_shown ./static static
export LD_LIBRARY_PATH="$library"
runs_as_shown ./shared shared
./factorial | grep -q '^proved' || fail "The installed example proves nothing."
