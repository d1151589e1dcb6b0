// A model's values and functions as text.
#include "model/evaluate.h"
#include "syntax/expr_print.h"

bool model_write_value(Model *model, const Expr *expr, Notation notation, Text *out) {
  model_start(model);
  const Real *value = real_simplified(&model->reals, model_evaluate(model, expr));
  return value && real_write(&model->reals, value, expr->sort, notation, out);
}

static const char *sort_name(Sort sort) {
  return sort == SORT_BOOL ? "Bool" : sort == SORT_INT ? "Int" : "Real";
}

// An unknown that is written as the end of `out`, from `start` on. That text is taken away.
static const Real *named(Model *model, Text *out, size_t start) {
  Atom *atom = real_new_unknown(&model->reals, false);
  atom->name = arena_string(&model->reals.arena, text_string(out) + start, out->length - start);
  text_truncate(out, start);
  return real_of_atom(&model->reals, atom);
}

static void write_parameter(const Symbol *function, uint32_t index, Text *out) {
  text_put(out, "x");
  if (function->arity > 1)
    text_format(out, "%u", index + 1);
}

static const Real *parameter(Model *model, const Symbol *function, uint32_t index,
                             Notation notation, Text *out) {
  bool is_prefix = notation == NOTATION_SMTLIB;
  Sort sort = function->domain[index];
  size_t start = out->length;
  if (sort == SORT_BOOL)
    text_put(out, is_prefix ? "(ite " : "ite(");
  else if (sort == SORT_INT && is_prefix)
    text_put(out, "(to_real ");
  write_parameter(function, index, out);
  if (sort == SORT_BOOL)
    text_put(out, is_prefix ? " 1.0 0.0)" : ", 1, 0)");
  else if (sort == SORT_INT && is_prefix)
    text_put(out, ")");
  return named(model, out, start);
}

// The function outside its table, before it is made an Int or a Bool.
static const Real *general_form(Model *model, const Symbol *function, Notation notation,
                                Text *out) {
  const Meaning *meaning = model_meaning(model, function);
  if (!meaning->parameters)
    return real_small(&model->reals, 0);
  const Real **args = ARENA_ARRAY(&model->reals.arena, const Real *, function->arity);
  for (uint32_t i = 0; i < function->arity; i++)
    args[i] = parameter(model, function, i, notation, out);
  const Real *inner = model_inner_form(model, function, args);
  bool is_abs = meaning->shape == SHAPE_ABS, is_prefix = notation == NOTATION_SMTLIB;
  if (!inner || !inner->unknown || (!is_abs && meaning->shape != SHAPE_STEP))
    return model_outer_form(model, function, model_shape(model, meaning->shape, inner));
  size_t start = out->length;
  text_put(out, is_prefix ? is_abs ? "(abs " : "(ite (> " : is_abs ? "abs(" : "ite(");
  real_write(&model->reals, inner, SORT_REAL, notation, out);
  text_put(out, is_abs ? ")" : is_prefix ? " 0.0) 1.0 0.0)" : " > 0, 1, 0)");
  return model_outer_form(model, function, named(model, out, start));
}

static void write_general_form(Model *model, const Symbol *function, Notation notation, Text *out) {
  Reals *reals = &model->reals;
  const Real *form = general_form(model, function, notation, out);
  if (!form)
    budget_stop(model->heap->budget, STOP_TOO_LARGE);
  Sort sort = function->sort;
  if (sort != SORT_REAL && real_is_rational(form, NULL)) {
    form = sort == SORT_INT ? real_floor(reals, form)
                            : model_of_truth(model, real_test(reals, form, REL_GT));
    real_write(reals, form, sort, notation, out);
    return;
  }
  bool is_prefix = notation == NOTATION_SMTLIB;
  if (sort != SORT_REAL)
    text_put(out, sort == SORT_INT ? is_prefix ? "(to_int " : "floor(" : is_prefix ? "(> " : "");
  real_write(reals, form, SORT_REAL, notation, out);
  if (sort != SORT_REAL)
    text_put(out, sort == SORT_INT ? ")" : is_prefix ? " 0.0)" : " > 0");
}

static void write_table(Model *model, const Symbol *function, Text *out) {
  const Mapping *table = &model_meaning(model, function)->table;
  for (uint32_t i = 0; i < table->entries.count; i++) {
    const Entry *entry = table->entries.items[i];
    name_print(out, function->name);
    for (uint32_t j = 0; j < entry->arity; j++) {
      text_put(out, j ? ", " : "(");
      real_write(&model->reals, entry->args[j], function->domain[j], NOTATION_CLAIM, out);
    }
    text_put(out, ") = ");
    real_write(&model->reals, entry->value, function->sort, NOTATION_CLAIM, out);
    text_put(out, ", ");
  }
  text_put(out, table->entries.count ? "otherwise " : "");
  name_print(out, function->name);
  for (uint32_t j = 0; j < function->arity; j++) {
    text_put(out, j ? ", " : "(");
    write_parameter(function, j, out);
  }
  text_put(out, ") = ");
  write_general_form(model, function, NOTATION_CLAIM, out);
}

bool model_write_symbol(Model *model, const Symbol *symbol, Notation notation, Text *out) {
  model_start(model);
  if (symbol->arity == 0) {
    const Real *value = model_variable(model, symbol);
    return value && real_write(&model->reals, value, symbol->sort, notation, out);
  }
  if (notation == NOTATION_CLAIM)
    write_table(model, symbol, out);
  return notation == NOTATION_CLAIM;
}

static void write_smtlib_entry(Model *model, const Symbol *function, const Entry *entry,
                               Text *out) {
  text_put(out, entry->arity > 1 ? "(ite (and " : "(ite ");
  for (uint32_t j = 0; j < entry->arity; j++) {
    text_put(out, j ? " (= " : "(= ");
    write_parameter(function, j, out);
    text_put(out, " ");
    real_write(&model->reals, entry->args[j], function->domain[j], NOTATION_SMTLIB, out);
    text_put(out, ")");
  }
  text_put(out, entry->arity > 1 ? ") " : " ");
  real_write(&model->reals, entry->value, function->sort, NOTATION_SMTLIB, out);
  text_put(out, " ");
}

void model_write_definition(Model *model, const Symbol *symbol, Text *out) {
  model_start(model);
  text_put(out, "(define-fun ");
  text_smtlib_name(out, symbol->name);
  text_put(out, " (");
  for (uint32_t j = 0; j < symbol->arity; j++) {
    text_put(out, j ? " (" : "(");
    write_parameter(symbol, j, out);
    text_format(out, " %s)", sort_name(symbol->domain[j]));
  }
  text_format(out, ") %s ", sort_name(symbol->sort));
  const Mapping *table = &model_meaning(model, symbol)->table;
  for (uint32_t i = 0; i < table->entries.count; i++)
    write_smtlib_entry(model, symbol, table->entries.items[i], out);
  if (symbol->arity)
    write_general_form(model, symbol, NOTATION_SMTLIB, out);
  else
    model_write_symbol(model, symbol, NOTATION_SMTLIB, out);
  for (uint32_t i = 0; i <= table->entries.count; i++)
    text_put(out, ")");
}
