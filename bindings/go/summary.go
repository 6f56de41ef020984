package sampling

// #include "bridge.h"
import "C"

import "slices"

// Summary is the result of every estimator: an immutable table with named rows and columns, and a list of warnings.
// An undefined cell is NaN, and a warning says why.
type Summary struct{ h *handle[*C.sampling_summary] }

// Warning is a doubt about a result. The library's docs/warnings.md explains each code.
type Warning struct {
	Code     string // such as "divergences"; it never changes, as the text may
	Text     string
	Subjects []WarningSubject // all of them, though the text lists only a few
}

// WarningSubject is something that a warning concerns.
type WarningSubject struct {
	Kind  string // such as "coordinate", "chain" or "row"
	Index int64  // its position, or the label of a stratum
	Name  string
}

func wrapSummary(summary *C.sampling_summary) *Summary {
	return &Summary{newHandle("summary", summary, func(s *C.sampling_summary) { C.sampling_summary_free(s) })}
}

// RowNames returns the name of each row.
func (s *Summary) RowNames() []string {
	return inspect(s.h, func(s *C.sampling_summary) []string {
		return copyTexts(C.sampling_summary_rows(s),
			func(i C.size_t) *C.char { return C.sampling_summary_row_name(s, i) })
	})
}

// ColumnNames returns the name of each column.
func (s *Summary) ColumnNames() []string {
	return inspect(s.h, func(s *C.sampling_summary) []string {
		return copyTexts(C.sampling_summary_columns(s),
			func(i C.size_t) *C.char { return C.sampling_summary_column_name(s, i) })
	})
}

// Warnings returns the library's doubts about the result, in plain words.
func (s *Summary) Warnings() []string {
	return inspect(s.h, func(s *C.sampling_summary) []string {
		return copyTexts(C.sampling_summary_warnings(s),
			func(i C.size_t) *C.char { return C.sampling_summary_warning(s, i) })
	})
}

// WarningDetails returns the same warnings, with their codes and subjects.
func (s *Summary) WarningDetails() []Warning {
	return inspect(s.h, func(s *C.sampling_summary) []Warning {
		return collect(C.sampling_summary_warnings(s), func(i C.size_t) Warning {
			return Warning{
				Code: C.GoString(C.sampling_summary_warning_code(s, i)),
				Text: C.GoString(C.sampling_summary_warning(s, i)),
				Subjects: collect(C.sampling_summary_warning_subjects(s, i), func(k C.size_t) WarningSubject {
					return WarningSubject{
						Kind:  C.GoString(C.sampling_summary_warning_subject_kind(s, i, k)),
						Index: int64(C.sampling_summary_warning_subject_index(s, i, k)),
						Name:  C.GoString(C.sampling_summary_warning_subject_name(s, i, k)),
					}
				}),
			}
		})
	})
}

// HasWarning reports whether a warning has this code.
func (s *Summary) HasWarning(code string) bool {
	return inspect(s.h, func(s *C.sampling_summary) bool {
		return slices.Contains(copyTexts(C.sampling_summary_warnings(s),
			func(i C.size_t) *C.char { return C.sampling_summary_warning_code(s, i) }), code)
	})
}

// Get returns one cell.
func (s *Summary) Get(row int, column string) (float64, error) {
	return get(func(c *call) float64 {
		var out C.double
		c.check(C.sampling_summary_get(s.h.read(c), size("row", row), text(column), &out, &c.fault))
		return float64(out)
	})
}

// Column returns a value for each row, or nil if there is no such column.
func (s *Summary) Column(name string) []float64 {
	return inspect(s.h, func(s *C.sampling_summary) []float64 {
		return copyReals(C.sampling_summary_column(s, text(name)), C.sampling_summary_rows(s))
	})
}

// String returns the table and its warnings, rounded and aligned, with a final newline.
func (s *Summary) String() string {
	return inspect(s.h, func(s *C.sampling_summary) string { return C.GoString(C.sampling_summary_text(s)) })
}

// Close frees the summary.
func (s *Summary) Close() error { return s.h.close() }
