// Substitution of closed terms for bound variables. Each shared subterm is rebuilt once.
#include "term/term.h"

typedef struct {
  Terms *terms;
  const Scaled *variables, *values;
  uint32_t count;
  Table done;
} Substitution;

typedef struct {
  const Term *term;
  Scaled result;
} Done;

static Scaled substitute(Substitution *substitution, const Term *term);

static bool done_matches(const void *item, const void *term) {
  return ((const Done *)item)->term == term;
}

static Scaled substitute_scaled(Substitution *substitution, Scaled s) {
  return term_scale(substitution->terms, s.scalar, substitute(substitution, s.term));
}

static bool binds(const Term *quantifier, const Term *variable) {
  for (uint32_t i = 0; i + 1 < quantifier->count; i++)
    if (quantifier->args[i].term == variable)
      return true;
  return false;
}

// A definition that is used inside its own argument nests a quantifier in a copy of itself.
static Scaled under_quantifier(Substitution *substitution, const Term *quantifier) {
  Terms *terms = substitution->terms;
  ScaledList variables = {0}, values = {0};
  for (uint32_t i = 0; i < substitution->count; i++) {
    if (!binds(quantifier, substitution->variables[i].term)) {
      VEC_ADD(terms->scratch, variables, substitution->variables[i]);
      VEC_ADD(terms->scratch, values, substitution->values[i]);
    }
  }
  Scaled *args = arena_copy(terms->scratch, quantifier->args, quantifier->count * sizeof *args);
  Scaled *body = &args[quantifier->count - 1];
  *body = variables.count == substitution->count
              ? substitute_scaled(substitution, *body)
              : term_substitute(terms, *body, variables.items, values.items, variables.count);
  return scaled(term_intern(terms, TERM_FORALL, NULL, args, quantifier->count));
}

static Scaled rebuild(Substitution *substitution, const Term *term) {
  Terms *terms = substitution->terms;
  Scaled *args = ARENA_ARRAY(terms->scratch, Scaled, term->count);
  for (uint32_t i = 0; i < term->count; i++) {
    Scaled argument = term->args[i];
    if (term->op == TERM_PRODUCT)
      args[i] = term_power(terms, substitute(substitution, argument.term),
                           term_number(terms, argument.scalar));
    else
      args[i] = substitute_scaled(substitution, argument);
  }
  return term_apply(terms, term->op, term->symbol, args, term->count);
}

static Scaled substitute(Substitution *substitution, const Term *term) {
  if (!term->has_bound)
    return scaled(term);
  if (term_is_variable(term)) {
    for (uint32_t i = 0; i < substitution->count; i++)
      if (substitution->variables[i].term == term)
        return substitution->values[i];
    return scaled(term);
  }
  Arena *scratch = substitution->terms->scratch;
  Done *done = table_find(&substitution->done, term->hash, done_matches, term);
  if (!done) {
    done = ARENA_NEW(scratch, Done);
    done->term = term;
    done->result = (term->op == TERM_FORALL ? under_quantifier : rebuild)(substitution, term);
    table_insert(scratch->heap, &substitution->done, term->hash, done);
  }
  return done->result;
}

Scaled term_substitute(Terms *terms, Scaled s, const Scaled *variables, const Scaled *values,
                       uint32_t count) {
  Substitution substitution = {terms, variables, values, count, {0}};
  Scaled result = substitute_scaled(&substitution, s);
  table_clear(terms->scratch->heap, &substitution.done);
  return result;
}
