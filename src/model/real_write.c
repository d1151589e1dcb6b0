// Exact numbers as text, in the language of claims or of SMT-LIB.
#include <inttypes.h>
#include <stdlib.h>

#include "model/real.h"

typedef struct {
  Arena *arena;
  Text *out;
  const Atom *zero; // the pinned unknown whose equation is being written, as `t`
} Writer;

static void write_infix(Writer writer, const Real *a);
static void write_prefix(Writer writer, const Real *a);

static const char *function_name(ExprOp op) {
  switch (op) {
  case EXPR_EXP: return "exp";
  case EXPR_LOG: return "log";
  case EXPR_SIN: return "sin";
  case EXPR_COS: return "cos";
  case EXPR_ARCTAN: return "arctan";
  default: return "floor";
  }
}

// The name under which the atom is written as a call, if it is.
static const char *call_name(const Atom *atom) {
  if (atom->kind == ATOM_FUNCTION)
    return function_name(atom->op);
  return atom->kind == ATOM_ROOT && atom->index == 2 ? "sqrt" : NULL;
}

// The ends of a pinned unknown are decimals, and are easier to compare as such.
static void write_end(Writer writer, Q end) {
  Arena *arena = writer.arena;
  Q rest = q_abs(arena, end), whole = q_floor(arena, rest);
  text_put(writer.out, q_sign(end) < 0 ? "-" : "");
  text_rational(writer.out, whole);
  text_put(writer.out, q_is_integer(end) ? "" : ".");
  while (!q_is_integer(rest)) {
    rest = q_mul(arena, q_sub(arena, rest, whole), q_small(10));
    whole = q_floor(arena, rest);
    text_rational(writer.out, whole);
  }
}

static void write_infix_zero(Writer writer, const Atom *atom) {
  writer.zero = atom;
  text_put(writer.out, "least_zero(t -> ");
  write_infix(writer, atom->vanishing);
  text_put(writer.out, ", ");
  write_end(writer, *atom->low);
  text_put(writer.out, ", ");
  write_end(writer, *atom->high);
  text_put(writer.out, ")");
}

static void write_infix_factor(Writer writer, const Atom *atom, int64_t exponent) {
  Text *out = writer.out;
  Q base;
  if (atom->kind == ATOM_PI) {
    text_put(out, "pi");
  } else if (atom->kind == ATOM_UNKNOWN && atom->vanishing && atom != writer.zero) {
    write_infix_zero(writer, atom);
  } else if (atom->kind == ATOM_UNKNOWN) {
    text_put(out, atom->name ? atom->name : "t");
  } else if (!call_name(atom) && real_is_rational(atom->argument, &base) && q_is_integer(base) &&
             q_sign(base) > 0) {
    text_rational(out, base);
  } else {
    text_format(out, "%s(", call_name(atom) ? call_name(atom) : "");
    write_infix(writer, atom->argument);
    text_put(out, ")");
  }
  if (atom->kind == ATOM_ROOT && atom->index > 2)
    text_format(out, "^(%" PRId64 "/%" PRIu32 ")", exponent, atom->index);
  else if (exponent != 1)
    text_format(out, "^%" PRId64, exponent);
}

// Without its sign.
static void write_infix_term(Writer writer, const Monomial *term) {
  Q numerator = q_abs(writer.arena, q_numerator(writer.arena, term->coefficient));
  bool started = !q_is_one(numerator);
  if (started)
    text_rational(writer.out, numerator);
  for (uint32_t i = 0; i < term->count; i++)
    if (term->factors[i].exponent > 0) {
      text_put(writer.out, started ? " * " : "");
      write_infix_factor(writer, term->factors[i].atom, term->factors[i].exponent);
      started = true;
    }
  text_put(writer.out, started ? "" : "1");
  if (!q_is_integer(term->coefficient)) {
    text_put(writer.out, "/");
    text_rational(writer.out, q_denominator(writer.arena, term->coefficient));
  }
  for (uint32_t i = 0; i < term->count; i++)
    if (term->factors[i].exponent < 0) {
      text_put(writer.out, "/");
      write_infix_factor(writer, term->factors[i].atom, -term->factors[i].exponent);
    }
}

static void write_infix(Writer writer, const Real *a) {
  budget_spend(writer.arena->heap->budget, 20);
  if (a->count == 0)
    text_put(writer.out, "0");
  for (uint32_t i = 0; i < a->count; i++) {
    if (q_sign(a->terms[i].coefficient) < 0)
      text_put(writer.out, i ? " - " : "-");
    else if (i > 0)
      text_put(writer.out, " + ");
    write_infix_term(writer, &a->terms[i]);
  }
}

