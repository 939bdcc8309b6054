#pragma once

#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdio>
#include <string>

namespace onmf::host {

/// One line on standard error that rewrites itself, and is gone at the end. Only on a terminal.
class ProgressLine {
 public:
  explicit ProgressLine(bool quiet) : active_(!quiet && isatty(STDERR_FILENO) != 0) {}
  ~ProgressLine() { clear(); }
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;

  bool active() const { return active_; }

  void show(std::string text) const {
    if (!active_) return;
    // A line that wrapped could not be taken back.
    winsize window{};
    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0) {
      text = text.substr(0, window.ws_col - 1);
    }
    std::fprintf(stderr, "\r%s\x1b[K", text.c_str());
  }

  void clear() const { show(""); }

 private:
  bool active_;
};

}  // namespace onmf::host
