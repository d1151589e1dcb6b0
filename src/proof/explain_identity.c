#include "proof/explain_identity.h"

#include "term/polynomial.h"

enum { MAX_SUMMANDS = 7, MAX_BYTES = 120, MAX_SIZE = 400 };

// scalar * the powers, whose bases are written as they are
typedef struct {
  Scaled base;
  Q exponent;
} Power;

typedef struct {
  Q scalar;
  VEC(Power) powers;
  uint32_t lone_given; // its number, if the summand is a multiple of that given alone
} Piece;

// The given's difference, turned so that it is not negative. Sets the sign that it was turned by.
static Scaled given_difference(Terms *terms, const Step *step, uint32_t number, int *side) {
  Comparison given = number <= step->premise_count ? step->premises[number - 1]->comparison
                                                   : comparison_not(step->comparison);
  *side = relation_orientation(given.relation);
  Scaled right = term_scale(terms, given.scalar, scaled(given.right));
  return term_scale(terms, q_small(*side), term_subtract(terms, scaled(given.left), right));
}

static Piece read_piece(Terms *terms, const Step *step, const Term *summand) {
  Arena *arena = terms->scratch;
  Scaled cofactor = summand->args[0], square = summand->args[1];
  Piece piece = {.scalar = cofactor.scalar};
  if (!scaled_is_number(cofactor))
    VEC_ADD(arena, piece.powers, (Power){scaled(cofactor.term), Q_ONE});
  piece.scalar = q_mul(arena, piece.scalar, q_mul(arena, square.scalar, square.scalar));
  if (!scaled_is_number(square))
    VEC_ADD(arena, piece.powers, (Power){scaled(square.term), q_small(2)});
  int64_t number = 0;
  for (uint32_t i = 2; i < summand->count && q_to_int(summand->args[i].scalar, &number); i += 2) {
    int side;
    Power power = {given_difference(terms, step, (uint32_t)number, &side),
                   summand->args[i + 1].scalar};
    piece.scalar = q_signed(arena, q_is_even(power.exponent) ? 1 : side, piece.scalar);
    VEC_ADD(arena, piece.powers, power);
  }
  if (piece.powers.count == 1 && q_is_one(piece.powers.items[0].exponent))
    piece.lone_given = (uint32_t)number;
  return piece;
}

static Poly piece_value(Ring *ring, const Piece *piece) {
  Poly value = poly_constant(ring, piece->scalar);
  for (uint32_t i = 0; i < piece->powers.count; i++) {
    int64_t exponent = 0;
    q_to_int(piece->powers.items[i].exponent, &exponent);
    value = poly_multiply(
        ring, value,
        poly_power(ring, poly_of(ring, piece->powers.items[i].base), (uint32_t)exponent));
  }
  return value;
}

static void write_power(Text *out, TermNotation *notation, Terms *terms, Power power) {
  TermOp op = power.base.term->op;
  bool is_bare =
      q_is_one(power.base.scalar) && op != TERM_SUM && op != TERM_QUOTIENT &&
      (q_is_one(power.exponent) || (op != TERM_PRODUCT && op != TERM_POWER && op != TERM_ROOT));
  text_put(out, is_bare ? "" : "(");
  notation_scaled(notation, out, power.base);
  text_put(out, is_bare ? "" : ")");
  if (!q_is_one(power.exponent)) {
    text_put(out, "^");
    notation_scaled(notation, out, term_number(terms, power.exponent));
  }
}

static void write_piece(Text *out, TermNotation *notation, Terms *terms, Piece piece, bool first) {
  bool negative = q_sign(piece.scalar) < 0;
  Q size = q_abs(terms->scratch, piece.scalar);
  bool has_number = !q_is_one(size) || piece.powers.count == 0;
  text_put(out, first ? (negative ? "-" : "") : negative ? " - " : " + ");
  if (has_number)
    notation_scaled(notation, out, term_number(terms, size));
  for (uint32_t i = 0; i < piece.powers.count; i++) {
    text_put(out, has_number || i > 0 ? "*" : "");
    write_power(out, notation, terms, piece.powers.items[i]);
  }
}

