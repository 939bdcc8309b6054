// A solver that throws: within the kit, which catches it, or past the kit and across the ABI.
#include <onmf/kit/plugin.hpp>

using namespace onmf::kit;

namespace {

struct Throws {
  static Description describe() {
    return {.name = FAULT, .summary = "Throws", .abilities = all_modes};
  }
  explicit Throws(const Setup&) {}
  static Verdict iterate() { throw std::domain_error("the matrix is singular"); }
};

}  // namespace

extern "C" const onmf_plugin* onmf_describe() {
  static onmf_plugin plugin = *detail::Export<Throws>::plugin();
  if (std::string_view(FAULT) == "lets_exception_out") {
    plugin.iterate = [](void*) { return Throws::iterate().status; };
  }
  return &plugin;
}
