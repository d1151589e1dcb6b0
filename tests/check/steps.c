#include "steps.h"

#include <string.h>

#include "check/check.h"

static const char START[] = "polya-certificate 1\ngoal 1\n"
                            "t1 = symbol \"x\" real\nt2 = symbol \"y\" real\n"
                            "t3 = symbol \"z\" real\nt4 = symbol \"n\" int\n"
                            "t5 = symbol \"m\" int\nt6 = symbol \"p\" bool\n"
                            "t7 = symbol \"q\" bool\n";

// Writes each piece on a line, as an external step if `as_steps`, and returns their number.
static uint32_t put_pieces(Text *out, const char *pieces, bool as_steps) {
  uint32_t count = 0;
  while (*pieces) {
    size_t length = strcspn(pieces, ";");
    count++;
    if (as_steps)
      text_format(out, "%u: ", count);
    text_append(out, pieces, length);
    text_put(out, as_steps ? " by external \"premise\"\n" : "\n");
    pieces += length + (pieces[length] == ';');
  }
  return count;
}

// Returns the number of the row's step.
static uint32_t put_certificate(Text *out, const Row *row, const char *premises) {
  text_put(out, START);
  put_pieces(out, row->terms, false);
  uint32_t count = put_pieces(out, premises, true);
  const char *by = strstr(row->step, " by ");
  text_format(out, "%u: %.*s%s", count + 1, (int)(by - row->step), row->step, count ? " from" : "");
  for (uint32_t i = 1; i <= count; i++)
    text_format(out, " %u", i);
  text_format(out, "%s\n%u: false by external \"rest\"\nqed\nend\n", by, count + 2);
  return count + 1;
}

static bool row_holds(const Row *row) {
  Workspace workspace;
  workspace_init(&workspace);
  Text certificate;
  text_init(&certificate, &workspace.heap);
  bool has_claim = strstr(row->step, " by hypothesis") != NULL;
  uint32_t step = put_certificate(&certificate, row, has_claim ? "" : row->given);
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
  workspace_clear(&workspace);
  return holds;
}

void expect_rows(const Row *rows, size_t count) {
  size_t failures = 0;
  for (size_t i = 0; i < count; i++)
    failures += !row_holds(&rows[i]);
  assert_int_equal(failures, 0);
}
