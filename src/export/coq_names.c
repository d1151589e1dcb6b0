// The user's names as Coq identifiers. A character that Coq does not take becomes `_`, and a name
// that is reserved or in use gets primes until it is free.
#include "export/coq_print.h"

// Coq's keywords, and the names from its library that a theorem or its proof may mention.
// clang-format off
static const char *const RESERVED[] = {
    "_", "as", "at", "by", "cofix", "else", "end", "exists", "exists2", "fix", "for", "forall",
    "fun", "if", "IF", "in", "is", "let", "match", "mod", "of", "return", "then", "using", "where",
    "with", "Axiom", "CoFixpoint", "Definition", "Fixpoint", "Hypothesis", "Parameter", "Prop",
    "Set", "SProp", "Theorem", "Type", "Variable", "True", "False", "R", "Z", "IZR", "Int_part",
    "PI", "Rabs", "Rmin", "Rmax", "Rplus", "Rminus", "Rmult", "Rdiv", "Ropp", "Rlt", "sqrt", "exp",
    "ln", "sin", "cos", "tan", "atan", "eq", "nosimpl"};
// clang-format on

// The export's own labels are these words, `_` and a number.
static const char *const LABELS[] = {"case",  "claim", "fact", "given", "computed", "linear",
                                     "logic", "ring",  "same", "step",  "term",     "witness"};

typedef struct {
  const Name *name;
  const char *text;
} Spelling;

static bool is_of(const void *item, const void *name) {
  return ((const Spelling *)item)->name == name;
}

static bool is_spelt(const void *item, const void *text) {
  return strcmp(((const Spelling *)item)->text, text) == 0;
}

static uint32_t hash_of(const char *text) {
  return hash_bytes(text, strlen(text));
}

static bool is_label(const char *text) {
  const char *bar = strchr(text, '_');
  if (!bar || !bar[1] || bar[1 + strspn(bar + 1, "0123456789")])
    return false;
  for (size_t i = 0; i < COUNT_OF(LABELS); i++)
    if (span_is((Span){text, (size_t)(bar - text)}, LABELS[i]))
      return true;
  return false;
}

static bool is_taken(const CoqPrinter *printer, const char *text) {
  for (size_t i = 0; i < COUNT_OF(RESERVED); i++)
    if (strcmp(text, RESERVED[i]) == 0)
      return true;
  return is_label(text) || coq_library_defines(printer->library, (Span){text, strlen(text)}) ||
         table_find(&printer->by_text, hash_of(text), is_spelt, text);
}

static bool may_start(uint32_t code) {
  bool is_greek =
      (code >= 0x391 && code <= 0x3A9 && code != 0x3A2) || (code >= 0x3B1 && code <= 0x3C9);
  return is_ascii_letter(code) || is_greek || code == '_';
}

static bool may_follow(uint32_t code) {
  bool is_subscript = code >= 0x2080 && code <= 0x2089;
  return may_start(code) || is_digit(code) || is_subscript || code == '\'';
}

static void write_identifier(Text *out, const char *name) {
  const char *end = name + strlen(name);
  if (name == end || !may_start(character_at(name, end).code))
    text_put(out, "x");
  for (Character next; name < end; name += next.size) {
    next = character_at(name, end);
    text_append(out, may_follow(next.code) ? name : "_", may_follow(next.code) ? next.size : 1);
  }
}

const char *coq_name_enter(CoqPrinter *printer, const Name *name) {
  Store *store = printer->store;
  Text text;
  text_init(&text, &store->heap);
  write_identifier(&text, name->owner ? name->owner->name : "v");
  size_t plain = text.length;
  // After a few primes, numbers keep many names that are alike from costing their square.
  for (uint32_t tries = 0; is_taken(printer, text.bytes); tries++) {
    store_spend(store, 50);
    if (tries >= 3) {
      text_truncate(&text, plain);
      text_format(&text, "'%u", printer->by_name.count + tries);
    } else {
      text_put(&text, "'");
    }
  }
  Spelling *spelling = ARENA_NEW(&store->kept, Spelling);
  *spelling = (Spelling){name, arena_string(&store->kept, text.bytes, text.length)};
  text_clear(&text);
  table_insert(&store->heap, &printer->by_text, hash_of(spelling->text), spelling);
  table_insert(&store->heap, &printer->by_name, hash_mix(0, (uintptr_t)name), spelling);
  return spelling->text;
}

static Spelling *spelling_of(const CoqPrinter *printer, const Name *name) {
  return table_find(&printer->by_name, hash_mix(0, (uintptr_t)name), is_of, name);
}

void coq_name_leave(CoqPrinter *printer, const Name *name) {
  Spelling *spelling = spelling_of(printer, name);
  table_remove(&printer->by_text, hash_of(spelling->text), spelling);
  table_remove(&printer->by_name, hash_mix(0, (uintptr_t)name), spelling);
}

const char *coq_name(const CoqPrinter *printer, const Name *name) {
  const Spelling *spelling = spelling_of(printer, name);
  return spelling ? spelling->text : NULL;
}
