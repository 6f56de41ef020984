/* A sample of a stream of unknown length, in memory proportional to the sample. docs/streams.md is the guide.
 *
 * Each item has a 64-bit id, which with the seed fixes its random key, and the items of least key are kept. So the
 * sample depends neither on the order of the stream nor on how it was cut into batches and shards. */
#ifndef SAMPLING_RESERVOIR_H
#define SAMPLING_RESERVOIR_H

#include "bytes.h"
#include "design.h"
#include "team.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sampling_reservoir sampling_reservoir;

/* Keeps `n` items of each stratum, or all if it has fewer. Methods:
 *   "simple"    a simple random sample
 *   "weighted"  successive draws in proportion to weight, as by sampling_select_weighted_successive
 * Options: "first_id", "dim", "stratum_labels", "stratum_n". Shards that will be merged take the same seed. A
 * reservoir that is offered the sample of another needs a different seed, or it will favour those items. */
SAMPLING_API sampling_status sampling_reservoir_new(const char *method, size_t n, uint64_t seed,
                                                    const sampling_options *options, sampling_reservoir **out,
                                                    sampling_error **err);

/* Offers the next n items. After a failure the reservoir is unchanged.
 *
 *   ids      NULL numbers the items in turn, from "first_id" on. An id that is offered again is not kept twice
 *   weights  finite and not negative for "weighted", and otherwise NULL
 *   strata   arbitrary labels, within which ids are known; NULL is the label 0
 *   values   n x "dim" numbers that are kept with the items; NULL if that option is 0
 *   slots    unless NULL, gets -1 for an item to drop, and otherwise its place in the caller's own store
 *
 * Store the items in order, since a later one may take the slot of an earlier. A new slot is always the next from 0.
 * `values` may hold NaN, since they are only kept. */
SAMPLING_API sampling_status sampling_reservoir_add(sampling_reservoir *reservoir, size_t n, const int64_t *ids,
                                                    const double *weights, const int64_t *strata, const double *values,
                                                    int64_t *slots, sampling_error **err);

/* Takes in the sample of another shard, made with the same method, sizes and seed. Unless NULL, `slots` gets for each
 * of the other's n slots what sampling_reservoir_add would give. Shards that numbered their items alike are refused,
 * as far as a bounded record of their ids can tell. */
SAMPLING_API sampling_status sampling_reservoir_merge(sampling_reservoir *reservoir, const sampling_reservoir *other,
                                                      size_t n, int64_t *slots, sampling_error **err);

/* Gives every member of a team the merge of all their reservoirs. */
SAMPLING_API sampling_status sampling_reservoir_gather(const sampling_reservoir *reservoir, const sampling_team *team,
                                                       sampling_reservoir **out, sampling_error **err);

/* How many items are kept, how many were offered to all shards, and how many values each has. */
SAMPLING_API size_t sampling_reservoir_rows(const sampling_reservoir *reservoir);
SAMPLING_API uint64_t sampling_reservoir_seen(const sampling_reservoir *reservoir);
SAMPLING_API size_t sampling_reservoir_dim(const sampling_reservoir *reservoir);

/* Writes the n kept items in ascending order of id and then stratum. Any array may be NULL; `values` has n x dim. */
SAMPLING_API sampling_status sampling_reservoir_read(const sampling_reservoir *reservoir, size_t n, int64_t *ids,
                                                     int64_t *slots, int64_t *strata, double *values,
                                                     sampling_error **err);

/* A design whose rows are the kept items in that order, for estimates of the stream so far. */
SAMPLING_API sampling_status sampling_reservoir_design(const sampling_reservoir *reservoir, sampling_design **out,
                                                       sampling_error **err);

/* Bytes that are truncated, altered, newer or of another kind of object are SAMPLING_BAD_FORMAT. */
SAMPLING_API sampling_status sampling_reservoir_serialize(const sampling_reservoir *reservoir, sampling_bytes **out,
                                                          sampling_error **err);
SAMPLING_API sampling_status sampling_reservoir_deserialize(size_t size, const uint8_t *bytes, sampling_reservoir **out,
                                                            sampling_error **err);

SAMPLING_API void sampling_reservoir_free(sampling_reservoir *reservoir);

/* Writes an id for each of n edges of a streaming network: a hash of its ends, in either order unless `directed` is 1.
 * It is the same in every release. */
SAMPLING_API sampling_status sampling_edge_ids(size_t n, const int64_t *from, const int64_t *to, int32_t directed,
                                               int64_t *out, sampling_error **err);

#ifdef __cplusplus
}
#endif

#endif
