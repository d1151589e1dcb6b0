#include "modules/elimination/univariate.h"

#include "modules/elimination/bernstein.h"
#include "modules/support/knowns.h"

enum { MAX_DEPTH = 300, SAMPLE_STEPS = 48 };

// known = scalar * the product of the factors to these exponents.
typedef struct {
  const Known *known;
  Q scalar;
  uint32_t *exponents;
} Factored;

// A piece of the line. It is cut in two, or else refuted by cases on the sign of `factor`.
typedef struct Piece {
  Span span;
  Relation *signs; // by factor
  Known *derived;  // the same, as far as the proof has needed them
  struct Piece *parent, *below, *above;
  uint32_t factor;
} Piece;

typedef struct {
  Steps *steps;
  Ring *ring;
  Arena *arena;
  uint32_t variable;
  uint64_t work_limit;
  Denses factors;
  VEC(Factored) facts;
  Verdict verdict;
} Line;

static bool is_settled(Relation signs) {
  return signs == REL_GT || signs == REL_LT;
}

static Factored factored(Line *line, const Known *known, Dense p) {
  Arena *arena = line->arena;
  Factored fact = {known, poly_constant_term(known->poly),
                   ARENA_ARRAY(arena, uint32_t, line->factors.count)};
  if (p.degree <= 0)
    return fact;
  fact.scalar = q_div(arena, known->poly.items[0].coefficient, p.of[p.degree]);
  for (uint32_t i = 0; i < line->factors.count; i++)
    while (dense_divide(arena, p, line->factors.items[i], &p))
      fact.exponents[i]++;
  fact.scalar = q_mul(arena, fact.scalar, p.of[0]);
  fact.known = p.degree == 0 ? known : NULL;
  return fact;
}

// False if some Known could not be written over the basis.
static bool read_knowns(Line *line, Knowns knowns) {
  Denses polynomials = {0};
  VEC(const Known *) taken = {0};
  for (uint32_t i = 0; i < knowns.count; i++) {
    if (poly_variables(knowns.items[i].poly) & ~((uint64_t)1 << line->variable))
      continue;
    VEC_ADD(line->arena, taken, &knowns.items[i]);
    VEC_ADD(line->arena, polynomials, dense_of(line->ring, knowns.items[i].poly, line->variable));
    dense_basis_add(line->arena, &line->factors, VEC_LAST(polynomials));
  }
  for (uint32_t i = 0; i < taken.count; i++) {
    Factored fact = factored(line, taken.items[i], polynomials.items[i]);
    if (!fact.known)
      return false;
    VEC_ADD(line->arena, line->facts, fact);
  }
  return true;
}

static bool fails(const Line *line, const Factored *fact, const Relation *signs) {
  Relation product = relation_of_sign(q_sign(fact->scalar));
  budget_spend(line->arena->heap->budget, 1 + line->factors.count / 4);
  for (uint32_t i = 0; i < line->factors.count; i++)
    if (fact->exponents[i])
      product = relation_product(product, relation_power(signs[i], fact->exponents[i] % 2 == 0));
  return !(product & fact->known->relation);
}

static const Factored *first_failure(const Line *line, const Relation *signs) {
  for (uint32_t i = 0; i < line->facts.count; i++)
    if (fails(line, &line->facts.items[i], signs))
      return &line->facts.items[i];
  return NULL;
}

// The signs of the factor that the fact rules out, given those of the other factors.
static Relation ruled_out(const Line *line, const Factored *fact, Relation *signs,
                          uint32_t factor) {
  Relation before = signs[factor], out = REL_NEVER;
  for (int sign = -1; sign <= 1; sign++) {
    signs[factor] = relation_of_sign(sign);
    out |= fails(line, fact, signs) ? signs[factor] : REL_NEVER;
  }
  signs[factor] = before;
  return out;
}

static Relation surviving(const Line *line, Relation *signs, uint32_t factor) {
  Relation left = signs[factor];
  for (uint32_t i = 0; i < line->facts.count; i++)
    left &= ~ruled_out(line, &line->facts.items[i], signs, factor);
  return left;
}

// The search

