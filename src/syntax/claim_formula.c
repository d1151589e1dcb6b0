// Formulas, loosest first: `=>`, commas, iff, or, xor, and, not and the quantifiers, comparisons.
#include "syntax/claim_parser.h"

static bool is_comparison(TokenKind kind) {
  return kind >= TOKEN_LT && kind <= TOKEN_NE;
}

static const Expr *parse_side(Parser *parser) {
  bool outer = parser->bar_before_factor;
  parser->bar_before_factor = false;
  const Expr *side = parse_sum(parser);
  parser->bar_before_factor = outer;
  return side;
}

static const Expr *compare(Parser *parser, Place place, TokenKind kind, const Expr *a,
                           const Expr *b) {
  const Expr *sides[] = {a, b};
  if (kind < TOKEN_EQ || a->sort != SORT_BOOL)
    return parser_make(parser, place, (ExprOp)(EXPR_LT + (kind - TOKEN_LT)), sides, 2);
  const Expr *same = parser_make(parser, place, EXPR_IFF, sides, 2);
  return kind == TOKEN_EQ ? same : parser_make(parser, place, EXPR_NOT, &same, 1);
}

// `seen` has a bit for each kind of comparison in the chain so far.
static void check_link(Parser *parser, unsigned *seen) {
  enum { RISING = 1 | 2, FALLING = 4 | 8, UNEQUAL = 32 };
  unsigned link = 1U << (parser->token.kind - TOKEN_LT);
  const char *at = parser->token.text.bytes;
  if (*seen & link & UNEQUAL)
    parser_fail(parser, at,
                "`a != b != c` can be read as `a != b, b != c` or as `a != b, b != c, a != c`; "
                "write the one that you mean");
  *seen |= link;
  if ((*seen & RISING) && (*seen & FALLING))
    parser_fail(parser, at, "a chain of comparisons must run one way; split it with a comma");
}

static const Expr *parse_chain(Parser *parser) {
  Place start = parser_place(parser), place = start;
  const Expr *left = parse_side(parser);
  if (!is_comparison(parser->token.kind))
    return left;
  ExprList links = {0};
  for (unsigned seen = 0; is_comparison(parser->token.kind);) {
    TokenKind kind = parser->token.kind;
    check_link(parser, &seen);
    if (kind < TOKEN_EQ)
      parser_need_number(parser, place, left);
    parser_advance(parser);
    Place next = parser_place(parser);
    const Expr *right = parse_side(parser);
    (left->sort == SORT_BOOL ? parser_need_formula : parser_need_number)(parser, next, right);
    VEC_ADD(&parser->scratch, links, compare(parser, place, kind, left, right));
    left = right;
    place = next;
  }
  return parser_join(parser, start, EXPR_AND, links);
}

static bool used_after(const Parser *parser, ExprList variables, const char *at) {
  for (uint32_t i = 0; i < variables.count; i++) {
    const char *name = variables.items[i]->symbol->name;
    const BoundVariable *bound = bindings_find(&parser->bound, (Span){name, strlen(name)}, 0);
    if (bound->last_use && bound->last_use > at)
      return true;
  }
  return false;
}

// A body runs as far as it can. That is refused where the writer more likely meant the quantifier
// as one hypothesis among others.
static void check_reach(Parser *parser, Place place, Span head, ExprList variables, Sequent body) {
  if (parser->context.after_comma && body.hypothesis_count > 0)
    parser_fail(parser, place.at,
                "this can be read as `(%.*s A) => B` or as `(%.*s A => B)`; add the brackets",
                SHOWN(head), SHOWN(head));
  if (body.last_comma && !used_after(parser, variables, body.last_comma))
    parser_fail(parser, place.at,
                "this can be read as `(%.*s A), B` or as `%.*s (A, B)`; add the brackets",
                SHOWN(head), SHOWN(head));
}

