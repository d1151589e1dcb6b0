// The frame of the file, and each theorem's lemmas and lines as Coq commands.
#include "export/coq.h"

#include <limits.h>

#include "export/coq_print.h"
#include "export/export.h"

enum { COLUMNS = 100, DEEPEST_INDENT = 40 };

typedef struct {
  Heap heap;
  CoqLibrary library;
  Text theorems, sentence;
  CoqPrinter printer; // writes the sentence
} Writer;

static void put(Writer *writer, const char *string) {
  text_put(&writer->sentence, string);
}

static void put_phrase(Writer *writer, const char *before, const Phrase *phrase, int level) {
  put(writer, before);
  coq_print(&writer->printer, phrase, level);
}

// Where a line with this much room ends: at a space in its second half, inside the fewest brackets.
static const char *find_break(const char *text, size_t room) {
  const char *best = NULL;
  int depth = 0, least = INT_MAX;
  for (size_t i = 0; i <= room; i++) {
    if (!text[i])
      return text + i;
    depth += (text[i] == '(') - (text[i] == ')');
    if (text[i] == ' ' && i >= room / 2 && depth <= least) {
      best = text + i;
      least = depth;
    }
  }
  return best ? best : text + room + strcspn(text + room, " ");
}

// Moves the sentence to the file.
static void end_line(Writer *writer, int indent, const char *ending) {
  put(writer, ending);
  indent = indent < DEEPEST_INDENT ? indent : DEEPEST_INDENT;
  const char *at = writer->sentence.bytes, *end = at + writer->sentence.length;
  for (int margin = indent; at < end; margin = indent + 4) {
    const char *stop = find_break(at, (size_t)(COLUMNS - margin));
    text_format(&writer->theorems, "%*s%.*s\n", margin, "", (int)(stop - at), at);
    at = stop < end ? stop + 1 : end;
  }
  text_truncate(&writer->sentence, 0);
}

static void write_lemma(Writer *writer, const SmallLemma *lemma) {
  put_phrase(writer, "Lemma ", lemma->label, COQ_ARGUMENT);
  put(writer, lemma->parameters.count ? " : forall" : " :");
  coq_print_binders(&writer->printer, lemma->parameters.items, lemma->parameters.count);
  put_phrase(writer, lemma->parameters.count ? ", " : " ", lemma->statement, COQ_ANYTHING);
  end_line(writer, 0, ".");
  put(writer, "Proof. intros. ");
  switch (lemma->tactic) {
  case TACTIC_LOGIC: put(writer, "tauto."); break;
  case TACTIC_LINEAR: put(writer, "lra."); break;
  case TACTIC_RING: put(writer, "field."); break;
  case TACTIC_COMPUTE: put(writer, "vm_cast_no_check (eq_refl true)."); break; // Qed checks it
  }
  end_line(writer, 0, " Qed.\n");
}

static void write_lines(Writer *writer, Lines lines, int indent);

static void put_labels(Writer *writer, Phrase *const *labels, uint32_t count) {
  for (uint32_t i = 0; i < count; i++)
    put_phrase(writer, " ", labels[i], COQ_ARGUMENT);
}

static void write_have(Writer *writer, const Line *line, int indent) {
  if (line->remark)
    text_format(&writer->sentence, "(* %s *) ", line->remark);
  put_phrase(writer, "assert (", line->label, COQ_ARGUMENT);
  put_phrase(writer, " : ", line->statement, COQ_ANYTHING);
  bool is_short = !line->opener && !line->assumed.count && !line->body.count;
  if (is_short)
    put_phrase(writer, line->converts ? ") by exact_no_check " : ") by exact ", line->proof,
               COQ_ARGUMENT);
  end_line(writer, indent, is_short ? "." : ").");
  if (is_short)
    return;
  put(writer, "{");
  if (line->opener) {
    put_phrase(writer, " refine ", line->opener, COQ_ARGUMENT);
    put(writer, ".");
  }
  if (line->assumed.count) {
    put(writer, " intros");
    put_labels(writer, line->assumed.items, line->assumed.count);
    put(writer, ".");
  }
  end_line(writer, indent, "");
  write_lines(writer, line->body, indent + 2);
  put_phrase(writer, "exact ", line->proof, COQ_ARGUMENT);
  end_line(writer, indent + 2, ". }");
}

static void write_lines(Writer *writer, Lines lines, int indent) {
  for (const Line *line = lines.items; lines.count--; line++) {
    switch (line->kind) {
    case LINE_HAVE: write_have(writer, line, indent); break;
    case LINE_DEFINE:
      put_phrase(writer, "pose (", line->label, COQ_ARGUMENT);
      put_phrase(writer, " := ", line->label->args[0], COQ_ANYTHING);
      end_line(writer, indent, ").");
      break;
    case LINE_OBTAIN:
      put_phrase(writer, "destruct ", line->proof, COQ_ARGUMENT);
      put_phrase(writer, " as [", line->witness, COQ_ARGUMENT);
      put_phrase(writer, " ", line->label, COQ_ARGUMENT);
      end_line(writer, indent, "].");
      break;
    }
  }
}

