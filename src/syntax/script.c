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
  return reader;
}

void script_free(ScriptReader *reader) {
  if (!reader)
    return;
  Heap *heap = reader->heap;
  text_clear(&reader->framer.buffer);
  scope_clear(&reader->scope);
  bindings_clear(heap, &reader->definitions);
  bindings_clear(heap, &reader->sorts);
  bindings_clear(heap, &reader->locals);
  expander_clear(&reader->expander, heap);
  arena_clear(&reader->scratch);
  heap_free(heap, reader->pushed.items);
  heap_free(heap, reader->frames.items);
  heap_free(heap, reader->values.items);
  heap_free(heap, reader);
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
  return (Extent){reader->scope.symbols.count, reader->definitions.count, reader->sorts.count};
}

void script_shrink(ScriptReader *reader, Extent extent) {
  scope_truncate(&reader->scope, extent.symbols);
  bindings_truncate(reader->heap, &reader->definitions, extent.definitions);
  bindings_truncate(reader->heap, &reader->sorts, extent.sorts);
}

void script_define(ScriptReader *reader, const Definition *definition) {
  const char *name = definition->signature.name;
  bindings_push(reader->heap, &reader->definitions, (Span){name, strlen(name)}, definition);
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
  reader->open_binders = reader->frames.count = reader->values.count = 0;
  SyntaxMark mark = syntax_mark(reader->syntax);
  Extent extent = script_extent(reader);

  *command = (Command){0};
  bool read = attempt(reader, command);
  bindings_truncate(reader->heap, &reader->locals, 0);
  expander_clear(&reader->expander, reader->heap);
  if (read)
    return;

  script_shrink(reader, extent);
  syntax_release(reader->syntax, mark);
  Span name = reader->command_name;
  *command =
      (Command){.kind = COMMAND_ERROR,
                .position = command->position.line ? command->position : reader->error.position,
                .name = name.bytes ? arena_string(&reader->scratch, name.bytes, name.length) : NULL,
                .error = &reader->error};
}

bool script_next(ScriptReader *reader, Command *command) {
  for (Span frame; framer_next(&reader->framer, &frame);) {
    const char *end = frame.bytes + frame.length;
    if (skip_blanks(frame.bytes, end, ';') < end) {
      read_frame(reader, frame, command);
      return true;
    }
  }
  return false;
}
