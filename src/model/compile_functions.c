// The circuit's nodes for variables, uninterpreted functions and quantifiers.
#include "model/compile.h"

enum { MOST_ARGUMENT_SAMPLES = 6, MOST_SAMPLES = 14, MOST_INSTANCES = 36, INSTANCE_TICKS = 200000 };

static Variable *new_setting(Circuit *circuit) {
  Variable *setting = circuit_variable(circuit, SORT_INT);
  setting->is_setting = true;
  return setting;
}

static Template *new_template(Circuit *circuit, const Symbol *function) {
  Template *template = ARENA_NEW(&circuit->arena, Template);
  uint32_t count = PARAMETER_SLOPES + function->arity;
  template->symbol = function;
  template->shape = new_setting(circuit);
  template->untabled = new_setting(circuit);
  template->parameters = ARENA_ARRAY(&circuit->arena, Variable *, count);
  for (uint32_t i = 0; i < count; i++)
    template->parameters[i] = circuit_variable(circuit, SORT_REAL);
  VEC_PUSH(circuit->heap, circuit->templates, template);
  return template;
}

static Node *symbol_node(Compiler *compiler, const Symbol *symbol) {
  Circuit *circuit = compiler->circuit;
  Denotation *denotation = compile_denotation(compiler, symbol);
  if (denotation->node)
    return denotation->node;
  Variable *variable =
      symbol->arity ? new_setting(circuit) : circuit_variable(circuit, symbol->sort);
  if (symbol->arity == 0) {
    variable->symbol = symbol;
    *PAGED_AT(circuit->heap, circuit->variable_of, Variable *, symbol->id) = variable;
  }
  denotation->node = variable->node;
  return variable->node;
}

void compile_scan(Compiler *compiler, const Expr *expr, bool is_quantified) {
  Heap *heap = compiler->circuit->heap;
  Translation *translation = PAGED_AT(heap, compiler->translations, Translation, expr->id);
  if (translation->scanned[is_quantified])
    return;
  translation->scanned[is_quantified] = true;
  budget_spend(heap->budget, 2);
  if (expr->op == EXPR_APPLY) {
    Denotation *denotation = compile_denotation(compiler, expr->symbol);
    if (expr->count == 0 && !expr->symbol->binder)
      symbol_node(compiler, expr->symbol);
    else if (expr->count && !is_quantified)
      VEC_PUSH(heap, compiler->applications, expr);
    else if (expr->count && !denotation->template)
      denotation->template = new_template(compiler->circuit, expr->symbol);
  }
  is_quantified |= expr->op == EXPR_FORALL || expr->op == EXPR_EXISTS;
  for (uint32_t i = 0; i < expr->count; i++)
    compile_scan(compiler, expr->args[i], is_quantified);
}

static void add_sample(Compiler *compiler, Node *sample, uint32_t limit) {
  for (uint32_t i = 0; i < compiler->samples.count; i++)
    if (compiler->samples.items[i] == sample)
      return;
  if (compiler->samples.count < limit)
    VEC_ADD(&compiler->circuit->arena, compiler->samples, sample);
}

// The applications come first, so that an instance at the same arguments finds their cells.
void compile_samples(Compiler *compiler) {
  static const double constants[] = {0, 1, -1, 0.5, 100, -100};
  Circuit *circuit = compiler->circuit;
  compiler->allowance = circuit->heap->budget->work + INSTANCE_TICKS;
  for (uint32_t i = 0; i < compiler->applications.count; i++) {
    const Expr *application = compiler->applications.items[i];
    compile_number(compiler, application);
    for (uint32_t j = 0; j < application->count; j++)
      add_sample(compiler, compile_number(compiler, application->args[j]), MOST_ARGUMENT_SAMPLES);
  }
  for (size_t i = 0; i < COUNT_OF(constants); i++)
    add_sample(compiler, circuit_constant(circuit, constants[i]), MOST_SAMPLES);
  for (uint32_t i = 0; i < circuit->variables.count; i++)
    if (circuit->variables.items[i]->symbol)
      add_sample(compiler, circuit->variables.items[i]->node, MOST_SAMPLES);
}

static Node *plus_times(Circuit *circuit, Node *sum, const Variable *factor, Node *x) {
  return circuit_node(circuit, NODE_ADD, sum,
                      circuit_node(circuit, NODE_MUL, factor->node, x, NULL), NULL);
}

