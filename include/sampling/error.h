/* Errors travel with the call. A function that can fail returns a status and takes `sampling_error **err` last.
 * `err` may be NULL. Otherwise *err becomes NULL on success, and on failure an error that the caller frees.
 * An error already in *err is overwritten, not freed. After a failure any output handle is NULL. */
#ifndef SAMPLING_ERROR_H
#define SAMPLING_ERROR_H

#include "api.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef int32_t sampling_status;
#define SAMPLING_OK 0
#define SAMPLING_INVALID_ARGUMENT 1
#define SAMPLING_INVALID_OPTION 2 /* unknown key, wrong type or a value out of range */
#define SAMPLING_INVALID_STATE 3  /* calls in the wrong order, or re-entry from a callback */
#define SAMPLING_OUT_OF_MEMORY 4
#define SAMPLING_LIMIT_EXCEEDED 5 /* a stated limit of size or of attempts */
#define SAMPLING_ABORTED 6        /* a callback asked to stop */
#define SAMPLING_BAD_START 7      /* a chain has no start of positive density */
#define SAMPLING_BAD_DENSITY 8    /* +inf, improper, or above its envelope */
#define SAMPLING_BAD_DESIGN 9     /* a lonely PSU, or an infeasible allocation or calibration */
#define SAMPLING_NUMERICAL_FAILURE 10
#define SAMPLING_IO_FAILURE 11
#define SAMPLING_BAD_FORMAT 12
#define SAMPLING_INTERNAL 13 /* a fault in the library, or a C++ exception out of a callback */

typedef struct sampling_error sampling_error;

/* For a library built on this one, to fail in the same way: sets *err, unless `err` is NULL, and returns the status. */
SAMPLING_API sampling_status sampling_error_set(sampling_status status, const char *message, sampling_error **err);

/* The status that the failed call returned. */
SAMPLING_API sampling_status sampling_error_status(const sampling_error *error);

/* One line that names the cause and, where there is one, the mend. It lasts until the free. */
SAMPLING_API const char *sampling_error_message(const sampling_error *error);

SAMPLING_API void sampling_error_free(sampling_error *error);

#ifdef __cplusplus
}
#endif

#endif
