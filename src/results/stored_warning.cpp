// A warning as stored bytes. Codes and kinds go by name, so that their tables can be reordered and can grow.
#include "core/archive.hpp"
#include "results/first_wording.hpp"
#include "results/warning.hpp"

namespace sampling {

void Subject::persist(Archive& archive) {
  std::string kind_name = name_of(kind);
  archive.field("kind", kind_name);
  archive.field("index", index);
  archive.field("name", name);
  if (!archive.loading()) return;
  const std::optional<SubjectKind> known = find_subject_kind(kind_name);
  Archive::require(known && is_line(name), "the subject of a warning is impossible");
  kind = known.value_or(kind);
}

void Warning::persist(Archive& archive) {
  if (archive.format() == Archive::kUntagged) {
    std::string whole = line();
    archive(whole);
    if (archive.loading()) *this = warning_from_first_wording(whole);
    return;
  }
  std::string code_name = code.name();
  archive.field("code", code_name);
  archive.field("text", text);
  archive.field("subjects", subjects);
  archive.field("before_resampling", before_resampling);
  if (archive.loading()) code = WarningCode::find(code_name).value_or(WarningCode("other"));
}

}  // namespace sampling
