#include "syntax/axioms.h"

#include "syntax/encoding.h"

// A free variable could be meant for all values or as one of the problem's. To guess the first
// wrongly would prove false claims, so neither is guessed.
static const Expr *read_axiom(Syntax *syntax, Scope *scope, Source claim, ReadError *error) {
  uint32_t known = scope->symbols.count;
  const Expr *axiom = claim_read_formula(syntax, scope, claim, error);
  for (uint32_t i = known; axiom && i < scope->symbols.count; i++) {
    const char *name = scope->symbols.items[i]->name;
    if (scope->symbols.items[i]->arity == 0) {
      source_refuse(error, claim, "`%.48s` is free in this axiom; bind it with `forall %.48s.`",
                    name, name);
      return NULL;
    }
  }
  return axiom;
}

bool axioms_read(Syntax *syntax, Heap *heap, const SymbolList *symbols, Source file,
                 ExprList *axioms, ReadError *error) {
  if (file.length == 0)
    return true;
  Scope scope;
  scope_init(&scope, heap);
  for (uint32_t i = 0; i < symbols->count; i++)
    scope_add(&scope, symbols->items[i]);
  ClaimSplitter splitter;
  claim_splitter_init(&splitter, heap);
  Decoder decoder;
  decoder_init(&decoder, heap);
  Span text = decoder_feed(&decoder, (Span){file.bytes, file.length}, true);
  claim_splitter_feed(&splitter, text.bytes, text.length);
  decoder_clear(&decoder);
  claim_splitter_end(&splitter);
  uint32_t binders = syntax->binder_count;
  bool read = true;
  for (Source claim; read && claim_splitter_next(&splitter, &claim);) {
    const Expr *axiom = read_axiom(syntax, &scope, claim, error);
    read = axiom != NULL;
    if (read)
      VEC_PUSH(heap, *axioms, axiom);
  }
  syntax->binder_count = binders;
  claim_splitter_clear(&splitter);
  scope_clear(&scope);
  return read;
}
