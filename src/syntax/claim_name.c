// Names in claims: variables, functions, built-ins, declarations and binders.
#include "syntax/builtins.h"
#include "syntax/claim_parser.h"
#include "syntax/misspelling.h"

static bool is_name(Token token) {
  return token.kind == TOKEN_NAME || token.kind == TOKEN_QUOTED_NAME;
}

static int hex_digit(char digit) {
  const char *digits = "0123456789ABCDEF";
  const char *found = digit ? strchr(digits, digit >= 'a' ? digit - ('a' - 'A') : digit) : NULL;
  return found ? (int)(found - digits) : -1;
}

// The byte that the escape at `*at` stands for, or 0; moves to the escape's last byte. The closing
// quote is no hex digit, so this stays inside the token.
static char unescape(const char **at) {
  char kind = *++*at;
  if (kind == '\\' || kind == '"')
    return kind;
  if (kind != 'x' || hex_digit((*at)[1]) < 0 || hex_digit((*at)[2]) < 0)
    return 0;
  *at += 2;
  return (char)(16 * hex_digit((*at)[-1]) + hex_digit(**at));
}

static Span name_of(Parser *parser, Token token) {
  if (token.kind != TOKEN_QUOTED_NAME)
    return token.text;
  char *name = arena_alloc(&parser->scratch, token.text.length);
  size_t length = 0;
  for (const char *at = token.text.bytes + 1; at < token_end(token) - 1; at++) {
    const char *start = at;
    char byte = (char)(*at == '\\' ? unescape(&at) : *at);
    if (!byte)
      parser_fail(parser, start, "the escapes in a name are \\\\, \\\" and \\x01 to \\xFF");
    name[length++] = byte;
  }
  return (Span){name, length};
}

static const Builtin *builtin_of(const Parser *parser, Token token) {
  const Builtin *builtin = builtin_find(token.text, IN_CLAIMS);
  if (!builtin)
    return NULL;
  const Symbol *own = scope_find(parser->scope, token.text.bytes, token.text.length);
  return own && own->id < parser->first_symbol ? NULL : builtin;
}

bool names_builtin_function(const Parser *parser, Token token) {
  const Builtin *builtin = token.kind == TOKEN_NAME ? builtin_of(parser, token) : NULL;
  return builtin && !builtin_is_constant(builtin);
}

typedef struct {
  ExprList list;
  const char *tight_comma; // one between two digits, or null
} Arguments;

// From the opening bracket to the closing one.
static Arguments parse_arguments(Parser *parser) {
  Place opening = parser_place(parser);
  Arguments arguments = {0};
  bool has_spaced_comma = false;
  do {
    parser_refuse_comma_in_numeral(parser, true);
    if (parser_at_decimal_comma(parser))
      arguments.tight_comma = parser->token.text.bytes;
    parser_advance(parser);
    has_spaced_comma |= arguments.list.count > 0 && parser->token.spaced;
    const Expr *argument = parse_formula(parser, (Context){0});
    VEC_ADD(&parser->scratch, arguments.list, argument);
  } while (parser->token.kind == TOKEN_COMMA);
  if (arguments.tight_comma && has_spaced_comma)
    parser_fail_decimal_comma(parser, arguments.tight_comma);
  parser_close(parser, opening, TOKEN_CLOSE, "`)`");
  return arguments;
}

static _Noreturn void fail_call(Parser *parser, Place place, Arguments arguments,
                                const char *fault) {
  if (arguments.tight_comma)
    parser_fail_decimal_comma(parser, arguments.tight_comma);
  parser_fail(parser, place.at, "`%.*s`: %s", SHOWN(claim_token(place.at, parser->end).text),
              fault);
}

static const Expr *apply_builtin(Parser *parser, Place place, const Builtin *builtin,
                                 Arguments arguments) {
  const char *fault = NULL;
  const Expr *result = builtin_apply(parser->syntax, &parser->scratch, place.position, builtin,
                                     arguments.list.items, arguments.list.count, &fault);
  if (!result)
    fail_call(parser, place, arguments, fault);
  return result;
}

const Expr *apply_builtin_named(Parser *parser, Place place, const char *name, const Expr *arg) {
  const Builtin *builtin = builtin_find((Span){name, strlen(name)}, IN_CLAIMS);
  return apply_builtin(parser, place, builtin, (Arguments){.list = {&arg, 1, 1}});
}

