#include "input/stream/blocks.hpp"

#include <utility>

#include "input/stream/lines.hpp"
#include "support/machine.hpp"

namespace onmf::input {
namespace {

/// Small enough for a block and its numbers to stay in the cache.
constexpr std::size_t block_size = 1 << 17;

}  // namespace

BlockReader::BlockReader(Source& source, Index first_line, WholePart whole_part)
    : source_(source), line_(first_line), whole_part_(std::move(whole_part)) {}

void BlockReader::read(Block& block) {
  std::string& text = block.text;
  text = rest_;
  std::size_t length = 0;
  while (length == 0) {
    // Doubling keeps the time linear when one record spans many blocks.
    const std::size_t held = text.size();
    const std::size_t wanted = std::max(block_size, held);
    require_memory(static_cast<double>(2 * held + wanted), "a single line of the file");
    text.resize(held + wanted);
    const std::size_t added = source_.read(std::span(text).subspan(held));
    text.resize(held + added);
    if (added < wanted) {
      if (!text.empty() && !is_line_end(text.back())) {
        open_end_ = true;
        text += '\n';
      }
      length = text.size();
      break;
    }
    // A final CR may be half of a CRLF.
    length = whole_part_({text.data(), text.size() - (text.back() == '\r' ? 1 : 0)});
  }
  rest_.assign(text, length);
  text.resize(length);
  block.first_line = line_;
  block.progress = source_.progress();
  line_ += count_line_ends(text);
}

void BlockReader::note_open_end(std::vector<std::string>& notes) const {
  if (open_end_) notes.emplace_back("the last line has no line end; check that the file is whole");
}

}  // namespace onmf::input
