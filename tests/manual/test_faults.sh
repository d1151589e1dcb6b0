#!/bin/sh
# The runner reports each fault that is planted in a page, at its line, and nothing else.
set -eu
run=$(cd "$(dirname "$0")" && pwd)/run
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

cat >"$folder/page.md" <<'END'
# A `page`, of faults

[right](#a-page-of-faults), [no heading](#missing)
[right](page.md#a-page-of-faults), [no file](missing.md), `[code](missing.md)`

```console
$ cat one.claims
x > 1 => x^2 > x
$ polya one.claims
false    one.claims:1: x > 1 => x^2 > x
$ cat one.claims
something else
$ build/polya prove 'x > 1,
  y > x => y < 1' \
  >/dev/null
$ echo $?
1
$ exit 99
```

```claims
x < y => x^2 < y^2
```

```c
int main(void) { return 0; }
```

```text
something
```

```c
int main(void) { return 0; }
```

```python
```

    polya prove 'x > 0'

```sh
make test
make imaginary
```

```cmake
find_package(imaginary)
```

```text
$ polya
```

```console
$ coqc Left_out.v
```

```console
END
# shellcheck disable=SC2016 # the backquotes are Markdown's
sed 's/\](/] (/g; /^| `--json`/d; /^|/!d' "$(dirname "$run")/../../docs/command-line.md" \
  >"$folder/command-line.md"

if "$run" "$folder/page.md" "$folder/command-line.md" >"$folder/report"; then
  echo 'The runner passed.'
  exit 1
fi
sed -n "s|^$folder/||p" "$folder/report" >"$folder/faults"
diff - "$folder/faults" <<'END'
page.md:3: the link #missing leads to no heading
page.md:4: the link missing.md leads to no file
page.md:9: the page (<) differs from the output (>)
page.md:11: the page (<) differs from the output (>)
page.md:18: the command ended with status 99
page.md:21: not all are proved
page.md:29: the page (<) differs from the output (>)
page.md:33: the next block must be the text that this program prints
page.md:37: nothing runs this python block
page.md:40: nothing runs "polya" here: use a console block
page.md:42: make has no target imaginary
page.md:47: no project of tests/install has these lines
page.md:51: commands belong in a console block
page.md:59: a console block must start with "$ ", and finish its commands
page.md:59: nothing runs this unclosed block
command-line.md:1: no row of a table has --json
END
