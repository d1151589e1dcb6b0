// The rule `monotone`. The derivative is proved part by part with the library's lemmas, and each
// node's is then shown to be the one that the checker has left in its `image`.
#include "export/walk.h"

// The library's `slope_on` holds of the two phrases, as functions of the variable.
typedef struct {
  Phrase *function, *slope, *proof;
} Slope;

typedef struct {
  Export *export;
  Phrase *variable, *low, *high;
  Phrase *order; // a proof of low <= high
  Paged slopes;  // of nodes
} Calculus;

// A proof that `term RELATION 0` all over the interval.
static Phrase *throughout(Calculus *calculus, bool closed, Phrase *claim) {
  Export *export = calculus->export;
  Phrasebook *book = &export->phrases;
  Phrase *v = calculus->variable;
  Relation order = closed ? REL_LE : REL_LT;
  Phrase *from = phrase_compare(book, calculus->low, order, v);
  Phrase *to = phrase_compare(book, v, order, calculus->high);
  Phrase *failure =
      phrase_operation(book, EXPR_AND, PHRASE_LIST(from, to, phrase_unary(book, EXPR_NOT, claim)));
  bool is_plain = value_equal(same_normal(export, claim).value, value_of(export->store->truth));
  Phrase *proof =
      is_plain ? phrase_lambda(book, v, logic_establish(export, claim))
               : logic_establish(export, phrase_binary(book, EXPR_FORALL, v,
                                                       phrase_unary(book, EXPR_NOT, failure)));
  return CITE(book, is_plain ? "plainly_throughout" : "never_fails", phrase_lambda(book, v, from),
              phrase_lambda(book, v, to), phrase_lambda(book, v, claim), proof);
}

// Likewise for `0 RELATION term`, but with the term first for `!=`, as the library has them.
static Phrase *sign_throughout(Calculus *calculus, bool closed, Relation relation, Phrase *term) {
  Phrasebook *book = &calculus->export->phrases;
  Phrase *zero = phrase_real(book, Q_ZERO);
  return throughout(calculus, closed,
                    relation == REL_NE ? phrase_compare(book, term, relation, zero)
                                       : phrase_compare(book, zero, relation, term));
}

static bool is_constant(const Phrase *phrase) {
  if (phrase->kind == PHRASE_NODE)
    return phrase->node->free_count == 0;
  for (uint32_t i = 0; i < phrase->count; i++)
    if (!is_constant(phrase->args[i]))
      return false;
  return phrase->kind != PHRASE_VARIABLE;
}

static Slope slope_of(Calculus *calculus, Phrase *phrase);

static Slope of_list(Calculus *calculus, Phrase *phrase) {
  Phrasebook *book = &calculus->export->phrases;
  ExprOp op = phrase->op;
  Slope total = slope_of(calculus, phrase->args[0]);
  for (uint32_t i = 1; i < phrase->count; i++) {
    Slope next = slope_of(calculus, phrase->args[i]);
    total.slope =
        op != EXPR_MUL
            ? phrase_binary(book, op, total.slope, next.slope)
            : phrase_binary(book, EXPR_ADD, phrase_binary(book, op, total.slope, next.function),
                            phrase_binary(book, op, total.function, next.slope));
    total.function = phrase_binary(book, op, total.function, next.function);
    total.proof = CITE(book,
                       op == EXPR_MUL   ? "slope_mult"
                       : op == EXPR_ADD ? "slope_plus"
                                        : "slope_minus",
                       total.proof, next.proof);
  }
  return total;
}

static Slope of_natural_power(Calculus *calculus, Phrase *phrase) {
  Phrasebook *book = &calculus->export->phrases;
  Slope u = slope_of(calculus, phrase->args[0]);
  Q less = q_sub(&book->store->scratch, phrase->number, Q_ONE);
  Phrase *factors[] = {phrase_real(book, phrase->number), phrase_raise(book, u.function, less),
                       u.slope};
  return (Slope){phrase, phrase_operation(book, EXPR_MUL, factors, 3),
                 CITE(book, "slope_pow", phrase_number(book, less, TYPE_NATURAL), u.proof)};
}

