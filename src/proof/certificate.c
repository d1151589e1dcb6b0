#include "proof/certificate.h"

#include "proof/statement.h"
#include "proof/walk.h"

// All of a proof's terms are written first, by rising id, which puts arguments before their uses.
typedef struct {
  Text *out;
  Arena *arena;
  uint32_t *term_numbers; // by id; 0 if the term has none
  const Term **used;      // by id; null if the proof does not use the term
  VEC(const Term *) waiting;
  uint32_t *step_numbers; // by line of the walk
  uint32_t step_count;
} Writer;

static const char *const RULE_WORDS[] = {
    [RULE_HYPOTHESIS] = "hypothesis", [RULE_TAUTOLOGY] = "tautology",
    [RULE_INSTANCE] = "instance",     [RULE_WITNESS] = "witness",
    [RULE_LEMMA] = "lemma",           [RULE_CHOICE] = "choice",
    [RULE_CONGRUENCE] = "congruence", [RULE_EXTREMUM] = "extremum",
    [RULE_EXP_OF_SUM] = "exp-of-sum", [RULE_LOG_OF_PRODUCT] = "log-of-product",
    [RULE_MONOTONE] = "monotone",     [RULE_EXTERNAL] = "external",
    [RULE_ORDER] = "order",           [RULE_LINEAR] = "linear",
    [RULE_MULTIPLY] = "multiply",     [RULE_SIGN] = "sign",
    [RULE_SCALE] = "scale",           [RULE_CANCEL] = "cancel",
    [RULE_INTEGER] = "integer",       [RULE_POLYNOMIAL] = "polynomial",
    [RULE_ENCLOSURE] = "enclosure",   [RULE_RESOLUTION] = "resolution",
    [RULE_DECISION] = "assumption",   [RULE_DISCHARGE] = "discharge",
};

static const char *const OP_WORDS[] = {
    [TERM_SUM] = "add",   [TERM_PRODUCT] = "mul",   [TERM_WITNESS] = "witness",
    [TERM_ITE] = "ite",   [TERM_PI] = "pi",         [TERM_QUOTIENT] = "quotient",
    [TERM_ROOT] = "pow",  [TERM_POWER] = "pow",     [TERM_INT_DIV] = "div",
    [TERM_MOD] = "mod",   [TERM_ABS] = "abs",       [TERM_MIN] = "min",
    [TERM_MAX] = "max",   [TERM_FLOOR] = "floor",   [TERM_CEIL] = "ceil",
    [TERM_EXP] = "exp",   [TERM_LOG] = "log",       [TERM_SIN] = "sin",
    [TERM_COS] = "cos",   [TERM_ARCTAN] = "arctan", [TERM_TRUE] = "and",
    [TERM_LESS] = "less", [TERM_GREATER] = "less",  [TERM_EQUAL] = "equal",
    [TERM_AND] = "and",   [TERM_IFF] = "iff",       [TERM_FORALL] = "forall",
};

static const char *const SORT_WORDS[] = {
    [SORT_BOOL] = "bool", [SORT_INT] = "int", [SORT_REAL] = "real"};

static const char *const RELATION_WORDS[] = {[REL_LT] = " <", [REL_EQ] = " =",  [REL_LE] = " <=",
                                             [REL_GT] = " >", [REL_NE] = " !=", [REL_GE] = " >="};

// Which terms need a line

static bool is_number(const Term *term) {
  return term->op == TERM_ONE || term->op == TERM_SCALAR;
}

static void use(Writer *writer, const Term *term) {
  if (is_number(term) || writer->used[term->id])
    return;
  if (term->op != TERM_TUPLE)
    writer->used[term->id] = term;
  VEC_ADD(writer->arena, writer->waiting, term);
}

static void use_arguments(Writer *writer, const Term *term) {
  budget_spend(writer->arena->heap->budget, 1 + term->count);
  for (uint32_t i = 0; i < term->count; i++)
    use(writer, term->args[i].term);
}

static const Term *detail_of(const WalkLine *line) {
  bool has_none = line->kind == LINE_ASSUMPTION || line->step->rule == RULE_EXTERNAL;
  return has_none ? NULL : line->step->detail;
}

