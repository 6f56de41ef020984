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

/* How many warnings there are, and each as a line of plain words. NULL if the index is out of range. */
SAMPLING_API size_t sampling_summary_warnings(const sampling_summary *summary);
SAMPLING_API const char *sampling_summary_warning(const sampling_summary *summary, size_t index);

/* The table and its warnings, rounded and aligned for printing, with a final newline. */
SAMPLING_API const char *sampling_summary_text(const sampling_summary *summary);

SAMPLING_API void sampling_summary_free(sampling_summary *summary);

#ifdef __cplusplus
}
#endif

#endif
