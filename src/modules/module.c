// What a module has already done in this scope, kept where a pop forgets it: among the terms.
#include "modules/module.h"

bool context_first_time(Context *context, int tag, Scaled a, Scaled b) {
  // Hash-consing is the set. The leading formula keeps these apart from the details of steps.
  Terms *terms = context->terms;
  uint32_t before = terms->count;
  Scaled key[] = {scaled(terms->truth), term_number(terms, q_from_int(terms->scratch, tag)), a, b,
                  term_number(terms, q_from_int(terms->scratch, context->nesting.serial))};
  term_tuple(terms, key, COUNT_OF(key));
  return terms->count != before;
}
