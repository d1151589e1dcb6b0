#include "search/rounds.h"

// clang-format off
const Round ROUNDS[] = {
    // patience, relatives, component, new terms, generation, instances, precision, work of a call
    {{ 2,  4,   0, 0, 1,  16,  30,         0}, PASS_EXPLORE, SPLIT_NONE,   1500000,     1000},
    {{ 3,  8,  16, 1, 1,  32,  30,         0}, PASS_EXPLORE, SPLIT_ALL,     400000,     4000},
    {{ 3,  8,   8, 1, 1,  32,  30,    200000}, PASS_SOLVE,   SPLIT_CASES,  3000000,  1500000},
    {{ 3,  8,   0, 0, 1,  32,  30,         0}, PASS_DEDUCE,  SPLIT_ALL,    2000000,        0},
    {{ 4,  8,  16, 2, 2, 100,  30,   3000000}, PASS_SOLVE,   SPLIT_CASES, 20000000,  8000000},
    {{ 8, 16,  48, 2, 2, 100,  30,         0}, PASS_EXPLORE, SPLIT_ALL,    6000000,        0},
    {{ 3,  8,   8, 1, 1,  32,  30,    200000}, PASS_SOLVE,   SPLIT_ALL,    8000000,        0},
    {{ 4,  8,  16, 1, 1,  32,  30,  25000000}, PASS_SOLVE,   SPLIT_CASES, 80000000, 20000000},
    {{24, 48, 160, 2, 6, 400, 120,         0}, PASS_EXPLORE, SPLIT_ALL,   20000000,        0},
    {{ 4, 16,  32, 1, 2, 100,  30, 400000000}, PASS_SOLVE,   SPLIT_ALL, BUDGET_UNLIMITED,  0},
};

const Round SURVEY_ROUND =
    {{ 4,  8,  16, 1, 2,  32,  30,         0}, PASS_EXPLORE, SPLIT_ALL,     600000,        0};

const Effort NESTED_EFFORT =
     { 2,  4,   8, 1, 1,  32,  30,         0};
// clang-format on

const uint32_t ROUND_COUNT = COUNT_OF(ROUNDS);
