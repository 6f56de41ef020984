#include "core/options.hpp"

#include <algorithm>
#include <cmath>

#include "core/error.hpp"
#include "core/option_text.hpp"

namespace sampling {
namespace {

std::string description_of(const OptionValue& value) {
  if (const auto* integer = std::get_if<int64_t>(&value)) return text("the integer ", *integer);
  if (const auto* number = std::get_if<double>(&value)) return text("the real number ", *number);
  if (const auto* word = std::get_if<std::string>(&value)) return text("the text ", in_quotes(*word));
  if (std::holds_alternative<ProposalOption>(value)) return "a proposal";
  return text("a list of ", counted(numbers_of(value).size(), "number"));
}

bool is_list(OptionType type) { return type == OptionType::integers || type == OptionType::reals; }

bool has_type(const OptionValue& value, OptionType type) {
  switch (type) {
    case OptionType::integer: return std::holds_alternative<int64_t>(value);
    case OptionType::real: return std::holds_alternative<int64_t>(value) || std::holds_alternative<double>(value);
    case OptionType::choice: return std::holds_alternative<std::string>(value);
    case OptionType::proposal: return std::holds_alternative<ProposalOption>(value);
    case OptionType::part: return false;
    default: return !std::holds_alternative<std::string>(value) && !std::holds_alternative<ProposalOption>(value);
  }
}

bool admits(const Option& option, double number) {
  if (!std::isfinite(number) || (option.type == OptionType::integers && number != std::trunc(number))) return false;
  return option.open ? number > option.low && number < option.high : number >= option.low && number <= option.high;
}

[[noreturn]] void refuse(const Option& option, std::string_view found) {
  refuse_option(option.name, "takes ", option.domain(), ", not ", found, ".");
}

std::string range_of(const Option& option) {
  const bool has_low = std::isfinite(option.low);
  const bool has_high = std::isfinite(option.high);
  if (has_low && has_high) {
    return option.open ? text(" above ", option.low, " and below ", option.high)
                       : text(" from ", option.low, " to ", option.high);
  }
  if (has_low) return text(option.open ? " above " : " of at least ", option.low);
  return has_high ? text(option.open ? " below " : " of at most ", option.high) : "";
}

}  // namespace

std::vector<double> numbers_of(const OptionValue& value) {
  if (const auto* integer = std::get_if<int64_t>(&value)) return {real(*integer)};
  if (const auto* number = std::get_if<double>(&value)) return {*number};
  if (const auto* integers = std::get_if<std::vector<int64_t>>(&value)) return {integers->begin(), integers->end()};
  return std::get<std::vector<double>>(value);
}

std::string Option::domain() const {
  switch (type) {
    case OptionType::integer: return text("an integer", range_of(*this));
    case OptionType::real: return text("a finite number", range_of(*this));
    case OptionType::integers: return text("a list of integers", range_of(*this));
    case OptionType::reals: return text("a list of finite numbers", range_of(*this));
    case OptionType::proposal: return "a proposal from sampling_options_set_proposal or its like";
    case OptionType::part: return "the options of an inner method, each under its own key after a dot";
    case OptionType::choice: break;
  }
  std::vector<std::string> words;
  for (const auto word : choice_list()) words.push_back(in_quotes(word));
  return text("one of ", listed(words, words.size()));
}

void Option::check(const OptionValue& value) const {
  if (!has_type(value, type)) refuse(*this, description_of(value));
  if (type == OptionType::proposal) return;
  if (const auto* word = std::get_if<std::string>(&value)) {
    const auto known = choice_list();
    if (std::find(known.begin(), known.end(), *word) != known.end()) return;
    refuse_option(name, "cannot be ", in_quotes(*word), ". ", suggestion(*word, known));
  }
  const auto numbers = numbers_of(value);
  for (size_t i = 0; i < numbers.size(); ++i) {
    if (admits(*this, numbers[i])) continue;
    refuse(*this, is_list(type) ? text(numbers[i], " at index ", i) : description_of(value));
  }
}

std::optional<OptionValue> Option::conversion_of(const OptionValue& value) const {
  const auto* word = std::get_if<std::string>(&value);
  std::optional<OptionValue> read = word ? parsed(*this, *word) : std::nullopt;
  const auto* number = std::get_if<double>(read ? &*read : &value);
  if (type != OptionType::integer || !number || *number != std::trunc(*number)) return read;
  // Beyond this a real may have been rounded on its way here.
  return std::abs(*number) < 0x1p53 ? OptionValue(static_cast<int64_t>(*number)) : read;
}

}  // namespace sampling