static void use_terms_of(Writer *writer, const WalkLine *line) {
  const Step *step = line->step;
  if (step_is_fact(step)) {
    use(writer, step->comparison.left);
    use(writer, step->comparison.right);
  }
  for (uint32_t i = 0; !step_is_fact(step) && i < step->literal_count; i++) {
    const Term *formula = step->literals[i].term;
    if (term_is_comparison(formula) || formula->op == TERM_TRUE)
      use_arguments(writer, formula);
    else
      use(writer, formula);
  }
  if (detail_of(line))
    use_arguments(writer, detail_of(line));
  while (writer->waiting.count)
    use_arguments(writer, VEC_POP(writer->waiting));
}

// Words. Each but put_index begins with its space.

static void put_index(Writer *writer, const char *prefix, uint32_t index) {
  char digits[10];
  size_t start = sizeof digits;
  do
    digits[--start] = (char)('0' + index % 10);
  while (index /= 10);
  text_put(writer->out, prefix);
  text_append(writer->out, digits + start, sizeof digits - start);
}

static void put_number(Writer *writer, Q number) {
  text_put(writer->out, " ");
  text_rational(writer->out, number);
}

static void put_value(Writer *writer, Scaled value) {
  const Term *term = value.term;
  if (term->op == TERM_TUPLE) {
    text_put(writer->out, " (");
    for (uint32_t i = 0; i < term->count; i++)
      put_value(writer, term->args[i]);
    text_put(writer->out, " )");
    return;
  }
  if (is_number(term)) {
    Q size = term->op == TERM_SCALAR ? term->args[0].scalar : Q_ONE;
    put_number(writer, q_mul(writer->arena, value.scalar, size));
    return;
  }
  const char *prefix = "*t";
  if (q_is_one(value.scalar))
    prefix = " t";
  else if (q_equal(value.scalar, Q_MINUS_ONE))
    prefix = term->sort == SORT_BOOL ? " ~t" : " -t";
  else
    put_number(writer, value.scalar);
  put_index(writer, prefix, writer->term_numbers[term->id]);
}

static void put_string(Writer *writer, const char *string) {
  text_put(writer->out, " \"");
  for (const char *at = string; *at; at++) {
    if (*at < '!' || *at > '~' || *at == '"' || *at == '\\')
      text_format(writer->out, "\\x%02x", (unsigned char)*at);
    else
      text_append(writer->out, at, 1);
  }
  text_put(writer->out, "\"");
}

// Terms

static void put_head(Writer *writer, const Term *term) {
  if (term->op != TERM_APPLY) {
    text_put(writer->out, OP_WORDS[term->op]);
    return;
  }
  if (term->symbol->binder) {
    put_index(writer, "bound ", term->symbol->binder);
  } else {
    text_put(writer->out, "symbol");
    put_string(writer, term->symbol->name);
  }
  text_put(writer->out, " ");
  text_put(writer->out, SORT_WORDS[term->symbol->sort]);
}

static void put_factor(Writer *writer, Scaled factor) {
  put_value(writer, scaled(factor.term));
  if (!q_is_one(factor.scalar)) {
    text_put(writer->out, "^");
    text_rational(writer->out, factor.scalar);
  }
}

static void put_arguments(Writer *writer, const Term *term) {
  const Scaled *args = term->args;
  switch (term->op) {
  case TERM_GREATER:
    put_value(writer, args[1]);
    put_value(writer, args[0]);
    break;
  case TERM_ROOT:
    put_value(writer, args[0]);
    put_number(writer, q_inverse(writer->arena, args[1].scalar));
    break;
  case TERM_WITNESS:
    put_value(writer, args[0]);
    put_number(writer, q_add(writer->arena, args[1].scalar, Q_ONE));
    break;
  default:
    for (uint32_t i = 0; i < term->count; i++)
      (term->op == TERM_PRODUCT ? put_factor : put_value)(writer, args[i]);
  }
}

static void put_terms(Writer *writer, uint32_t id_count) {
  uint32_t count = 0;
  for (uint32_t id = 0; id < id_count; id++) {
    const Term *term = writer->used[id];
    if (!term)
      continue;
    writer->term_numbers[id] = ++count;
    put_index(writer, "t", count);
    text_put(writer->out, " = ");
    put_head(writer, term);
    put_arguments(writer, term);
    text_put(writer->out, "\n");
  }
}

// Steps

static void put_truth(Writer *writer, bool truth) {
  text_put(writer->out, truth ? " 0 = 0" : " 0 != 0");
}