static const Expr *parse_builtin(Parser *parser, Place place, const Builtin *builtin) {
  if (builtin_is_constant(builtin))
    return apply_builtin(parser, place, builtin, (Arguments){0});
  if (parser->token.kind == TOKEN_OPEN)
    return apply_builtin(parser, place, builtin, parse_arguments(parser));
  const Expr *argument = parse_bare_argument(parser);
  return apply_builtin(parser, place, builtin, (Arguments){.list = {&argument, 1, 1}});
}

static const Symbol *declare(Parser *parser, Place place, Span name, Sort sort, uint32_t arity,
                             const Sort *domain) {
  if (parser->scope->closed)
    parser_fail(parser, place.at, "`%.*s` is not declared", SHOWN(name));
  const Symbol *symbol =
      syntax_declare(parser->syntax, name.bytes, name.length, sort, arity, domain);
  scope_add(parser->scope, symbol);
  return symbol;
}

static _Noreturn void fail_both_uses(Parser *parser, Place place, Span name, Span argument) {
  parser_fail(parser, place.at,
              "`%.*s` is used both as a variable and as a function: `%.*s%.*s` can be read as the "
              "product `%.*s*%.*s` or as a function's value; write `*`, or rename one of them",
              SHOWN(name), SHOWN(name), SHOWN(argument), SHOWN(name), SHOWN(argument));
}

static void note_misspelling(Parser *parser, Place place, const Symbol *symbol, Span name) {
  bool is_function = symbol->arity > 0;
  const char *meaning = misspelling_meaning(name, is_function);
  if (meaning)
    VEC_ADD(&parser->scratch, parser->hints,
            (Hint){place.position, symbol->name, meaning, is_function});
}

// The arity is known only after the arguments, but a function's place in the scope is before
// theirs. So it is declared as the arguments open, with the arity left to fill in.
#define ARITY_PENDING UINT32_MAX

static void settle_arity(Parser *parser, const Symbol *function, uint32_t arity) {
  Sort *domain = ARENA_ARRAY(&parser->syntax->arena, Sort, arity);
  for (uint32_t i = 0; i < arity; i++)
    domain[i] = SORT_REAL;
  Symbol *own = (Symbol *)function;
  own->arity = arity;
  own->domain = domain;
}

static const Expr *parse_application(Parser *parser, Place place, Span name, const Symbol *symbol) {
  if (!symbol) {
    symbol = declare(parser, place, name, SORT_REAL, 0, NULL);
    ((Symbol *)symbol)->arity = ARITY_PENDING;
    note_misspelling(parser, place, symbol, name);
  }
  if (symbol->arity == 0)
    fail_both_uses(parser, place, name, parser_next_factor(parser));
  Arguments arguments = parse_arguments(parser);
  if (symbol->arity == ARITY_PENDING)
    settle_arity(parser, symbol, arguments.list.count);
  if (symbol->arity != arguments.list.count && !arguments.tight_comma)
    parser_fail(parser, place.at, "`%.*s` has %u argument%s elsewhere, and %u here", SHOWN(name),
                symbol->arity, symbol->arity == 1 ? "" : "s", arguments.list.count);
  const char *fault = NULL;
  const Expr *result = expr_apply(parser->syntax, place.position, symbol, arguments.list.items,
                                  arguments.list.count, &fault);
  if (!result)
    fail_call(parser, place, arguments, fault);
  return result;
}

const Expr *parse_name(Parser *parser) {
  Place place = parser_place(parser);
  const Builtin *builtin = builtin_of(parser, parser->token);
  Span name = name_of(parser, parser->token);
  parser_advance(parser);
  if (builtin)
    return parse_builtin(parser, place, builtin);

  BoundVariable *bound = (BoundVariable *)bindings_find(&parser->bound, name, 0);
  if (bound)
    bound->last_use = place.at;
  const Symbol *symbol = bound ? bound->symbol : scope_find(parser->scope, name.bytes, name.length);
  if (parser->token.kind == TOKEN_OPEN)
    return parse_application(parser, place, name, symbol);
  if (!symbol) {
    symbol = declare(parser, place, name, SORT_REAL, 0, NULL);
    note_misspelling(parser, place, symbol, name);
  }
  if (symbol->arity > 0)
    fail_both_uses(parser, place, name, (Span){"(...)", strlen("(...)")});
  return expr_variable(parser->syntax, place.position, symbol);
}

