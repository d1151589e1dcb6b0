#include "fixture.h"
#include "syntax/claim.h"
#include "syntax/format.h"
#include "syntax/lemmas.h"

// The claim as `hypothesis; hypothesis; goal`, or its rendered error.
static const char *reading(Fixture *fixture, const char *text) {
  Claim claim;
  ReadError error;
  text_truncate(&fixture->out, 0);
  if (!claim_read(&fixture->syntax, source_of(text), &claim, &error)) {
    read_error_render(&fixture->out, &error);
    return text_string(&fixture->out);
  }
  for (uint32_t i = 0; i < claim.hypotheses.count; i++) {
    expr_print(&fixture->out, claim.hypotheses.items[i]);
    text_put(&fixture->out, "; ");
  }
  expr_print(&fixture->out, claim.goal);
  return text_string(&fixture->out);
}

static void claims_are_read_as_people_mean_them(void **state) {
  static const char *const ROWS[][2] = {
      {"0 < x < y, u < v => 2u < 3(v + 1)", "0 < x < y; u < v; 2u < 3(v + 1)"},
      {"a > 0 => b > 0 => a > 1, b > 1", "a > 0; b > 0; a > 1 and b > 1"},
      {"a > 0, b == 0", "a > 0 and b = 0"},
      {"(forall x y. x <= y => f(x) <= f(y)), a < b => f(a) != 1",
       "forall x y. x <= y => f(x) <= f(y); a < b; f(a) != 1"},
      {"∀ x y. 0 < x, x ≤ y → x² ≠ −y⁻¹", "forall x y. 0 < x and x <= y => x^2 != -y^(-1)"},
      {"exists int n real x. n > x", "exists int n real x. n > x"},
      {"int m, n, int k j, m mod 2 < n div k => j > 0", "mod(m, 2) < div(n, k); j > 0"},
      {"-x^2 <= 2**3^x", "-x^2 <= 2^3^x"},
      {"(-x)^2 = (2^3)^x", "(-x)^2 = (2^3)^x"},
      {"a/b*c = a/(b*c) - (d - e)", "a/b*c = a/(b*c) - (d - e)"},
      {"0.999999 x > .5 + 0. + 1e-3", "0.999999x > 0.5 + 0 + 0.001"},
      {"||x| - |y|| <= |x||y| + |2|x| - 1|", "|abs(x) - abs(y)| <= |x|*|y| + |2*abs(x) - 1|"},
      {"|x - 2|(y + 1) > |z|", "|x - 2|*(y + 1) > |z|"},
      {"x < 0 || ¬x < 0 ∧ x > 1", "x < 0 or not x < 0 and x > 1"},
      {"2√α · ⌊x⌋ ≥ ⌈y⌉ + 2πr", "2*sqrt(α)*floor(x) >= ceil(y) + 2*pi*r"},
      {"ln|x| < log(2, x) + root(3, x)", "log(|x|) < log(x)/log(2) + x^(1/3)"},
      {"sinh(x) < cosh x", "(exp(x) - exp(-x))/2 < (exp(x) + exp(-x))/2"},
      {"if x > 0 then x else -x >= max(0,1,x)", "ite(x > 0, x, -x) >= max(0, 1, x)"},
      {"bool p q, p xor q => p iff q", "not (p <=> q); p <=> q"},
      {"0<x<1,0<y => e^x>0", "0 < x < 1; 0 < y; e^x > 0"},
      {"\xEF\xBB\xBFx\xC2\xA0<\ty # \xFF", "x < y"},
      {"e\u200Bxp(2x\u200By) <\u2060= \uFEFF1\u200B0", "exp(2xy) <= 10"},
      {"\"a\u200B\" > —1 － a", "\"a\u200B\" > -1 - a"},
      {"max(1,2,0.5,100) > 0", "max(1, 2, 0.5, 100) > 0"},
      {"\"a b\" > \"exp\" + \"\\x0a\"", "\"a b\" > \"exp\" + \"\\x0A\""},
  };
  for (size_t i = 0; i < COUNT_OF(ROWS); i++)
    assert_string_equal(reading(*state, ROWS[i][0]), ROWS[i][1]);
}