// The point is moved outward until it is a root of linear factors only, whose signs a cut settles.
static Q cutting_point(Line *line, const Piece *piece, Relation *signs) {
  Q point = span_middle(line->arena, piece->span);
  for (uint32_t i = 0; i < line->factors.count;) {
    Dense factor = line->factors.items[i];
    signs[i] = is_settled(piece->signs[i])
                   ? piece->signs[i]
                   : relation_of_sign(dense_sign_at(line->arena, factor, point));
    if (signs[i++] == REL_EQ && factor.degree > 1) {
      point = span_middle(line->arena, span_part(piece->span, point, q_sign(point)));
      i = 0;
    }
  }
  return point;
}

// Only this factor has a root on the piece, and just one.
static Q sample_near_root(Line *line, Piece *piece, uint32_t which) {
  Dense factor = line->factors.items[which];
  Relation wanted = surviving(line, piece->signs, which);
  if (factor.degree == 1 && wanted & REL_EQ)
    return q_neg(line->arena, q_div(line->arena, factor.of[0], factor.of[1]));
  Span span = piece->span;
  int above = span.upper.finite ? dense_sign_at(line->arena, factor, span.upper.value)
                                : q_sign(factor.of[factor.degree]);
  above = factor.degree == 1 ? q_sign(factor.of[1]) : above;
  Q point = Q_ZERO;
  for (int i = 0; i < SAMPLE_STEPS; i++) {
    point = span_middle(line->arena, span);
    int sign = dense_sign_at(line->arena, factor, point);
    if (wanted & relation_of_sign(sign))
      break;
    bool root_is_below = sign ? sign == above : !(wanted & relation_of_sign(above));
    span = span_part(span, point, root_is_below ? -1 : 1);
  }
  return point;
}

static bool found_solution(Line *line, Q sample) {
  line->verdict = (Verdict){.satisfiable = true, .sample = sample};
  return false;
}

static Piece *piece_new(Line *line, Piece *parent, Span span) {
  Piece *piece = ARENA_NEW(line->arena, Piece);
  *piece = (Piece){.span = span, .parent = parent};
  piece->signs = ARENA_ARRAY(line->arena, Relation, line->factors.count);
  for (uint32_t i = 0; i < line->factors.count; i++)
    piece->signs[i] = parent && is_settled(parent->signs[i]) ? parent->signs[i] : REL_ANY;
  return piece;
}

// Whether the piece holds no solution.
static bool exclude(Line *line, Piece *piece, uint32_t depth) {
  uint32_t count = line->factors.count, unsettled = 0;
  bool isolated = true;
  for (uint32_t i = 0; i < count; i++) {
    bool crosses;
    if (is_settled(piece->signs[i]))
      continue;
    piece->signs[i] = span_signs(line->arena, piece->span, line->factors.items[i], &crosses);
    if (first_failure(line, piece->signs))
      return true;
    if (!is_settled(piece->signs[i])) {
      isolated = ++unsettled == 1 && (crosses || line->factors.items[i].degree == 1);
      piece->factor = i;
    }
  }
  if (first_failure(line, piece->signs))
    return true;
  for (uint32_t i = 0; i < count; i++) {
    if (!is_settled(piece->signs[i]) && surviving(line, piece->signs, i) == REL_NEVER) {
      piece->factor = i;
      return true;
    }
  }
  Relation *signs = ARENA_ARRAY(line->arena, Relation, count);
  Q point = cutting_point(line, piece, signs);
  if (!first_failure(line, signs))
    return found_solution(line, point);
  if (isolated)
    return found_solution(line, sample_near_root(line, piece, piece->factor));
  if (depth == MAX_DEPTH || line->arena->heap->budget->work >= line->work_limit)
    return false;
  piece->below = piece_new(line, piece, span_part(piece->span, point, -1));
  piece->above = piece_new(line, piece, span_part(piece->span, point, 1));
  return exclude(line, piece->below, depth + 1) && exclude(line, piece->above, depth + 1);
}

// The proof

// It is derived once, on the widest piece that has it.
static const Known *sign_known(Line *line, Piece *piece, uint32_t factor) {
  while (piece->parent && is_settled(piece->parent->signs[factor]))
    piece = piece->parent;
  if (!piece->derived)
    piece->derived = ARENA_ARRAY(line->arena, Known, line->factors.count);
  Known *known = &piece->derived[factor];
  Box box = {.count = 1, .axes = {{line->variable, 0, piece->span}}};
  Poly poly = dense_poly(line->ring, line->factors.items[factor], line->variable);
  return known->step ||
                 bernstein_derive(line->steps, line->ring, &box, poly, piece->signs[factor], known)
             ? known
             : NULL;
}

