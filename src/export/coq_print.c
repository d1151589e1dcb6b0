#include "export/coq_print.h"

enum { LEVEL_APPLIED = 10, LEVEL_POWER = 30, LEVEL_OPPOSITE = 35, LEVEL_PRODUCT = 40 };

typedef enum { FORM_FUNCTION, FORM_LEFT, FORM_RIGHT, FORM_NEITHER, FORM_PREFIX, FORM_BINDER } Form;

static const struct {
  Form form;
  int level;
  const char *sign, *function;
} OPERATIONS[] = {
    [EXPR_PI] = {.function = "PI"},
    [EXPR_TRUE] = {.function = "True"},
    [EXPR_FALSE] = {.function = "False"},
    [EXPR_ADD] = {FORM_LEFT, 50, "+", "Rplus"},
    [EXPR_SUB] = {FORM_LEFT, 50, "-", "Rminus"},
    [EXPR_MUL] = {FORM_LEFT, LEVEL_PRODUCT, "*", "Rmult"},
    [EXPR_DIV] = {FORM_LEFT, LEVEL_PRODUCT, "/", "Rdiv"},
    [EXPR_NEG] = {FORM_PREFIX, LEVEL_OPPOSITE, "-", "Ropp"},
    [EXPR_MIN] = {.function = "Rmin"},
    [EXPR_MAX] = {.function = "Rmax"},
    [EXPR_POW] = {.function = "rpow"},
    [EXPR_INT_DIV] = {.function = "ediv"},
    [EXPR_MOD] = {.function = "emod"},
    [EXPR_ABS] = {.function = "Rabs"},
    [EXPR_SQRT] = {.function = "sqrt"},
    [EXPR_FLOOR] = {.function = "floor"},
    [EXPR_CEIL] = {.function = "ceil"},
    [EXPR_EXP] = {.function = "exp"},
    [EXPR_LOG] = {.function = "ln"},
    [EXPR_SIN] = {.function = "sin"},
    [EXPR_COS] = {.function = "cos"},
    [EXPR_TAN] = {.function = "tan"},
    [EXPR_ARCTAN] = {.function = "atan"},
    [EXPR_LT] = {FORM_NEITHER, 70, "<", "Rlt"},
    [EXPR_LE] = {FORM_NEITHER, 70, "<=", NULL},
    [EXPR_GT] = {FORM_NEITHER, 70, ">", NULL},
    [EXPR_GE] = {FORM_NEITHER, 70, ">=", NULL},
    [EXPR_EQ] = {FORM_NEITHER, 70, "=", "eq"},
    [EXPR_NE] = {FORM_NEITHER, 70, "<>", NULL},
    [EXPR_NOT] = {FORM_PREFIX, 75, "~", NULL},
    [EXPR_AND] = {FORM_RIGHT, 80, "/\\", NULL},
    [EXPR_OR] = {FORM_RIGHT, 85, "\\/", NULL},
    [EXPR_IFF] = {FORM_NEITHER, 95, "<->", NULL},
    [EXPR_IMPLIES] = {FORM_RIGHT, COQ_CONDITION + 1, "->", NULL},
    [EXPR_ITE] = {.function = "ite"},
    [EXPR_FORALL] = {FORM_BINDER, COQ_ANYTHING, "forall", NULL},
    [EXPR_EXISTS] = {FORM_BINDER, COQ_ANYTHING, "exists", NULL},
};

const char *coq_type(Type type) {
  return type == TYPE_FORMULA ? "Prop" : type == TYPE_INTEGER ? "Z" : "R";
}

static void put(CoqPrinter *printer, const char *string) {
  text_put(printer->out, string);
}

static void put_global(CoqPrinter *printer, const char *name) {
  coq_library_need(printer->library, (Span){name, strlen(name)});
  put(printer, name);
}

static void put_arguments(CoqPrinter *printer, Phrase *const *args, uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    put(printer, " ");
    coq_print(printer, args[i], COQ_ARGUMENT);
  }
}

static bool is_bound(const Phrase *phrase) {
  return phrase->kind == PHRASE_VARIABLE && phrase->node->op == OP_BOUND;
}

