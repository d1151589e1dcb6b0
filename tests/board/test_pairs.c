// The blackboard's answers for one pair, against the points of the plane that fit its facts.
#include "bench.h"

// Lines through the origin have slopes in quarters, up to MAX_SLOPE. The points with t = -8, 0 or
// 8 and a whole s then meet each of their rays, and each sector between two rays.
enum { MAX_SLOPE = 12, MAX_S = 2 * MAX_SLOPE + 3, T_AXIS = 100, MAX_FACTS = 5 };

// s RELATION (quarters/4)*t, or t RELATION 0 for T_AXIS.
typedef struct {
  Relation relation;
  int quarters;
} Line;

typedef struct {
  Line items[MAX_FACTS];
  int count;
} Lines;

static Relation sign_at(Line line, int s, int t) {
  return relation_of_sign(line.quarters == T_AXIS ? t : 4 * s - line.quarters * t);
}

// The signs that the line's difference takes where all the facts hold.
static Relation signs_on(const Lines *facts, int quarters) {
  Relation signs = REL_NEVER;
  for (int t = -8; t <= 8; t += 8) {
    for (int s = -MAX_S; s <= MAX_S; s++) {
      bool fits = true;
      for (int i = 0; i < facts->count; i++)
        fits = fits && sign_at(facts->items[i], s, t) & facts->items[i].relation;
      signs |= fits ? sign_at((Line){REL_ANY, quarters}, s, t) : REL_NEVER;
    }
  }
  return signs;
}

static Comparison comparison(Bench *bench, Line line) {
  Terms *terms = &bench->board.terms;
  if (line.quarters == T_AXIS)
    return (Comparison){bench->t, line.relation, Q_ZERO, terms->one};
  Q slope = q_fraction(terms->scratch, line.quarters, 4);
  return comparison_of(terms, scaled(bench->s), line.relation,
                       term_scale(terms, slope, scaled(bench->t)));
}

static bool tell_comparison(Bench *bench, Comparison fact) {
  Board *board = &bench->board;
  board_assert(board, step_fact(&board->steps, RULE_EXTERNAL, &fact, NULL, 0, NULL), ORIGIN_OTHER);
  return board_propagate(board);
}

static bool tell(Bench *bench, Relation relation, int slope) {
  return tell_comparison(bench, comparison(bench, (Line){relation, 4 * slope}));
}

static bool knows(Bench *bench, Relation relation, int slope) {
  return board_implies(&bench->board, comparison(bench, (Line){relation, 4 * slope}));
}

static Line random_line(Bench *bench) {
  static const Relation RELATIONS[] = {REL_LT, REL_LE, REL_LE, REL_GT,
                                       REL_GE, REL_GE, REL_EQ, REL_NE};
  static const int SLOPES[] = {-8, -4, -2, 0, 2, 4, 8, T_AXIS};
  Relation relation = RELATIONS[random_below(&bench->random, COUNT_OF(RELATIONS))];
  return (Line){relation, SLOPES[random_below(&bench->random, COUNT_OF(SLOPES))]};
}

static void assert_answer(Bench *bench, const Lines *facts, Line goal, Relation signs) {
  Comparison wanted = comparison(bench, goal);
  bool known = board_implies(&bench->board, wanted);
  if (known != relation_implies(signs, goal.relation)) {
    for (int i = 0; i < facts->count; i++)
      print_error("fact: relation %d, %d/4\n", facts->items[i].relation, facts->items[i].quarters);
    fail_msg("relation %d, %d/4 is %s", goal.relation, goal.quarters, known ? "wrong" : "missed");
  }
  if (known) {
    Comparison derived = board_derive(&bench->board, wanted)->comparison;
    assert_true(derived.left == wanted.left && derived.right == wanted.right);
    assert_true(derived.relation == wanted.relation && q_equal(derived.scalar, wanted.scalar));
  }
}

// A disequality with points on both sides of its line is no half-plane, so it is left to a split.
static Lines convex_part(const Lines *facts) {
  Lines kept = {0};
  for (int i = 0; i < facts->count; i++)
    if (signs_on(facts, facts->items[i].quarters) != REL_NE)
      kept.items[kept.count++] = facts->items[i];
  return kept;
}

static void assert_answers(Bench *bench, const Lines *facts, int quarters) {
  Relation signs = signs_on(facts, quarters);
  for (Relation relation = REL_LT; relation < REL_ANY; relation++)
    if (relation != REL_NE || (signs & REL_NE) != REL_NE)
      assert_answer(bench, facts, (Line){relation, quarters}, signs);
}

static void assert_range(Bench *bench, const Lines *facts, int side) {
  Range range = board_range(&bench->board, scaled(bench->s), side, bench->t);
  for (int quarters = -MAX_SLOPE; quarters <= MAX_SLOPE; quarters++) {
    Q slope = q_fraction(&bench->board.scratch, quarters, 4);
    int above = range.low.finite ? q_compare(slope, range.low.value) : 1;
    int below = range.high.finite ? q_compare(range.high.value, slope) : 1;
    bool inside = !range.empty && above >= 0 && below >= 0;
    bool strict = !above ? range.low.strict : !below ? range.high.strict : range.strict_inside;
    Relation signs = signs_on(facts, quarters);
    assert_int_equal(inside, relation_implies(signs, relation_towards(side, false)));
    assert_int_equal(inside && strict, relation_implies(signs, relation_towards(side, true)));
  }
}

