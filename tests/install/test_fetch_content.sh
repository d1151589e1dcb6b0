#!/bin/sh
# The README's example builds with CMake's FetchContent, and polya leaves its parent alone.
# shellcheck source=tests/install/support.sh
. "$CHECKOUT/tests/install/support.sh"

# A repository of the files as they are now, committed or not.
unset GIT_DIR GIT_WORK_TREE GIT_INDEX_FILE
export GIT_CONFIG_GLOBAL=/dev/null
git init -q -b main repository
git -C repository --work-tree="$CHECKOUT" add --all
git -C repository -c user.name=test -c user.email=test@example.invalid commit -q -m Sources

write_example
cp "$CHECKOUT/tests/install/fetched/CMakeLists.txt" .
cmake -S . -B build -DREPOSITORY="file://$PWD/repository" -DCMAKE_C_FLAGS=-O0 \
  -DCMAKE_RULE_MESSAGES=OFF
cmake --build build --parallel "${JOBS:-2}"
runs_as_shown build/example static
[ ! -e build/compile_commands.json ] || fail "polya made its parent export compile commands."
cmake --install build --prefix "$PWD/installed"
[ ! -e installed ] || fail "polya installed files unasked."

cmake -S . -B build -DBUILD_SHARED_LIBS=ON
cmake --build build --parallel "${JOBS:-2}"
runs_as_shown build/example shared
