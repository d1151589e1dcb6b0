// The sorts of a script. Equal sorts are one Type, for as long as the scope that made it lasts.
#ifndef POLYA_SYNTAX_SCRIPT_SORT_H
#define POLYA_SYNTAX_SCRIPT_SORT_H

#include "syntax/script.h"

enum { SORT_MAX_DEPTH = 200, SORT_MAX_STEPS = 3000000, SORT_MAX_INDEX = 999999999 };

typedef enum {
  FAMILY_NATIVE, // Bool, Int or Real
  FAMILY_PARAMETER,
  FAMILY_DECLARED,
  FAMILY_DEFINED, // no Type has such a family
  FAMILY_DATATYPE,
  FAMILY_ARRAY,
  FAMILY_BIT_VECTOR,
  FAMILY_FLOAT,
  FAMILY_ROUNDING_MODE,
  FAMILY_STRING,
  FAMILY_LANGUAGE,
  FAMILY_SEQUENCE,
  FAMILY_SET,
} FamilyKind;

// What the name of a sort means.
typedef struct Family {
  const char *name; // as it is written; no two live ones have the same
  FamilyKind kind;
  uint32_t arity, index_count;
  uint32_t constructor_count;
  const struct Function **constructors; // of a datatype
  const struct Type *body;              // of a defined one
} Family;

typedef struct Type {
  const Family *family;
  const char *name; // no two live ones have the same; a long one is replaced by a number
  Sort sort;        // of its expressions
  uint32_t indices[2];
  uint32_t count, depth;
  bool has_parameters;
  const struct Type *const *args;
  const Symbol *carrier; // of a foreign type without parameters: see script_foreign.c
} Type;

typedef VEC(const Type *) TypeList;

typedef struct {
  const Type *const *domain;
  uint32_t arity;
  const Type *range;
} Signature;

static inline bool type_is(const Type *type, FamilyKind kind) {
  return type->family->kind == kind;
}

static inline bool type_is_foreign(const Type *type) {
  return !type_is(type, FAMILY_NATIVE);
}

const Type *type_native(Sort sort);
const Type *type_make(ScriptReader *reader, const Family *family, const Type *const *args,
                      uint32_t count);
const Type *type_of_theory(ScriptReader *reader, FamilyKind kind, const Type *const *args,
                           uint32_t count);
const Type *type_indexed(ScriptReader *reader, FamilyKind kind, uint64_t first, uint64_t second);

// The type with args[i] for its parameter number i.
const Type *type_substitute(ScriptReader *reader, const Type *type, const Type *const *args);

// Fills in what the parameters must be if `pattern` is to be `type`. It may not be, all the same.
void type_infer(ScriptReader *reader, const Type *pattern, const Type *type, const Type **args);

const Type *sort_read(ScriptReader *reader);
TypeList sort_read_parameters(ScriptReader *reader); // `(X Y)`, whose names it binds
Family *sort_read_new_name(ScriptReader *reader, FamilyKind kind);

// The commands, after their names.
void sort_declare(ScriptReader *reader);
void sort_define(ScriptReader *reader);

#endif
