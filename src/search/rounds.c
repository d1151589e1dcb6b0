#include "search/rounds.h"

// The efforts read: patience, relatives, component, new terms, generation, instances, precision,
// work of a call.
// clang-format off
const Round ROUNDS[] = {
    // The paper's method, with no split but those of the hypotheses.
    {{ 2,  4,   0, 0, 1,  16,  30,         0}, PASS_EXPLORE, SPLIT_NONE,   1500000,     1000},
    // Identities, and the splits that modules suggest.
    {{ 3,  8,  16, 1, 1,  32,  30,         0}, PASS_EXPLORE, SPLIT_ALL,     400000,     4000},
    // The whole procedures, briefly.
    {{ 3,  8,   8, 1, 1,  32,  30,    200000}, PASS_SOLVE,   SPLIT_CASES,  3000000,  1500000},
    // The same for longer, with guessed terms.
    {{ 4,  8,  16, 2, 2, 100,  30,   3000000}, PASS_SOLVE,   SPLIT_CASES, 20000000,  8000000},
    // More patience and more pairs, without the procedures.
    {{ 8, 16,  48, 2, 2, 100,  30,         0}, PASS_EXPLORE, SPLIT_ALL,    6000000,        0},
    // The procedures in each case of the signs.
    {{ 3,  8,   8, 1, 1,  32,  30,    200000}, PASS_SOLVE,   SPLIT_ALL,    8000000,        0},
    // The procedures, for most of the default effort.
    {{ 4,  8,  16, 1, 1,  32,  30,  25000000}, PASS_SOLVE,   SPLIT_CASES, 80000000, 20000000},
    // Long chains of instances and of bounds, and near ties of constants.
    {{24, 48, 160, 2, 6, 400, 120,         0}, PASS_EXPLORE, SPLIT_ALL,   20000000,        0},
    // Whatever a deadline leaves time for.
    {{ 4, 16,  32, 1, 2, 100,  30, 400000000}, PASS_SOLVE,   SPLIT_ALL, BUDGET_UNLIMITED,  0},
};

const Round SURVEY_ROUND =
    {{ 4,  8,  16, 1, 2,  32,  30,         0}, PASS_EXPLORE, SPLIT_ALL,     600000,        0};

const Effort NESTED_EFFORT =
     { 2,  4,   8, 1, 1,  32,  30,         0};
// clang-format on

const uint32_t ROUND_COUNT = COUNT_OF(ROUNDS);
