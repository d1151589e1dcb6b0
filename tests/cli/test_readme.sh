#!/bin/sh
# The README's session, command by command, gives the output that it shows.
set -eu
cd "$(dirname "$0")/../.."
shown=$(sed -n '/^```console$/,/^```$/p' README.md | grep -v '^```')
actual=$(printf '%s\n' "$shown" | sed -n 's|^\$ build/polya ||p' | while read -r arguments; do
  printf '$ build/polya %s\n' "$arguments"
  eval "\"\$POLYA\" $arguments" || true
done)
if [ -z "$actual" ] || [ "$actual" != "$shown" ]; then
  printf 'The README should show:\n%s\n' "$actual"
  exit 1
fi
