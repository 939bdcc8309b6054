#include "tools/host/command.hpp"

namespace onmf::host {

// Each is defined in its own file in commands/.
Command factorise_command();
Command list_command();
Command describe_command();
Command inspect_command();
Command generate_command();

const std::vector<Command>& commands() {
  static const std::vector<Command> all{
      factorise_command(), list_command(),     describe_command(),
      inspect_command(),   generate_command(),
  };
  return all;
}

}  // namespace onmf::host