static void bad_and_ambiguous_claims_are_refused_with_the_cause(void **state) {
  static const char *const ROWS[][2] = {
      {"1/2x > 0", "`(1/2)*x` or as `1/(2*x)`"},
      {"2^3x > 0", "`(2^3)*x` or as `2^(3*x)`"},
      {"x > x(y+1)", "the product `x*(y+1)`"},
      {"x(y+1) > x", "both as a variable and as a function"},
      {"f x > 0", "`f*x` or as `f(x)`"},
      {"2e-3x > 0", "`2*10^-3*x` or as `2*e-3x`"},
      {"2e1 > e1", "`2*10^1` or as `2*e1`"},
      {"sin 2x > 0", "`sin(2*x)`"},
      {"x < 0,5 < y", "decimal comma"},
      {"min(x, 0,5) > 0", "decimal comma"},
      {"x < 1,500", "as in `1500` or `1.500`"},
      {"x < 1,000.5", "as in `1000.5` or `1.000`"},
      {"x < 1.000,5", "after a separator of thousands"},
      {"max(x,1,000) > 0", "separator of thousands"},
      {"f(0,05) > 0", "decimal comma"},
      {"x < 1 000", "no separators"},
      {"x < 1'000", "no separators"},
      {"x < 1.000.000", "no separators"},
      {"x\u200B +\u200B < 1", "column 5: expected a term"},
      {"x > 1\uFEFFy > 0", "two files were joined"},
      {"x > \xED\xA0\x80", "column 5: this is half of a UTF-16"},
      {"|x|y|z| > 0", "bars can pair up"},
      {"a < b > c", "must run one way"},
      {"int n, -n mod 2 > 0", "`-(a mod b)`"},
      {"forall x. f(x) > 0, a < b => f(a) > 0", "`(forall x. A), B`"},
      {"a < b, forall x. f(x) > 0 => f(a) > 0", "`(forall x. A) => B`"},
      {"a > 0 => b > 0, c > 0 => d > 0", "`(A => B), C => D`"},
      {"f(x) > f(x, y)", "1 argument elsewhere"},
      {"n > 0, int n => n > 1", "before its first use"},
      {"x mod 2 = 0", "expected an integer"},
      {"x + 1", "expected a formula"},
      {"(x > 0", "never closed"},
      {"x > 1e999999", "at most 100000"},
      {"", "expected a formula"},
      {"α < x +\r\n  β + < y",
       "line 2, column 7: expected a term, found `<`\n    β + < y\n        ^\n"},
  };
  for (size_t i = 0; i < COUNT_OF(ROWS); i++)
    assert_contains(reading(*state, ROWS[i][0]), ROWS[i][1]);
}

static void deep_nesting_is_an_error_and_a_long_sum_is_not(void **state) {
  static const char *const OPENERS[] = {"(",  "-",    "not ",       "f(",  "|",           "√",
                                        "x^", "sin ", "forall x. ", "if ", "p or p and ("};
  Fixture *fixture = *state;
  for (size_t i = 0; i < COUNT_OF(OPENERS); i++) {
    text_truncate(&fixture->in, 0);
    text_put(&fixture->in, "bool p, ");
    repeat(&fixture->in, OPENERS[i], 100000);
    assert_contains(reading(fixture, fixture->in.bytes), "nested more than");
    assert_true(fixture->out.length < 300);
  }
  text_truncate(&fixture->in, 0);
  repeat(&fixture->in, "x + x - ", 30000);
  text_put(&fixture->in, "1 > 0");
  assert_contains(reading(fixture, fixture->in.bytes), "x + x - x + x - x");
}

