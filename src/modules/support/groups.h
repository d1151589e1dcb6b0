// The facts that the current case starts from, for a module that solves them as a whole: those that
// hypotheses, splits and lemmas imposed, and rounded integer bounds; not what the arithmetic
// modules derived from these. They are grouped by the variables that they share, at any depth.
#ifndef POLYA_MODULES_SUPPORT_GROUPS_H
#define POLYA_MODULES_SUPPORT_GROUPS_H

#include "modules/module.h"

typedef struct {
  StepList facts; // outward from the group's newest fact of the input, which is likely the goal
  uint32_t ops;   // a bit for each TermOp in them, TERM_APPLY only for a function
  uint32_t variable_count;
} Group;

typedef VEC(Group) Groups;

// In the scratch arena, the goal's group first.
Groups groups_of_case(Board *board);

// Returns the contradiction, or null. What it leaves in the scratch arena is released.
typedef const Step *GroupSolver(Context *context, void *state, const Group *group,
                                uint64_t work_limit);

// Gives the solver each group that has one of these operations, until one is refuted. The goal's
// group gets half of the work however many others there are, and they share what it leaves.
void groups_solve(Context *context, Groups groups, uint32_t ops, uint64_t work_limit,
                  GroupSolver *solver, void *state);

// Whether the fact is part of the problem, and not what a lemma or a split has added.
bool fact_is_stated(Board *board, const Step *fact);

#endif
