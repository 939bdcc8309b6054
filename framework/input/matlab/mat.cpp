#include "input/matlab/mat.hpp"

#include <matio.h>

#include <map>
#include <utility>

#include "input/matlab/frames.hpp"
#include "input/matlab/values.hpp"
#include "input/stream/encoding.hpp"
#include "support/error.hpp"
#include "support/machine.hpp"
#include "support/text.hpp"

namespace onmf::input {
namespace {

using OwnedVariable = std::unique_ptr<matvar_t, decltype(&Mat_VarFree)>;

/// matio reports most failures only to its log, and may then return data that it never filled.
thread_local std::string complaint;

void keep_complaint(int level, char* message) {  // NOLINT(readability-non-const-parameter): matio's
  if (level <= (MATIO_LOG_LEVEL_WARNING) && complaint.empty()) complaint = message;
}

void require_success(bool succeeded) {
  const std::string cause = std::exchange(complaint, "");
  if (succeeded && cause.empty()) return;
  throw InputError("the MAT-file is cut off or damaged{}; copy it or save it again",
                   cause.empty() ? "" : fmt::format(" ({})", printable(as_utf8(trim(cause)))));
}

/// Calls visit(variable, name) for `variable`, or for each of its fields if it is a single struct.
template <class Visit>
void for_each_leaf(matvar_t& variable, const std::string& name, const Visit& visit) {
  if (variable.class_type != MAT_C_STRUCT || variable.data == nullptr ||
      count_cells(describe_variable(variable, name).shape) != 1) {
    return visit(variable, name);
  }
  char* const* const names = Mat_VarGetStructFieldnames(&variable);
  for (unsigned k = 0; names != nullptr && k < Mat_VarGetNumberOfFields(&variable); ++k) {
    matvar_t* const field = Mat_VarGetStructFieldByIndex(&variable, k, 0);
    if (field != nullptr && names[k] != nullptr)
      for_each_leaf(*field, name + "." + names[k], visit);
  }
}

class MatFile : public Archive {
 public:
  explicit MatFile(const std::string& path);

  std::vector<Variable> variables() override { return variables_; }
  NamedMatrix read_matrix(const Variable& variable, const Destination& destination) override;
  std::vector<std::string> read_texts(const Variable& variable) override;

 private:
  /// Calls use(data) while the variable's data is in memory.
  template <class Use>
  void load(const std::string& name, const Use& use);

  struct Holder {
    std::string name;  ///< Of the variable in the file that has to be read.
    double bytes = 0;  ///< What the part in question takes, where it is dense.
  };

  std::unique_ptr<mat_t, decltype(&Mat_Close)> file_{nullptr, Mat_Close};
  std::vector<Variable> variables_;
  std::map<std::string, Holder> holders_;
};

MatFile::MatFile(const std::string& path) {
  require_whole_mat(path);
  Mat_LogInitFunc("onmf", keep_complaint);
  complaint.clear();
  file_.reset(Mat_Open(path.c_str(), MAT_ACC_RDONLY));
  require_success(file_ != nullptr);
  // Version 4 keeps the size of a sparse matrix at the end of its data.
  const auto next =
      Mat_GetVersion(file_.get()) == MAT_FT_MAT4 ? Mat_VarReadNext : Mat_VarReadNextInfo;
  while (const OwnedVariable top{next(file_.get()), Mat_VarFree}) {
    // Objects such as tables and strings have no name that matio can find, and draw complaints.
    complaint.clear();
    if (top->name == nullptr || *top->name == 0) continue;
    for_each_leaf(*top, top->name, [&](const matvar_t& leaf, const std::string& name) {
      const Variable& variable = variables_.emplace_back(describe_variable(leaf, name));
      const Index cells = leaf.class_type == MAT_C_SPARSE ? 0 : count_cells(variable.shape);
      const std::size_t bytes_each = sizeof(double) + Mat_SizeOfClass(leaf.class_type);
      holders_.emplace(name, Holder{top->name, static_cast<double>(cells * bytes_each)});
    });
  }
  require_success(true);
}

template <class Use>
void MatFile::load(const std::string& name, const Use& use) {
  const Holder& holder = holders_.at(name);
  require_memory(holder.bytes, "reading the variable " + shown(name));
  const OwnedVariable top{Mat_VarRead(file_.get(), holder.name.c_str()), Mat_VarFree};
  require_success(top != nullptr);
  int found = 0;
  for_each_leaf(*top, holder.name, [&](const matvar_t& leaf, const std::string& leaf_name) {
    if (leaf_name == name && found++ == 0) use(leaf);
  });
  require_success(found == 1);
}

NamedMatrix MatFile::read_matrix(const Variable& variable, const Destination& destination) {
  const std::map<mat_ft, std::string> versions{
      {MAT_FT_MAT4, "v4"}, {MAT_FT_MAT5, "v5 to v7"}, {MAT_FT_MAT73, "v7.3"}};
  NamedMatrix data{.format =
                       fmt::format("MATLAB {}, variable {}",
                                   versions.at(Mat_GetVersion(file_.get())), shown(variable.name))};
  load(variable.name, [&](const matvar_t& leaf) {
    const Variable loaded = describe_variable(leaf, variable.name);
    require_success(loaded.kind == variable.kind && loaded.shape == variable.shape);
    data.matrix = matrix_of(leaf, destination);
  });
  return data;
}

std::vector<std::string> MatFile::read_texts(const Variable& variable) {
  std::vector<std::string> texts;
  load(variable.name, [&](const matvar_t& leaf) { texts = texts_of(leaf); });
  return texts;
}

}  // namespace

std::unique_ptr<Archive> open_mat(const std::string& path) {
  return std::make_unique<MatFile>(path);
}

}  // namespace onmf::input
