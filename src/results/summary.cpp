#include "results/summary.hpp"

#include <utility>

#include "core/error.hpp"
#include "core/real.hpp"
#include "core/sizes.hpp"
#include "results/printing.hpp"

namespace sampling {

Table::Table(std::vector<std::string> row_names, std::vector<Column> columns)
    : row_names_(std::move(row_names)),
      columns_(std::move(columns)),
      cells_(checked_product({row_names_.size(), columns_.size()}, "A summary"), kNaN) {}

std::optional<size_t> Table::find_column(std::string_view name) const {
  for (size_t index = 0; index < columns_.size(); ++index) {
    if (columns_[index].name == name) return index;
  }
  return std::nullopt;
}

void Table::set_row(size_t row, std::span<const double> values) {
  for (size_t index = 0; index < values.size(); ++index) cells_[index * rows() + row] = values[index];
}

Summary::Summary(Table table, Warnings warnings, Pulse pulse)
    : table_(std::move(table)), warnings_(std::move(warnings)) {
  for (Warning& warning : warnings_) warning.text = warning.line();
  printed_ = print(table_, warnings_, pulse);
}

double Summary::get(size_t row, std::string_view column) const {
  const auto index = table_.find_column(column);
  if (!index) {
    fail(SAMPLING_INVALID_ARGUMENT, "The summary has no column ", in_quotes(column), ". ",
         suggestion_among(column, table_.columns()));
  }
  return table_.column(*index)[valid_index(row, table_.rows(), "row")];
}

}  // namespace sampling