static void a_claim_lists_its_symbols_text_and_hints(void **state) {
  Fixture *fixture = *state;
  Claim claim;
  ReadError error;
  Source source = source_of(" int n, # why\n forall t. Exp(y) > sqr(n) + f(t)\n");
  for (int round = 0; round < 2; round++) {
    assert_true(claim_read(&fixture->syntax, source, &claim, &error));
    assert_int_equal(claim.goal->args[0]->symbol->binder, 1);
  }
  assert_string_equal(claim.text, "int n, forall t. Exp(y) > sqr(n) + f(t)");
  static const char *const NAMES[] = {"n", "Exp", "y", "sqr", "f"};
  assert_int_equal(claim.symbols.count, COUNT_OF(NAMES));
  for (size_t i = 0; i < COUNT_OF(NAMES); i++)
    assert_string_equal(claim.symbols.items[i]->name, NAMES[i]);
  assert_int_equal(claim.symbols.items[0]->sort, SORT_INT);
  assert_int_equal(claim.hints.count, 2);
  assert_string_equal(claim.hints.items[0].builtin, "exp");
  assert_string_equal(claim.hints.items[1].builtin, "sqrt");
}

static void a_failed_read_leaves_the_scope_unchanged(void **state) {
  Syntax *syntax = &((Fixture *)*state)->syntax;
  Scope scope;
  ReadError error;
  ExprList list;
  scope_init(&scope, syntax->arena.heap);
  assert_true(
      claim_read_hypotheses(syntax, &scope, source_of("int n, n > 0, x > n"), &list, &error));
  assert_int_equal(list.count, 2);
  assert_null(claim_read_formula(syntax, &scope, source_of("a+b+c+d+e+f+g+h+i >"), &error));
  assert_int_equal(scope.symbols.count, 2);
  assert_null(scope_find(&scope, "i", 1));
  assert_int_equal(claim_read_term(syntax, &scope, source_of("2n"), &error)->sort, SORT_INT);
  assert_null(claim_read_term(syntax, &scope, source_of("n > 0"), &error));
  scope_add(&scope, syntax_declare(syntax, "pi", 2, SORT_REAL, 0, NULL));
  assert_int_equal(claim_read_term(syntax, &scope, source_of("pi"), &error)->op, EXPR_APPLY);
  scope.closed = true;
  assert_null(claim_read_term(syntax, &scope, source_of("y"), &error));
  scope_clear(&scope);
}

static void a_file_is_split_the_same_however_its_bytes_arrive(void **state) {
  static const char FILE_TEXT[] =
      "# (\r\na > 0, # ,\r\n\r\nb > 0 =>\rc > 0\n(d > 0\n\ne > (1\n+ 2)\n"
      "forall x.\nx > 0 ||\nx < 1\nf > 0";
  Fixture *fixture = *state;
  for (size_t step = 1; step < sizeof FILE_TEXT; step++) {
    ClaimSplitter splitter;
    claim_splitter_init(&splitter, &fixture->space.heap);
    text_truncate(&fixture->out, 0);
    for (size_t at = 0, left = strlen(FILE_TEXT); left > 0;) {
      size_t size = step < left ? step : left;
      claim_splitter_feed(&splitter, FILE_TEXT + at, size);
      at += size;
      left -= size;
      if (left == 0)
        claim_splitter_end(&splitter);
      for (Source source; claim_splitter_next(&splitter, &source);) {
        Claim claim;
        ReadError error;
        bool read = claim_read(&fixture->syntax, source, &claim, &error);
        text_format(&fixture->out, "%u:%s;", source.line, read ? claim.text : "error");
      }
    }
    assert_string_equal(fixture->out.bytes, "2:a > 0, b > 0 => c > 0;6:error;8:e > (1 + 2);"
                                            "10:forall x. x > 0 || x < 1;13:f > 0;");
    claim_splitter_clear(&splitter);
  }
}

