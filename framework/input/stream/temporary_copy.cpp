#include "input/stream/temporary_copy.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <fstream>

#include "support/error.hpp"

namespace onmf::input {
namespace {

std::string temporary_folder() {
  const char* const setting = std::getenv("TMPDIR");
  return setting != nullptr && *setting != 0 ? setting : "/tmp";
}

void require(bool succeeded) {
  if (succeeded) return;
  const char* const cause = std::strerror(errno);
  throw InputError("cannot be copied to {} ({}); set TMPDIR, or give a plain file",
                   temporary_folder(), cause);
}

}  // namespace

TemporaryCopy::TemporaryCopy() : path_(temporary_folder() + "/onmf-input-XXXXXX") {
  const int descriptor = mkstemp(path_.data());
  require(descriptor >= 0);
  close(descriptor);
}

// Delegating makes the destructor remove the file if the copying throws.
TemporaryCopy::TemporaryCopy(Source& source) : TemporaryCopy() {
  std::ofstream copy(path_, std::ios::binary);
  std::string piece(1 << 16, '\0');
  while (const std::size_t count = source.read(piece)) {
    require(copy.write(piece.data(), static_cast<std::streamsize>(count)).good());
  }
  require(copy.flush().good());
}

TemporaryCopy::~TemporaryCopy() {
  unlink(path_.c_str());
}

}  // namespace onmf::input
