#include "core/options.hpp"

#include <algorithm>
#include <cmath>

#include "core/error.hpp"

namespace sampling {
namespace {

using ProposalPointer = std::shared_ptr<const Proposal>;

std::vector<double> numbers_of(const OptionValue& value) {
  if (const auto* integer = std::get_if<int64_t>(&value)) return {real(*integer)};
  if (const auto* number = std::get_if<double>(&value)) return {*number};
  if (const auto* integers = std::get_if<std::vector<int64_t>>(&value)) return {integers->begin(), integers->end()};
  return std::get<std::vector<double>>(value);
}

std::string description_of(const OptionValue& value) {
  if (const auto* integer = std::get_if<int64_t>(&value)) return text("the integer ", *integer);
  if (const auto* number = std::get_if<double>(&value)) return text("the real number ", *number);
  if (const auto* word = std::get_if<std::string>(&value)) return text("the text ", in_quotes(*word));
  if (std::holds_alternative<ProposalPointer>(value)) return "a proposal";
  return text("a list of ", counted(numbers_of(value).size(), "number"));
}

bool is_list(OptionType type) { return type == OptionType::integers || type == OptionType::reals; }

bool has_type(const OptionValue& value, OptionType type) {
  switch (type) {
    case OptionType::integer: return std::holds_alternative<int64_t>(value);
    case OptionType::real: return std::holds_alternative<int64_t>(value) || std::holds_alternative<double>(value);
    case OptionType::choice: return std::holds_alternative<std::string>(value);
    case OptionType::proposal: return std::holds_alternative<ProposalPointer>(value);
    default: return !std::holds_alternative<std::string>(value) && !std::holds_alternative<ProposalPointer>(value);
  }
}

bool admits(const Option& option, double number) {
  if (!std::isfinite(number) || (option.type == OptionType::integers && number != std::trunc(number))) return false;
  return option.open ? number > option.low && number < option.high : number >= option.low && number <= option.high;
}

[[noreturn]] void refuse(const Option& option, std::string_view found) {
  refuse_option(option.name, "takes ", option.domain(), ", not ", found, ".");
}

void check(const Option& option, const OptionValue& value) {
  if (!has_type(value, option.type)) refuse(option, description_of(value));
  if (option.type == OptionType::proposal) return;
  if (const auto* word = std::get_if<std::string>(&value)) {
    const auto choices = option.choice_list();
    if (std::find(choices.begin(), choices.end(), *word) != choices.end()) return;
    refuse_option(option.name, "cannot be ", in_quotes(*word), ". ", suggestion(*word, choices));
  }
  const auto numbers = numbers_of(value);
  for (size_t i = 0; i < numbers.size(); ++i) {
    if (admits(option, numbers[i])) continue;
    refuse(option, is_list(option.type) ? text(numbers[i], " at index ", i) : description_of(value));
  }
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

std::vector<std::string_view> Option::choice_list() const {
  std::vector<std::string_view> list;
  for (size_t begin = 0; begin < choices.size();) {
    const size_t end = std::min(choices.find(' ', begin), choices.size());
    list.push_back(choices.substr(begin, end - begin));
    begin = end + 1;
  }
  return list;
}

std::string Option::domain() const {
  switch (type) {
    case OptionType::integer: return text("an integer", range_of(*this));
    case OptionType::real: return text("a finite number", range_of(*this));
    case OptionType::integers: return text("a list of integers", range_of(*this));
    case OptionType::reals: return text("a list of finite numbers", range_of(*this));
    case OptionType::proposal: return "a proposal from sampling_options_set_proposal or its like";
    case OptionType::choice: break;
  }
  std::vector<std::string> words;
  for (const auto word : choice_list()) words.push_back(in_quotes(word));
  return text("one of ", listed(words, words.size()));
}

Settings::Settings(const Options& options, std::string_view consumer, std::initializer_list<OptionTable> tables)
    : options_(options) {
  if (options.fault) std::rethrow_exception(options.fault);
  for (const OptionTable table : tables) rows_.insert(rows_.end(), table.begin(), table.end());
  for (const auto& entry : options.values) {
    const auto found =
        std::find_if(rows_.begin(), rows_.end(), [&](const Option& option) { return option.name == entry.first; });
    if (found == rows_.end()) {
      fail(SAMPLING_INVALID_OPTION, "Unknown option ", in_quotes(entry.first), " for ", consumer, ". ",
           suggestion_among(entry.first, rows_));
    }
    check(*found, entry.second);
  }
}

Team& Settings::join_team(std::string_view call) const {
  Team& team = options_.team_or_alone();
  if (!team.is_shared()) return team;
  std::string described(call);
  for (const Option& option : rows_) {
    if (!has(option.name) || option.name == kThreadsOption.name) continue;
    described += text(" ", option.name, option.type == OptionType::choice ? choice(option.name) : "");
    if (option.type == OptionType::choice || option.type == OptionType::proposal) continue;
    for (const double value : reals(option.name)) described += text(" ", value);
  }
  team.agree(described);
  return team;
}

const Option& Settings::row(std::string_view name) const {
  for (const Option& option : rows_) {
    if (option.name == name) return option;
  }
  fail(SAMPLING_INTERNAL, "Option ", in_quotes(name), " is read but is in no table.");
}

const OptionValue* Settings::given(std::string_view name) const {
  const auto found = options_.values.find(row(name).name);
  return found == options_.values.end() ? nullptr : &found->second;
}

double Settings::real(std::string_view name) const {
  const OptionValue* value = given(name);
  return value ? numbers_of(*value).front() : row(name).fallback;
}

std::string_view Settings::choice(std::string_view name) const { return row(name).choice_list()[choice_index(name)]; }

size_t Settings::choice_index(std::string_view name) const {
  const OptionValue* value = given(name);
  if (!value) return 0;
  const auto choices = row(name).choice_list();
  return static_cast<size_t>(std::find(choices.begin(), choices.end(), std::get<std::string>(*value)) -
                             choices.begin());
}

std::vector<double> Settings::reals(std::string_view name) const {
  const OptionValue* value = given(name);
  return value ? numbers_of(*value) : std::vector<double>{};
}

std::vector<double> Settings::reals_for(std::string_view name, size_t size, std::string_view item) const {
  std::vector<double> numbers = reals(name);
  if (numbers.size() == 1) return std::vector(size, numbers.front());
  if (has(name) && numbers.size() != size) {
    refuse_option(name, "has ", counted(numbers.size(), "value"), ". Give one for all, or one for each ", item,
                  ", of which there are ", size, ".");
  }
  return numbers;
}

std::shared_ptr<const Proposal> Settings::proposal(std::string_view name) const {
  const OptionValue* value = given(name);
  return value ? std::get<ProposalPointer>(*value) : nullptr;
}

std::vector<int64_t> Settings::integers(std::string_view name) const {
  const OptionValue* value = given(name);
  if (const auto* one = std::get_if<int64_t>(value)) return {*one};
  if (const auto* list = std::get_if<std::vector<int64_t>>(value)) return *list;
  std::vector<int64_t> whole;
  for (const double number : reals(name)) {
    if (std::abs(number) >= 0x1p53)
      refuse_option(name, "has the real ", number, ", which may be rounded. Set it as integers.");
    whole.push_back(static_cast<int64_t>(number));
  }
  return whole;
}

std::vector<size_t> Settings::counts(std::string_view name) const {
  const auto numbers = reals(name);
  return {numbers.begin(), numbers.end()};
}

}  // namespace sampling
