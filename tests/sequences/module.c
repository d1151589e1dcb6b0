// A user's module, which now and then misbehaves but never lies, and files of axioms.
#include "world.h"

int module_honest(void *state, polya_board *board) {
  (void)state;
  polya_board_name(board, 0, "a");
  polya_board_assert(board, "g(a) > 0");
  if (polya_board_knows(board, "a > 0"))
    polya_board_assert(board, "g(a) > 1");
  return 0;
}

static void look_around(World *world, polya_board *board) {
  polya_range first, second;
  polya_board_name(board, below(world, polya_board_applications(board)), "b");
  polya_board_bounds(board, "g(b)", &first);
  polya_board_compare(board, "a", "b", &first, &second);
  polya_board_add_term(board, "a + b");
  polya_board_split(board, "a > 0");
}

static int misbehave(World *world, polya_board *board) {
  uint32_t way = below(world, 6);
  narrate(world, "    the module misbehaves in way %u", way);
  world->module_misbehaved = true;
  switch (way) {
  case 0: require(polya_board_assert(board, "g(a) >") != POLYA_OK, "bad text fails", ""); break;
  case 1: require(polya_board_split(board, NULL) != POLYA_OK, "null fails", ""); break;
  case 2: require(polya_board_name(board, SIZE_MAX, "b") != POLYA_OK, "an index fails", ""); break;
  case 3:
    require(polya_reset(world->solver) == POLYA_ERROR_STATE, "a module cannot reset", "");
    note_error(world);
    break;
  case 4:
    polya_cancel(world->solver);
    world->cancelled = true;
    break;
  default: return 1;
  }
  return 0;
}

static int module_restless(void *state, polya_board *board) {
  World *world = state;
  module_honest(NULL, board);
  if (one_in(world, 2))
    look_around(world, board);
  return one_in(world, 12) ? misbehave(world, board) : 0;
}

void act_add_module(World *world) {
  bool is_builtin = one_in(world, 8);
  const char *name = is_builtin ? "exp" : "g";
  narrate(world, "add_module %s", name);
  polya_status status = polya_add_module(world->solver, name, 1, module_restless, world);
  if (!settle_status(world, status,
                     is_builtin || world->has_module ? POLYA_ERROR_ARGUMENT : POLYA_OK))
    return;
  world->has_module = true;
  world->answer = POLYA_NO_ANSWER;
}

// No problem speaks of `h`, so these change no answer.
void act_set_axioms(World *world) {
  static const char *const files[] = {"forall u. h(u) > w", "", "forall u. h(u) > u\n"};
  uint32_t which = below(world, LENGTH_OF(files));
  narrate(world, "set_axioms %s", files[which]);
  polya_status status = polya_set_axioms(world->solver, files[which], strlen(files[which]));
  if (settle_status(world, status, which == 0 ? POLYA_ERROR_SYNTAX : POLYA_OK))
    world->has_axioms = *files[which] != '\0';
}
