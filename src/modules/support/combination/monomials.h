// A set of monomials, numbered in the order in which they were added. A zeroed one is empty.
#ifndef POLYA_MODULES_SUPPORT_COMBINATION_MONOMIALS_H
#define POLYA_MODULES_SUPPORT_COMBINATION_MONOMIALS_H

#include "term/polynomial.h"

typedef struct {
  VEC(Exponents) list;
  uint32_t *slots; // a number in the list, from 1
  uint32_t slot_count;
} Monomials;

bool monomials_have(const Monomials *set, const Exponents *exponents);
uint32_t monomials_number(Arena *arena, Monomials *set, const Exponents *exponents); // adds it

#endif
