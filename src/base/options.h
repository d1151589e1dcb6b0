// The options. Each is declared once, in the table below; parsing, ranges and help follow from it.
#ifndef POLYA_BASE_OPTIONS_H
#define POLYA_BASE_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/budget.h"

#define ENGINES(ROW) ROW(SIMPLEX, "simplex") ROW(FM, "fm") ROW(GEOMETRIC, "geometric")

// clang-format off
#define MODULES(ROW) \
  ROW(ADDITIVE, "additive") \
  ROW(MULTIPLICATIVE, "multiplicative") \
  ROW(AXIOMS, "axioms") \
  ROW(CONGRUENCE, "congruence") \
  ROW(ROOTS, "roots") \
  ROW(EXP, "exp") \
  ROW(POWERS, "powers") \
  ROW(TRIG, "trig") \
  ROW(TANGENTS, "tangents") \
  ROW(INTERVALS, "intervals") \
  ROW(MINIMUM, "minimum") \
  ROW(ABS, "abs") \
  ROW(BUILTINS, "builtins") \
  ROW(ALGEBRA, "algebra") \
  ROW(CLASSICAL, "classical") \
  ROW(BOXES, "boxes") \
  ROW(DERIVATIVES, "derivatives") \
  ROW(AUXILIARY, "auxiliary") \
  ROW(USER, "user") \
  ROW(ELIMINATION, "elimination") \
  ROW(INTEGERS, "integers")

#define OPTION_UNLIMITED UINT32_MAX

// ROW(field, name, kind, default, help)
#define OPTIONS(ROW) \
  ROW(timeout, "timeout", SECONDS, 0, "stop each problem at this deadline, not at the default effort") \
  ROW(engine, "engine", ENGINE, ENGINE_SIMPLEX, "the engine of the additive and multiplicative modules") \
  ROW(modules, "modules", MODULES, (1U << MODULE_COUNT) - 1, "use only these modules") \
  ROW(split_depth, "split-depth", COUNT, OPTION_UNLIMITED, "nest at most N of the splits that modules suggest") \
  ROW(split_breadth, "split-breadth", COUNT, OPTION_UNLIMITED, "consider only the first N suggested splits") \
  ROW(check, "check", SWITCH, false, "run the checker on each proof before answering") \
  ROW(memory, "memory", SIZE, 0, "use at most this much memory, such as 500M; the default is 2G")
// clang-format on

#define ENGINE_ENUMERATOR(id, name) ENGINE_##id,
typedef enum { ENGINES(ENGINE_ENUMERATOR) ENGINE_COUNT } EngineKind;
#undef ENGINE_ENUMERATOR

#define MODULE_ENUMERATOR(id, name) MODULE_##id,
typedef enum { MODULES(MODULE_ENUMERATOR) MODULE_COUNT } ModuleKind;
#undef MODULE_ENUMERATOR

#define OPTION_TYPE_SECONDS double
#define OPTION_TYPE_ENGINE EngineKind
#define OPTION_TYPE_MODULES uint32_t // a bit for each ModuleKind
#define OPTION_TYPE_COUNT uint32_t
#define OPTION_TYPE_SIZE size_t // in bytes; 0 until it is set
#define OPTION_TYPE_SWITCH bool

#define OPTION_FIELD(field, name, kind, initial, help) OPTION_TYPE_##kind field;
typedef struct {
  OPTIONS(OPTION_FIELD)
} Options;
#undef OPTION_FIELD

#define OPTION_INITIAL(field, name, kind, initial, help) .field = initial,
static inline Options options_default(void) {
  return (Options){OPTIONS(OPTION_INITIAL)};
}
#undef OPTION_INITIAL

static inline void options_limit_memory(const Options *options, Budget *budget) {
  if (options->memory > 0)
    budget->memory_limit = options->memory;
}

typedef struct {
  const char *name;
  const char *value; // a word for what it takes, or null for a switch
  const char *help;
} OptionInfo;

const OptionInfo *option_info(size_t index); // null past the last

// Sets an option from text. On a fault it changes nothing, and says in `message` what is wrong.
bool options_set(Options *options, const char *name, const char *value, char *message, size_t size);

#endif
