// The result of every estimator. See summary.h.
#pragma once

#include <sampling/sampling.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <ostream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "detail/scope.hpp"
#include "span.hpp"

namespace sampling {
inline namespace v1 {

/// Something that a warning concerns.
struct WarningSubject {
  std::string kind;    ///< Such as "coordinate", "chain" or "row".
  std::int64_t index;  ///< Its position, or the label of a stratum.
  std::string name;
};

/// A doubt about a result. docs/warnings.md explains each code.
struct Warning {
  std::string code;  ///< It never changes, as the text may.
  std::string text;
  std::vector<WarningSubject> subjects;
};

/// An immutable table with named rows and columns, and warnings. An undefined cell is NaN. Copies share it.
class Summary {
 public:
  explicit Summary(std::shared_ptr<sampling_summary> handle) noexcept : handle_(std::move(handle)) {}

  std::size_t rows() const noexcept { return sampling_summary_rows(handle_.get()); }
  std::size_t columns() const noexcept { return sampling_summary_columns(handle_.get()); }

  std::vector<std::string> row_names() const {
    return detail::texts_of(handle_.get(), sampling_summary_rows, sampling_summary_row_name);
  }
  std::vector<std::string> column_names() const {
    return detail::texts_of(handle_.get(), sampling_summary_columns, sampling_summary_column_name);
  }
  std::vector<std::string> warnings() const {
    return detail::texts_of(handle_.get(), sampling_summary_warnings, sampling_summary_warning);
  }

  /// The same warnings, with their codes and all their subjects.
  std::vector<Warning> warning_details() const {
    const sampling_summary* summary = handle_.get();
    std::vector<Warning> all(sampling_summary_warnings(summary));
    for (std::size_t i = 0; i < all.size(); ++i) {
      all[i] = {sampling_summary_warning_code(summary, i), sampling_summary_warning(summary, i), {}};
      for (std::size_t k = 0; k < sampling_summary_warning_subjects(summary, i); ++k) {
        all[i].subjects.push_back({sampling_summary_warning_subject_kind(summary, i, k),
                                   sampling_summary_warning_subject_index(summary, i, k),
                                   sampling_summary_warning_subject_name(summary, i, k)});
      }
    }
    return all;
  }

  /// Whether a warning has this code, such as "divergences".
  bool has_warning(std::string_view code) const {
    const auto codes = detail::texts_of(handle_.get(), sampling_summary_warnings, sampling_summary_warning_code);
    return std::find(codes.begin(), codes.end(), code) != codes.end();
  }

  /// One cell, by the number or the name of its row.
  double get(std::size_t row, std::string_view column) const {
    return detail::number(sampling_summary_get, handle_, row, column);
  }
  double get(std::string_view row, std::string_view column) const {
    return get(detail::position_of(row, row_names(), "row"), column);
  }

  /// A value for each row.
  SharedSpan<double> column(std::string_view name) const {
    detail::position_of(name, column_names(), "column");
    return {handle_, sampling_summary_column(handle_.get(), std::string(name).c_str()), rows()};
  }

  /// The table and its warnings, rounded and aligned, with a final newline.
  std::string text() const { return detail::text_of(sampling_summary_text(handle_.get())); }

  friend std::ostream& operator<<(std::ostream& stream, const Summary& summary) { return stream << summary.text(); }

 private:
  std::shared_ptr<sampling_summary> handle_;
};

namespace detail {

template <class Function, class... Arguments>
Summary summary_of(Function* function, const Arguments&... arguments) {
  return Summary(detail::make<sampling_summary>(function, arguments...));
}

}  // namespace detail

}  // namespace v1
}  // namespace sampling
