// z3 through its library. The setting is a logic, or "simple" for the solver without tactics.
//
// One context serves every solver: making one takes longer than most of the problems do.
#include <string.h>
#include <z3.h>

#include "inside.h"

static Z3_context context;
static Z3_solver solver;

static Z3_solver new_solver(const char *setting) {
  if (strcmp(setting, "simple") == 0)
    return Z3_mk_simple_solver(context);
  if (strcmp(setting, "ALL") == 0)
    return Z3_mk_solver(context);
  return Z3_mk_solver_for_logic(context, Z3_mk_string_symbol(context, setting));
}

const char *inside_solve(const char *script, const char *setting) {
  if (!context) {
    Z3_config config = Z3_mk_config();
    Z3_set_param_value(config, "model", "false");
    context = Z3_mk_context(config);
    Z3_del_config(config);
    Z3_set_error_handler(context, NULL);
  }
  solver = new_solver(setting);
  if (!solver)
    return "error";
  Z3_solver_inc_ref(context, solver);
  Z3_solver_from_string(context, solver, script);
  if (Z3_get_error_code(context) != Z3_OK)
    return "error";
  Z3_lbool result = Z3_solver_check(context, solver);
  return result == Z3_L_FALSE ? "unsat" : result == Z3_L_TRUE ? "sat" : "unknown";
}

void inside_release(void) {
  if (solver)
    Z3_solver_dec_ref(context, solver);
}
