#include "export/coq_library.h"

extern const char coq_library_source[]; // made by cmake/embed.cmake

static bool is_in_name(char c) {
  return is_ascii_letter((unsigned char)c) || is_digit((unsigned char)c) || c == '_' || c == '\'';
}

// Takes the next name that is outside comments from the front of the text. Empty if there is none.
static Span take_name(Span *text) {
  const char *at = text->bytes, *end = at + text->length;
  while (at < end && !is_in_name(*at))
    at = at[0] == '(' && at[1] == '*' ? strstr(at, "*)") + 2 : at + 1;
  const char *start = at;
  while (at < end && is_in_name(*at))
    at++;
  *text = (Span){at, (size_t)(end - at)};
  return (Span){start, (size_t)(at - start)};
}

static bool is_named(const void *item, const void *name) {
  return span_equal(((const Paragraph *)item)->name, *(const Span *)name);
}

static Paragraph *find(const CoqLibrary *library, Span name) {
  return table_find(&library->by_name, hash_bytes(name.bytes, name.length), is_named, &name);
}

void coq_library_read(CoqLibrary *library, Heap *heap) {
  *library = (CoqLibrary){0};
  for (const char *at = coq_library_source, *end; (end = strstr(at, "\n\n")); at = end + 2) {
    Span text = {at, (size_t)(end - at)}, rest = text;
    if (!span_is(take_name(&rest), "From"))
      VEC_PUSH(heap, library->paragraphs, (Paragraph){take_name(&rest), text, false});
  }
  for (uint32_t i = 0; i < library->paragraphs.count; i++) {
    Paragraph *paragraph = &library->paragraphs.items[i];
    table_insert(heap, &library->by_name, hash_bytes(paragraph->name.bytes, paragraph->name.length),
                 paragraph);
  }
}

bool coq_library_defines(const CoqLibrary *library, Span name) {
  if (find(library, name))
    return true;
  if (!memchr(name.bytes, '_', name.length))
    return false;
  // The constructors and fields of a type, all of which have a `_`.
  for (uint32_t i = 0; i < library->paragraphs.count; i++) {
    Span rest = library->paragraphs.items[i].text, word = take_name(&rest);
    bool is_type = span_is(word, "Inductive") || span_is(word, "Record");
    while (is_type && rest.length)
      if (span_equal(take_name(&rest), name))
        return true;
  }
  return false;
}

void coq_library_need(CoqLibrary *library, Span name) {
  Paragraph *paragraph = find(library, name);
  if (paragraph)
    paragraph->needed = true;
}

void coq_library_write(CoqLibrary *library, Text *out) {
  for (uint32_t i = library->paragraphs.count; i-- > 0;) {
    Span rest = library->paragraphs.items[i].text;
    while (library->paragraphs.items[i].needed && rest.length)
      coq_library_need(library, take_name(&rest));
  }
  for (uint32_t i = 0; i < library->paragraphs.count; i++) {
    const Paragraph *paragraph = &library->paragraphs.items[i];
    if (paragraph->needed) {
      text_append(out, paragraph->text.bytes, paragraph->text.length);
      text_put(out, "\n\n");
    }
  }
}
