#include "syntax/claim.h"

#include "syntax/claim_parser.h"
#include "syntax/misspelling.h"

typedef void Reading(Parser *parser, void *result);

Source source_of(const char *string) {
  return (Source){string, strlen(string), 1};
}

void source_refuse(ReadError *error, Source source, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  read_error_set(error, source.bytes, source.length, 0, (Position){source.line, 1}, format,
                 arguments);
  va_end(arguments);
}

static void expect_end(Parser *parser) {
  Token token = parser->token;
  if (token.kind >= TOKEN_CLOSE && token.kind <= TOKEN_CLOSE_CEIL)
    parser_fail(parser, token.text.bytes, "this `%.*s` closes no bracket", SHOWN(token.text));
  if (parser_at_decimal_comma(parser))
    parser_fail_decimal_comma(parser, token.text.bytes);
  if (token.kind != TOKEN_END)
    parser_expected(parser, "an operator");
  check_exponent_numerals(parser);
}

static bool attempt(Parser *parser, Reading *reading, void *result) {
  if (setjmp(parser->escape))
    return false;
  parser_drop_zero_width(parser);
  parser_advance(parser);
  reading(parser, result);
  return true;
}

static bool run(Syntax *syntax, Scope *scope, Source source, ReadError *error, Reading *reading,
                void *result) {
  if (source.length == 0)
    source.bytes = "";
  Parser parser = {.syntax = syntax,
                   .scope = scope,
                   .heap = syntax->arena.heap,
                   .source = source,
                   .end = source.bytes + source.length,
                   .token = {.text = {source.bytes, 0}},
                   .locator = {.position = {source.line, 1}},
                   .context = {.commas = true},
                   .first_symbol = syntax->symbol_count,
                   .error = error};
  arena_init(&parser.scratch, parser.heap);
  SyntaxMark mark = syntax_mark(syntax);
  uint32_t known = scope->symbols.count;
  bool read = attempt(&parser, reading, result);
  if (!read) {
    scope_truncate(scope, known);
    syntax_release(syntax, mark);
  }
  bindings_clear(parser.heap, &parser.bound);
  arena_clear(&parser.scratch);
  return read;
}

// Copies `length` items into a vector that lives in the Syntax.
#define KEEP(parser, vector, first, length)                                                        \
  ((vector).count = (vector).capacity = (length),                                                  \
   (vector).items = (vector).count ? arena_copy(&(parser)->syntax->arena, first,                   \
                                                (vector).count * sizeof *(vector).items)           \
                                   : NULL)

// Bytes that are not text get their escapes, which mean the same.
static void put_quoted_name(Text *out, Token token) {
  for (const char *at = token.text.bytes; at < token_end(token);) {
    Character next = character_at(at, token_end(token));
    bool is_text = !is_control(next.code) && next.code != CHARACTER_INVALID;
    for (const char *end = at + next.size; at < end; at++) {
      if (is_text)
        text_append(out, at, 1);
      else
        text_format(out, "\\x%02X", (unsigned char)*at);
    }
  }
}

// The source with one space for each run of blanks and comments.
static const char *one_line(Parser *parser) {
  Text line;
  text_init(&line, parser->heap);
  for (Token token = claim_token(parser->source.bytes, parser->end); token.kind != TOKEN_END;
       token = claim_token(token_end(token), parser->end)) {
    if (token.spaced && line.length > 0)
      text_append(&line, " ", 1);
    if (token.kind == TOKEN_QUOTED_NAME)
      put_quoted_name(&line, token);
    else
      text_append(&line, token.text.bytes, token.text.length);
  }
  const char *text = arena_string(&parser->syntax->arena, line.bytes, line.length);
  text_clear(&line);
  return text;
}

// The whole input, in which every item is a formula.
static Sequent parse_top_level(Parser *parser) {
  Place place = parser_place(parser);
  if (parser->token.kind == TOKEN_END)
    parser_expected(parser, "a formula");
  Sequent sequent = parse_sequent(parser, true);
  expect_end(parser);
  if (sequent.formulas.count == 1)
    parser_need_formula(parser, place, sequent.formulas.items[0]);
  return sequent;
}

static void read_claim(Parser *parser, void *result) {
  uint32_t known = parser->scope->symbols.count;
  Place place = parser_place(parser);
  Sequent sequent = parse_top_level(parser);
  Claim claim = {.goal = sequent_conclusion(parser, place, sequent), .line = place.position.line};
  SymbolList symbols = parser->scope->symbols;
  KEEP(parser, claim.hypotheses, sequent.formulas.items, sequent.hypothesis_count);
  KEEP(parser, claim.symbols, symbols.items + known, symbols.count - known);
  KEEP(parser, claim.hints, parser->hints.items, parser->hints.count);
  claim.raises_e = parser->raises_e;
  claim.text = one_line(parser);
  *(Claim *)result = claim;
}

