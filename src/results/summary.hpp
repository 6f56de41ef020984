// The result of every estimator: a table and its warnings.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/progress.hpp"
#include "results/warning.hpp"

namespace sampling {

// How a column is printed. An estimate gets enough digits to resolve the first spread of its row.
enum class Style { plain, estimate, spread, count, ratio };

struct Column {
  std::string name;
  Style style = Style::plain;
};

// Cells start as NaN. Different rows may be written by different threads.
class Table {
 public:
  Table(std::vector<std::string> row_names, std::vector<Column> columns);

  const std::vector<std::string>& row_names() const { return row_names_; }
  const std::vector<Column>& columns() const { return columns_; }
  std::optional<size_t> find_column(std::string_view name) const;
  std::span<const double> column(size_t index) const { return {cells_.data() + index * rows(), rows()}; }
  size_t rows() const { return row_names_.size(); }
  Subject subject(size_t row) const { return Subject::row(row, row_names_[row]); }

  void set_row(size_t row, std::span<const double> values);
  void set_row(size_t row, std::initializer_list<double> values) { set_row(row, {values.begin(), values.size()}); }

 private:
  std::vector<std::string> row_names_;
  std::vector<Column> columns_;
  std::vector<double> cells_;  // [column][row]
};

class Summary {
 public:
  Summary(Table table, Warnings warnings, Pulse pulse = {});

  const Table& table() const { return table_; }
  const Warnings& warnings() const { return warnings_; }
  const std::string& printed() const { return printed_; }
  double get(size_t row, std::string_view column) const;

 private:
  Table table_;
  Warnings warnings_;
  std::string printed_;
};

}  // namespace sampling
