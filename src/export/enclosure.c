// The rule `enclosure`.
#include "export/walk.h"

Phrase *refute_enclosure(Export *export) {
  store_reject(export->store, "the rule `enclosure` cannot be exported yet");
}