static Slope of_quotient(Calculus *calculus, Phrase *phrase) {
  Phrasebook *book = &calculus->export->phrases;
  Slope u = slope_of(calculus, phrase->args[0]);
  Phrase *divisor = phrase->args[1];
  if (is_constant(divisor))
    return (Slope){phrase, phrase_binary(book, EXPR_DIV, u.slope, divisor),
                   CITE(book, "slope_div_const", divisor, u.proof)};
  Slope w = slope_of(calculus, divisor);
  Phrase *above = phrase_binary(book, EXPR_SUB, phrase_binary(book, EXPR_MUL, u.slope, divisor),
                                phrase_binary(book, EXPR_MUL, u.function, w.slope));
  return (Slope){
      phrase, phrase_binary(book, EXPR_DIV, above, phrase_raise(book, divisor, q_small(2))),
      CITE(book, "slope_div", u.proof, w.proof, sign_throughout(calculus, true, REL_NE, divisor))};
}

static Slope of_root(Calculus *calculus, Phrase *phrase, Q index) {
  Phrasebook *book = &calculus->export->phrases;
  Slope u = slope_of(calculus, phrase->args[0]);
  Q less = q_sub(&book->store->scratch, index, Q_ONE);
  bool is_square = phrase->op == EXPR_SQRT;
  Phrase *below = phrase_binary(book, EXPR_MUL, phrase_real(book, index),
                                is_square ? phrase : phrase_raise(book, phrase, less));
  Phrase *nonzero = sign_throughout(calculus, false, REL_NE, u.function);
  Phrase *defined = q_is_even(index) ? sign_throughout(calculus, true, REL_LE, u.function)
                                     : phrase_library(book, "by_computing");
  Phrase *proof = is_square
                      ? CITE(book, "slope_sqrt", u.proof, nonzero, defined)
                      : CITE(book, q_is_even(index) ? "slope_even_root" : "slope_odd_root",
                             phrase_number(book, less, TYPE_NATURAL), u.proof, nonzero, defined);
  return (Slope){phrase, phrase_binary(book, EXPR_DIV, u.slope, below), proof};
}

static Slope of_power(Calculus *calculus, Phrase *phrase) {
  Phrasebook *book = &calculus->export->phrases;
  Phrase *base = phrase->args[0], *exponent = phrase->args[1];
  if (exponent->kind == PHRASE_NUMBER && !q_is_zero(exponent->number))
    return of_root(calculus, phrase, q_inverse(&book->store->scratch, exponent->number));
  Slope w = slope_of(calculus, exponent);
  Phrase *positive = sign_throughout(calculus, true, REL_LT, base);
  Phrase *rate = phrase_binary(book, EXPR_MUL, w.slope, phrase_unary(book, EXPR_LOG, base));
  if (is_constant(base))
    return (Slope){phrase, phrase_binary(book, EXPR_MUL, phrase, rate),
                   CITE(book, "slope_rpow_const", base, w.proof,
                        CITE(book, "holds_somewhere", calculus->order, positive))};
  Slope u = slope_of(calculus, base);
  rate = phrase_binary(
      book, EXPR_ADD, rate,
      phrase_binary(book, EXPR_MUL, exponent, phrase_binary(book, EXPR_DIV, u.slope, base)));
  return (Slope){phrase, phrase_binary(book, EXPR_MUL, phrase, rate),
                 CITE(book, "slope_rpow", u.proof, w.proof, positive)};
}

static Slope of_function(Calculus *calculus, Phrase *phrase) {
  Phrasebook *book = &calculus->export->phrases;
  Phrase *x = phrase->args[0];
  Slope u = slope_of(calculus, x);
  switch (phrase->op) {
  case EXPR_NEG:
    return (Slope){phrase, phrase_unary(book, EXPR_NEG, u.slope), CITE(book, "slope_opp", u.proof)};
  case EXPR_EXP:
    return (Slope){phrase, phrase_binary(book, EXPR_MUL, u.slope, phrase),
                   CITE(book, "slope_exp", u.proof)};
  case EXPR_LOG:
    return (Slope){phrase, phrase_binary(book, EXPR_DIV, u.slope, x),
                   CITE(book, "slope_ln", u.proof, sign_throughout(calculus, true, REL_LT, x))};
  case EXPR_SIN:
    return (Slope){phrase, phrase_binary(book, EXPR_MUL, u.slope, phrase_unary(book, EXPR_COS, x)),
                   CITE(book, "slope_sin", u.proof)};
  case EXPR_COS:
    return (Slope){phrase,
                   phrase_binary(book, EXPR_MUL, phrase_unary(book, EXPR_NEG, u.slope),
                                 phrase_unary(book, EXPR_SIN, x)),
                   CITE(book, "slope_cos", u.proof)};
  default:
    return (Slope){phrase,
                   phrase_binary(book, EXPR_DIV, u.slope,
                                 phrase_binary(book, EXPR_ADD, phrase_real(book, Q_ONE),
                                               phrase_raise(book, x, q_small(2)))),
                   CITE(book, "slope_atan", u.proof)};
  }
}

