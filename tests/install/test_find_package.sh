#!/bin/sh
# The README's example builds with CMake's find_package, shared and static.
# shellcheck source=tests/install/support.sh
. "$CHECKOUT/tests/install/support.sh"

write_example
cp "$CHECKOUT/tests/install/found/CMakeLists.txt" .
cmake -S . -B build -DCMAKE_PREFIX_PATH="$prefix"
cmake --build build
runs_as_shown build/shared shared
runs_as_shown build/static static
