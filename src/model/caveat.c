// The caveat of a model that rests on unspecified values: those values, and the hypotheses that
// would rule them out.
#include <string.h>

#include "model/evaluate.h"

// A number as an operand of `/` or `^`.
static void write_operand(Model *model, const Real *value, Text *out) {
  Q rational;
  bool is_plain =
      real_is_rational(value, &rational) && q_is_integer(rational) && q_sign(rational) >= 0;
  text_put(out, is_plain ? "" : "(");
  real_write(&model->reals, value, SORT_REAL, NOTATION_CLAIM, out);
  text_put(out, is_plain ? "" : ")");
}

static void write_unspecified(Model *model, Reliance reliance, Text *out) {
  static const char *const calls[UNSPECIFIED_COUNT] = {
      [UNSPECIFIED_DIV] = "div(", [UNSPECIFIED_MOD] = "mod(", [UNSPECIFIED_LOG] = "log("};
  const Entry *entry = reliance.entry;
  Q index = Q_ZERO;
  bool is_root = reliance.kind == UNSPECIFIED_ROOT && real_is_rational(entry->args[1], &index);
  const char *call = q_equal(index, q_small(2)) ? "sqrt(" : calls[reliance.kind];
  if (call) {
    text_put(out, call);
    real_write(&model->reals, entry->args[0], SORT_REAL, NOTATION_CLAIM, out);
    text_put(out, is_root || reliance.kind == UNSPECIFIED_LOG ? ")" : ", 0)");
  } else {
    write_operand(model, entry->args[0], out);
    text_put(out, is_root ? "^(1/" : reliance.kind == UNSPECIFIED_POWER ? "^0" : "/0");
  }
  if (!call && is_root) {
    text_rational(out, index);
    text_put(out, ")");
  }
  text_put(out, " = ");
  real_write(&model->reals, entry->value, SORT_REAL, NOTATION_CLAIM, out);
}

static void write_missing_hypothesis(Reliance reliance, Text *out) {
  const Expr *site = reliance.site;
  bool divides = site->op == EXPR_DIV || site->op == EXPR_INT_DIV || site->op == EXPR_MOD;
  if (site->op == EXPR_POW && site->args[0]->op == EXPR_NUMBER && q_is_zero(site->args[0]->value)) {
    model_quote(site->args[1], "an exponent", out);
    text_put(out, " > 0");
    return;
  }
  text_put(out, site->op == EXPR_TAN ? "cos(" : "");
  model_quote(site->args[divides], divides ? "a denominator" : "an argument", out);
  text_put(out, site->op == EXPR_TAN ? ")" : "");
  text_put(out, reliance.kind == UNSPECIFIED_LOG    ? " > 0"
                : reliance.kind == UNSPECIFIED_ROOT ? " >= 0"
                                                    : " != 0");
}

// Drops the last item of a list in `out`, if an earlier one is the same.
static void drop_repeat(Text *out, const size_t *starts, const size_t *ends, uint32_t last) {
  size_t length = ends[last] - starts[last];
  for (uint32_t i = 0; i < last; i++)
    if (ends[i] - starts[i] == length &&
        memcmp(out->bytes + starts[i], out->bytes + starts[last], length) == 0)
      text_truncate(out, ends[last - 1]);
}

// The reliances' values, or the hypotheses that they lack, each once. Returns how many.
static uint32_t write_reliances(Model *model, bool hypotheses, Text *out) {
  size_t *starts = ARENA_ARRAY(&model->reals.arena, size_t, model->reliances.count);
  size_t *ends = ARENA_ARRAY(&model->reals.arena, size_t, model->reliances.count);
  uint32_t count = 0;
  for (uint32_t i = 0; i < model->reliances.count; i++) {
    Reliance reliance = model->reliances.items[i];
    text_put(out, count ? ", " : "");
    starts[count] = out->length;
    if (hypotheses)
      write_missing_hypothesis(reliance, out);
    else if (reliance.entry)
      write_unspecified(model, reliance, out);
    else
      model_quote(reliance.site, "an operation under a quantifier", out);
    ends[count] = out->length;
    drop_repeat(out, starts, ends, count);
    count += out->length == ends[count];
  }
  return count;
}

bool model_write_caveat(Model *model, Text *out) {
  if (model->reliances.count == 0)
    return false;
  text_put(out, "this takes ");
  bool several = write_reliances(model, false, out) > 1;
  text_format(out, ", %s unspecified; missing: ", several ? "which are" : "which is");
  write_reliances(model, true, out);
  return true;
}
