// Comparisons for the other modules. A lemma's condition, such as 2x*y <= x^2 + y^2 for the
// monotonicity of exp, is an atom without a value. Each side of it is assumed in turn, with the
// facts that are near it, and what is refuted goes on the blackboard.
#include "modules/algebra/algebra.h"
#include "proof/cases.h"

enum { MAX_QUESTIONS = 32, MAX_NEAR_FACTS = 32, MAX_VISITS = 200, FAIR_PARTS = 6 };

typedef struct {
  Comparison comparison;
  bool only_equality; // nothing else about the two sides would be of use
} Question;

typedef VEC(Question) Questions;
typedef VEC(const Term *) TermList;

typedef struct {
  const Step *fact;
  TermList leaves;
} Mention;

typedef VEC(Mention) Mentions;

static void add_question(Board *board, Questions *questions, const Atom *atom, Rule rule) {
  const Term *formula = atom->term;
  if (atom->value || formula->source || !term_is_comparison(formula))
    return;
  Question question = {literal_comparison(scaled(formula)), rule == RULE_CONGRUENCE};
  const Term *left = question.comparison.left, *right = question.comparison.right;
  bool is_conclusion =
      rule == RULE_CONGRUENCE && left->op == TERM_QUOTIENT && right->op == TERM_QUOTIENT;
  if (is_conclusion || !(term_is_nonlinear(left) || term_is_nonlinear(right)))
    return;
  for (uint32_t i = 0; i < questions->count; i++) {
    Question *old = &questions->items[i];
    if (old->comparison.left == left && old->comparison.right == right &&
        q_equal(old->comparison.scalar, question.comparison.scalar)) {
      old->only_equality &= question.only_equality;
      return;
    }
  }
  VEC_ADD(&board->scratch, *questions, question);
}

// The input's own atoms are left to the splits. Older clauses are nearer to the input.
static Questions open_questions(Board *board) {
  Questions questions = {0};
  for (uint32_t i = 0; i < board->clauses.count && questions.count < MAX_QUESTIONS; i++) {
    const Clause *clause = board->clauses.items[i];
    board_spend(board, 1 + clause->count);
    if (clause->step->rule == RULE_RESOLUTION || clause->step->rule == RULE_DISCHARGE ||
        clause_is_satisfied(clause))
      continue;
    for (uint32_t k = 0; k < clause->count; k++)
      add_question(board, &questions, clause->members[k].atom, clause->step->rule);
  }
  return questions;
}

// Appends what the term is a rational function of, with repeats.
static void add_leaves(Board *board, const Term *term, TermList *leaves, uint32_t *visits) {
  if (term->op == TERM_ONE || ++*visits > MAX_VISITS)
    return;
  board_spend(board, 1);
  if (!term_is_arithmetic(term))
    VEC_ADD(&board->scratch, *leaves, term);
  for (uint32_t i = 0; term_is_arithmetic(term) && i < term->count; i++)
    add_leaves(board, term->args[i].term, leaves, visits);
}

static TermList leaves_of(Board *board, Comparison comparison) {
  TermList leaves = {0};
  uint32_t visits = 0;
  add_leaves(board, comparison.left, &leaves, &visits);
  add_leaves(board, comparison.right, &leaves, &visits);
  return leaves;
}

static bool share_a_leaf(TermList a, TermList b) {
  for (uint32_t i = 0; i < a.count; i++)
    for (uint32_t j = 0; j < b.count; j++)
      if (a.items[i] == b.items[j])
        return true;
  return false;
}

// The facts that share a leaf with the question, then those that share one with these, and so on.
// The first place is left for an assumption.
static StepList near_facts(Board *board, Mentions mentions, Comparison question) {
  Arena *scratch = &board->scratch;
  bool *is_taken = ARENA_ARRAY(scratch, bool, mentions.count);
  VEC(TermList) waiting = {0};
  StepList facts = {0};
  VEC_ADD(scratch, waiting, leaves_of(board, question));
  VEC_ADD(scratch, facts, NULL);
  for (uint32_t next = 0; next < waiting.count && facts.count <= MAX_NEAR_FACTS; next++) {
    board_spend(board, (uint64_t)mentions.count * (1 + waiting.items[next].count / 4));
    for (uint32_t i = 0; i < mentions.count && facts.count <= MAX_NEAR_FACTS; i++) {
      if (is_taken[i] || !share_a_leaf(waiting.items[next], mentions.items[i].leaves))
        continue;
      is_taken[i] = true;
      VEC_ADD(scratch, facts, mentions.items[i].fact);
      VEC_ADD(scratch, waiting, mentions.items[i].leaves);
    }
  }
  return facts;
}

static Mentions mentions_of(Board *board, Groups groups) {
  Mentions mentions = {0};
  for (uint32_t i = 0; i < groups.count; i++) {
    for (uint32_t k = 0; k < groups.items[i].facts.count; k++) {
      const Step *fact = groups.items[i].facts.items[k];
      VEC_ADD(&board->scratch, mentions, (Mention){fact, leaves_of(board, fact->comparison)});
    }
  }
  return mentions;
}

// Whether the comparison is known afterwards.
static bool show(const Task *task, StepList facts, Comparison goal, Relation relation) {
  Board *board = task->context->board;
  goal.relation = relation;
  if (board->conflict || board_implies(board, goal))
    return true;
  if (board_implies(board, comparison_not(goal)))
    return false;
  facts.items[0] = cases_assume(&board->steps, comparison_not(goal));
  const Step *contradiction = refute_facts(task, facts);
  if (contradiction)
    board_assert(board, cases_refute(&board->steps, facts.items[0], contradiction), ORIGIN_OTHER);
  return contradiction != NULL;
}

static void settle(const Task *task, StepList facts, Question question) {
  Comparison sides = question.comparison;
  if ((sides.relation == REL_EQ && show(task, facts, sides, REL_EQ)) || question.only_equality)
    return;
  for (int side = 1; side >= -1; side -= 2)
    if (show(task, facts, sides, relation_towards(side, false)))
      show(task, facts, sides, relation_towards(side, true));
}

void questions_settle(Task task, Groups groups) {
  Board *board = task.context->board;
  Questions questions = open_questions(board);
  Mentions mentions = questions.count ? mentions_of(board, groups) : (Mentions){0};
  uint64_t limit = task.work_limit;
  for (uint32_t i = 0; i < questions.count && !board->conflict && work_is_left(board->heap, limit);
       i++) {
    uint32_t left = questions.count - i;
    task.work_limit = work_share(board->heap, limit, 1, left < FAIR_PARTS ? left : FAIR_PARTS);
    ArenaMark mark = arena_mark(&board->scratch);
    settle(&task, near_facts(board, mentions, questions.items[i].comparison), questions.items[i]);
    arena_release(&board->scratch, mark);
  }
}
