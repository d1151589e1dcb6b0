// The operations of other theories. Their sorts are checked, and each becomes an uninterpreted
// function (script_foreign.c), of which script_facts.c may know a little.
#include "syntax/script_parser.h"

#include <assert.h>

// A signature has a letter for each argument, and `+` if the last may be repeated.
//
//     b Bool   i Int   r Real   s String   l RegLan   m RoundingMode   v any bit-vector   ?
//     anything V F Q T  a bit-vector, float, sequence or set, of one sort throughout;   E an
//     element of it
//
// A result may also be:
//
//     n an Int that is not negative           a the sequence or set that `as` names
//     q t a sequence or set of the argument   1 one bit
//     w f the bit-vector or float that the indices give
//     x e p the bits that the indices extract, extend to or repeat
//     c all the arguments' bits               k the float of these bits    h the bits of this float
typedef struct {
  const char *names; // each between spaces
  uint32_t indices;
  char arguments[6];
  char result;
} Operation;

// clang-format off
static const Operation OPERATIONS[] = {
  {" bvadd bvmul bvand bvor bvxor bvsub bvxnor ",                            0, "VV+",  'V'},
  {" bvnand bvnor bvudiv bvurem bvsdiv bvsrem bvsmod bvshl bvlshr bvashr ",  0, "VV",   'V'},
  {" ext_rotate_left ext_rotate_right ",                                     0, "VV",   'V'},
  {" bvult bvule bvugt bvuge bvslt bvsle bvsgt bvsge ",                      0, "VV",   'b'},
  {" bvuaddo bvsaddo bvumulo bvsmulo bvusubo bvssubo bvsdivo ",              0, "VV",   'b'},
  {" bvumul_noovfl bvsmul_noovfl bvsmul_noudfl ",                            0, "VV",   'b'},
  {" bvnot bvneg ",                                                          0, "V",    'V'},
  {" bvnego ",                                                               0, "V",    'b'},
  {" bvcomp ",                                                               0, "VV",   '1'},
  {" bvredor bvredand ",                                                     0, "V",    '1'},
  {" concat ",                                                               0, "v+",   'c'},
  {" extract ",                                                              2, "V",    'x'},
  {" zero_extend sign_extend ",                                              1, "V",    'e'},
  {" repeat ",                                                               1, "V",    'p'},
  {" rotate_left rotate_right ",                                             1, "V",    'V'},
  {" bv2nat ubv_to_int ",                                                    0, "V",    'n'},
  {" bv2int sbv_to_int ",                                                    0, "V",    'i'},
  {" int2bv nat2bv int_to_bv ",                                              1, "i",    'w'},

  {" RNE RNA RTP RTN RTZ roundNearestTiesToEven roundNearestTiesToAway ",    0, "",     'm'},
  {" roundTowardPositive roundTowardNegative roundTowardZero ",              0, "",     'm'},
  {" +zero -zero +oo -oo NaN ",                                              2, "",     'f'},
  {" fp ",                                                                   0, "vvv",  'k'},
  {" fp.abs fp.neg ",                                                        0, "F",    'F'},
  {" fp.add fp.sub fp.mul fp.div ",                                          0, "mFF",  'F'},
  {" fp.fma ",                                                               0, "mFFF", 'F'},
  {" fp.sqrt fp.roundToIntegral ",                                           0, "mF",   'F'},
  {" fp.rem fp.min fp.max ",                                                 0, "FF",   'F'},
  {" fp.leq fp.lt fp.geq fp.gt fp.eq ",                                      0, "FF+",  'b'},
  {" fp.isNormal fp.isSubnormal fp.isZero fp.isInfinite fp.isNaN ",          0, "F",    'b'},
  {" fp.isNegative fp.isPositive ",                                          0, "F",    'b'},
  {" to_fp ",                                                                2, "V",    'f'},
  {" to_fp ",                                                                2, "mF",   'f'},
  {" to_fp ",                                                                2, "mr",   'f'},
  {" to_fp to_fp_unsigned ",                                                 2, "mV",   'f'},
  {" fp.to_ubv fp.to_sbv ",                                                  1, "mF",   'w'},
  {" fp.to_real ",                                                           0, "F",    'r'},
  {" fp.to_ieee_bv ",                                                        0, "F",    'h'},

  {" str.++ ",                                                               0, "s+",   's'},
  {" str.len ",                                                              0, "s",    'n'},
  {" str.< str.<= ",                                                         0, "ss+",  'b'},
  {" str.prefixof str.suffixof str.contains ",                               0, "ss",   'b'},
  {" str.at ",                                                               0, "si",   's'},
  {" str.substr ",                                                           0, "sii",  's'},
  {" str.indexof ",                                                          0, "ssi",  'i'},
  {" str.indexof ",                                                          0, "ss",   'i'},
  {" str.replace str.replace_all ",                                          0, "sss",  's'},
  {" str.replace_re str.replace_re_all ",                                    0, "sls",  's'},
  {" str.is_digit ",                                                         0, "s",    'b'},
  {" str.to_code str.to_int str.to.int ",                                    0, "s",    'i'},
  {" str.from_code str.from_int int.to.str ",                                0, "i",    's'},
  {" str.to_re str.to.re ",                                                  0, "s",    'l'},
  {" str.in_re str.in.re ",                                                  0, "sl",   'b'},
  {" re.none re.all re.allchar re.nostr ",                                   0, "",     'l'},
  {" re.++ re.union re.inter re.diff ",                                      0, "l+",   'l'},
  {" re.* re.+ re.opt re.comp ",                                             0, "l",    'l'},
  {" re.range ",                                                             0, "ss",   'l'},
  {" re.^ re.loop ",                                                         1, "l",    'l'},
  {" re.loop ",                                                              2, "l",    'l'},
  {" re.loop ",                                                              0, "lii",  'l'},

  {" seq.empty set.empty set.universe ",                                     0, "",     'a'},
  {" seq.unit ",                                                             0, "?",    'q'},
  {" seq.++ ",                                                               0, "Q+",   'Q'},
  {" seq.len ",                                                              0, "Q",    'n'},
  {" seq.nth ",                                                              0, "Qi",   'E'},
  {" seq.at ",                                                               0, "Qi",   'Q'},
  {" seq.extract ",                                                          0, "Qii",  'Q'},
  {" seq.update ",                                                           0, "QiQ",  'Q'},
  {" seq.rev ",                                                              0, "Q",    'Q'},
  {" seq.contains seq.prefixof seq.suffixof ",                               0, "QQ",   'b'},
  {" seq.indexof ",                                                          0, "QQi",  'i'},
  {" seq.replace seq.replace_all ",                                          0, "QQQ",  'Q'},
  {" set.singleton ",                                                        0, "?",    't'},
  {" set.union set.inter set.minus ",                                        0, "TT+",  'T'},
  {" set.complement ",                                                       0, "T",    'T'},
  {" set.member ",                                                           0, "ET",   'b'},
  {" set.insert ",                                                           0, "ET",   'T'},
  {" set.subset ",                                                           0, "TT",   'b'},
  {" set.card ",                                                             0, "T",    'n'},
};
// clang-format on