void coq_print_binders(CoqPrinter *printer, Phrase *const *variables, uint32_t count) {
  bool is_mixed = false;
  for (uint32_t i = 1; i < count; i++)
    is_mixed |= variables[i]->type != variables[0]->type;
  for (uint32_t i = 0; i < count; i++) {
    bool starts = i == 0 || variables[i - 1]->type != variables[i]->type;
    put(printer, starts && is_mixed ? " (" : " ");
    if (is_bound(variables[i]))
      put(printer, coq_name_enter(printer, variables[i]->node->name));
    else
      coq_print(printer, variables[i], COQ_ARGUMENT);
    if (i + 1 == count || variables[i + 1]->type != variables[i]->type)
      text_format(printer->out, " : %s%s", coq_type(variables[i]->type), is_mixed ? ")" : "");
  }
}

// A variable that is bound again inside its own scope hides the outer one, here as in Coq.
static void put_bound(CoqPrinter *printer, const char *word, const Phrase *phrase,
                      const char *separator) {
  uint32_t count = phrase->count - 1;
  const Name **hidden = ARENA_ARRAY(&printer->store->scratch, const Name *, count);
  for (uint32_t i = 0; i < count; i++) {
    const Name *name = phrase->args[i]->node->name;
    hidden[i] = coq_name(printer, name) ? name : NULL;
    if (hidden[i])
      coq_name_leave(printer, name);
  }
  put(printer, word);
  coq_print_binders(printer, phrase->args, count);
  put(printer, separator);
  coq_print(printer, phrase->args[count], COQ_ANYTHING);
  for (uint32_t i = count; i-- > 0;)
    if (!hidden[i])
      coq_name_leave(printer, phrase->args[i]->node->name);
}

// a < b /\ b <= c, which Coq writes as a chain.
static bool is_chain(const Phrase *phrase) {
  if (!phrase_is(phrase, EXPR_AND) || phrase->count != 2)
    return false;
  for (uint32_t i = 0; i < 2; i++)
    if (!phrase_is(phrase->args[i], EXPR_LT) && !phrase_is(phrase->args[i], EXPR_LE))
      return false;
  return phrase->args[0]->args[1] == phrase->args[1]->args[0];
}

static void put_infix(CoqPrinter *printer, const Phrase *phrase) {
  Form form = OPERATIONS[phrase->op].form;
  int level = OPERATIONS[phrase->op].level;
  if (is_chain(phrase)) {
    const Phrase *second = phrase->args[1];
    put_infix(printer, phrase->args[0]);
    text_format(printer->out, " %s ", OPERATIONS[second->op].sign);
    coq_print(printer, second->args[1], OPERATIONS[second->op].level - 1);
    return;
  }
  for (uint32_t i = 0; i < phrase->count; i++) {
    bool groups = form == FORM_LEFT ? i == 0 : form == FORM_RIGHT && i + 1 == phrase->count;
    if (i > 0)
      text_format(printer->out, " %s ", OPERATIONS[phrase->op].sign);
    coq_print(printer, phrase->args[i],
              groups                   ? level
              : level == LEVEL_PRODUCT ? LEVEL_POWER
                                       : level - 1);
  }
}

static void put_function(CoqPrinter *printer, const Phrase *phrase) {
  bool is_cases = phrase->op == EXPR_ITE && phrase->type == TYPE_FORMULA;
  if (is_cases) {
    for (uint32_t i = 1; i <= 2; i++) {
      put(printer, i == 1 ? "(" : ") /\\ (~ ");
      coq_print(printer, phrase->args[0], OPERATIONS[EXPR_NOT].level);
      put(printer, " -> ");
      coq_print(printer, phrase->args[i], COQ_CONDITION);
    }
    put(printer, ")");
    return;
  }
  // Rmin and Rmax take two arguments at a time.
  uint32_t more = phrase->op == EXPR_MIN || phrase->op == EXPR_MAX ? phrase->count - 2 : 0;
  for (uint32_t i = 0; i <= more; i++) {
    put(printer, i ? " (" : "");
    put_global(printer, OPERATIONS[phrase->op].function);
  }
  put_arguments(printer, phrase->args, phrase->count - more);
  for (uint32_t i = phrase->count - more; i < phrase->count; i++) {
    put(printer, ")");
    put_arguments(printer, &phrase->args[i], 1);
  }
}

static void put_operation(CoqPrinter *printer, const Phrase *phrase) {
  switch (OPERATIONS[phrase->op].form) {
  case FORM_FUNCTION: put_function(printer, phrase); break;
  case FORM_BINDER: put_bound(printer, OPERATIONS[phrase->op].sign, phrase, ", "); break;
  case FORM_PREFIX:
    text_format(printer->out, "%s ", OPERATIONS[phrase->op].sign);
    coq_print(printer, phrase->args[0], OPERATIONS[phrase->op].level - 1);
    break;
  default: put_infix(printer, phrase);
  }
}

