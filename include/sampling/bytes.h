/* Bytes: a serialised object. docs/storage.md gives the format, which is the same on every machine. */
#ifndef SAMPLING_BYTES_H
#define SAMPLING_BYTES_H

#include "error.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sampling_bytes sampling_bytes;

SAMPLING_API size_t sampling_bytes_size(const sampling_bytes *bytes);

/* It lasts until the free. */
SAMPLING_API const uint8_t *sampling_bytes_data(const sampling_bytes *bytes);

/* Replaces the file atomically and flushes it to the disk: after a crash or a failure, it holds either what it held or
 * all of the bytes. A symbolic link is followed. The file keeps its mode, and its owner and group if the process
 * is allowed to set them. Its folder must be writable. */
SAMPLING_API sampling_status sampling_bytes_save(const sampling_bytes *bytes, const char *path, sampling_error **err);

/* Reads such a file. One that does not begin as the library's do, or has the wrong length, is SAMPLING_BAD_FORMAT. */
SAMPLING_API sampling_status sampling_bytes_load(const char *path, sampling_bytes **out, sampling_error **err);

SAMPLING_API void sampling_bytes_free(sampling_bytes *bytes);

#ifdef __cplusplus
}
#endif

#endif
