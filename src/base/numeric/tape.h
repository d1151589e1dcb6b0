// A real expression as a list of cells, each an operation on earlier ones, with bounds that are
// given for some of them; and the range of its last cell. The prover and the checker each write
// their own terms as a tape. docs/certificates.md specifies the evaluation, under `enclosure`.
#ifndef POLYA_BASE_NUMERIC_TAPE_H
#define POLYA_BASE_NUMERIC_TAPE_H

#include "base/numeric/taylor.h"
#include "base/vector.h"

typedef enum {
  CELL_NUMBER, // `number`
  CELL_PI,
  CELL_LEAF,  // any real number within its bounds
  CELL_SUM,   // first + number*second
  CELL_SCALE, // number*first
  CELL_PRODUCT,
  CELL_QUOTIENT,
  CELL_POWER,      // first^number, for a positive integer
  CELL_ROOT,       // first^(1/number), likewise
  CELL_REAL_POWER, // first^second
  CELL_ABS,
  CELL_MIN,
  CELL_MAX,
  CELL_FUNCTION,
} CellOp;

typedef struct {
  bool exists, strict;
  Q value;
  bool narrowed; // set by tape_evaluate if the bound told it something
} CellBound;

typedef struct {
  CellOp op;
  Function function;
  uint32_t first, second;
  Q number;
  CellBound bounds[2]; // lower, upper
  Relation signs;      // given as well; REL_ANY for nothing
  bool signs_narrowed;
} Cell;

typedef VEC(Cell) Tape;

enum {
  TAPE_MAX_POWER = 1 << 30,
  TAPE_MAX_ORDER = 40,
  TAPE_MAX_BITS = 1 << 14,
  TAPE_MAX_STRETCH = 12,
  TAPE_MAX_AXES = 8
};

// A leaf to expand in. With side 0 it is center + h. With side 1 or -1 it is center +
// side*h^stretch for h > 0, which its bounds must allow; a negative stretch expands about infinity.
typedef struct {
  uint32_t leaf;
  Q center;
  int side, stretch;
} Axis;

typedef struct {
  uint32_t bits, order;
  uint32_t axis_count;
  Axis axes[TAPE_MAX_AXES];
} Method;

typedef struct {
  Relation signs; // of the last cell; REL_NEVER if the bounds and signs cannot all hold
  Estimate range;
  bool is_defined;               // every operation was seen to be within its domain
  double spreads[TAPE_MAX_AXES]; // how much of the range's width each axis accounts for, roughly
} Enclosed;

// Appends a cell with nothing given, and returns its place.
uint32_t tape_add(Arena *arena, Tape *tape, CellOp op, uint32_t first, uint32_t second, Q number);

// Keeps the tighter of this and the cell's bound on that side (1 for lower). True if it is this.
bool tape_bound(Cell *cell, int side, Q value, bool strict);

Enclosed tape_evaluate(Arena *arena, Tape tape, const Method *method);

#endif