static const Expr *parse_quantifier(Parser *parser) {
  Place place = parser_place(parser);
  ExprOp op = parser->token.kind == TOKEN_FORALL ? EXPR_FORALL : EXPR_EXISTS;
  bool bracketed = parser->previous.kind == TOKEN_OPEN;
  uint32_t outer = parser->bound.count;
  parser_advance(parser);
  ExprList parts = parse_binders(parser);
  Span head = parser_since(parser, place.at);
  Place start = parser_place(parser);
  Sequent body = parse_sequent(parser, false);
  if (!bracketed)
    check_reach(parser, place, head, parts, body);
  const Expr *formula = parser_need_formula(parser, start, sequent_formula(parser, start, body));
  VEC_ADD(&parser->scratch, parts, formula);
  bindings_truncate(parser->heap, &parser->bound, outer);
  return parser_make(parser, place, op, parts.items, parts.count);
}

static const Expr *parse_negation(Parser *parser) {
  TokenKind kind = parser->token.kind;
  if (kind != TOKEN_NOT && kind != TOKEN_FORALL && kind != TOKEN_EXISTS)
    return parse_chain(parser);
  parser_enter(parser);
  Place place = parser_place(parser);
  const Expr *result;
  if (parser_accept(parser, TOKEN_NOT)) {
    Place start = parser_place(parser);
    const Expr *negated = parser_need_formula(parser, start, parse_negation(parser));
    result = parser_make(parser, place, EXPR_NOT, &negated, 1);
  } else {
    result = parse_quantifier(parser);
  }
  parser_leave(parser);
  return result;
}

// The connective at the current token: TOKEN_AND to TOKEN_IFF, or else TOKEN_END.
static TokenKind connective(const Parser *parser) {
  TokenKind kind = parser->token.kind;
  if (kind == TOKEN_BAR && token_starts_double_bar(parser->token, parser->end))
    return TOKEN_OR;
  return kind >= TOKEN_AND && kind <= TOKEN_IFF ? kind : TOKEN_END;
}

static const Expr *connect(Parser *parser, Place place, TokenKind kind, ExprList parts) {
  if (kind != TOKEN_XOR) {
    ExprOp op = kind == TOKEN_AND ? EXPR_AND : kind == TOKEN_OR ? EXPR_OR : EXPR_IFF;
    return parser_join(parser, place, op, parts);
  }
  const Expr *result = parts.items[0];
  for (uint32_t i = 1; i < parts.count; i++) {
    result = parser_make(parser, place, EXPR_IFF, (const Expr *[]){result, parts.items[i]}, 2);
    result = parser_make(parser, place, EXPR_NOT, &result, 1);
  }
  return result;
}

// Reads through the connectives that bind at least as tightly as `loosest`.
static const Expr *parse_connectives(Parser *parser, TokenKind loosest) {
  Place place = parser_place(parser);
  const Expr *result = parse_negation(parser);
  for (TokenKind kind; (kind = connective(parser)) != TOKEN_END && kind <= loosest;) {
    ExprList parts = {0};
    VEC_ADD(&parser->scratch, parts, parser_need_formula(parser, place, result));
    while (connective(parser) == kind) {
      if (kind == TOKEN_IFF && parts.count == 2)
        parser_fail(parser, parser->token.text.bytes,
                    "`A <=> B <=> C` can be read as `(A <=> B), (B <=> C)` or as "
                    "`(A <=> B) <=> C`; write the one that you mean");
      parser_accept(parser, TOKEN_BAR);
      parser_advance(parser);
      Place start = parser_place(parser);
      const Expr *part = parse_connectives(parser, (TokenKind)(kind - 1));
      VEC_ADD(&parser->scratch, parts, parser_need_formula(parser, start, part));
    }
    if (kind == TOKEN_IFF && parser->token.kind == TOKEN_IMPLIES)
      parser_fail(parser, parser->token.text.bytes,
                  "`A <=> B => C` can be read as `(A <=> B) => C` or as `A <=> (B => C)`; add the "
                  "brackets");
    result = connect(parser, place, kind, parts);
  }
  return result;
}

static bool at_list_comma(const Parser *parser) {
  return parser->token.kind == TOKEN_COMMA && parser->context.commas;
}

