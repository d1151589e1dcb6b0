// The planted functions, and axioms that each satisfies. Many axioms are as strong as they can be
// for their function, so that a prover that drops a guard or a tie goes wrong.
#include "problem.h"

#include "base/random.h"

#define ALL(body) "(forall ((u Real)) " body ")"
#define ALL_TWO(body) "(forall ((u Real) (v Real)) " body ")"

#define MONOTONE ALL_TWO("(=> (<= u v) (<= (@ u) (@ v)))")
#define MONOTONE_FROM_STRICT ALL_TWO("(=> (< u v) (<= (@ u) (@ v)))")
#define INCREASING ALL_TWO("(=> (< u v) (< (@ u) (@ v)))")
#define ADDITIVE ALL_TWO("(= (@ (+ u v)) (+ (@ u) (@ v)))")
#define SUBADDITIVE ALL_TWO("(<= (@ (+ u v)) (+ (@ u) (@ v)))")
#define MULTIPLICATIVE ALL_TWO("(= (@ (* u v)) (* (@ u) (@ v)))")
#define CONVEX ALL_TWO("(<= (@ (/ (+ u v) 2.0)) (/ (+ (@ u) (@ v)) 2.0))")
#define NONNEGATIVE ALL("(>= (@ u) 0.0)")
#define EVEN ALL("(= (@ (- u)) (@ u))")
#define UNBOUNDED ALL("(exists ((v Real)) (> (@ v) u))")
#define COMMUTATIVE ALL_TWO("(= (@ u v) (@ v u))")

typedef enum {
  DOUBLE,
  REFLECTION,
  ONE,
  MAGNITUDE,
  SQUARE,
  WHOLE_PART,
  RAMP,
  RECIPROCAL,
  ARBITRARY,
  DISTANCE, // the families of h start here
  PRODUCT,
  ARBITRARY_OF_TWO,
  POSITIVE, // and those of p here
  FAMILY_COUNT,
} Family;

enum { MOST_AXIOMS = 7 };

static const char *const AXIOMS[FAMILY_COUNT][MOST_AXIOMS] = {
    [DOUBLE] = {MONOTONE, INCREASING, ADDITIVE, UNBOUNDED, ALL("(= (@ u) (* 2.0 u))"),
                ALL_TWO("(= (@ (* u v)) (* u (@ v)))"),
                ALL_TWO("(<= (abs (- (@ u) (@ v))) (* 2.0 (abs (- u v))))")},
    [REFLECTION] = {ALL_TWO("(=> (< u v) (> (@ u) (@ v)))"), ALL("(= (@ (@ u)) u)"), CONVEX,
                    ALL_TWO("(= (= (@ u) (@ v)) (= u v))"), ALL("(= (@ (+ u 1.0)) (- (@ u) 1.0))"),
                    UNBOUNDED},
    [ONE] = {MONOTONE, MONOTONE_FROM_STRICT, MULTIPLICATIVE, SUBADDITIVE, ALL("(> (@ u) 0.0)"),
             ALL_TWO("(= (@ (+ u v)) (* (@ u) (@ v)))"), ALL("(<= (@ u) 1.0)")},
    [MAGNITUDE] = {NONNEGATIVE, EVEN, SUBADDITIVE, MULTIPLICATIVE, ALL("(>= (@ u) u)"),
                   ALL("(=> (distinct u 0.0) (> (@ u) 0.0))"),
                   ALL_TWO("(=> (>= u 0.0) (= (@ (* u v)) (* u (@ v))))")},
    [SQUARE] = {NONNEGATIVE, EVEN, MULTIPLICATIVE, CONVEX, ALL("(= (@ (* 2.0 u)) (* 4.0 (@ u)))"),
                ALL_TWO("(=> (and (<= 0.0 u) (< u v)) (< (@ u) (@ v)))"),
                ALL("(or (< u 1.0) (>= (@ u) u))")},
    [WHOLE_PART] = {MONOTONE, MONOTONE_FROM_STRICT, ALL("(<= (@ u) u)"), ALL("(> (@ u) (- u 1.0))"),
                    "(forall ((n Int)) (= (@ (to_real n)) (to_real n)))",
                    "(forall ((m Int) (n Int)) (=> (< m n) (< (@ (to_real m)) (@ (to_real n)))))",
                    ALL("(exists ((n Int)) (= (@ u) (to_real n)))")},
    [RAMP] = {MONOTONE, NONNEGATIVE, SUBADDITIVE, CONVEX, ALL("(= (> u 0.0) (> (@ u) 0.0))"),
              ALL("(= (@ u) (ite (< u 0.0) 0.0 u))"), ALL("(= (@ (@ u)) (@ u))")},
    [RECIPROCAL] = {MULTIPLICATIVE, ALL("(=> (distinct u 0.0) (= (* u (@ u)) 1.0))"),
                    ALL("(=> (distinct u 0.0) (= (@ u) (/ 1.0 u)))"), ALL("(= (@ (@ u)) u)"),
                    ALL_TWO("(=> (and (< 0.0 u) (<= u v)) (>= (@ u) (@ v)))")},
    [ARBITRARY] = {ALL("(<= (@ u) 1000.0)"), ALL("(>= (@ u) (- 1000.0))"),
                   "(exists ((v Real)) " ALL("(<= (@ u) v)") ")"},
    [DISTANCE] = {COMMUTATIVE, ALL_TWO("(>= (@ u v) 0.0)"), ALL("(= (@ u u) 0.0)"),
                  "(forall ((u Real) (v Real) (w Real)) (<= (@ u w) (+ (@ u v) (@ v w))))",
                  ALL_TWO("(=> (= (@ u v) 0.0) (= u v))")},
    [PRODUCT] = {COMMUTATIVE, ALL("(>= (@ u u) 0.0)"), ALL("(= (@ u 1.0) u)"),
                 "(forall ((u Real) (v Real) (w Real)) (=> (and (> w 0.0) (< u v)) "
                 "(< (@ u w) (@ v w))))"},
    [ARBITRARY_OF_TWO] = {ALL_TWO("(<= (abs (@ u v)) 1000.0)")},
    [POSITIVE] = {ALL_TWO("(=> (and (@ u) (<= u v)) (@ v))"), ALL("(=> (@ u) (> u 0.0))"),
                  ALL_TWO("(=> (and (@ u) (@ v)) (@ (* u v)))"), ALL("(not (and (@ u) (@ (- u))))"),
                  "(not " ALL("(@ u)") ")"},
};

