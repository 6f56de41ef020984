#include "core/option_text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace sampling {
namespace {

constexpr std::string_view kSpaces = " \t\r\n";
constexpr std::string_view kSeparators = " \t\r\n,";

std::string_view trimmed(std::string_view word) {
  word.remove_prefix(std::min(word.find_first_not_of(kSpaces), word.size()));
  return word.substr(0, word.find_last_not_of(kSpaces) + 1);
}

template <class Number>
std::optional<Number> number_in(std::string_view word) {
  if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
  Number number{};
  const auto [end, fault] = std::from_chars(word.data(), word.data() + word.size(), number);
  return fault == std::errc() && end == word.data() + word.size() ? std::optional(number) : std::nullopt;
}

// Numbers are separated by a comma, by spaces or by both, and may stand in brackets.
template <class Number>
std::optional<OptionValue> list_in(std::string_view rest) {
  if (rest.starts_with('[') && rest.ends_with(']')) rest = trimmed(rest.substr(1, rest.size() - 2));
  if (rest.ends_with(',')) return std::nullopt;
  std::vector<Number> numbers;
  while (!rest.empty()) {
    const size_t end = std::min(rest.find_first_of(kSeparators), rest.size());
    const auto number = number_in<Number>(rest.substr(0, end));
    if (!number) return std::nullopt;
    numbers.push_back(*number);
    rest = trimmed(rest.substr(end));
    if (rest.starts_with(',')) rest = trimmed(rest.substr(1));
  }
  return numbers;
}

std::optional<OptionValue> truth_in(std::string_view word) {
  constexpr std::array<std::string_view, 6> kWords{"false", "true", "no", "yes", "off", "on"};
  const auto is_word = [word](std::string_view known) { return std::ranges::equal(word, known, {}, lower_case); };
  const auto* found = std::ranges::find_if(kWords, is_word);
  if (found == kWords.end()) return std::nullopt;
  return int64_t{(found - kWords.begin()) % 2};
}

}  // namespace

std::optional<OptionValue> parsed(const Option& option, std::string_view written) {
  const std::string_view word = trimmed(written);
  switch (option.type) {
    case OptionType::choice: return std::string(word);
    case OptionType::integer:
      if (const auto integer = number_in<int64_t>(word)) return *integer;
      if (const auto truth = truth_in(word); truth && option.low == 0 && option.high == 1) return truth;
      [[fallthrough]];
    case OptionType::real: return number_in<double>(word);
    case OptionType::integers:
      if (auto integers = list_in<int64_t>(word)) return integers;
      [[fallthrough]];
    case OptionType::reals: return list_in<double>(word);
    default: return std::nullopt;
  }
}

std::string written(const OptionValue& value) {
  return std::visit(
      []<class Value>(const Value& held) {
        std::string out;
        if constexpr (std::is_arithmetic_v<Value> || std::same_as<Value, std::string>) {
          append(out, held);
        } else if constexpr (std::ranges::range<Value>) {
          for (const auto number : held) out += text(out.empty() ? "" : ", ", number);
        }
        return out;
      },
      value);
}

}  // namespace sampling
