// A doubt about a result: a code for programs, the things that it concerns, and a line for people.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/text.hpp"
#include "results/warning_codes.hpp"

namespace sampling {

class Archive;
class Settings;

// A row of kWarningEntries. It is written as its name, and a name that the table lacks does not compile.
class WarningCode {
 public:
  consteval WarningCode(const char* name) : row_(find(name).value().row_) {}

  static constexpr std::optional<WarningCode> find(std::string_view name) {
    for (size_t row = 0; row < kWarningEntries.size(); ++row) {
      if (kWarningEntries[row].name == name) return WarningCode(row);
    }
    return std::nullopt;
  }

  const char* name() const { return kWarningEntries[row_].name; }
  bool operator==(const WarningCode&) const = default;

 private:
  constexpr explicit WarningCode(size_t row) : row_(row) {}

  size_t row_;
};

// include/sampling/summary.h says what the index of each kind means.
enum class SubjectKind { coordinate, chain, row, observation, stratum, stage, output, part, option };

const char* name_of(SubjectKind kind);
std::optional<SubjectKind> find_subject_kind(std::string_view name);

struct Subject {
  // The index of a coordinate that the draws no longer have.
  static constexpr int64_t kGone = -1;

  SubjectKind kind = SubjectKind::row;
  int64_t index = 0;
  std::string name;  // as any text that mentions the subject spells it

  static Subject coordinate(size_t index, std::string name);
  static Subject row(size_t index, std::string name);
  // One that has no name but its index or label.
  static Subject numbered(SubjectKind kind, std::integral auto index) {
    return {kind, static_cast<int64_t>(index), text(index)};
  }

  bool operator==(const Subject&) const = default;
  void persist(Archive& archive);
};

using Subjects = std::vector<Subject>;

// Those of the caller's `count` rows of data that meet the condition.
Subjects observations_where(size_t count, const auto& condition) {
  Subjects observations;
  for (size_t i = 0; i < count; ++i) {
    if (condition(i)) observations.push_back(Subject::numbered(SubjectKind::observation, i));
  }
  return observations;
}

// "a, b, c, d, e and 4 more". Only the subjects that are shown get described, by default with their names.
std::string listed(const Subjects& subjects,
                   const std::function<std::string(const Subject&)>& describe = &Subject::name);

struct Warning {
  WarningCode code = "other";
  std::string text;
  Subjects subjects = {};
  bool before_resampling = false;  // it is about the weighted draws that these were resampled from

  // The text as a summary shows it.
  std::string line() const { return before_resampling ? "Before resampling: " + text : text; }
  // Whether the two say the same thing, figures included. One that release 1.0 stored has no subjects to compare.
  bool repeats(const Warning& other) const;
  // Whether each coordinate that it concerns is one of so many, or is marked as gone.
  bool fits(size_t dim) const;
  void persist(Archive& archive);
};

using Warnings = std::vector<Warning>;

// Adds the warning `before`, the list of subjects, `after`, unless there are no subjects.
void warn_of(Subjects subjects, WarningCode code, std::string_view before, std::string_view after, Warnings& warnings,
             const std::function<std::string(const Subject&)>& describe = &Subject::name);

// `reason` completes "Option "name" has no effect, because ...", and has no full stop.
Warning idle_option(std::string_view name, std::string_view reason);

// Adds that warning if the team of a collective call does not allow the threads that were asked for.
void warn_of_forbidden_threads(const Settings& settings, Warnings& warnings);

// Adds that warning for each of the options that was given.
void warn_if_given(const Settings& settings, std::initializer_list<std::string_view> names, std::string_view reason,
                   Warnings& warnings);

}  // namespace sampling
