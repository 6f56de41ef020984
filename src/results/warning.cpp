#include "results/warning.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "core/options.hpp"

namespace sampling {
namespace {

// In the order of the enumeration.
constexpr std::array kSubjectKinds{"coordinate", "chain",  "row",  "observation", "stratum",
                                   "stage",      "output", "part", "option"};

constexpr size_t kSubjectsShown = 5;

}  // namespace

const char* name_of(SubjectKind kind) { return kSubjectKinds[static_cast<size_t>(kind)]; }

std::optional<SubjectKind> find_subject_kind(std::string_view name) {
  for (size_t kind = 0; kind < kSubjectKinds.size(); ++kind) {
    if (kSubjectKinds[kind] == name) return static_cast<SubjectKind>(kind);
  }
  return std::nullopt;
}

Subject Subject::coordinate(size_t index, std::string name) {
  return {SubjectKind::coordinate, static_cast<int64_t>(index), std::move(name)};
}

Subject Subject::row(size_t index, std::string name) {
  return {SubjectKind::row, static_cast<int64_t>(index), std::move(name)};
}

std::string listed(const Subjects& subjects, const std::function<std::string(const Subject&)>& describe) {
  std::vector<std::string> items(std::min(subjects.size(), kSubjectsShown));
  for (size_t i = 0; i < items.size(); ++i) items[i] = describe(subjects[i]);
  if (subjects.size() > items.size()) items.push_back(text(subjects.size() - items.size(), " more"));
  return listed(items, items.size());
}

bool Warning::repeats(const Warning& other) const {
  return code == other.code && line() == other.line() &&
         (subjects == other.subjects || subjects.empty() || other.subjects.empty());
}

bool Warning::fits(size_t dim) const {
  return std::ranges::all_of(subjects, [dim](const Subject& subject) {
    return subject.kind != SubjectKind::coordinate ||
           (subject.index >= Subject::kGone && std::cmp_less(subject.index, dim));
  });
}

void warn_of(Subjects subjects, WarningCode code, std::string_view before, std::string_view after, Warnings& warnings,
             const std::function<std::string(const Subject&)>& describe) {
  if (subjects.empty()) return;
  std::string line = text(before, listed(subjects, describe), after);
  warnings.push_back({code, std::move(line), std::move(subjects)});
}

Warning idle_option(std::string_view name, std::string_view reason) {
  return {"idle_option",
          text("Option ", in_quotes(name), " has no effect, because ", reason, "."),
          {{SubjectKind::option, 0, std::string(name)}}};
}

void warn_of_forbidden_threads(const Settings& settings, Warnings& warnings) {
  if (const std::string ban = settings.ban_on_threads(); !ban.empty()) warnings.push_back(idle_option("threads", ban));
}

void warn_if_given(const Settings& settings, std::initializer_list<std::string_view> names, std::string_view reason,
                   Warnings& warnings) {
  for (const std::string_view name : names) {
    if (settings.has(name)) warnings.push_back(idle_option(name, reason));
  }
}

}  // namespace sampling