// One application under way.
typedef struct {
  ScriptReader *reader;
  const Identifier *head;
  Arguments args;
  const Type *shared; // what V, F, Q or T stands for
} Call;

static bool has_name(const Operation *operation, Span name) {
  for (const char *at = operation->names; at[1];) {
    size_t length = strcspn(at + 1, " ");
    if (span_equal(name, (Span){at + 1, length}))
      return true;
    at += 1 + length;
  }
  return false;
}

static uint64_t index_of(const Call *call, uint32_t which) {
  return script_index(call->reader, call->head->indices.items[which]);
}

static FamilyKind family_of(char letter) {
  switch (letter) {
  case 'v':
  case 'V': return FAMILY_BIT_VECTOR;
  case 'F': return FAMILY_FLOAT;
  case 'Q': return FAMILY_SEQUENCE;
  case 'T': return FAMILY_SET;
  case 's': return FAMILY_STRING;
  case 'l': return FAMILY_LANGUAGE;
  case 'm': return FAMILY_ROUNDING_MODE;
  default: return FAMILY_NATIVE;
  }
}

static bool is_shared(char letter) {
  return strchr("VFQT", letter) != NULL;
}

// The sort that the letter stands for, whatever the argument. Null if it leaves a choice.
static const Type *fixed_type(const Call *call, char letter) {
  switch (letter) {
  case 'b': return type_native(SORT_BOOL);
  case 'n':
  case 'i': return type_native(SORT_INT);
  case 'r': return type_native(SORT_REAL);
  case 's':
  case 'l':
  case 'm': return type_of_theory(call->reader, family_of(letter), NULL, 0);
  case 'E': return call->shared ? call->shared->args[0] : NULL;
  default: return is_shared(letter) ? call->shared : NULL;
  }
}

