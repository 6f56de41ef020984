// The members of Settings: a bag of options as one call reads it.
#include <algorithm>
#include <cmath>

#include "core/error.hpp"
#include "core/option_text.hpp"
#include "core/options.hpp"

namespace sampling {
namespace {

OptionValue checked(const Option& option, const OptionValue& value) {
  OptionValue converted = option.conversion_of(value).value_or(value);
  option.check(converted);
  return converted;
}

const OptionValue* entry_of(const OptionValues& values, std::string_view key) {
  const auto found = values.find(key);
  return found == values.end() ? nullptr : &found->second;
}

bool is_auto(const OptionValue& value) {
  const auto* word = std::get_if<std::string>(&value);
  return word && *word == "auto";
}

void copy_part(const OptionValues& from, const std::string& prefix, OptionValues& to) {
  for (const auto& [key, value] : from) {
    if (key.starts_with(prefix)) to.insert_or_assign(key.substr(prefix.size()), value);
  }
}

}  // namespace

Settings::Settings(const Options& options, std::string_view consumer, std::initializer_list<OptionTable> tables)
    : options_(options) {
  if (options.fault) std::rethrow_exception(options.fault);
  for (const OptionTable table : tables) rows_.insert(rows_.end(), table.begin(), table.end());
  for (const auto& [key, value] : options.values) {
    const Option& option = row_for(key, consumer);
    if (option.name != key) continue;  // the part checks it
    auto converted = option.conversion_of(value);
    option.check(converted ? *converted : value);
    if (converted) converted_.emplace(key, std::move(*converted));
  }
  if (!options.stored_defaults) return;
  for (const auto& [key, value] : *options.stored_defaults) {
    if (const Option& option = row_for(key, consumer); option.name == key) defaults_[key] = checked(option, value);
  }
  for (const Option& option : rows_) {
    if (!option.formerly.empty())
      defaults_.try_emplace(std::string(option.name), checked(option, std::string(option.formerly)));
  }
}

const Option& Settings::row_for(const std::string& key, std::string_view consumer) const {
  for (const Option& option : rows_) {
    const bool of_part = option.type == OptionType::part && key.starts_with(option.name) && key.find('.') != key.npos;
    if (option.name == key || of_part) return option;
  }
  fail(SAMPLING_INVALID_OPTION, "Unknown option ", in_quotes(key), " for ", consumer, ". ",
       suggestion_among(key, rows_));
}

std::string Settings::ban_on_threads() const {
  const std::string& ban = options_.team_or_alone().ban_on_threads;
  return ban.empty() || count(kThreadsOption.name) == 1 ? "" : text("the team allows only one: ", ban);
}

Team& Settings::join_team(std::string_view call) const {
  Team& team = options_.team_or_alone();
  if (!team.is_shared()) return team;
  std::string described(call);
  for (const Setting& setting : resolved()) {
    if (setting.name != kThreadsOption.name) described += text(" ", setting.name, " ", written(setting.value));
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
  const OptionValue* converted = entry_of(converted_, row(name).name);
  return converted ? converted : entry_of(options_.values, name);
}

const OptionValue* Settings::value_of(std::string_view name) const {
  const OptionValue* value = given(name);
  const OptionValue* settled = entry_of(defaults_, name);
  return value && !(settled && is_auto(*value)) ? value : settled;
}

double Settings::real(std::string_view name) const {
  const OptionValue* value = value_of(name);
  return value ? numbers_of(*value).front() : row(name).fallback;
}

std::string_view Settings::choice(std::string_view name) const { return row(name).choice_list()[choice_index(name)]; }

size_t Settings::choice_index(std::string_view name) const {
  const OptionValue* value = value_of(name);
  if (!value) return 0;
  const auto choices = row(name).choice_list();
  return static_cast<size_t>(std::find(choices.begin(), choices.end(), std::get<std::string>(*value)) -
                             choices.begin());
}

std::vector<double> Settings::reals(std::string_view name) const {
  const OptionValue* value = value_of(name);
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
  return value ? std::get<ProposalOption>(*value).proposal : nullptr;
}

std::vector<int64_t> Settings::integers(std::string_view name) const {
  const OptionValue* value = value_of(name);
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

void Settings::settle(std::string_view name, OptionValue value) {
  const OptionValue* held = value_of(name);
  if (!held || is_auto(*held)) defaults_.insert_or_assign(std::string(name), std::move(value));
}

void Settings::set_aside(std::string_view name, std::string_view reason) { idle_.emplace(name, reason); }

Options Settings::part(std::string_view name, Options own) const {
  const std::string prefix = text(name, ".");
  copy_part(options_.values, prefix, own.values);
  if (options_.stored_defaults) copy_part(*options_.stored_defaults, prefix, own.stored_defaults.emplace());
  return own;
}

void Settings::include(std::string_view name, std::vector<Setting> resolved) {
  parts_.emplace_back(name);
  for (Setting& setting : resolved) {
    setting.name = text(name, ".", setting.name);
    included_.push_back(std::move(setting));
  }
}

void Settings::require_known_parts() const {
  for (const auto& [key, value] : options_.values) {
    const std::string name = key.substr(0, key.find('.'));
    if (name == key || std::ranges::find(parts_, name) != parts_.end()) continue;
    refuse_option(key, "is for ", in_quotes(name), ", which has no method of its own. ",
                  suggestion(name, std::vector<std::string_view>(parts_.begin(), parts_.end())));
  }
}

std::optional<OptionValue> Settings::resolved(const Option& option) const {
  const std::string_view name = option.name;
  if (option.type == OptionType::choice) return std::string(choice(name));
  if (!value_of(name) && std::isnan(option.fallback)) return std::nullopt;
  switch (option.type) {
    case OptionType::integer: return value_of(name) ? integers(name).front() : static_cast<int64_t>(option.fallback);
    case OptionType::real: return real(name);
    case OptionType::integers: return integers(name);
    case OptionType::reals: return reals(name);
    default: return ProposalOption{proposal(name)};
  }
}

std::vector<Setting> Settings::resolved() const {
  std::vector<Setting> all;
  for (const Option& option : rows_) {
    auto value = resolved(option);
    const bool is_given = has(option.name) && value_of(option.name) == given(option.name);
    if (value) all.push_back({std::string(option.name), std::move(*value), is_given});
  }
  all.insert(all.end(), included_.begin(), included_.end());
  for (Setting& setting : all) {
    if (const auto found = idle_.find(setting.name); found != idle_.end()) setting.idle = found->second;
  }
  return all;
}

}  // namespace sampling