static Node *template_value(Circuit *circuit, const Template *template, const Node *key) {
  Variable **parameters = template->parameters;
  Node *inner = parameters[PARAMETER_SHIFT]->node;
  for (uint32_t i = template->symbol->arity; i-- > 0; key = key->a)
    inner = plus_times(circuit, inner, parameters[PARAMETER_SLOPES + i], key->b);
  Node *shaped = circuit_node(circuit, NODE_SHAPE, inner, template->shape->node, NULL);
  Node *value =
      plus_times(circuit, parameters[PARAMETER_OFFSET]->node, parameters[PARAMETER_SCALE], shaped);
  return template->symbol->sort == SORT_INT ? circuit_node(circuit, NODE_FLOOR, value, NULL, NULL)
                                            : value;
}

static Node *function_value(Compiler *compiler, const Expr *expr, Node *key) {
  Circuit *circuit = compiler->circuit;
  const Template *template = compile_denotation(compiler, expr->symbol)->template;
  Node *value = template ? template_value(circuit, template, key) : NULL;
  if (value && compiler->instances)
    return value;
  Variable *cell = circuit_variable(circuit, expr->sort);
  if (!value)
    return cell->node;
  Node *is_untabled = circuit_compare(circuit, template->untabled->node, REL_GT, circuit->zero);
  cell->site = circuit_node(circuit, NODE_CHOICE, is_untabled, value, cell->node);
  return cell->site;
}

Node *compile_application(Compiler *compiler, const Expr *expr) {
  Circuit *circuit = compiler->circuit;
  Node *key = symbol_node(compiler, expr->symbol);
  if (expr->count == 0)
    return key;
  for (uint32_t i = 0; i < expr->count; i++)
    key = circuit_node(circuit, NODE_TUPLE, key, compile_number(compiler, expr->args[i]), NULL);
  if (!key->result)
    key->result = function_value(compiler, expr, key);
  Node *node = key->result, *cell = node->op == NODE_CHOICE ? node->c : node;
  if (!compiler->instances && cell->op == NODE_VARIABLE)
    VEC_PUSH(circuit->heap, circuit->sites, (Site){expr, node, key, cell->variable});
  return node;
}

// The first instances combine the first few samples in every way; the others take one sample for
// all the variables, or neighbours.
static Node *sample_for(const Compiler *compiler, uint32_t instance, uint32_t index,
                        uint32_t count) {
  uint32_t samples = compiler->samples.count, base = count == 2 ? 6 : count == 3 ? 3 : 2;
  if (count == 1 || instance >= MOST_INSTANCES)
    return compiler->samples.items[(instance + index * (instance % 3)) % samples];
  for (uint32_t i = 0; i < index % 5; i++)
    instance /= base;
  return compiler->samples.items[instance % base % samples];
}

static Node *compile_instance(Compiler *compiler, const Expr *expr, bool holds, uint32_t instance) {
  uint32_t count = expr->count - 1, translated = compiler->translated.count;
  for (uint32_t i = 0; i < count; i++) {
    Node *sample = sample_for(compiler, instance, i, count);
    if (expr->args[i]->sort != SORT_REAL)
      sample = circuit_node(compiler->circuit, NODE_FLOOR, sample, NULL, NULL);
    compile_denotation(compiler, expr->args[i]->symbol)->node = sample;
  }
  compiler->instances++;
  Node *body = compile_formula(compiler, expr->args[count], holds);
  compiler->instances--;
  while (compiler->translated.count > translated)
    *VEC_POP(compiler->translated) = NULL;
  for (uint32_t i = 0; i < count; i++)
    compile_denotation(compiler, expr->args[i]->symbol)->node = NULL;
  return body;
}

Node *compile_quantifier(Compiler *compiler, const Expr *expr, bool holds) {
  Circuit *circuit = compiler->circuit;
  Node *all = circuit->zero;
  if (holds == (expr->op == EXPR_EXISTS))
    return compiler->instances ? all
                               : compile_formula(compiler, expr->args[expr->count - 1], holds);
  uint32_t instances = compiler->samples.count + (expr->count > 2 ? MOST_INSTANCES : 0);
  for (uint32_t i = 0; i < instances && circuit->heap->budget->work < compiler->allowance; i++)
    all = circuit_node(circuit, NODE_ALL, all, compile_instance(compiler, expr, holds, i), NULL);
  return all;
}
