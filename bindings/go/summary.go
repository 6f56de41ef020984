package sampling

// #include "bridge.h"
import "C"

// Summary is the result of every estimator: an immutable table with named rows and columns, and a list of warnings.
// An undefined cell is NaN, and a warning says why.
type Summary struct{ h *handle[*C.sampling_summary] }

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