// The fact fails. If `supposed` is not null, that is so when the piece's factor has these signs,
// and the step concludes that it has not.
static const Step *refute_fact(Line *line, Piece *piece, const Factored *fact,
                               const Relation *supposed) {
  Ring *ring = line->ring;
  Relation *signs = arena_copy(line->arena, piece->signs, line->factors.count * sizeof *signs);
  Known denial, opposite;
  Comparison conclusion;
  if (supposed) {
    Poly factor = dense_poly(ring, line->factors.items[piece->factor], line->variable);
    signs[piece->factor] = *supposed;
    known_suppose(ring, factor, *supposed, &denial);
    conclusion = known_suppose(ring, factor, relation_not(*supposed), &opposite);
  }
  Summands summands = {0};
  summands_add_scaled(ring, &summands, -1, fact->known);
  Summand *product = summands_add(ring, &summands, poly_constant(ring, fact->scalar), NULL, NULL);
  product->square = poly_constant(ring, Q_ONE);
  for (uint32_t i = 0; i < line->factors.count; i++) {
    uint32_t exponent = fact->exponents[i];
    if (!exponent)
      continue;
    Relation had = signs[i];
    signs[i] = REL_ANY;
    if (fails(line, fact, signs)) {
      Poly factor = dense_poly(ring, line->factors.items[i], line->variable);
      product->square =
          poly_multiply(ring, product->square, poly_power(ring, factor, exponent / 2));
      product->cofactor =
          poly_multiply(ring, product->cofactor, poly_power(ring, factor, exponent % 2));
      continue;
    }
    signs[i] = had;
    const Known *known = supposed && i == piece->factor ? &denial : sign_known(line, piece, i);
    if (!known)
      return NULL;
    VEC_ADD(line->arena, product->powers, (KnownPower){known, exponent});
    if (relation_side(had) < 0 && exponent % 2)
      product->cofactor = poly_scale(ring, Q_MINUS_ONE, product->cofactor);
  }
  return identity_step(line->steps, ring, supposed ? &conclusion : NULL, summands);
}

static const Step *refute_by_factor(Line *line, Piece *piece) {
  StepList premises = {0};
  Relation left = REL_ANY;
  for (uint32_t i = 0; i < line->facts.count && left; i++) {
    Relation out = ruled_out(line, &line->facts.items[i], piece->signs, piece->factor);
    if (!(out & left))
      continue;
    left &= ~out;
    VEC_ADD(line->arena, premises, refute_fact(line, piece, &line->facts.items[i], &out));
    if (!VEC_LAST(premises))
      return NULL;
  }
  if (left) {
    const Known *sign = sign_known(line, piece, piece->factor);
    if (!sign)
      return NULL;
    VEC_ADD(line->arena, premises, sign->step);
  }
  return step_fact(line->steps, RULE_ORDER, NULL, premises.items, premises.count, NULL);
}

static const Step *refute(Line *line, Piece *piece) {
  if (!piece->below) {
    const Factored *fact = first_failure(line, piece->signs);
    return fact ? refute_fact(line, piece, fact, NULL) : refute_by_factor(line, piece);
  }
  Known cut =
      span_assume_below(line->steps, line->ring, line->variable, piece->below->span.upper.value);
  piece->below->span.lower = piece->span.lower;
  piece->above->span.upper = piece->span.upper;
  piece->below->span.upper.known = piece->above->span.lower.known = &cut;
  const Step *contradiction = refute(line, piece->below);
  if (!contradiction || !known_refute(line->steps, line->ring, &cut, contradiction))
    return contradiction;
  return refute(line, piece->above);
}

Verdict univariate_decide(Steps *steps, Ring *ring, Knowns knowns, uint32_t variable,
                          uint64_t work_limit) {
  Line line = {.steps = steps,
               .ring = ring,
               .arena = ring->arena,
               .variable = variable,
               .work_limit = work_limit};
  bool earlier = ring->overflowed;
  if (read_knowns(&line, knowns)) {
    Piece *whole = piece_new(&line, NULL, span_of(ring, knowns, variable));
    if (exclude(&line, whole, 0))
      line.verdict.contradiction = refute(&line, whole);
  }
  ring->overflowed = earlier;
  return line.verdict;
}
