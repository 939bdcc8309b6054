// Headless Chromium, driven by its DevTools protocol through two pipes. A start takes a second or
// so; share one among a file's tests.
#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "support/process.hpp"

namespace onmf::test {

struct Screen {
  int width = 1280;
  bool dark = false;
};

class Browser {
 public:
  /// ONMF_CHROMIUM names the program, if it is not `chromium`.
  Browser();
  ~Browser();
  Browser(const Browser&) = delete;
  Browser& operator=(const Browser&) = delete;

  /// Returns once the page has been drawn. With ONMF_SCREENSHOTS=DIR, leaves a picture of it there.
  void open(const std::string& file, Screen screen = {});

  /// The value of a script's last expression, awaited if it is a promise. It sees the page's scope.
  nlohmann::json evaluate(const std::string& script);

  /// Clicks the button that the expression gives, and returns the text of the file that it saves.
  std::string saved_by(const std::string& button);

  /// Since the page was opened: its exceptions, its errors, and its requests for any other file.
  const std::vector<std::string>& problems() const { return problems_; }

 private:
  nlohmann::json call(const std::string& method,
                      nlohmann::json parameters = nlohmann::json::object());
  nlohmann::json receive();
  void note(const nlohmann::json& event);
  void save_screenshot(const std::string& folder, Screen screen);

  Scratch scratch_;
  int commands_;
  int answers_;
  std::optional<Process> process_;
  std::string session_;
  std::string received_;
  int calls_ = 0;
  bool loaded_ = false;
  std::vector<std::string> problems_;
};

}  // namespace onmf::test
