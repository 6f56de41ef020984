#include "core/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>
#include <utility>

namespace sampling {
namespace {

std::string formatted(double value, auto... format) {
  if (std::isnan(value)) return "NaN";
  std::array<char, 400> buffer{};  // the largest double has 309 digits before the point
  const auto result = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format...);
  return {buffer.data(), result.ptr};
}

size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), size_t{0});
  for (const char letter : a) {
    size_t diagonal = row[0]++;
    for (size_t j = 1; j <= b.size(); ++j) {
      const size_t replaced = diagonal + (lower_case(letter) == lower_case(b[j - 1]) ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

constexpr size_t kLongestQuote = 80;

}  // namespace

std::string exact(double value) {
  const bool whole = std::abs(value) < 1e15 && value == std::trunc(value);
  return whole ? fixed(value, 0) : formatted(value);
}

std::string significant(double value, int digits) { return formatted(value, std::chars_format::general, digits); }

std::string fixed(double value, int decimals) { return formatted(value, std::chars_format::fixed, decimals); }

std::vector<std::string_view> words_of(std::string_view list) {
  std::vector<std::string_view> words;
  for (size_t begin = 0; begin < list.size();) {
    const size_t end = std::min(list.find(' ', begin), list.size());
    words.push_back(list.substr(begin, end - begin));
    begin = end + 1;
  }
  return words;
}

char lower_case(char letter) { return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter; }

bool is_control(char character) { return static_cast<unsigned char>(character) < ' ' || character == '\x7f'; }

bool is_line(std::string_view line) { return !line.empty() && std::ranges::none_of(line, is_control); }

std::string in_quotes(std::string_view word) {
  size_t length = std::min(word.size(), kLongestQuote);
  while (length > 0 && length < word.size() && (word[length] & 0xc0) == 0x80) --length;  // keep UTF-8 whole
  std::string shown(word.substr(0, length));
  std::replace_if(shown.begin(), shown.end(), is_control, '?');
  // Editors put these into configuration files, and they do not show.
  for (const auto& [hidden, name] : {std::pair<std::string_view, std::string_view>{"\xef\xbb\xbf", "<byte order mark>"},
                                     {"\xc2\xa0", "<no-break space>"}}) {
    for (size_t at = shown.find(hidden); at != shown.npos; at = shown.find(hidden, at))
      shown.replace(at, hidden.size(), name);
  }
  return text("\"", shown, length < word.size() ? "...\"" : "\"");
}

std::string counted(size_t count, std::string_view noun) { return text(count, " ", noun, count == 1 ? "" : "s"); }

std::string listed(std::span<const std::string> items, size_t most) {
  const size_t shown = std::min(items.size(), most);
  std::string out;
  for (size_t i = 0; i < shown; ++i) {
    if (i > 0) out += i + 1 == items.size() ? " and " : ", ";
    out += items[i];
  }
  return shown < items.size() ? text(out, " and ", items.size() - shown, " more") : out;
}

std::string point_text(std::span<const double> point) {
  constexpr size_t kShown = 10;
  std::string out = "(";
  for (size_t i = 0; i < std::min(point.size(), kShown); ++i) out += text(i > 0 ? ", " : "", point[i]);
  return out + (point.size() > kShown ? ", ...)" : ")");
}

std::string suggestion(std::string_view word, std::span<const std::string_view> known) {
  if (known.empty()) return "There are none.";
  word = word.substr(0, kLongestQuote);
  const auto distance = [word](std::string_view other) {
    return word.size() >= 3 && other.starts_with(word) ? 1 : edit_distance(word, other);
  };
  const auto nearest = *std::min_element(
      known.begin(), known.end(), [&](std::string_view a, std::string_view b) { return distance(a) < distance(b); });
  const bool close = 2 * distance(nearest) <= std::max(word.size(), nearest.size());
  const std::vector<std::string> all(known.begin(), known.end());
  return text(close ? text("Did you mean ", in_quotes(nearest), "? ") : "", "Known: ", listed(all, 40), ".");
}

}  // namespace sampling
