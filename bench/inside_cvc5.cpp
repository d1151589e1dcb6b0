// cvc5 1.0.3 through its library. The setting is a list of switches, as in "nl-ext-tplanes".
#include <cvc5/cvc5.h>

#include <memory>
#include <sstream>

#include "inside.h"

// Debian 12 ships this version's parser without its headers. These declarations match the symbols
// that it exports, with more room than the real objects need. Another version fails to link.
namespace cvc5::parser {

class SymbolManager {
public:
  explicit SymbolManager(Solver *solver);
  ~SymbolManager();

private:
  alignas(16) char room[512];
};

class Command {
public:
  void invoke(Solver *solver, SymbolManager *symbols, std::ostream &out);
};

// Its destructor is not exported, so each leaks a parser. A process makes a dozen at most.
class InputParser {
public:
  InputParser(Solver *solver, SymbolManager *symbols, bool use_options);
  void setStringInput(const std::string &language, const std::string &text,
                      const std::string &name);
  Command *nextCommand();

private:
  alignas(16) char room[512];
};

} // namespace cvc5::parser

static std::unique_ptr<cvc5::Solver> solver;
static std::unique_ptr<cvc5::parser::SymbolManager> symbols;

static std::string respond(const std::string &script, const char *setting) {
  solver = std::make_unique<cvc5::Solver>();
  solver->setOption("incremental", "false");
  solver->setOption("input-language", "smt2");
  std::istringstream switches(setting);
  for (std::string name; switches >> name;)
    solver->setOption(name, "true");
  symbols = std::make_unique<cvc5::parser::SymbolManager>(solver.get());
  cvc5::parser::InputParser parser(solver.get(), symbols.get(), true);
  parser.setStringInput("LANG_SMTLIB_V2_6", script, "problem");
  std::ostringstream out;
  while (cvc5::parser::Command *command = parser.nextCommand())
    command->invoke(solver.get(), symbols.get(), out);
  return out.str();
}

const char *inside_solve(const char *script, const char *setting) {
  try {
    std::string response = respond(script, setting);
    for (const char *answer : {"unsat", "sat", "unknown"})
      if (response.rfind(answer, 0) == 0)
        return answer;
  } catch (const std::exception &) {
  }
  return "error";
}

void inside_release(void) {
  symbols.reset();
  solver.reset();
}
