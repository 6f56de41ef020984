/* Summary: the result of every estimator. It is an immutable table of doubles with named rows and columns, and a
 * list of warnings. An undefined cell is NaN, and a warning says why. Pointers last until the free. */
#ifndef SAMPLING_SUMMARY_H
#define SAMPLING_SUMMARY_H

#include "error.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sampling_summary sampling_summary;

SAMPLING_API size_t sampling_summary_rows(const sampling_summary *summary);
SAMPLING_API size_t sampling_summary_columns(const sampling_summary *summary);

/* NULL if the index is out of range. */
SAMPLING_API const char *sampling_summary_row_name(const sampling_summary *summary, size_t row);
SAMPLING_API const char *sampling_summary_column_name(const sampling_summary *summary, size_t column);

/* One cell. An unknown row or column is SAMPLING_INVALID_ARGUMENT. */
SAMPLING_API sampling_status sampling_summary_get(const sampling_summary *summary, size_t row, const char *column,
                                                  double *out, sampling_error **err);

/* A whole column, a value for each row. NULL if there is no such column. */
SAMPLING_API const double *sampling_summary_column(const sampling_summary *summary, const char *column);

/* How many warnings there are, and each as a line of plain words. NULL if the index is out of range. The words may
 * change in any release, so a program should go by the code. */
SAMPLING_API size_t sampling_summary_warnings(const sampling_summary *summary);
SAMPLING_API const char *sampling_summary_warning(const sampling_summary *summary, size_t index);

/* A stable name for the kind of a warning, such as "divergences", "high_rhat" or "low_ess". NULL if the index is out of
 * range. docs/warnings.md explains each code. Later releases may add codes. */
SAMPLING_API const char *sampling_summary_warning_code(const sampling_summary *summary, size_t index);

/* How many subjects a warning has: the things that it concerns. These are all of them, though its text lists only the
 * first few. A warning about the result as a whole has none. */
SAMPLING_API size_t sampling_summary_warning_subjects(const sampling_summary *summary, size_t index);

/* The kind, index and name of one subject of the warning `index`. NULL or 0 if either is out of range. The kinds, and
 * what the subject's index is for each:
 *   "coordinate"   its position in the draws, or in the target for a check of the gradient; -1 if
 *                  sampling_draws_with_values has left no coordinate of its name
 *   "row"          its position in this summary's table
 *   "chain"        its number, which counts from the option "first_chain"
 *   "observation"  its position in the caller's arrays of data
 *   "stratum"      its label
 *   "stage"        its position among the stages of a frame
 *   "output"       its position among the outputs of an integrand
 *   "part"         its position among the draws that were concatenated
 *   "option"       0
 * A coordinate, row or option has its own name. The name of any other kind is its index as text. Wherever the warning's
 * text mentions a subject, it does so by this name. Later releases may add kinds. */
SAMPLING_API const char *sampling_summary_warning_subject_kind(const sampling_summary *summary, size_t index,
                                                               size_t subject);
SAMPLING_API int64_t sampling_summary_warning_subject_index(const sampling_summary *summary, size_t index,
                                                            size_t subject);
SAMPLING_API const char *sampling_summary_warning_subject_name(const sampling_summary *summary, size_t index,
                                                               size_t subject);

/* The table and its warnings, rounded and aligned for printing, with a final newline. */
SAMPLING_API const char *sampling_summary_text(const sampling_summary *summary);

SAMPLING_API void sampling_summary_free(sampling_summary *summary);

#ifdef __cplusplus
}
#endif

#endif
