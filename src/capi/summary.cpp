#include "sampling/summary.h"

#include "capi/barrier.hpp"
#include "capi/handles.hpp"

using namespace sampling;

namespace {

const Subject* subject_at(const sampling_summary* summary, size_t index, size_t subject) {
  if (subject >= sampling_summary_warning_subjects(summary, index)) return nullptr;
  return &summary->value.warnings()[index].subjects[subject];
}

}  // namespace

size_t sampling_summary_rows(const sampling_summary* summary) { return summary ? summary->value.table().rows() : 0; }

size_t sampling_summary_columns(const sampling_summary* summary) {
  return summary ? summary->value.table().columns().size() : 0;
}

const char* sampling_summary_row_name(const sampling_summary* summary, size_t row) {
  return row < sampling_summary_rows(summary) ? summary->value.table().row_names()[row].c_str() : nullptr;
}

const char* sampling_summary_column_name(const sampling_summary* summary, size_t column) {
  return column < sampling_summary_columns(summary) ? summary->value.table().columns()[column].name.c_str() : nullptr;
}

sampling_status sampling_summary_get(const sampling_summary* summary, size_t row, const char* column, double* out,
                                     sampling_error** err) {
  return guarded(err, [&] {
    required(out, "out") = kNaN;
    *out = required(summary, "summary").value.get(row, required_text(column, "column"));
  });
}

const double* sampling_summary_column(const sampling_summary* summary, const char* column) {
  if (!summary || !column) return nullptr;
  const auto index = summary->value.table().find_column(column);
  return index ? summary->value.table().column(*index).data() : nullptr;
}

size_t sampling_summary_warnings(const sampling_summary* summary) {
  return summary ? summary->value.warnings().size() : 0;
}

const char* sampling_summary_warning(const sampling_summary* summary, size_t index) {
  return index < sampling_summary_warnings(summary) ? summary->value.warnings()[index].text.c_str() : nullptr;
}

const char* sampling_summary_warning_code(const sampling_summary* summary, size_t index) {
  return index < sampling_summary_warnings(summary) ? summary->value.warnings()[index].code.name() : nullptr;
}

size_t sampling_summary_warning_subjects(const sampling_summary* summary, size_t index) {
  return index < sampling_summary_warnings(summary) ? summary->value.warnings()[index].subjects.size() : 0;
}

const char* sampling_summary_warning_subject_kind(const sampling_summary* summary, size_t index, size_t subject) {
  const Subject* found = subject_at(summary, index, subject);
  return found ? name_of(found->kind) : nullptr;
}

int64_t sampling_summary_warning_subject_index(const sampling_summary* summary, size_t index, size_t subject) {
  const Subject* found = subject_at(summary, index, subject);
  return found ? found->index : 0;
}

const char* sampling_summary_warning_subject_name(const sampling_summary* summary, size_t index, size_t subject) {
  const Subject* found = subject_at(summary, index, subject);
  return found ? found->name.c_str() : nullptr;
}

const char* sampling_summary_text(const sampling_summary* summary) {
  return summary ? summary->value.printed().c_str() : nullptr;
}

void sampling_summary_free(sampling_summary* summary) { delete summary; }