static char letter_at(const Operation *operation, uint32_t position) {
  size_t count = strcspn(operation->arguments, "+");
  return operation->arguments[position < count ? position : count - 1];
}

// Fills in the sorts that the operation takes here. False if the arguments do not have them.
static bool fits(Call *call, const Operation *operation, const Type **domain) {
  Arguments args = call->args;
  size_t least = strcspn(operation->arguments, "+");
  if (operation->indices != call->head->indices.count || args.count < least ||
      (args.count > least && !operation->arguments[least]))
    return false;
  call->shared = NULL;
  for (uint32_t i = args.count; i-- > 0;)
    if (is_shared(letter_at(operation, i)) &&
        type_is(args.types[i], family_of(letter_at(operation, i))))
      call->shared = args.types[i];
  for (uint32_t i = 0; i < args.count; i++) {
    char letter = letter_at(operation, i);
    bool is_free = letter == '?' || (letter == 'v' && type_is(args.types[i], FAMILY_BIT_VECTOR));
    domain[i] = is_free ? args.types[i] : fixed_type(call, letter);
    if (!domain[i] || !typed_fits(domain[i], (Typed){args.exprs[i], args.types[i]}))
      return false;
  }
  return true;
}

static uint64_t width_of(const Call *call, uint32_t argument) {
  return call->args.types[argument]->indices[0];
}

static uint64_t result_width(const Call *call, char letter) {
  uint64_t width = 0;
  switch (letter) {
  case '1': return 1;
  case 'w': return index_of(call, 0);
  case 'e': return width_of(call, 0) + index_of(call, 0);
  case 'p': return width_of(call, 0) * index_of(call, 0);
  case 'h': assert(call->shared); return width_of(call, 0) + call->shared->indices[1];
  case 'x':
    if (index_of(call, 0) >= width_of(call, 0) || index_of(call, 1) > index_of(call, 0))
      script_refuse(call->reader, "the argument has no such bits");
    return index_of(call, 0) - index_of(call, 1) + 1;
  default:
    for (uint32_t i = 0; i < call->args.count; i++)
      width += width_of(call, i);
    return width;
  }
}

static const Type *result_type(const Call *call, char letter) {
  ScriptReader *reader = call->reader;
  const Type *named = call->head->type;
  switch (letter) {
  case 'q': return type_of_theory(reader, FAMILY_SEQUENCE, call->args.types, 1);
  case 't': return type_of_theory(reader, FAMILY_SET, call->args.types, 1);
  case 'f': return type_indexed(reader, FAMILY_FLOAT, index_of(call, 0), index_of(call, 1));
  case 'k':
    if (width_of(call, 0) != 1)
      script_refuse(call->reader, "the sign is one bit");
    return type_indexed(reader, FAMILY_FLOAT, width_of(call, 1), width_of(call, 2) + 1);
  case 'a':
    if (!named || !(type_is(named, FAMILY_SEQUENCE) || type_is(named, FAMILY_SET)))
      script_refuse(call->reader, "its sort must be given with `as`");
    return named;
  default: break;
  }
  const Type *type = fixed_type(call, letter);
  return type ? type : type_indexed(reader, FAMILY_BIT_VECTOR, result_width(call, letter), 0);
}

