/* Options: a bag of typed keys, checked by the call that consumes it. A NULL bag means the defaults.
 *
 * The consuming call refuses an unknown key, a wrong type or a value out of range with SAMPLING_INVALID_OPTION;
 * nothing is clamped. An integer serves for a real, a whole real for an integer, and one number for a list.
 * Text serves for any of them, as it stands in a configuration file: "4", "1e-3", "0.5, 2" or "[0.5 2]". An option
 * that takes 0 or 1 also takes "false" and "true", "no" and "yes", or "off" and "on". The decimal mark is a point.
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

/* How many keys the bag has, and each of them in alphabetical order. NULL if the index is out of range. A key lasts
 * until the bag is freed. */
SAMPLING_API size_t sampling_options_keys(const sampling_options *options);
SAMPLING_API const char *sampling_options_key(const sampling_options *options, size_t index);

/* The type that a value was set with: "integer", "real", "text", "integers", "reals" or "proposal". NULL if the bag
 * has no such key. */
SAMPLING_API const char *sampling_options_type(const sampling_options *options, const char *key);

/* Reads any value but a proposal as text, which sampling_options_set_text takes back with no loss. *size, unless `size`
 * is NULL, gets the number of bytes, the final zero included. They are written to `out`, which has room for
 * `capacity`; pass 0 and NULL to ask only the size. */
SAMPLING_API sampling_status sampling_options_get_text(const sampling_options *options, const char *key,
                                                       size_t capacity, char *out, size_t *size, sampling_error **err);

/* The same for a number or a list of numbers. An integer beyond 2^53 is rounded, so read such a one as text. */
SAMPLING_API sampling_status sampling_options_get_reals(const sampling_options *options, const char *key,
                                                        size_t capacity, double *out, size_t *size,
                                                        sampling_error **err);

SAMPLING_API void sampling_options_free(sampling_options *options);

#ifdef __cplusplus
}
#endif

#endif
