// Lays an outline out as text: numbered statements with their reasons in a column, and then the
// hypotheses that were used.
#include "proof/explain_outline.h"

// A wider statement does not push the column of reasons further out.
enum { MAX_STATEMENT_WIDTH = 52, GAP = 3, INDENT = 2 };

typedef struct {
  uint32_t number; // or 0
  uint32_t indent;
  const char *statement, *reason;
} Row;

typedef struct {
  Outline outline;
  TermNotation notation;
  Text piece;
  VEC(Row) rows;
  uint32_t numbered;
  uint32_t introduced; // how many of the notation's witnessed quantifiers
  bool supposed;       // that the goal fails
  const Premise *goal;
  bool *used; // by premise
} Writer;

static const char *take_piece(Writer *writer) {
  const char *piece =
      arena_string(writer->outline.arena, text_string(&writer->piece), writer->piece.length);
  text_truncate(&writer->piece, 0);
  return piece;
}

static void add_sentence(Writer *writer, uint32_t depth) {
  Row row = {.indent = depth, .statement = take_piece(writer), .reason = ""};
  VEC_ADD(writer->outline.arena, writer->rows, row);
}

// A hypothesis that is one clause is shown as it was written.
static const Expr *written_form(const Writer *writer, const Line *line) {
  if (line->states_goal)
    return writer->goal->formula;
  if (line->rule != RULE_HYPOTHESIS || line_negates_goal(&writer->outline, line))
    return NULL;
  const Expr *formula = writer->outline.premises[line->step->index].formula;
  return formula->op == EXPR_AND || formula->op == EXPR_NOT ? NULL : formula;
}

static void write_statement(Writer *writer, const Line *line) {
  const Statement *statement = &line->statement;
  const Expr *written = written_form(writer, line);
  if (line_is_contradiction(line))
    text_put(&writer->piece, "Contradiction");
  else if (written)
    notation_expr(&writer->piece, written);
  else if (statement->fact.left)
    notation_comparison(&writer->notation, &writer->piece, statement->fact);
  else
    notation_clause(&writer->notation, &writer->piece, statement->literals,
                    statement->literal_count);
}

// The cited line that says that this line's witnesses exist, if there is one.
static Line *find_existence(const Line *line) {
  for (uint32_t i = 0; line->rule == RULE_WITNESS && i < line->cites.count; i++) {
    const Statement *statement = &line->cites.items[i]->statement;
    if (statement->literal_count == 1 &&
        statement->literals[0].term == line->step->detail->args[0].term)
      return line->cites.items[i];
  }
  return NULL;
}

// Introduces the witnesses that the line is the first to mention.
static void introduce_witnesses(Writer *writer, const Line *line, uint32_t depth) {
  TermNotation *notation = &writer->notation;
  Line *existence = find_existence(line);
  const Term *chosen = existence ? existence->statement.literals[0].term : NULL;
  while (writer->introduced < notation->witnessed.count) {
    const Term *quantifier = notation->witnessed.items[writer->introduced++];
    if (quantifier == chosen)
      continue;
    text_put(&writer->piece, "Choose ");
    notation_witnesses(notation, &writer->piece, quantifier);
    text_put(&writer->piece, " as in `");
    notation_literal(notation, &writer->piece, literal_not(scaled(quantifier)));
    text_put(&writer->piece, "`, if that holds.");
    add_sentence(writer, depth);
  }
  if (existence && !existence->chosen) {
    existence->chosen = true;
    text_put(&writer->piece, "Choose ");
    notation_witnesses(notation, &writer->piece, chosen);
    text_format(&writer->piece, " as in (%u).", existence->number);
    add_sentence(writer, depth);
  }
}

static bool is_assumption(const Line *line) {
  return line && line->rule == RULE_DECISION;
}

static void add_row(Writer *writer, Line *line, const Line *previous, const Line *next) {
  Row row = {.indent = line->depth - is_assumption(line)};
  if (!line_is_contradiction(line))
    row.number = line->number = ++writer->numbered;
  if (is_assumption(line))
    text_put(&writer->piece,
             is_assumption(previous) && previous->depth == line->depth ? "and " : "Case ");
  else if (line->rule == RULE_DISCHARGE)
    text_put(&writer->piece, "So ");
  write_statement(writer, line);
  if (is_assumption(line) && !(is_assumption(next) && next->depth == line->depth))
    text_put(&writer->piece, ":");
  row.statement = take_piece(writer);
  reason_write(&writer->piece, &writer->notation, &writer->outline, line);
  row.reason = take_piece(writer);
  introduce_witnesses(writer, line, row.indent);
  if (line_negates_goal(&writer->outline, line) && !line->states_goal && !writer->supposed) {
    writer->supposed = true;
    text_put(&writer->piece, "Suppose that the goal fails.");
    add_sentence(writer, row.indent);
  }
  VEC_ADD(writer->outline.arena, writer->rows, row);
}

