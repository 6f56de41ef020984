// The caller's bag of options, and its check against the tables of the call that consumes it.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <exception>
#include <initializer_list>
#include <map>
#include <memory>
#include <optional>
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

// A type of its own, because GCC 12 takes a variant of standard types alone to be never empty, and then crashes if
// memory runs out while one is being copied.
struct ProposalOption {
  std::shared_ptr<const Proposal> proposal;
};

using OptionValue =
    std::variant<int64_t, double, std::string, std::vector<int64_t>, std::vector<double>, ProposalOption>;

using OptionValues = std::map<std::string, OptionValue, std::less<>>;

// A number or a list of them, as a list.
std::vector<double> numbers_of(const OptionValue& value);

struct Options {
  OptionValues values;
  ProgressCallback progress;
  std::exception_ptr fault;  // the first failure of a setter
  std::shared_ptr<Team> team;
  // For a stored run that is being resumed: the defaults that it began with, which override today's.
  std::optional<OptionValues> stored_defaults;

  Team& team_or_alone() const { return team ? *team : Team::alone(); }
};

// A row of type `part` stands for the options of an inner method, under keys such as "block2.step_size".
enum class OptionType { integer, real, choice, integers, reals, proposal, part };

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
  std::string_view formerly = {};  // as text: the value that runs stored before there was this option go on with

  std::vector<std::string_view> choice_list() const { return words_of(choices); }
  // What the option takes, such as "an integer from 1 to 30".
  std::string domain() const;

  // What text, or a whole real for an integer, stands for. Nothing for any other value.
  std::optional<OptionValue> conversion_of(const OptionValue& value) const;
  // Fails unless the option takes the value as it is.
  void check(const OptionValue& value) const;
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

// What an option came to.
struct Setting {
  std::string name;
  OptionValue value;      // of the option's own type
  bool given = false;     // by the caller, rather than by a default
  std::string idle = {};  // why it has no effect, if it has none
};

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
  // Why the team forbids the threads that were asked for. It is empty if they are allowed.
  std::string ban_on_threads() const;
  size_t threads_in_team() const { return ban_on_threads().empty() ? count(kThreadsOption.name) : 1; }

  // The position of the choice in its list, as an enumeration declared in the same order.
  template <class Enumeration>
  Enumeration choice_as(std::string_view name) const {
    return static_cast<Enumeration>(choice_index(name));
  }

  // The rest serve a consumer that reports or stores its settings.

  // Supplies the default of an option that has none in its table, or what the choice "auto" comes to.
  void settle(std::string_view name, OptionValue value);
  // Notes that an option has no effect. `reason` completes "it has no effect, because".
  void set_aside(std::string_view name, std::string_view reason);

  // The options whose keys begin with this name and a dot, laid over `own`. What they come to is then included.
  Options part(std::string_view name, Options own = {}) const;
  void include(std::string_view name, std::vector<Setting> resolved);
  // Fails if a key with a dot belongs to none of the parts that were included.
  void require_known_parts() const;

  // Every option that has a value, in the order of the tables.
  std::vector<Setting> resolved() const;

 private:
  const Option& row(std::string_view name) const;
  const Option& row_for(const std::string& key, std::string_view consumer) const;
  const OptionValue* given(std::string_view name) const;
  // The given value or a default that is not the table's, or null.
  const OptionValue* value_of(std::string_view name) const;
  size_t choice_index(std::string_view name) const;
  std::optional<OptionValue> resolved(const Option& option) const;

  const Options& options_;
  std::vector<Option> rows_;
  OptionValues converted_;  // given values that were of another type
  OptionValues defaults_;
  std::map<std::string, std::string, std::less<>> idle_;
  std::vector<std::string> parts_;
  std::vector<Setting> included_;
};

}  // namespace sampling
