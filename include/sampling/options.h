/* Options: a bag of typed keys, checked by the call that consumes it. A NULL bag means the defaults.
 *
 * The consuming call refuses an unknown key, a wrong type or a value out of range with SAMPLING_INVALID_OPTION;
 * nothing is clamped. An integer serves for a real, one number for a list, and whole reals for a list of integers.
 * A setter that fails marks the bag and the consuming call reports it, so setters need no checking.
 * Keys cannot be removed, so use one bag for each kind of call. docs/options.md lists every key. */
#ifndef SAMPLING_OPTIONS_H
#define SAMPLING_OPTIONS_H

#include "error.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sampling_options sampling_options;

SAMPLING_API sampling_status sampling_options_new(sampling_options **out, sampling_error **err);

/* Each setter copies its key and value, and replaces an earlier value of that key. */
SAMPLING_API void sampling_options_set_int(sampling_options *options, const char *key, int64_t value);
SAMPLING_API void sampling_options_set_real(sampling_options *options, const char *key, double value);
SAMPLING_API void sampling_options_set_text(sampling_options *options, const char *key, const char *value);
SAMPLING_API void sampling_options_set_ints(sampling_options *options, const char *key, size_t n,
                                            const int64_t *values);
SAMPLING_API void sampling_options_set_reals(sampling_options *options, const char *key, size_t n,
                                             const double *values);

/* Told that `done` of the `total` units of work in the current call are finished. Returns 0 to go on; anything
 * else ends the call with SAMPLING_ABORTED. It always runs on the calling thread: at the start, at the end, and in
 * between after each hundredth of the work or tenth of a second. */
typedef int (*sampling_progress_fn)(uint64_t done, uint64_t total, void *user);

/* Sets the progress callback of the long-running call or sampler that consumes the bag. NULL removes it. */
SAMPLING_API void sampling_options_set_progress(sampling_options *options, sampling_progress_fn fn, void *user);

SAMPLING_API void sampling_options_free(sampling_options *options);

#ifdef __cplusplus
}
#endif

#endif