static bool have_one_type(const Symbol *a, const Symbol *b) {
  return a->sort == b->sort && a->arity == b->arity &&
         (a->arity == 0 || memcmp(a->domain, b->domain, a->arity * sizeof(Sort)) == 0);
}

static void put_symbols(Writer *writer, const Theorem *theorem) {
  const Name *const *names = theorem->symbols.items;
  for (uint32_t i = 0; i < theorem->symbols.count; i++) {
    const Symbol *symbol = names[i]->owner;
    put(writer, i > 0 && have_one_type(names[i - 1]->owner, symbol) ? " " : " (");
    put(writer, coq_name_enter(&writer->printer, names[i]));
    if (i + 1 < theorem->symbols.count && have_one_type(symbol, names[i + 1]->owner))
      continue;
    put(writer, " : ");
    for (uint32_t k = 0; k < symbol->arity; k++)
      text_format(&writer->sentence, "%s -> ", coq_type(type_of_sort(symbol->domain[k])));
    text_format(&writer->sentence, "%s)", coq_type(type_of_sort(symbol->sort)));
  }
}

static void write_statement(Writer *writer, const Theorem *theorem) {
  text_format(&writer->sentence, "Theorem claim_%u :%s", theorem->goal,
              theorem->symbols.count ? " forall" : "");
  put_symbols(writer, theorem);
  end_line(writer, 0, theorem->symbols.count ? "," : "");
  for (uint32_t i = 0; i < theorem->hypotheses.count; i++) {
    put_phrase(writer, "", theorem->hypotheses.items[i], COQ_CONDITION);
    end_line(writer, 2, " ->");
  }
  put_phrase(writer, "", theorem->conclusion, COQ_ANYTHING);
  end_line(writer, 2, ".");
}

static void write_opening(Writer *writer, const Theorem *theorem) {
  uint32_t count = theorem->hypotheses.count;
  if (theorem->symbols.count + count > 0) {
    put(writer, "intros");
    for (uint32_t i = 0; i < theorem->symbols.count; i++)
      text_format(&writer->sentence, " %s", coq_name(&writer->printer, theorem->symbols.items[i]));
    put_labels(writer, theorem->labels.items, count);
    end_line(writer, 2, ".");
  }
  if (theorem->labels.count > count) {
    put_phrase(writer, "refine (Classical_Prop.NNPP _ _). intro ", theorem->labels.items[count],
               COQ_ARGUMENT);
    end_line(writer, 2, ".");
  }
}

static void write_theorem(void *state, Store *store, const Theorem *theorem) {
  Writer *writer = state;
  if (!writer->library.paragraphs.count)
    coq_library_read(&writer->library, &writer->heap);
  writer->printer =
      (CoqPrinter){.store = store, .out = &writer->sentence, .library = &writer->library};
  for (uint32_t i = 0; i < theorem->lemmas.count; i++)
    write_lemma(writer, &theorem->lemmas.items[i]);
  write_statement(writer, theorem);
  end_line(writer, 0, "Proof.");
  write_opening(writer, theorem);
  write_lines(writer, theorem->lines, 2);
  put_phrase(writer, "exact ", theorem->absurdity, COQ_ARGUMENT);
  end_line(writer, 2, ".");
  end_line(writer, 0, "Qed.\n");
}

typedef struct {
  Writer writer;
  Text *out;
} File;

static void write_file(void *state) {
  File *file = state;
  Writer *writer = &file->writer;
  text_put(file->out,
           "(* Written by polya. Each theorem claim_N states goal N of the problem. Before it "
           "stand\n   facts about the operations, and a small lemma for each use of a tactic. *)\n"
           "From Coq Require Import Reals Lra Lia Classical.\n");
  text_put(file->out, "Local Open Scope R_scope.\n\n");
  coq_library_write(&writer->library, file->out);
  text_append(file->out, writer->theorems.bytes, writer->theorems.length - 1);
}

bool coq_export(Arena *arena, CheckRequest request, Text *out, Verdict *verdict) {
  Budget *budget = arena->heap->budget;
  File file = {.out = out};
  Writer *writer = &file.writer;
  heap_init(&writer->heap, budget);
  text_init(&writer->theorems, &writer->heap);
  text_init(&writer->sentence, &writer->heap);
  Exporter exporter;
  exporter_init(&exporter, write_theorem, writer);
  request.observer = &exporter.observer;
  check_request(arena, request, verdict);
  Stop stop = verdict->kind == VERDICT_VALID ? budget_guard(budget, write_file, &file) : STOP_NONE;
  heap_clear(&writer->heap);
  if (stop != STOP_NONE)
    budget_stop(budget, stop);
  return exporter.refused;
}