bool at_sort(const Parser *parser) {
  return parser->token.kind >= TOKEN_BOOL && parser->token.kind <= TOKEN_REAL;
}

static Sort parse_sort(Parser *parser) {
  if (!at_sort(parser))
    parser_expected(parser, "`int`, `real` or `bool`");
  TokenKind kind = parser->token.kind;
  parser_advance(parser);
  return kind == TOKEN_BOOL ? SORT_BOOL : kind == TOKEN_INT ? SORT_INT : SORT_REAL;
}

static Span parse_new_name(Parser *parser) {
  Token token = parser->token;
  if (!is_name(token))
    parser_expected(parser, "a name");
  if (builtin_of(parser, token))
    parser_fail(parser, token.text.bytes,
                "`%.*s` is built in; for a name of your own write \"%.*s\"", SHOWN(token.text),
                SHOWN(token.text));
  parser_advance(parser);
  return name_of(parser, token);
}

// `n`, or `f(int, real)`.
static void parse_declared(Parser *parser, Sort sort) {
  Place place = parser_place(parser);
  Span name = parse_new_name(parser);
  VEC(Sort) domain = {0};
  Place opening = parser_place(parser);
  if (parser_accept(parser, TOKEN_OPEN)) {
    do {
      Sort argument = parse_sort(parser);
      VEC_ADD(&parser->scratch, domain, argument);
    } while (parser_accept(parser, TOKEN_COMMA));
    parser_close(parser, opening, TOKEN_CLOSE, "`)`");
  }
  const Symbol *known = scope_find(parser->scope, name.bytes, name.length);
  if (!known)
    declare(parser, place, name, sort, domain.count, domain.items);
  else if (known->sort != sort || known->arity != domain.count ||
           (domain.count && memcmp(known->domain, domain.items, domain.count * sizeof(Sort)) != 0))
    parser_fail(parser, place.at,
                "`%.*s` already has another sort; declare it before its first use", SHOWN(name));
}

// Whether the comma is as in `int m, n, ...`: a new name alone could not be a hypothesis.
static bool declaration_goes_on(Parser *parser, Sort sort) {
  Token next = parser_peek(parser);
  if (parser->token.kind != TOKEN_COMMA || !is_name(next) || builtin_of(parser, next))
    return false;
  Span name = name_of(parser, next);
  TokenKind after = claim_token(token_end(next), parser->end).kind;
  // In `bool p, q => ...` the writer may well mean q as a hypothesis.
  bool alone =
      after == TOKEN_COMMA || after == TOKEN_END || (after == TOKEN_IMPLIES && sort != SORT_BOOL);
  return alone && !scope_find(parser->scope, name.bytes, name.length);
}

void parse_declaration(Parser *parser) {
  Sort sort = parse_sort(parser);
  do
    parse_declared(parser, sort);
  while (is_name(parser->token) ||
         (declaration_goes_on(parser, sort) && parser_accept(parser, TOKEN_COMMA)));
  TokenKind next = parser->token.kind;
  if (next != TOKEN_COMMA && next != TOKEN_IMPLIES && next != TOKEN_END)
    parser_expected(parser, "a comma after the declaration, as in `int n, n > 0`");
}

ExprList parse_binders(Parser *parser) {
  ExprList variables = {0};
  uint32_t first = parser->bound.count;
  Sort sort = SORT_REAL;
  do {
    if (at_sort(parser))
      sort = parse_sort(parser);
    Place place = parser_place(parser);
    Span name = parse_new_name(parser);
    if (bindings_find(&parser->bound, name, first))
      parser_fail(parser, place.at,
                  "`%.*s` is bound twice; the variables end with a dot, as in `forall x y. ...`",
                  SHOWN(name));
    BoundVariable *bound = ARENA_NEW(&parser->scratch, BoundVariable);
    bound->symbol = syntax_bind(parser->syntax, name.bytes, name.length, sort);
    bindings_push(parser->heap, &parser->bound, name, bound);
    VEC_ADD(&parser->scratch, variables,
            expr_variable(parser->syntax, place.position, bound->symbol));
  } while (parser_accept(parser, TOKEN_COMMA) || is_name(parser->token) || at_sort(parser));
  if (!parser_accept(parser, TOKEN_DOT))
    parser_expected(parser, "a dot after the bound variables, as in `forall x y. ...`");
  return variables;
}
