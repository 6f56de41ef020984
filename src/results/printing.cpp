#include "results/printing.hpp"

#include <algorithm>
#include <cmath>

#include "core/real.hpp"
#include "core/text.hpp"

namespace sampling {
namespace {

double exponent_of(double value) { return std::floor(std::log10(std::abs(value))); }

// Fixed notation down to the digit of 10^place, unless that would be long.
std::string rounded(double value, double place) {
  if (!std::isfinite(value)) return exact(value);
  const double top = value == 0 ? place : exponent_of(value);
  if (place >= -7 && top < 12) return fixed(value, static_cast<int>(std::max(-place, 0.0)));
  return significant(value, static_cast<int>(std::clamp(top - place + 1, 1.0, 17.0)));
}

std::string with_digits(double value, int digits) {
  return value == 0 ? "0" : rounded(value, exponent_of(value) - (digits - 1));
}

std::string cell_text(double value, Style style, double spread) {
  switch (style) {
    case Style::count: return rounded(value, 0);
    case Style::ratio: return rounded(value, -3);
    case Style::spread: return with_digits(value, 3);
    case Style::estimate:
      if (spread > 0 && std::isfinite(spread)) return rounded(value, exponent_of(spread) - 2);
      break;
    case Style::plain: break;
  }
  return significant(value, 7);
}

// In characters, for UTF-8.
size_t width_of(const std::string& cell) {
  return static_cast<size_t>(std::count_if(cell.begin(), cell.end(), [](char byte) { return (byte & 0xc0) != 0x80; }));
}

// Pads the cells to one width, and adds each to its line.
void add_column(std::vector<std::string>& lines, const std::vector<std::string>& cells, bool leftmost, Pulse& pulse) {
  size_t width = 0;
  for (const std::string& cell : cells) width = std::max(width, width_of(cell));
  for (size_t line = 0; line < lines.size(); ++line) {
    pulse(16);
    if (!leftmost) lines[line].append(width - width_of(cells[line]) + 2, ' ');
    lines[line] += cells[line];
    if (leftmost) lines[line].append(width - width_of(cells[line]), ' ');
  }
}

}  // namespace

std::string print(const Table& table, const Warnings& warnings, Pulse& pulse) {
  const auto& columns = table.columns();
  const auto spread = static_cast<size_t>(
      std::find_if(columns.begin(), columns.end(), [](const Column& column) { return column.style == Style::spread; }) -
      columns.begin());

  std::vector<std::string> lines(table.rows() + 1);
  std::vector<std::string> cells(lines.size());
  std::copy(table.row_names().begin(), table.row_names().end(), cells.begin() + 1);
  add_column(lines, cells, true, pulse);
  for (size_t index = 0; index < columns.size(); ++index) {
    cells[0] = columns[index].name;
    for (size_t row = 0; row < table.rows(); ++row) {
      pulse(64);
      cells[row + 1] = cell_text(table.column(index)[row], columns[index].style,
                                 spread < columns.size() ? table.column(spread)[row] : kNaN);
    }
    add_column(lines, cells, false, pulse);
  }

  std::string out;
  out.reserve(lines.size() * (lines.front().size() + 1));
  for (const std::string& line : lines) {
    pulse(16);
    out.append(line).append("\n");
  }
  if (!warnings.empty()) out += '\n';
  for (const Warning& warning : warnings) out += text("Warning: ", warning.text, "\n");
  return out;
}

}  // namespace sampling
