#include "input/stream/source.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <utility>

#include "support/error.hpp"
#include "support/text.hpp"

namespace onmf::input {
namespace {

std::shared_ptr<std::FILE> open_file(const std::string& path) {
  if (path == "-") return {stdin, [](std::FILE*) {}};
  std::FILE* const file = std::fopen(path.c_str(), "rb");
  if (file == nullptr) throw InputError("cannot be opened: {}", std::strerror(errno));
  return {file, [](std::FILE* open) { std::fclose(open); }};
}

}  // namespace

Source::Source(Pull pull, double most_bytes) : pull_(std::move(pull)), most_bytes_(most_bytes) {}

Source Source::open(const std::string& path) {
  const std::shared_ptr<std::FILE> file = open_file(path);
  struct stat status {};
  const bool has_length =
      fstat(fileno(file.get()), &status) == 0 && S_ISREG(status.st_mode) && status.st_size > 0;
  const double length = has_length ? static_cast<double>(status.st_size) : HUGE_VAL;

  Source source({}, length);
  source.pull_ = [file, length, progress = source.progress_](std::span<char> buffer) {
    const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file.get());
    if (std::ferror(file.get())) throw InputError("cannot be read: {}", std::strerror(errno));
    *progress += static_cast<double>(count) / length;
    return count;
  };
  return source;
}

void Source::filter(const std::function<Pull(std::shared_ptr<Source>)>& make, double expansion) {
  const auto inner = std::make_shared<Source>(std::move(*this));
  *this = Source(make(inner), inner->most_bytes_ * expansion);
  progress_ = inner->progress_;
}

std::string_view Source::peek(std::size_t count) {
  if (peeked_.size() - next_ < count) peeked_.erase(0, std::exchange(next_, 0));
  while (peeked_.size() - next_ < count && !ended_) {
    // In steps, so that a count taken from a damaged file costs no more than the file holds.
    const std::size_t held = peeked_.size();
    peeked_.resize(std::min(count, 2 * held + 4096));
    const std::size_t added = pull_(std::span(peeked_).subspan(held));
    peeked_.resize(held + added);
    ended_ = added == 0;
  }
  return std::string_view(peeked_).substr(next_, count);
}

void Source::skip(std::size_t count) {
  const std::size_t skipped = peek(count).size();
  next_ += skipped;
}

std::size_t Source::read(std::span<char> buffer) {
  std::size_t count = peeked_.copy(buffer.data(), buffer.size(), next_);
  next_ += count;
  while (count < buffer.size() && !ended_) {
    const std::size_t added = pull_(buffer.subspan(count));
    count += added;
    ended_ = added == 0;
  }
  return count;
}

void Source::require_bytes(double count) const {
  if (count <= most_bytes_) return;
  throw InputError("the file is cut off: the size that it declares takes at least {}",
                   format_bytes(count));
}

}  // namespace onmf::input