static void put_number(CoqPrinter *printer, Q number) {
  Arena *scratch = &printer->store->scratch;
  text_rational(printer->out, q_numerator(scratch, number));
  if (!q_is_integer(number)) {
    put(printer, " / ");
    text_rational(printer->out, q_denominator(scratch, number));
  }
}

static void put_bare(CoqPrinter *printer, const Phrase *phrase) {
  switch (phrase->kind) {
  case PHRASE_NUMBER: put_number(printer, phrase->number); break;
  case PHRASE_OPERATION: put_operation(printer, phrase); break;
  case PHRASE_RAISE:
    coq_print(printer, phrase->args[0], LEVEL_POWER - 1);
    put(printer, " ^ ");
    put_number(printer, phrase->number);
    break;
  case PHRASE_VARIABLE:
    if (is_bound(phrase))
      put(printer, coq_name(printer, phrase->node->name));
    else
      text_format(printer->out, "witness_%u", phrase->node->id);
    break;
  case PHRASE_SYMBOL:
  case PHRASE_TO_REAL:
  case PHRASE_TO_INTEGER:
    put(printer, phrase->name                     ? coq_name(printer, phrase->name)
                 : phrase->kind == PHRASE_TO_REAL ? "IZR"
                                                  : "Int_part");
    put_arguments(printer, phrase->args, phrase->count);
    break;
  case PHRASE_OPERATOR: put_global(printer, OPERATIONS[phrase->op].function); break;
  case PHRASE_LIBRARY: put_global(printer, phrase->text); break;
  case PHRASE_HOLE: put(printer, "_"); break;
  case PHRASE_LAMBDA: put_bound(printer, "fun", phrase, " => "); break;
  case PHRASE_APPLY:
    coq_print(printer, phrase->args[0], LEVEL_APPLIED);
    put_arguments(printer, phrase->args + 1, phrase->count - 1);
    break;
  default:
    text_format(printer->out, "%s%s%u", phrase->text, phrase->text[1] ? "_" : "", phrase->index);
  }
}

static int level_of(const Phrase *phrase) {
  switch (phrase->kind) {
  case PHRASE_NUMBER:
    return !q_is_integer(phrase->number) ? LEVEL_PRODUCT
           : q_sign(phrase->number) < 0  ? LEVEL_OPPOSITE
                                         : 0;
  case PHRASE_RAISE: return LEVEL_POWER;
  case PHRASE_LAMBDA: return COQ_ANYTHING;
  case PHRASE_NODE: return 0;
  case PHRASE_OPERATION:
    if (phrase->op == EXPR_ITE && phrase->type == TYPE_FORMULA)
      return OPERATIONS[EXPR_AND].level;
    if (OPERATIONS[phrase->op].form != FORM_FUNCTION)
      return OPERATIONS[is_chain(phrase) ? EXPR_LT : phrase->op].level;
    // fall through
  default: return phrase->count ? LEVEL_APPLIED : 0;
  }
}

// The scope in which Coq must read the phrase's numeral or operator, or TYPE_OTHER for any.
static Type scope_of(const Phrase *phrase) {
  if (phrase->kind == PHRASE_NUMBER || phrase->kind == PHRASE_RAISE)
    return phrase->type;
  if (phrase->kind != PHRASE_OPERATION || OPERATIONS[phrase->op].form == FORM_FUNCTION)
    return TYPE_OTHER;
  if (phrase_is_comparison(phrase) || is_chain(phrase))
    return TYPE_REAL;
  return phrase->type == TYPE_FORMULA ? TYPE_OTHER : phrase->type;
}

void coq_print(CoqPrinter *printer, const Phrase *phrase, int level) {
  static const char *const SCOPES[] = {
      [TYPE_REAL] = "%R", [TYPE_INTEGER] = "%Z", [TYPE_NATURAL] = "%nat"};
  while (phrase->kind == PHRASE_OPAQUE || (phrase->kind == PHRASE_NODE && !phrase->index))
    phrase = phrase->args[0];
  store_spend(printer->store, 4);
  Type outer = printer->scope, scope = scope_of(phrase);
  bool is_scoped = scope != TYPE_OTHER && scope != outer;
  bool is_bracketed = level_of(phrase) > (is_scoped ? 0 : level);
  printer->scope = is_scoped ? scope : outer;
  put(printer, is_bracketed ? "(" : "");
  put_bare(printer, phrase);
  put(printer, is_bracketed ? ")" : "");
  put(printer, is_scoped ? SCOPES[scope] : "");
  printer->scope = outer;
}