// The name with its indices, as in `extract 7 0`.
static const char *full_name(const Call *call) {
  enum { MAX_INDICES = 2 };
  ScriptReader *reader = call->reader;
  uint64_t indices[MAX_INDICES];
  uint32_t count = call->head->indices.count;
  for (uint32_t i = 0; i < count && i < MAX_INDICES; i++)
    indices[i] = index_of(call, i);
  Span name = item_name(call->head->name);
  text_truncate(&reader->spelling, 0);
  text_append(&reader->spelling, name.bytes, name.length);
  for (uint32_t i = 0; i < count && i < MAX_INDICES; i++)
    text_format(&reader->spelling, " %u", (uint32_t)indices[i]);
  return arena_string(&reader->scratch, reader->spelling.bytes, reader->spelling.length);
}

static Typed apply(const Call *call, Signature signature, FactKind fact) {
  return foreign_operation(call->reader, full_name(call),
                           &(Origin){.signature = signature, .kind = fact}, call->args.exprs);
}

static Typed apply_listed(Call *call) {
  const Type **domain = ARENA_ARRAY(&call->reader->scratch, const Type *, call->args.count);
  bool known = false;
  for (const Operation *row = OPERATIONS; row < OPERATIONS + COUNT_OF(OPERATIONS); row++) {
    if (!has_name(row, item_name(call->head->name)))
      continue;
    known = true;
    if (fits(call, row, domain))
      return apply(call, (Signature){domain, call->args.count, result_type(call, row->result)},
                   row->result == 'n' ? FACT_NATURAL : FACT_NONE);
  }
  if (known)
    script_refuse(call->reader, "it does not take these indices, or arguments of these sorts");
  return (Typed){0};
}

// The array, its indices and, for `store`, an element.
static Signature array_signature(ScriptReader *reader, const Type *array, bool stores) {
  const Type **domain = ARENA_ARRAY(&reader->scratch, const Type *, 1 + array->count);
  domain[0] = array;
  memcpy(domain + 1, array->args, array->count * sizeof *domain);
  return (Signature){domain, array->count + stores, stores ? array : domain[array->count]};
}

Typed theory_select(ScriptReader *reader, const Type *array, const Expr *const *args) {
  Origin origin = {.signature = array_signature(reader, array, false)};
  return foreign_operation(reader, "select", &origin, args);
}

static Typed access_array(const Call *call, bool stores) {
  if (call->args.count == 0 || !type_is(call->args.types[0], FAMILY_ARRAY))
    script_refuse(call->reader, "expected an array first");
  Signature signature = array_signature(call->reader, call->args.types[0], stores);
  script_check_arguments(call->reader, signature, call->args);
  return apply(call, signature, stores ? FACT_STORE : FACT_NONE);
}

static Typed constant_array(const Call *call) {
  const Type *array = call->head->type;
  if (!array || !type_is(array, FAMILY_ARRAY))
    script_refuse(call->reader, "the sort of the array must be given with `as`");
  Signature signature = {&array->args[array->count - 1], 1, array};
  script_check_arguments(call->reader, signature, call->args);
  return apply(call, signature, FACT_CONSTANT_ARRAY);
}

static Typed truth(const Expr *formula) {
  return (Typed){formula, type_native(SORT_BOOL)};
}

static Typed test(const Call *call, Span name) {
  const Function *constructor = datatype_constructor(call->reader, name);
  if (!constructor || call->args.count != 1)
    script_refuse(call->reader,
                  constructor ? "expected one argument" : "expected the name of a constructor");
  return truth(
      datatype_test(call->reader, constructor, (Typed){call->args.exprs[0], call->args.types[0]}));
}