// `point` follows each integer.
static void write_prefix_rational(Writer writer, Q value, const char *point) {
  Text *out = writer.out;
  text_put(out, q_sign(value) < 0 ? "(- " : "");
  text_put(out, q_is_integer(value) ? "" : "(/ ");
  text_rational(out, q_abs(writer.arena, q_numerator(writer.arena, value)));
  text_put(out, point);
  if (!q_is_integer(value)) {
    text_put(out, " ");
    text_rational(out, q_denominator(writer.arena, value));
    text_format(out, "%s)", point);
  }
  text_put(out, q_sign(value) < 0 ? ")" : "");
}

static void write_prefix_zero(Writer writer, const Atom *atom) {
  writer.zero = atom;
  text_put(writer.out, "(least-zero (lambda ((t Real)) ");
  write_prefix(writer, atom->vanishing);
  text_put(writer.out, ") ");
  write_prefix_rational(writer, *atom->low, ".0");
  text_put(writer.out, " ");
  write_prefix_rational(writer, *atom->high, ".0");
  text_put(writer.out, ")");
}

static void write_prefix_atom(Writer writer, const Atom *atom) {
  Text *out = writer.out;
  if (atom->kind == ATOM_PI) {
    text_put(out, "real.pi");
  } else if (atom->kind == ATOM_UNKNOWN && atom->vanishing && atom != writer.zero) {
    write_prefix_zero(writer, atom);
  } else if (atom->kind == ATOM_UNKNOWN) {
    text_put(out, atom->name ? atom->name : "t");
  } else if (call_name(atom)) {
    text_format(out, "(%s ", call_name(atom));
    write_prefix(writer, atom->argument);
    text_put(out, ")");
  } else if (atom->kind == ATOM_ROOT && atom->index > 2) {
    text_put(out, "(^ ");
    write_prefix(writer, atom->argument);
    text_format(out, " (/ 1.0 %" PRIu32 ".0))", atom->index);
  } else {
    write_prefix(writer, atom->argument);
  }
}

static void write_prefix_factor(Writer writer, Factor factor) {
  int64_t count = llabs(factor.exponent);
  text_put(writer.out, factor.exponent < 0 ? "(/ 1.0 " : "");
  text_put(writer.out, count > 1 ? "(^ " : "");
  write_prefix_atom(writer, factor.atom);
  if (count > 1)
    text_format(writer.out, " %" PRId64 ")", count);
  text_put(writer.out, factor.exponent < 0 ? ")" : "");
}

static void write_prefix_term(Writer writer, const Monomial *term) {
  bool has_coefficient = term->count == 0 || !q_is_one(term->coefficient);
  bool is_product = term->count + has_coefficient > 1;
  text_put(writer.out, is_product ? "(* " : "");
  if (has_coefficient)
    write_prefix_rational(writer, term->coefficient, ".0");
  for (uint32_t i = 0; i < term->count; i++) {
    text_put(writer.out, has_coefficient || i > 0 ? " " : "");
    write_prefix_factor(writer, term->factors[i]);
  }
  text_put(writer.out, is_product ? ")" : "");
}

static void write_prefix(Writer writer, const Real *a) {
  budget_spend(writer.arena->heap->budget, 20);
  if (a->count <= 1) {
    write_prefix_term(writer, a->count ? a->terms : &(Monomial){0});
    return;
  }
  text_put(writer.out, "(+");
  for (uint32_t i = 0; i < a->count; i++) {
    text_put(writer.out, " ");
    write_prefix_term(writer, &a->terms[i]);
  }
  text_put(writer.out, ")");
}

static bool write_decimal(Reals *reals, const Real *a, Text *out) {
  for (uint32_t bits = REAL_FIRST_BITS; bits <= REAL_LAST_BITS; bits *= 4)
    if (enclosure_write_decimal(out, real_enclose(reals, a, bits)))
      return true;
  return false;
}

bool real_write(Reals *reals, const Real *a, Sort sort, Notation notation, Text *out) {
  Writer writer = {&reals->arena, out, NULL};
  Q value;
  if (sort == SORT_BOOL) {
    text_put(out, a->count ? "true" : "false");
  } else if (notation == NOTATION_DECIMAL) {
    return write_decimal(reals, a, out);
  } else if (notation == NOTATION_CLAIM) {
    write_infix(writer, a);
  } else if (sort == SORT_INT && real_is_rational(a, &value)) {
    write_prefix_rational(writer, value, "");
  } else {
    text_put(out, sort == SORT_INT ? "(to_int " : "");
    write_prefix(writer, a);
    text_put(out, sort == SORT_INT ? ")" : "");
  }
  return true;
}