int family_pick(int function, uint32_t choice) {
  if (function == OP_P - OP_F)
    return POSITIVE;
  return (int)(function == OP_H - OP_F ? DISTANCE + choice % (POSITIVE - DISTANCE)
                                       : choice % DISTANCE);
}

const char *family_axiom(int family, uint32_t choice) {
  uint32_t count = 1;
  while (count < MOST_AXIOMS && AXIOMS[family][count])
    count++;
  return AXIOMS[family][choice % count];
}

static void stir(Random *random, mpq_srcptr x) {
  enum { MODULUS = 1000003 };
  if (x)
    random->state = random_next(random) + mpz_fdiv_ui(mpq_numref(x), MODULUS) * MODULUS +
                    mpz_fdiv_ui(mpq_denref(x), MODULUS);
}

void arbitrary_value(uint64_t salt, bool is_integer, mpq_ptr result, mpq_srcptr x, mpq_srcptr y) {
  static const struct {
    long numerator;
    unsigned long denominator;
  } values[] = {{0, 1},    {1, 1},     {-1, 1}, {2, 1},  {-3, 1},   {5, 1},    {-1, 1},
                {1000, 1}, {-1000, 1}, {1, 2},  {-1, 2}, {1, 1000}, {-7, 1000}};
  Random random = {salt};
  stir(&random, x);
  stir(&random, y);
  uint32_t index = random_below(&random, COUNT_OF(values));
  mpq_set_si(result, values[index].numerator, is_integer ? 1 : values[index].denominator);
}

void family_apply(int family, uint64_t salt, mpq_ptr result, mpq_srcptr x, mpq_srcptr y) {
  mpq_set_si(result, family == ONE || family == REFLECTION, 1);
  switch (family) {
  case DOUBLE: mpq_add(result, x, x); break;
  case REFLECTION: mpq_sub(result, result, x); break;
  case ONE: break;
  case MAGNITUDE: mpq_abs(result, x); break;
  case SQUARE:
  case PRODUCT: mpq_mul(result, x, y); break;
  case WHOLE_PART: mpz_fdiv_q(mpq_numref(result), mpq_numref(x), mpq_denref(x)); break;
  case RAMP: mpq_set(result, mpq_sgn(x) > 0 ? x : result); break;
  case RECIPROCAL: (mpq_sgn(x) ? mpq_inv : mpq_set)(result, x); break;
  case DISTANCE:
    mpq_sub(result, x, y);
    mpq_abs(result, result);
    break;
  case POSITIVE: mpq_set_si(result, mpq_sgn(x) > 0, 1); break;
  default: arbitrary_value(salt, false, result, x, y);
  }
}