static Typed divisible(const Call *call) {
  ScriptReader *reader = call->reader;
  const Type *integer = type_native(SORT_INT);
  script_check_arguments(reader, (Signature){&integer, 1, NULL}, call->args);
  const Expr *divisor = script_numeral(reader, call->head->indices.items[0]);
  if (!divisor || divisor->op != EXPR_NUMBER || q_sign(divisor->value) <= 0)
    script_refuse(call->reader, "expected a positive integer as the index");
  const Expr *rest = foreign_binary(reader, EXPR_MOD, call->args.exprs[0], divisor);
  return truth(foreign_equal(reader, rest, foreign_integer(reader, 0)));
}

// Whether the name is the prefix and then one or more of these digits.
static bool is_literal(Span name, const char *prefix, const char *digits) {
  size_t start = strlen(prefix);
  if (name.length <= start || memcmp(name.bytes, prefix, start) != 0)
    return false;
  for (size_t i = start; i < name.length; i++)
    if (!strchr(digits, name.bytes[i]))
      return false;
  return true;
}

static Typed bits(const Call *call, uint64_t width) {
  Signature signature = {.range = type_indexed(call->reader, FAMILY_BIT_VECTOR, width, 0)};
  script_check_arguments(call->reader, signature, call->args);
  return apply(call, signature, FACT_NONE);
}

Typed theory_string(ScriptReader *reader, Item literal) {
  script_beyond_arithmetic(reader);
  const Type *string = type_of_theory(reader, FAMILY_STRING, NULL, 0);
  text_truncate(&reader->spelling, 0);
  text_put(&reader->spelling, "string|:");
  text_append(&reader->spelling, literal.text.bytes, literal.text.length);
  Origin origin = {.signature = {.range = string}};
  return foreign_call(reader, foreign_invent(reader, &origin, MARK_FOREIGN), string, NULL);
}

static Typed apply_indexed(Call *call, Span name) {
  Item index = call->head->indices.items[0];
  if (span_is(name, "is"))
    return test(call, item_name(index));
  if (span_is(name, "divisible"))
    return divisible(call);
  if (is_literal(name, "bv", "0123456789"))
    return bits(call, index_of(call, 0));
  if (span_is(name, "char") && call->args.count == 0)
    return theory_string(call->reader, index);
  return apply_listed(call);
}

static Typed apply_plain(Call *call, Span name) {
  static const char TESTER[] = "is-";
  size_t prefix = strlen(TESTER);
  if (span_is(name, "select") || span_is(name, "store"))
    return access_array(call, span_is(name, "store"));
  if (span_is(name, "const"))
    return constant_array(call);
  if (is_literal(name, "#b", "01"))
    return bits(call, name.length - 2);
  if (is_literal(name, "#x", "0123456789abcdefABCDEF"))
    return bits(call, 4 * (uint64_t)(name.length - 2));
  if (span_is(name, "implies") || span_is(name, "iff"))
    return truth(foreign_make(call->reader, span_is(name, "iff") ? EXPR_IFF : EXPR_IMPLIES,
                              call->args.exprs, call->args.count));
  if (name.length > prefix && memcmp(name.bytes, TESTER, prefix) == 0) {
    Span rest = {name.bytes + prefix, name.length - prefix};
    if (datatype_constructor(call->reader, rest))
      return test(call, rest);
  }
  return apply_listed(call);
}

Typed theory_apply(ScriptReader *reader, const Identifier *head, Arguments args) {
  script_beyond_arithmetic(reader);
  Call call = {reader, head, args, NULL};
  Span name = item_name(head->name);
  if (head->indices.count > 1)
    return apply_listed(&call);
  return head->indices.count == 1 ? apply_indexed(&call, name) : apply_plain(&call, name);
}
