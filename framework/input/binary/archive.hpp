// A file of named variables, and the choice among them.
#pragma once

#include <string>
#include <vector>

#include "input/binary/array.hpp"
#include "input/read.hpp"

namespace onmf::input {

struct Variable {
  enum class Kind { real, complex, text, other };
  std::string name;
  Shape shape;
  Kind kind = Kind::real;

  /// Whether it could hold one label for each item.
  bool is_list() const;
};

class Archive {
 public:
  Archive() = default;
  Archive(const Archive&) = delete;
  Archive& operator=(const Archive&) = delete;
  virtual ~Archive() = default;

  virtual std::vector<Variable> variables() = 0;

  /// The name of the matrix that the format itself marks as the main one, or "".
  virtual std::string main_variable() { return {}; }

  /// `variable` is real, and has two dimensions.
  virtual NamedMatrix read_matrix(const Variable& variable, const Destination& destination) = 0;

  /// `variable` is a list. A missing item is "".
  virtual std::vector<std::string> read_texts(const Variable& variable) = 0;
};

/// Reads the matrix that the options name, or else the only one, and the labels that they name.
NamedMatrix read_archive(Archive& archive, const ReadOptions& options, ThreadPool& pool);

/// Reads the only list of `count` items.
std::vector<std::string> read_archive_labels(Archive& archive, Index count);

}  // namespace onmf::input
