// Modules that users write (docs/modules.md). user.c calls one for each application of its
// function; user_call.c is what it can do during that call.
//
// A module speaks in claim syntax, with names that last for one call, so it never holds a term. All
// that a call has been told holds only in the current case, so it is a condition of every clause
// that the call goes on to assert.
#ifndef POLYA_MODULES_USER_H
#define POLYA_MODULES_USER_H

#include "modules/module.h"
#include "syntax/read_error.h"
#include "syntax/scope.h"

typedef struct UserCall UserCall;

typedef struct {
  const char *name; // of the function, and of the module
  uint32_t arity;
  void (*run)(void *state, UserCall *call);
  void *state;
} UserModule;

typedef struct UserModules {
  VEC(UserModule) list;
} UserModules;

// Whether a module's function occurs in the formulas. A model would give it any values it liked, so
// it would be no counterexample. `modules` may be null.
bool user_modules_occur(const UserModules *modules, Heap *heap, const ExprList *formulas);

typedef VEC(const Named *) NamedList;

struct UserCall {
  Context *context;
  const UserModule *module;
  const NamedList *applications; // of the module's function
  uint32_t focus;                // the one that the call is about
  Syntax syntax;
  Scope scope;        // the function, then the names that the module has given
  ScaledList values;  // of those names
  ScaledList denials; // the negation of each thing that the call has been told
  ReadError error;
};

void user_call_begin(UserCall *call); // the fields up to `focus` are set
void user_call_end(UserCall *call);

// Each of these may stop the budget. Those that return false have filled in the call's error.

// Gives the names, between commas, to the arguments of an application; number 0 is the focus.
bool user_name_arguments(UserCall *call, uint32_t index, const char *names);
bool user_knows(UserCall *call, const char *formula, bool *known);
bool user_ranges(UserCall *call, const char *s, const char *t, Range *at_most, Range *at_least);
bool user_add_term(UserCall *call, const char *term);
bool user_assert(UserCall *call, const char *formula);
bool user_suggest_split(UserCall *call, const char *formula);

#endif
