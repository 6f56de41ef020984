// Building messages. Nothing here depends on the locale.
#pragma once

#include <concepts>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace sampling {

// The shortest digits that read back as the same double.
std::string exact(double value);
std::string significant(double value, int digits);
std::string fixed(double value, int decimals);

inline void append(std::string& out, std::string_view part) { out += part; }
inline void append(std::string& out, double part) { out += exact(part); }
void append(std::string& out, std::integral auto part) { out += std::to_string(part); }

// Strings and numbers, end to end.
std::string text(const auto&... parts) {
  std::string out;
  (append(out, parts), ...);
  return out;
}

// A caller's string in quotes, shortened and without control characters, so that a message stays one line.
std::string in_quotes(std::string_view word);

// "1 draw" or "2 draws".
std::string counted(size_t count, std::string_view noun);

// "a, b, c and 4 more".
std::string listed(std::span<const std::string> items, size_t most = 5);

// "(0.5, 2, ...)".
std::string point_text(std::span<const double> point);

// For a word that is not among `known`: the nearest known word if one is close, and the whole list.
std::string suggestion(std::string_view word, std::span<const std::string_view> known);

// The same for a table whose rows have a `name`.
std::string suggestion_among(std::string_view word, const auto& rows) {
  std::vector<std::string_view> known;
  known.reserve(std::size(rows));
  for (const auto& row : rows) known.emplace_back(row.name);
  return suggestion(word, known);
}

// The words of a list that has single spaces between them.
std::vector<std::string_view> words_of(std::string_view list);

char lower_case(char letter);
bool is_control(char character);

// Not empty, and with no control character.
bool is_line(std::string_view line);

}  // namespace sampling