static void read_hypotheses(Parser *parser, void *result) {
  ExprList *hypotheses = result;
  Place place = parser_place(parser);
  Sequent sequent = parser->token.kind == TOKEN_END ? (Sequent){0} : parse_top_level(parser);
  if (sequent.hypothesis_count > 0) {
    const Expr *implication = sequent_formula(parser, place, sequent);
    KEEP(parser, *hypotheses, &implication, 1);
  } else {
    KEEP(parser, *hypotheses, sequent.formulas.items, sequent.formulas.count);
  }
}

static void read_formula(Parser *parser, void *result) {
  Place place = parser_place(parser);
  *(const Expr **)result = sequent_formula(parser, place, parse_top_level(parser));
}

static void read_term(Parser *parser, void *result) {
  Place place = parser_place(parser);
  const Expr *term = parse_formula(parser, (Context){0});
  expect_end(parser);
  *(const Expr **)result = parser_need_number(parser, place, term);
}

bool claim_read_in(Syntax *syntax, Scope *scope, Source source, Claim *claim, ReadError *error) {
  return run(syntax, scope, source, error, read_claim, claim);
}

bool claim_read(Syntax *syntax, Source source, Claim *claim, ReadError *error) {
  Scope scope;
  scope_init(&scope, syntax->arena.heap);
  uint32_t binder_count = syntax->binder_count;
  syntax->binder_count = 0;
  bool read = claim_read_in(syntax, &scope, source, claim, error);
  if (!read)
    syntax->binder_count = binder_count;
  scope_clear(&scope);
  return read;
}

static bool reads_alone(Syntax *syntax, Scope *scope, Source piece) {
  SyntaxMark mark = syntax_mark(syntax);
  uint32_t known = scope->symbols.count;
  ExprList formulas;
  ReadError error;
  bool read = run(syntax, scope, piece, &error, read_hypotheses, &formulas);
  scope_truncate(scope, known);
  syntax_release(syntax, mark);
  return read;
}

static void refuse_second_formula(Parser *parser, void *unused) {
  (void)unused;
  parser_fail(parser, parser->token.text.bytes,
              "this line and the one before are formulas of their own; put a comma between them, "
              "or end the line before in an operator");
}

// Line ends are blanks here, but `x > 1` above `y > 0` must not be read as `x > 1y > 0`.
static bool lines_belong_together(Syntax *syntax, Scope *scope, Source source, ReadError *error) {
  if (source.length == 0 ||
      (!memchr(source.bytes, '\n', source.length) && !memchr(source.bytes, '\r', source.length)))
    return true;
  ClaimSplitter splitter;
  claim_splitter_init(&splitter, syntax->arena.heap);
  claim_splitter_feed(&splitter, source.bytes, source.length);
  claim_splitter_end(&splitter);
  bool together = true, follows_formula = false;
  for (Source piece; together && claim_splitter_next(&splitter, &piece);) {
    bool is_formula = reads_alone(syntax, scope, piece);
    piece.line += source.line - 1;
    if (is_formula && follows_formula)
      together = run(syntax, scope, piece, error, refuse_second_formula, NULL);
    follows_formula = is_formula;
  }
  claim_splitter_clear(&splitter);
  return together;
}

bool claim_read_hypotheses(Syntax *syntax, Scope *scope, Source source, ExprList *hypotheses,
                           ReadError *error) {
  return lines_belong_together(syntax, scope, source, error) &&
         run(syntax, scope, source, error, read_hypotheses, hypotheses);
}

const Expr *claim_read_formula(Syntax *syntax, Scope *scope, Source source, ReadError *error) {
  const Expr *formula = NULL;
  bool read = lines_belong_together(syntax, scope, source, error) &&
              run(syntax, scope, source, error, read_formula, &formula);
  return read ? formula : NULL;
}

const Expr *claim_read_term(Syntax *syntax, Scope *scope, Source source, ReadError *error) {
  const Expr *term = NULL;
  return run(syntax, scope, source, error, read_term, &term) ? term : NULL;
}

void claim_write_hints(Text *out, const Claim *claim) {
  for (uint32_t i = 0; i < claim->hints.count; i++)
    misspelling_advise(out, claim->hints.items[i].name, claim->hints.items[i].is_function);
  if (claim->raises_e)
    text_put(out, "`e` is an ordinary variable; for the exponential function write `exp(x)`\n");
}
