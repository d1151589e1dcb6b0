#include "syntax/script_parser.h"

ScriptReader *script_new(Syntax *syntax) {
  Heap *heap = syntax->arena.heap;
  ScriptReader *reader = heap_alloc(heap, sizeof *reader);
  reader->syntax = syntax;
  reader->heap = heap;
  framer_init(&reader->framer, heap);
  scope_init(&reader->scope, heap);
  reader->scope.closed = true;
  arena_init(&reader->scratch, heap);
  text_init(&reader->spelling, heap);
  reader->start = script_extent(reader);
  return reader;
}

void script_free(ScriptReader *reader) {
  if (!reader)
    return;
  Heap *heap = reader->heap;
  text_clear(&reader->framer.buffer);
  scope_clear(&reader->scope);
  text_clear(&reader->spelling);
  Bindings *const names[] = {&reader->functions,  &reader->families, &reader->types,
                             &reader->inventions, &reader->locals,   &reader->sort_locals};
  for (size_t i = 0; i < COUNT_OF(names); i++)
    bindings_clear(heap, names[i]);
  table_clear(heap, &reader->visited_set);
  expander_clear(&reader->expander, heap);
  arena_clear(&reader->scratch);
  void *const lists[] = {reader->labels.items, reader->pushed.items,    reader->visited.items,
                         reader->texts.items,  reader->variables.items, reader->guards.items,
                         reader->frames.items, reader->values.items,    reader->value_types.items};
  for (size_t i = 0; i < COUNT_OF(lists); i++)
    heap_free(heap, lists[i]);
  heap_free(heap, reader);
}

void script_read_narrowly(ScriptReader *reader) {
  reader->narrow = true;
}

bool script_is_narrow(const ScriptReader *reader) {
  return !reader->widened;
}

bool script_has_recursion(const ScriptReader *reader) {
  return reader->recursions > 0;
}

void script_feed(ScriptReader *reader, const char *bytes, size_t length) {
  framer_feed(&reader->framer, bytes, length);
}

void script_end(ScriptReader *reader) {
  reader->framer.ended = true;
}

Scope *script_scope(ScriptReader *reader) {
  return &reader->scope;
}

Extent script_extent(const ScriptReader *reader) {
  return (Extent){.symbols = reader->scope.symbols.count,
                  .functions = reader->functions.count,
                  .families = reader->families.count,
                  .types = reader->types.count,
                  .inventions = reader->inventions.count,
                  .labels = reader->labels.count,
                  .recursions = reader->recursions,
                  .syntax = syntax_mark(reader->syntax)};
}

void script_shrink(ScriptReader *reader, Extent extent) {
  scope_truncate(&reader->scope, extent.symbols);
  bindings_truncate(reader->heap, &reader->functions, extent.functions);
  bindings_truncate(reader->heap, &reader->families, extent.families);
  bindings_truncate(reader->heap, &reader->types, extent.types);
  bindings_truncate(reader->heap, &reader->inventions, extent.inventions);
  reader->labels.count = extent.labels;
  reader->recursions = extent.recursions;
}

// By now the caller has let go of what the ended scopes held. Binders go on being counted.
static void collect_garbage(ScriptReader *reader) {
  if (!reader->has_garbage)
    return;
  reader->garbage.binder_count = reader->syntax->binder_count;
  syntax_release(reader->syntax, reader->garbage);
  reader->has_garbage = false;
}

static _Noreturn void fail_unfinished(ScriptReader *reader, Item opening) {
  char closer = reader->framer.closer;
  if (closer == '"' || closer == '|')
    script_fail(reader, opening, "the input ends inside this command: a `%c` is never closed",
                closer);
  script_fail(reader, opening, "the input ends inside this command: %zu `)` missing",
              reader->framer.depth);
}

static bool attempt(ScriptReader *reader, Command *command) {
  if (setjmp(reader->escape))
    return false;
  script_advance(reader);
  if (reader->item.kind == ITEM_CLOSE)
    script_fail(reader, reader->item, "this `)` closes no bracket");
  Item opening = script_expect(reader, ITEM_OPEN, "a command");
  command->position = opening.position;
  if (reader->item.kind == ITEM_WORD)
    reader->command_name = reader->item.text;
  if (reader->framer.depth > 0)
    fail_unfinished(reader, opening);
  script_command(reader, command);
  return true;
}

static void read_frame(ScriptReader *reader, Span frame, Command *command) {
  arena_release(&reader->scratch, (ArenaMark){0});
  reader->item = (Item){.text = {frame.bytes, 0}};
  reader->end = frame.bytes + frame.length;
  reader->command_name = (Span){0};
  reader->named = NULL;
  reader->binder = BINDER_NONE;
  reader->frames.count = reader->values.count = reader->value_types.count = 0;
  reader->variables.count = reader->guards.count = reader->builtins = reader->sort_steps = 0;
  reader->numeral_bits = 0;
  Extent extent = script_extent(reader);
  uint32_t visited = reader->visited.count;

  *command = (Command){0};
  bool read = attempt(reader, command);
  command->builtins = reader->builtins;
  bindings_truncate(reader->heap, &reader->locals, 0);
  bindings_truncate(reader->heap, &reader->sort_locals, 0);
  expander_clear(&reader->expander, reader->heap);
  if (read)
    return;

  facts_forget(reader, visited);
  script_shrink(reader, extent);
  syntax_release(reader->syntax, extent.syntax);
  Span name = reader->command_name;
  *command =
      (Command){.kind = COMMAND_ERROR,
                .position = command->position.line ? command->position : reader->error.position,
                .name = name.bytes ? arena_string(&reader->scratch, name.bytes, name.length) : NULL,
                .error = &reader->error};
}

bool script_next(ScriptReader *reader, Command *command) {
  collect_garbage(reader);
  for (Span frame; framer_next(&reader->framer, &frame);) {
    const char *end = frame.bytes + frame.length;
    if (skip_blanks(frame.bytes, end, ';') < end) {
      read_frame(reader, frame, command);
      return true;
    }
  }
  return false;
}
