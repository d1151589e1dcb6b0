#include "steps.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "check/check.h"

static const char START[] = "polya-certificate 1\ngoal 1\n"
                            "t1 = symbol \"x\" real\nt2 = symbol \"y\" real\n"
                            "t3 = symbol \"z\" real\nt4 = symbol \"n\" int\n"
                            "t5 = symbol \"m\" int\nt6 = symbol \"p\" bool\n"
                            "t7 = symbol \"q\" bool\n";

// Writes each piece on a line, as a step if there is a rule for it, and returns their number.
static uint32_t put_pieces(Text *out, const char *pieces, const char *rule) {
  uint32_t count = 0;
  while (*pieces) {
    size_t length = strcspn(pieces, ";");
    count++;
    if (rule)
      text_format(out, "%u: ", count);
    text_append(out, pieces, length);
    text_format(out, "%s%s\n", rule ? " by " : "", rule ? rule : "");
    pieces += length + (pieces[length] == ';');
  }
  return count;
}

// The steps around the row's own go by `rule`. Returns the number of the row's step.
static uint32_t put_certificate(Text *out, const Row *row, const char *premises, const char *rule) {
  text_put(out, START);
  put_pieces(out, row->terms, NULL);
  uint32_t count = put_pieces(out, premises, rule);
  const char *by = strstr(row->step, " by ");
  text_format(out, "%u: %.*s%s", count + 1, (int)(by - row->step), row->step, count ? " from" : "");
  for (uint32_t i = 1; i <= count; i++)
    text_format(out, " %u", i);
  text_format(out, "%s\n%u: false by %s\nqed\nend\n", by, count + 2, rule);
  return count + 1;
}

// A hypothesis that uses each function of the row.
static void put_functions(Text *out, const char *terms) {
  for (const char *at = terms; (at = strstr(at, "symbol \"")); at++) {
    const char *name = strchr(at, '"') + 1, *sort = strchr(name, ' ') + 1;
    size_t length = strcspn(sort, ";");
    text_format(out, "%.*s", (int)strcspn(name, "\""), name);
    const char *separator = "(";
    for (size_t i = 0; i < length; i++) {
      if (sort[i] == ' ') {
        text_format(out, "%sx", separator);
        separator = ", ";
      }
    }
    text_put(out, *separator == '(' ? " = 0, " : ") = 0, ");
  }
}

// For tests/coq: appends a line with a claim, and a certificate for it that has the row's step. The
// other steps follow from a hypothesis `false`, which the export of the row's own cannot see.
static void save_row(const Row *row, bool has_claim, const char *path, Heap *heap) {
  Text text;
  text_init(&text, heap);
  if (has_claim) {
    text_format(&text, "%s\n", row->given);
  } else {
    text_put(&text, "int n m, bool p q, false, ");
    put_functions(&text, row->terms);
    text_put(&text, "x + y + z < n + m, p => q\n");
  }
  const char *by = strstr(row->step, " by hypothesis");
  put_certificate(&text, row, has_claim ? "" : row->given, by ? by + 4 : "hypothesis 1");
  FILE *file = fopen(path, "a");
  assert_non_null(file);
  assert_true(fputs(text_string(&text), file) >= 0);
  assert_int_equal(fclose(file), 0);
}

static bool row_holds(const Row *row) {
  Workspace workspace;
  workspace_init(&workspace);
  Text certificate;
  text_init(&certificate, &workspace.heap);
  bool has_claim = strstr(row->step, " by hypothesis") != NULL;
  uint32_t step =
      put_certificate(&certificate, row, has_claim ? "" : row->given, "external \"rest\"");
  Verdict verdict;
  check_certificate(&workspace.arena, source_of(has_claim ? row->given : "0 < 0"),
                    source_of(text_string(&certificate)), &verdict);
  bool holds = row->reason ? verdict.kind == VERDICT_INVALID &&
                                 (verdict.step == step || verdict.step == 0) &&
                                 strstr(verdict.reason, row->reason)
                           : verdict.kind == VERDICT_ASSUMING;
  if (!holds)
    print_error("%s | %s | %s\n  line %u: %s %s\n", row->given, row->terms, row->step, verdict.line,
                verdict.kind == VERDICT_ASSUMING ? "accepted" : verdict.reason,
                verdict.error.message);
  const char *path = getenv("POLYA_SAVE_ROWS");
  if (path && !row->reason && (!has_claim || strncmp(row->step, "false ", 6) == 0))
    save_row(row, has_claim, path, &workspace.heap);
  workspace_clear(&workspace);
  return holds;
}

void expect_rows(const Row *rows, size_t count) {
  size_t failures = 0;
  for (size_t i = 0; i < count; i++)
    failures += !row_holds(&rows[i]);
  assert_int_equal(failures, 0);
}