// `0<x<1,0<y<1` is common, and hardly anyone writes `1,0` for 1.
static void check_comma(Parser *parser, const Expr *before) {
  parser_refuse_comma_in_numeral(parser, false);
  if (parser_at_decimal_comma(parser) &&
      (before->sort != SORT_BOOL || !span_is(parser_peek(parser).text, "0")))
    parser_fail_decimal_comma(parser, parser->token.text.bytes);
}

static void parse_item(Parser *parser, Sequent *sequent, bool top_level) {
  Place place = parser_place(parser);
  if (at_sort(parser)) {
    if (!top_level)
      parser_fail(parser, place.at, "a declaration cannot be inside brackets or a quantifier");
    parse_declaration(parser);
    return;
  }
  if (sequent->formulas.count > 0 && parser->previous.kind == TOKEN_COMMA)
    sequent->last_comma = parser->previous.text.bytes;
  parser->context.after_comma = sequent->formulas.count > 0 && sequent->hypothesis_count == 0;
  const Expr *item = parse_connectives(parser, TOKEN_IFF);
  if (at_list_comma(parser))
    check_comma(parser, item);
  if (sequent->formulas.count > 0 || at_list_comma(parser) || parser->token.kind == TOKEN_IMPLIES)
    parser_need_formula(parser, place, item);
  VEC_ADD(&parser->scratch, sequent->formulas, item);
}

Sequent parse_sequent(Parser *parser, bool top_level) {
  Sequent sequent = {0};
  bool after_comma = parser->context.after_comma;
  for (;;) {
    parse_item(parser, &sequent, top_level);
    if (parser->token.kind == TOKEN_IMPLIES) {
      if (sequent.hypothesis_count > 0 && sequent.formulas.count > sequent.hypothesis_count + 1)
        parser_fail(parser, parser->token.text.bytes,
                    "`A => B, C => D` can be read as `(A => B), C => D` or as `A => (B, C => D)`; "
                    "add the brackets");
      sequent.hypothesis_count = sequent.formulas.count;
    } else if (!at_list_comma(parser)) {
      break;
    }
    parser_advance(parser);
  }
  parser->context.after_comma = after_comma;
  return sequent;
}

const Expr *sequent_conclusion(Parser *parser, Place place, Sequent sequent) {
  if (sequent.formulas.count == sequent.hypothesis_count)
    parser_expected(parser, "a formula");
  ExprList conclusions = {sequent.formulas.items + sequent.hypothesis_count,
                          sequent.formulas.count - sequent.hypothesis_count, 0};
  place.position = conclusions.items[0]->position;
  return parser_join(parser, place, EXPR_AND, conclusions);
}

const Expr *sequent_formula(Parser *parser, Place place, Sequent sequent) {
  const Expr *conclusion = sequent_conclusion(parser, place, sequent);
  if (sequent.hypothesis_count == 0)
    return conclusion;
  ExprList hypotheses = {sequent.formulas.items, sequent.hypothesis_count, 0};
  const Expr *sides[] = {parser_join(parser, place, EXPR_AND, hypotheses), conclusion};
  return parser_make(parser, place, EXPR_IMPLIES, sides, 2);
}

const Expr *parse_formula(Parser *parser, Context context) {
  Context outer = parser->context;
  parser->context = context;
  Place place = parser_place(parser);
  const Expr *formula = sequent_formula(parser, place, parse_sequent(parser, false));
  parser->context = outer;
  return formula;
}

const Expr *parse_conditional(Parser *parser) {
  Place place = parser_place(parser);
  parser_advance(parser);
  Place start = parser_place(parser);
  const Expr *parts[3];
  parts[0] = parser_need_formula(parser, start, parse_formula(parser, (Context){.commas = true}));
  if (!parser_accept(parser, TOKEN_THEN))
    parser_expected(parser, "`then`");
  parts[1] = parse_formula(parser, (Context){.commas = true});
  if (!parser_accept(parser, TOKEN_ELSE))
    parser_expected(parser, "`else`");
  parts[2] = parts[1]->sort == SORT_BOOL ? parse_connectives(parser, TOKEN_IFF) : parse_sum(parser);
  return parser_make(parser, place, EXPR_ITE, parts, 3);
}
