#pragma once

#include <string>

#include "input/stream/source.hpp"

namespace onmf::input {

/// What is left of a pipe or of a compressed file, as a plain file that lasts as long as this.
class TemporaryCopy {
 public:
  explicit TemporaryCopy(Source& source);
  ~TemporaryCopy();
  TemporaryCopy(const TemporaryCopy&) = delete;
  TemporaryCopy& operator=(const TemporaryCopy&) = delete;

  const std::string& path() const { return path_; }

 private:
  TemporaryCopy();

  std::string path_;
};

}  // namespace onmf::input
