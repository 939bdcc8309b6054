#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace onmf::compare {

/// A file that grows at its end, without a buffer, and that one process at a time may hold.
class LogFile {
 public:
  /// Makes the file if need be. An InputError says if it cannot be had.
  explicit LogFile(std::filesystem::path path);
  ~LogFile();
  LogFile(const LogFile&) = delete;
  LogFile& operator=(const LogFile&) = delete;

  std::string read() const;
  void append(std::string_view bytes);
  void cut_to(std::size_t size);

 private:
  [[noreturn]] void fail() const;

  std::filesystem::path path_;
  int descriptor_;
};

}  // namespace onmf::compare