static void add_rows(Writer *writer) {
  LineList shown = {0};
  for (uint32_t i = 0; i < writer->outline.lines.count; i++)
    if (writer->outline.lines.items[i]->uses > 0)
      VEC_ADD(writer->outline.arena, shown, writer->outline.lines.items[i]);
  for (uint32_t i = 0; i < shown.count; i++)
    add_row(writer, shown.items[i], i > 0 ? shown.items[i - 1] : NULL,
            i + 1 < shown.count ? shown.items[i + 1] : NULL);
}

static size_t row_width(const Row *row) {
  size_t width = (size_t)row->indent * INDENT;
  for (const char *at = row->statement; *at; at++)
    width += (*at & 0xC0) != 0x80;
  return width;
}

static void write_rows(Text *out, const Writer *writer) {
  size_t column = 0;
  for (uint32_t i = 0; i < writer->rows.count; i++) {
    size_t width = row_width(&writer->rows.items[i]);
    if (*writer->rows.items[i].reason && width > column && width <= MAX_STATEMENT_WIDTH)
      column = width;
  }
  size_t margin = sizeof "(1)";
  for (uint32_t rest = writer->numbered; rest >= 10; rest /= 10)
    margin++;
  for (uint32_t i = 0; i < writer->rows.count; i++) {
    const Row *row = &writer->rows.items[i];
    size_t start = out->length, width = row_width(row);
    if (row->number)
      text_format(out, "(%u)", row->number);
    size_t padding = margin - (out->length - start) + (size_t)row->indent * INDENT;
    text_format(out, "%*s%s", (int)padding, "", row->statement);
    if (*row->reason)
      text_format(out, "%*s%s", (int)(width < column ? column - width : 0) + GAP, "", row->reason);
    text_put(out, "\n");
  }
}

static void write_hypotheses(Text *out, const Writer *writer) {
  const Outline *outline = &writer->outline;
  uint32_t count = 0;
  for (uint32_t i = 0; i < outline->premise_count; i++)
    count += writer->used[i] && !outline->premises[i].is_goal;
  text_put(out, count == 0   ? "Uses no hypothesis"
                : count == 1 ? "Uses hypothesis "
                             : "Uses hypotheses ");
  for (uint32_t i = 0, place = 0; i < outline->premise_count; i++) {
    if (writer->used[i] && !outline->premises[i].is_goal) {
      reason_write_separator(out, place++, count);
      reason_write_hypothesis(out, outline, i);
    }
  }
  text_put(out, ".\n");
  for (uint32_t i = 0; writer->goal && i < outline->premise_count; i++) {
    if (writer->used[i] || outline->premises[i].is_goal)
      continue;
    text_put(out, "Not needed: hypothesis ");
    reason_write_hypothesis(out, outline, i);
    text_put(out, ", ");
    notation_expr(out, outline->premises[i].formula);
    text_put(out, "\n");
  }
}

static void write_conclusion(Text *out, const Writer *writer) {
  if (writer->supposed)
    text_put(out, "So the goal holds.\n");
  else if (writer->goal && !writer->outline.last->states_goal)
    text_put(out, "The hypotheses contradict each other, so any goal follows.\n");
}

static void study_premises(Writer *writer) {
  Outline *outline = &writer->outline;
  writer->used = ARENA_ARRAY(outline->arena, bool, outline->premise_count);
  for (uint32_t i = 0; i < outline->lines.count; i++) {
    const Line *line = outline->lines.items[i];
    if (line->rule != RULE_HYPOTHESIS)
      continue;
    writer->used[line->step->index] |= line->uses > 0;
    // The prover has canonized this already, so no term is made.
    Literal formula = term_canonize(outline->terms, outline->premises[line->step->index].formula);
    notation_adopt_atoms(&writer->notation, formula.term);
  }
  for (uint32_t i = 0; i < outline->premise_count; i++) {
    names_reserve(&writer->notation.names, outline->premises[i].formula);
    if (outline->premises[i].is_goal)
      writer->goal = &outline->premises[i];
  }
}

void explain_proof(Text *out, Heap *heap, Proof proof, const Premise *premises, uint32_t count) {
  Arena arena;
  arena_init(&arena, heap);
  Writer writer = {
      .outline = {
          .arena = &arena, .terms = proof.terms, .premises = premises, .premise_count = count}};
  notation_init(&writer.notation, heap);
  text_init(&writer.piece, heap);

  outline_build(&writer.outline, proof);
  outline_merge(&writer.outline);
  outline_make_direct(&writer.outline);
  outline_merge(&writer.outline);
  study_premises(&writer);
  add_rows(&writer);

  // A stop must not leave half an explanation in `out`.
  write_rows(&writer.piece, &writer);
  write_conclusion(&writer.piece, &writer);
  write_hypotheses(&writer.piece, &writer);
  text_append(out, writer.piece.bytes, writer.piece.length);

  text_clear(&writer.piece);
  notation_clear(&writer.notation);
  arena_clear(&arena);
}
