// Options by name. See options.h, and docs/options.md for the keys.
#pragma once

#include <sampling/sampling.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <limits>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "detail/callback.hpp"
#include "span.hpp"

namespace sampling {
inline namespace v1 {

class Proposal;
class Team;

/// Told that `done` of `total` units are finished, always on the calling thread. Returning false ends the call with
/// Status::aborted.
using ProgressFunction = std::function<bool(std::uint64_t done, std::uint64_t total)>;

/// Options as the library reports them, each of its own type.
using SettingValue = std::variant<std::int64_t, double, std::string, std::vector<std::int64_t>, std::vector<double>>;
using SettingValues = std::map<std::string, SettingValue>;

namespace detail {

// Puts one value into a bag, under the key if it takes one.
using Setting = std::function<void(Scope&, sampling_options*, const std::string& key)>;

template <class Number>
auto widen(Number number) {
  if constexpr (std::is_floating_point_v<Number>) {
    return static_cast<double>(number);
  } else {
    if constexpr (std::is_unsigned_v<Number> && sizeof(Number) >= sizeof(std::int64_t)) {
      if (number > static_cast<Number>(std::numeric_limits<std::int64_t>::max())) {
        throw Error(Status::invalid_option, "The value " + std::to_string(number) + " is too large for an option.");
      }
    }
    return static_cast<std::int64_t>(number);
  }
}

template <class Function, class Value>
Setting scalar_setting(Function* function, Value value) {
  return [function, value = std::move(value)](Scope& scope, sampling_options* options, const std::string& key) {
    scope.set(function, options, key, value);
  };
}

template <class Number>
Setting list_setting(Span<const Number> numbers) {
  std::vector<decltype(widen(Number()))> list;
  list.reserve(numbers.size());
  for (const Number number : numbers) list.push_back(widen(number));
  return [list = std::move(list)](Scope& scope, sampling_options* options, const std::string& key) {
    if constexpr (std::is_floating_point_v<Number>) {
      scope.set(sampling_options_set_reals, options, key, list.size(), list.data());
    } else {
      scope.set(sampling_options_set_ints, options, key, list.size(), list.data());
    }
  };
}

inline int on_progress(std::uint64_t done, std::uint64_t total, void* pointer) {
  return shield<Callback<ProgressFunction>>(pointer, [&](const auto& go_on) { return go_on(done, total) ? 0 : -1; });
}

// All that is in a bag, but for a proposal.
inline SettingValues values_in(const std::shared_ptr<sampling_options>& bag) {
  SettingValues values;
  for (const std::string& key : texts_of(bag.get(), sampling_options_keys, sampling_options_key)) {
    const std::string_view type = sampling_options_type(bag.get(), key.c_str());
    if (type == "proposal") continue;
    if (type == "text") {
      values[key] = std::string(fetch<char>(sampling_options_get_text, bag, key).data());
      continue;
    }
    const std::vector<double> numbers = fetch<double>(sampling_options_get_reals, bag, key);
    if (type == "integer") values[key] = static_cast<std::int64_t>(numbers.front());
    if (type == "real") values[key] = numbers.front();
    if (type == "integers") values[key] = std::vector<std::int64_t>(numbers.begin(), numbers.end());
    if (type == "reals") values[key] = numbers;
  }
  return values;
}

}  // namespace detail

/// A number, a bool, a string, or a braced list or contiguous range of numbers. It is copied.
class OptionValue {
 public:
  template <class Number, std::enable_if_t<std::is_integral_v<Number>, int> = 0>
  OptionValue(Number number) : setting_(detail::scalar_setting(sampling_options_set_int, detail::widen(number))) {}

  OptionValue(double number) : setting_(detail::scalar_setting(sampling_options_set_real, number)) {}

  template <class Text, std::enable_if_t<std::is_convertible_v<const Text&, std::string_view>, int> = 0>
  OptionValue(const Text& text) : setting_(detail::scalar_setting(sampling_options_set_text, detail::c_string(text))) {}

  template <class Range, class Number = std::remove_cv_t<detail::ElementOf<const Range>>,
            std::enable_if_t<std::is_arithmetic_v<Number> && !std::is_same_v<Number, char>, int> = 0>
  OptionValue(const Range& numbers) : setting_(detail::list_setting<Number>(numbers)) {}

  template <class Number, std::enable_if_t<std::is_integral_v<Number>, int> = 0>
  OptionValue(std::initializer_list<Number> numbers) : setting_(detail::list_setting<Number>(numbers)) {}

  OptionValue(std::initializer_list<double> numbers) : setting_(detail::list_setting<double>(numbers)) {}

 private:
  friend class Options;
  detail::Setting setting_;
};

/// Keys and values, as in {{"chains", 2}, {"metric", "dense"}, {"start", {0.5, 1}}}. The call that consumes them checks
/// them. A later value of a key replaces an earlier.
class Options {
 public:
  /// One key with its value.
  struct Entry {
    Entry(std::string_view name, OptionValue given) : key(name), value(std::move(given)) {}
    std::string key;
    OptionValue value;
  };

  Options() = default;
  Options(std::initializer_list<Entry> entries) {
    for (const Entry& entry : entries) set(entry.key, entry.value);
  }

  /// From the settings that a sampler reports.
  static Options from(const SettingValues& values) {
    Options options;
    for (const auto& entry : values)
      std::visit([&](const auto& value) { options.set(entry.first, value); }, entry.second);
    return options;
  }

  Options& set(std::string_view key, OptionValue value) {
    settings_.insert_or_assign(detail::c_string(key), std::move(value.setting_));
    return *this;
  }

  /// An empty function removes it.
  Options& set_progress(ProgressFunction progress) {
    progress_ = detail::Callback(std::move(progress));
    return *this;
  }

  /// For the method "metropolis". It is defined in proposal.hpp.
  inline Options& set_proposal(const Proposal& proposal);

  /// Makes the calls that team.h lists collective. It is defined in team.hpp.
  inline Options& set_team(const Team& team);

 private:
  friend struct detail::Access;

  std::shared_ptr<sampling_options> lower(detail::Scope& scope) const {
    auto options = scope.make<sampling_options>(sampling_options_new);
    for (const auto& [key, setting] : settings_) setting(scope, options.get(), key);
    if (progress_) scope.set(sampling_options_set_progress, options, detail::on_progress, detail::user(progress_));
    if (team_.handle) scope.set(sampling_options_set_team, options, team_);
    return options;
  }

  std::map<std::string, detail::Setting> settings_;
  detail::Callback<ProgressFunction> progress_;
  detail::Scoped<sampling_team> team_;
};

}  // namespace v1
}  // namespace sampling