static void random_tokens_are_a_claim_or_an_error(void **state) {
  static const char *const PIECES[] = {
      "x", "f(", "(",  ")",  "|", " ",    "2",    "1e-3",    "+",      "-",
      "/", "^",  "<",  "=",  ",", "=>",   "int ", "forall ", ".",      "√",
      "²", "\"", "\\", "\n", "#", "\xE2", " if ", " then ",  " else ", "sin "};
  Fixture *fixture = *state;
  Random random = {1};
  for (int round = 0; round < 30000; round++) {
    text_truncate(&fixture->in, 0);
    for (int i = random_between(&random, 1, 10); i > 0; i--)
      text_put(&fixture->in, PIECES[random_below(&random, COUNT_OF(PIECES))]);
    Source source = {arena_copy(&fixture->space.arena, fixture->in.bytes, fixture->in.length),
                     fixture->in.length, 1};
    Claim claim;
    ReadError error;
    if (claim_read(&fixture->syntax, source, &claim, &error))
      assert_int_equal(claim.goal->sort, SORT_BOOL);
    else
      assert_true(error.position.line > 0 && error.caret <= strlen(error.excerpt));
  }
}

static void each_lemma_is_comparisons_over_x_y_z(void **state) {
  Syntax *syntax = &((Fixture *)*state)->syntax;
  syntax->binder_count = 7;
  for (int lemma = 0; lemma < LEMMA_COUNT; lemma++) {
    LemmaStatement statement = lemma_read(syntax, (Lemma)lemma);
    assert_in_range(statement.conclusion->op, EXPR_LT, EXPR_NE);
    for (uint32_t i = 0; i < statement.hypotheses.count; i++)
      assert_in_range(statement.hypotheses.items[i]->op, EXPR_LT, EXPR_NE);
    for (uint32_t i = 0; i < statement.variable_count; i++)
      assert_int_equal(statement.variables[i]->name[0], 'x' + i);
  }
  assert_int_equal(syntax->binder_count, 7);
}

static void formats_are_told_apart_and_no_prefix_misleads(void **state) {
  static const struct {
    const char *text;
    Format format;
  } ROWS[] = {{"\xEF\xBB\xBF( set-logic ALL)", FORMAT_SCRIPT},
              {"; x", FORMAT_SCRIPT},
              {"(assert (> 1 0))", FORMAT_SCRIPT},
              {"(exit)", FORMAT_SCRIPT},
              {"(forall x. f(x) > 0), a < b => a < 1", FORMAT_CLAIMS},
              {"(x+1)^2 >= 0", FORMAT_CLAIMS},
              {"(push + 1) > 0", FORMAT_CLAIMS},
              {"# (assert)", FORMAT_CLAIMS}};
  (void)state;
  for (size_t i = 0; i < COUNT_OF(ROWS); i++) {
    size_t length = strlen(ROWS[i].text);
    assert_int_equal(format_detect(ROWS[i].text, length, false), ROWS[i].format);
    for (size_t prefix = 0; prefix < length; prefix++) {
      Format early = format_detect(ROWS[i].text, prefix, false);
      assert_true(early == FORMAT_NEED_MORE || early == ROWS[i].format);
      assert_int_not_equal(format_detect(ROWS[i].text, prefix, true), FORMAT_NEED_MORE);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(claims_are_read_as_people_mean_them),
      TEST(bad_and_ambiguous_claims_are_refused_with_the_cause),
      TEST(deep_nesting_is_an_error_and_a_long_sum_is_not),
      TEST(a_claim_lists_its_symbols_text_and_hints),
      TEST(a_failed_read_leaves_the_scope_unchanged),
      TEST(a_file_is_split_the_same_however_its_bytes_arrive),
      TEST(random_tokens_are_a_claim_or_an_error),
      TEST(each_lemma_is_comparisons_over_x_y_z),
      TEST(formats_are_told_apart_and_no_prefix_misleads),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
