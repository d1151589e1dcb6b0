// Finds how an assistant can refute a tape (coq/Enclosures.v), by running it just as the assistant
// will. Its forms are not the checker's, so the step's own method is only the first thing to try.
#ifndef POLYA_EXPORT_ENCLOSURE_PLAN_H
#define POLYA_EXPORT_ENCLOSURE_PLAN_H

#include "base/numeric/tape.h"
#include "export/enclosure_form.h"

// Each operation's name, which follows `tape_` in the library.
// clang-format off
#define TAPE_OPERATIONS(OPERATION) \
  OPERATION(number) OPERATION(pi) OPERATION(opp) OPERATION(add) OPERATION(sub) \
  OPERATION(mul) OPERATION(div) OPERATION(pow) OPERATION(root) OPERATION(sqrt) \
  OPERATION(rpow) OPERATION(abs) OPERATION(max) OPERATION(min) OPERATION(exp) \
  OPERATION(log) OPERATION(sin) OPERATION(cos) OPERATION(atan)
// clang-format on

#define ENTRY_ENUMERATOR(name) ENTRY_##name,
typedef enum {
  TAPE_OPERATIONS(ENTRY_ENUMERATOR) ENTRY_LEAF,
  ENTRY_EQUAL, // a leaf that equals `first`
  ENTRY_GIVEN, // `first` has the relation to `number`; this is the only kind without a result
} EntryKind;
#undef ENTRY_ENUMERATOR

// Operands are places of earlier entries.
typedef struct {
  EntryKind kind;
  uint32_t first, second;
  Q number; // also an exponent, or the index of a root
  Relation relation;
} Entry;

// The first `head` entries are the leaves and what is given about them. A plan is for the others.
typedef struct {
  VEC(Entry) entries;
  uint32_t head;
} Script;

typedef enum { PLAN_PLAIN, PLAN_EXPANSION, PLAN_SPLIT } PlanKind;

typedef struct Plan {
  PlanKind kind;
  uint32_t bits, degree;
  Axis axis; // a side of 0 does not occur; a split is at the center
  const struct Plan *below, *above;
} Plan;

// Null if there is none that an assistant can follow in reasonable time.
const Plan *plan_find(Arena *arena, const Script *script, const Method *method);

#endif