// The same, with the slope as the checker has it, and with a name for its proof.
static Slope settled(Calculus *calculus, Slope found, Value wanted) {
  Export *export = calculus->export;
  Phrasebook *book = &export->phrases;
  Phrase *v = calculus->variable, *slope = say(export, wanted);
  Same same = same_normal(export, found.slope);
  if (!value_equal(same.value, wanted))
    same.proof =
        same_chain(export, TYPE_REAL, same.proof,
                   by_ring(export, OPEN_POLYNOMIALS, say(export, same.value), slope).proof);
  if (same.proof)
    found.proof = CITE(book, "slope_restated", phrase_lambda(book, v, slope), found.proof,
                       phrase_lambda(book, v, same.proof));
  Phrase *says = CITE(book, "slope_on", calculus->low, calculus->high,
                      phrase_lambda(book, v, found.function), phrase_lambda(book, v, slope));
  return (Slope){found.function, slope, have(export, (Fact){says, found.proof}).proof};
}

static Slope of_node(Calculus *calculus, Phrase *phrase) {
  Store *store = calculus->export->store;
  Slope *known = PAGED_AT(&store->heap, calculus->slopes, Slope, phrase->node->id);
  if (!known->proof) {
    Slope found = slope_of(calculus, phrase->args[0]);
    found.function = phrase;
    *known = settled(calculus, found, phrase->node->image);
  }
  return *known;
}

static Slope slope_of(Calculus *calculus, Phrase *phrase) {
  Phrasebook *book = &calculus->export->phrases;
  if (is_constant(phrase))
    return (Slope){phrase, phrase_real(book, Q_ZERO),
                   CITE(book, "slope_of_constant", calculus->low, calculus->high, phrase)};
  switch (phrase->kind) {
  case PHRASE_VARIABLE:
    return (Slope){phrase, phrase_real(book, Q_ONE),
                   CITE(book, "slope_of_variable", calculus->low, calculus->high)};
  case PHRASE_NODE: return of_node(calculus, phrase);
  case PHRASE_RAISE: return of_natural_power(calculus, phrase);
  default: break;
  }
  switch (phrase->op) {
  case EXPR_ADD:
  case EXPR_SUB:
  case EXPR_MUL: return of_list(calculus, phrase);
  case EXPR_DIV: return of_quotient(calculus, phrase);
  case EXPR_SQRT: return of_root(calculus, phrase, q_small(2));
  case EXPR_POW: return of_power(calculus, phrase);
  default: return of_function(calculus, phrase);
  }
}

Phrase *refute_monotone(Export *export) {
  Phrasebook *book = &export->phrases;
  Reader *reader = &export->reader;
  Calculus calculus = {.export = export,
                       .variable = say_variable(export, reader_open_value(reader).node)};
  Value function = reader_open_value(reader);
  calculus.low = say(export, reader_numeric(reader));
  calculus.high = say(export, reader_numeric(reader));
  bool strict = export->inference->strict;
  Relation relation = strict ? REL_LT : REL_LE;
  Phrase *order =
      logic_establish(export, phrase_compare(book, calculus.low, relation, calculus.high));
  calculus.order = strict ? CITE(book, "less_is_at_most", order) : order;

  Phrase *f = say(export, function);
  Slope slope = slope_of(&calculus, f);
  if (!q_is_one(function.scalar))
    slope = settled(&calculus, slope,
                    normal_scale(export->store, function.scalar, function.node->image));
  Phrase *rise =
      phrase_compare(book, say_substituted(export, f, &calculus.variable, &calculus.low, 1),
                     relation, say_substituted(export, f, &calculus.variable, &calculus.high, 1));
  return logic_refute(
      export, (Fact){rise, CITE(book, strict ? "slope_increasing" : "slope_monotone", slope.proof,
                                order, sign_throughout(&calculus, false, relation, slope.slope))});
}