static void assert_agreement(Bench *bench, const Lines *told) {
  const Lines convex = convex_part(told), *facts = &convex;
  for (int i = 0; i < told->count; i++)
    assert_true(board_implies(&bench->board, comparison(bench, told->items[i])));
  for (int quarters = -MAX_SLOPE; quarters <= MAX_SLOPE; quarters++)
    assert_answers(bench, facts, quarters);
  assert_answers(bench, facts, T_AXIS);
  Relation signs[] = {signs_on(facts, 0), signs_on(facts, T_AXIS)};
  for (int i = 0; i < 2; i++) {
    Relation known = board_sign(&bench->board, i ? bench->t : bench->s);
    assert_true(known == signs[i] || (known == REL_NE && signs[i] == REL_ANY));
  }
  assert_range(bench, facts, 1);
  assert_range(bench, facts, -1);
}

// Each fact is told in a scope of its own, so the way back tests pop.
static void a_pair_agrees_with_plane_geometry_before_and_after_pops(void **state) {
  Bench *bench = *state;
  for (int round = 0; round < 400; round++) {
    ArenaMark mark = arena_mark(&bench->board.scratch);
    Lines facts = {0};
    for (bool consistent = true; consistent && facts.count < MAX_FACTS;) {
      Line line = facts.items[facts.count++] = random_line(bench);
      board_push(&bench->board);
      consistent = tell_comparison(bench, comparison(bench, line));
      assert_int_equal(consistent, signs_on(&facts, 0) != REL_NEVER);
      if (consistent)
        assert_agreement(bench, &facts);
    }
    while (facts.count > 0) {
      board_pop(&bench->board);
      if (--facts.count == round % MAX_FACTS)
        assert_agreement(bench, &facts);
    }
    arena_release(&bench->board.scratch, mark);
  }
}

static void a_backjump_restores_what_was_known(void **state) {
  Bench *bench = *state;
  Board *board = &bench->board;
  board_push(board);
  for (int round = 0; round < 150; round++) {
    Lines facts = {0};
    for (int tries = 0; tries < MAX_FACTS && board_propagate(board); tries++) {
      Line line = random_line(bench);
      Literal literal = literal_of(&board->terms, comparison(bench, line));
      board_add_atom(board, literal.term);
      if (board_propagate(board) && !board_value(board, literal)) {
        facts.items[facts.count++] = line;
        board_decide(board, literal);
      }
    }
    facts.count = (int)random_below(&bench->random, (uint32_t)facts.count);
    board_backjump(board, (uint32_t)facts.count);
    assert_true(board_propagate(board));
    assert_agreement(bench, &facts);
    board_backjump(board, 0);
  }
}

static const Cone *cone_of(Bench *bench) {
  return board_pair(&bench->board, bench->s, bench->t)->cone;
}

static void a_coefficient_implies_no_other_without_a_sign(void **state) {
  tell(*state, REL_LT, 2);
  assert_false(knows(*state, REL_LT, 4));
  assert_false(knows(*state, REL_LT, 1));
}

static void a_redundant_comparison_is_dropped(void **state) {
  Bench *bench = *state;
  tell(bench, REL_LT, 2);
  tell(bench, REL_LE, 7);
  uint32_t facts = bench->board.facts.count;
  tell(bench, REL_LT, 4);
  assert_int_equal(bench->board.facts.count, facts);
}

static void a_stronger_comparison_replaces_a_weaker(void **state) {
  tell(*state, REL_LT, 2);
  tell(*state, REL_LE, 3);
  tell(*state, REL_LT, 4);
  assert_int_equal(cone_of(*state)->count, 2);
  assert_true(knows(*state, REL_LT, 3));
}

static void a_sign_counts_among_the_two_comparisons(void **state) {
  Bench *bench = *state;
  tell_comparison(bench, comparison(bench, (Line){REL_GT, T_AXIS}));
  tell(bench, REL_LT, 4);
  tell(bench, REL_LT, 2);
  assert_int_equal(cone_of(bench)->count, 1);
}

static void a_disequality_makes_a_weak_comparison_strict(void **state) {
  tell(*state, REL_NE, 4);
  tell(*state, REL_LE, 4);
  assert_true(knows(*state, REL_LT, 4));
}

static void two_weak_comparisons_become_an_equation_that_subsumes_them(void **state) {
  tell(*state, REL_LE, 4);
  tell(*state, REL_GE, 4);
  assert_int_equal(cone_of(*state)->count, 1);
  assert_int_equal(cone_of(*state)->facts[0]->step->comparison.relation, REL_EQ);
}

static void constant_bounds_compare_two_terms(void **state) {
  Bench *bench = *state;
  const Term *one = bench->board.terms.one;
  tell_comparison(bench, (Comparison){bench->s, REL_GE, q_small(6), one});
  tell_comparison(bench, (Comparison){bench->t, REL_LE, q_small(2), one});
  assert_true(knows(bench, REL_GE, 3) && knows(bench, REL_GT, 2));
  assert_false(knows(bench, REL_GT, 3) || knows(bench, REL_GE, -1));
  Range range = board_range(&bench->board, scaled(bench->s), 1, bench->t);
  assert_true(range.low.finite && range.low.strict && q_is_zero(range.low.value));
  assert_true(range.high.finite && !range.high.strict && q_equal(range.high.value, q_small(3)));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(a_pair_agrees_with_plane_geometry_before_and_after_pops),
      TEST(a_backjump_restores_what_was_known),
      TEST(a_coefficient_implies_no_other_without_a_sign),
      TEST(a_redundant_comparison_is_dropped),
      TEST(a_stronger_comparison_replaces_a_weaker),
      TEST(a_sign_counts_among_the_two_comparisons),
      TEST(a_disequality_makes_a_weak_comparison_strict),
      TEST(two_weak_comparisons_become_an_equation_that_subsumes_them),
      TEST(constant_bounds_compare_two_terms),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