static void put_comparison(Writer *writer, Comparison comparison) {
  if (comparison.relation == REL_NEVER || comparison.relation == REL_ANY) {
    put_truth(writer, comparison.relation == REL_ANY);
    return;
  }
  put_value(writer, scaled(comparison.left));
  text_put(writer->out, RELATION_WORDS[comparison.relation]);
  put_value(writer, (Scaled){comparison.scalar, comparison.right});
}

static void put_conclusion(Writer *writer, const Step *step) {
  if (step_is_fact(step)) {
    put_comparison(writer, step->comparison);
    return;
  }
  if (step->literal_count == 0)
    text_put(writer->out, " false");
  for (uint32_t i = 0; i < step->literal_count; i++) {
    Literal literal = step->literals[i];
    if (i > 0)
      text_put(writer->out, " or");
    if (literal.term->op == TERM_TRUE)
      put_truth(writer, literal_is_positive(literal));
    else if (term_is_comparison(literal.term))
      put_comparison(writer, literal_comparison(literal));
    else
      put_value(writer, literal);
  }
}

static void put_reason(Writer *writer, const WalkLine *line) {
  const Step *step = line->step;
  // A discharge's assumptions are those of its block.
  uint32_t cited = step->rule == RULE_DISCHARGE ? 1 : step->premise_count;
  for (uint32_t i = 0; i < cited; i++)
    put_index(writer, i == 0 ? " from " : " ", writer->step_numbers[line->premises[i]]);
  text_put(writer->out, " by ");
  text_put(writer->out, RULE_WORDS[step->rule]);
  if (step->rule == RULE_HYPOTHESIS)
    put_index(writer, " ", step->index + 1);
  if (step->rule == RULE_LEMMA)
    text_format(writer->out, " %s", lemma_name(step->index));
  if (step->rule == RULE_EXTERNAL)
    put_string(writer, step->name);
  if (detail_of(line))
    put_arguments(writer, detail_of(line));
  bool weighted = step->rule == RULE_LINEAR || step->rule == RULE_MULTIPLY;
  for (uint32_t i = 0; weighted && i < step->premise_count + step_is_fact(step); i++)
    put_number(writer, step->weights[i]);
}

static bool restates_its_premise(const WalkLine *line) {
  const Step *step = line->step;
  return line->kind != LINE_ASSUMPTION && step->premise_count == 1 &&
         statement_same_unit(statement_of(step), statement_of(step->premises[0]));
}

static void put_steps(Writer *writer, Walk walk) {
  bool in_block = false;
  for (uint32_t i = 0; i < walk.lines.count; i++) {
    const WalkLine *line = &walk.lines.items[i];
    budget_spend(writer->arena->heap->budget, 20);
    if (restates_its_premise(line)) {
      writer->step_numbers[i] = writer->step_numbers[line->premises[0]];
      continue;
    }
    if (!in_block && (line->kind != LINE_STEP || line->step->rule == RULE_DISCHARGE))
      text_put(writer->out, "block\n");
    in_block = line->kind != LINE_STEP;
    writer->step_numbers[i] = ++writer->step_count;
    put_index(writer, in_block ? "  " : "", writer->step_count);
    text_put(writer->out, ":");
    put_conclusion(writer, line->step);
    if (line->kind == LINE_ASSUMPTION)
      text_put(writer->out, " by assumption");
    else
      put_reason(writer, line);
    text_put(writer->out, "\n");
  }
}

void certificate_begin(Text *out) {
  text_put(out, "polya-certificate 1\n");
}

void certificate_add_proof(Text *out, Proof proof, uint32_t goal) {
  Arena *arena = proof.terms->scratch;
  ArenaMark mark = arena_mark(arena);
  Walk walk = walk_proof(arena, proof);
  Writer writer = {.out = out,
                   .arena = arena,
                   .term_numbers = ARENA_ARRAY(arena, uint32_t, proof.terms->count),
                   .used = ARENA_ARRAY(arena, const Term *, proof.terms->count),
                   .step_numbers = ARENA_ARRAY(arena, uint32_t, walk.lines.count)};
  for (uint32_t i = 0; i < walk.lines.count; i++)
    use_terms_of(&writer, &walk.lines.items[i]);
  put_index(&writer, "goal ", goal);
  text_put(out, "\n");
  put_terms(&writer, proof.terms->count);
  put_steps(&writer, walk);
  text_put(out, "qed\n");
  arena_release(arena, mark);
}

void certificate_end(Text *out) {
  text_put(out, "end\n");
}
