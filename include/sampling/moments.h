/* Running means, variances and covariances of a stream of points. They keep their precision when the mean is large
 * beside the spread, however the stream is cut and merged. docs/streams.md is the guide. */
#ifndef SAMPLING_MOMENTS_H
#define SAMPLING_MOMENTS_H

#include "bytes.h"
#include "summary.h"
#include "team.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sampling_moments sampling_moments;

/* Option: "covariance", which takes O(dim^2) memory, and as much time for each point. */
SAMPLING_API sampling_status sampling_moments_new(size_t dim, const sampling_options *options, sampling_moments **out,
                                                  sampling_error **err);

/* Adds n points of `dim` finite values each. After a failure the moments are unchanged. */
SAMPLING_API sampling_status sampling_moments_add(sampling_moments *moments, size_t n, size_t dim, const double *points,
                                                  sampling_error **err);

/* Takes in the points of another, made alike. */
SAMPLING_API sampling_status sampling_moments_merge(sampling_moments *moments, const sampling_moments *other,
                                                    sampling_error **err);

/* Gives every member of a team the merge of all their moments, in the order of the members. */
SAMPLING_API sampling_status sampling_moments_gather(const sampling_moments *moments, const sampling_team *team,
                                                     sampling_moments **out, sampling_error **err);

SAMPLING_API size_t sampling_moments_dim(const sampling_moments *moments);

/* A row for each coordinate, with the columns mean, sd, variance (with divisor n - 1), min, max and n. */
SAMPLING_API sampling_status sampling_moments_summarize(const sampling_moments *moments, sampling_summary **out,
                                                        sampling_error **err);

/* Writes the dim x dim covariance, with divisor n - 1. It needs the option "covariance" and two points. */
SAMPLING_API sampling_status sampling_moments_covariance(const sampling_moments *moments, size_t dim, double *out,
                                                         sampling_error **err);

/* Bytes that are truncated, altered, newer or of another kind of object are SAMPLING_BAD_FORMAT. */
SAMPLING_API sampling_status sampling_moments_serialize(const sampling_moments *moments, sampling_bytes **out,
                                                        sampling_error **err);
SAMPLING_API sampling_status sampling_moments_deserialize(size_t size, const uint8_t *bytes, sampling_moments **out,
                                                          sampling_error **err);

SAMPLING_API void sampling_moments_free(sampling_moments *moments);

#ifdef __cplusplus
}
#endif

#endif