// The summand that goes on the left: the denied conclusion, or else the first given that stands
// alone. `count` if there is none.
static uint32_t subject_of(const Step *step, const Piece *pieces, uint32_t count) {
  uint32_t subject = count;
  for (uint32_t i = count; i-- > 0;) {
    if (pieces[i].lone_given > step->premise_count)
      return i;
    subject = pieces[i].lone_given ? i : subject;
  }
  return subject;
}

// False if there is nothing to see: the step only says that two terms multiply out alike.
static bool write_equation(Text *out, TermNotation *notation, Terms *terms, const Step *step) {
  Arena *arena = terms->scratch;
  uint32_t count = step->detail->count;
  Piece pieces[MAX_SUMMANDS + 1];
  Ring ring = ring_make(terms, MAX_SIZE);
  Poly total = {0};
  bool has_product = false;
  for (uint32_t i = 0; i < count; i++) {
    pieces[i] = read_piece(terms, step, step->detail->args[i].term);
    total = poly_add(&ring, total, piece_value(&ring, &pieces[i]));
    has_product |= !pieces[i].lone_given;
  }
  if (ring.overflowed || !has_product)
    return false;
  uint32_t subject = subject_of(step, pieces, count), written = 0;
  Q divisor = Q_ONE;
  if (subject < count) {
    Scaled side = pieces[subject].powers.items[0].base;
    divisor = q_mul(arena, pieces[subject].scalar, q_abs(arena, side.scalar));
    notation_scaled(notation, out, (Scaled){q_small(-q_sign(side.scalar)), side.term});
  } else {
    text_put(out, "0");
  }
  text_put(out, " = ");
  pieces[count] = (Piece){.scalar = q_neg(arena, poly_constant_term(total))};
  for (uint32_t i = 0; i <= count; i++) {
    pieces[i].scalar = q_div(arena, pieces[i].scalar, divisor);
    if (i != subject && !q_is_zero(pieces[i].scalar))
      write_piece(out, notation, terms, pieces[i], written++ == 0);
  }
  return true;
}

static const char *kind_of_algebra(const Step *step) {
  bool squares = false, products = false;
  for (uint32_t i = 0; i < step->detail->count; i++) {
    const Term *summand = step->detail->args[i].term;
    squares |= !scaled_is_number(summand->args[1]);
    products |= summand->count > 4 || !scaled_is_number(summand->args[0]) ||
                (summand->count == 4 && !q_is_one(summand->args[3].scalar));
  }
  return squares    ? "by a sum of squares and products"
         : products ? "by a sum of products"
                    : "by multiplying out";
}

// Whether a premise is (a/b) * b = a.
static bool clears_a_denominator(const Step *step) {
  for (uint32_t i = 0; i < step->premise_count; i++) {
    const Step *premise = step->premises[i];
    const Step *clause = premise->rule == RULE_RESOLUTION && premise->premise_count > 0
                             ? premise->premises[premise->premise_count - 1]
                             : premise;
    if (clause->rule == RULE_LEMMA && clause->index == LEMMA_QUOTIENT)
      return true;
  }
  return false;
}

void identity_write(Text *out, TermNotation *notation, Terms *terms, const Step *step) {
  if (step->detail->count <= 3 && clears_a_denominator(step)) {
    text_put(out, "by clearing a denominator");
    return;
  }
  ArenaMark mark = arena_mark(terms->scratch);
  size_t start = out->length;
  text_put(out, "as ");
  if (step->detail->count > MAX_SUMMANDS || !write_equation(out, notation, terms, step) ||
      out->length - start > MAX_BYTES) {
    text_truncate(out, start);
    text_put(out, kind_of_algebra(step));
  }
  arena_release(terms->scratch, mark);
}
