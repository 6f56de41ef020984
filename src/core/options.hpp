// The caller's bag of options, and its check against the tables of the call that consumes it.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <exception>
#include <initializer_list>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/progress.hpp"
#include "core/real.hpp"
#include "core/sizes.hpp"
#include "core/team.hpp"

namespace sampling {

class Proposal;

using OptionValue = std::variant<int64_t, double, std::string, std::vector<int64_t>, std::vector<double>,
                                 std::shared_ptr<const Proposal>>;

struct Options {
  std::map<std::string, OptionValue, std::less<>> values;
  ProgressCallback progress;
  std::exception_ptr fault;  // the first failure of a setter
  std::shared_ptr<Team> team;

  Team& team_or_alone() const { return team ? *team : Team::alone(); }
};

enum class OptionType { integer, real, choice, integers, reals, proposal };

// A row of an option table. The tables also yield docs/options.md.
struct Option {
  std::string_view name;
  OptionType type;
  double fallback = kNaN;  // the default of a number; NaN if the consumer decides
  double low = -kInfinity;
  double high = kInfinity;
  bool open = false;              // whether low and high themselves are refused
  std::string_view choices = {};  // separated by spaces, the default first
  std::string_view help;

  std::vector<std::string_view> choice_list() const;
  // What the option takes, such as "an integer from 1 to 30".
  std::string domain() const;
};

using OptionTable = std::span<const Option>;

// A shared table with one more row.
template <size_t Size>
constexpr std::array<Option, Size + 1> with_option(const std::array<Option, Size>& table, const Option& option) {
  std::array<Option, Size + 1> all{};
  *std::copy(table.begin(), table.end(), all.begin()) = option;
  return all;
}

constexpr Option flag_option(std::string_view name, bool fallback, std::string_view help) {
  return {
      .name = name, .type = OptionType::integer, .fallback = fallback ? 1.0 : 0.0, .low = 0, .high = 1, .help = help};
}

inline constexpr Option kThreadsOption{
    .name = "threads",
    .type = OptionType::integer,
    .fallback = 1,
    .low = 0,
    .high = kMaxThreads,
    .help = "Threads to work on; 0 means every core. With 1, every callback runs on the calling thread."};

inline constexpr Option kLevelOption{.name = "level",
                                     .type = OptionType::real,
                                     .fallback = 0.95,
                                     .low = 0,
                                     .high = 1,
                                     .open = true,
                                     .help = "The confidence level of intervals."};

[[noreturn]] void refuse_option(std::string_view option, const auto&... parts) {
  fail(SAMPLING_INVALID_OPTION, "Option ", in_quotes(option), " ", parts...);
}

// Options that have passed their tables. It refers to the bag, so it must not outlive the call.
class Settings {
 public:
  Settings(const Options& options, std::string_view consumer, std::initializer_list<OptionTable> tables);

  bool has(std::string_view name) const { return given(name) != nullptr; }
  double real(std::string_view name) const;
  size_t count(std::string_view name) const { return static_cast<size_t>(real(name)); }
  bool flag(std::string_view name) const { return real(name) != 0; }
  std::string_view choice(std::string_view name) const;
  std::vector<double> reals(std::string_view name) const;  // empty if not given
  std::vector<size_t> counts(std::string_view name) const;
  std::vector<int64_t> integers(std::string_view name) const;  // exactly, however large
  // A list that has one value for all of `size` items, or one for each. Empty if not given.
  std::vector<double> reals_for(std::string_view name, size_t size, std::string_view item) const;
  std::shared_ptr<const Proposal> proposal(std::string_view name) const;  // null if not given
  ProgressCallback progress() const { return options_.progress; }

  // For a collective call: the team, once all its members are known to share `call` and these options.
  Team& join_team(std::string_view call) const;

  // The position of the choice in its list, as an enumeration declared in the same order.
  template <class Enumeration>
  Enumeration choice_as(std::string_view name) const {
    return static_cast<Enumeration>(choice_index(name));
  }

 private:
  const Option& row(std::string_view name) const;
  const OptionValue* given(std::string_view name) const;
  size_t choice_index(std::string_view name) const;

  const Options& options_;
  std::vector<Option> rows_;
};

}  // namespace sampling
