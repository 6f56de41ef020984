#include "sampling/bytes.h"

#include "capi/barrier.hpp"
#include "capi/handles.hpp"
#include "capi/stored.hpp"
#include "io/file.hpp"

using namespace sampling;

size_t sampling_bytes_size(const sampling_bytes* bytes) { return bytes ? bytes->value.size() : 0; }

const uint8_t* sampling_bytes_data(const sampling_bytes* bytes) { return bytes ? bytes->value.data() : nullptr; }

sampling_status sampling_bytes_save(const sampling_bytes* bytes, const char* path, sampling_error** err) {
  return guarded(err, [&] { replace_file(path_of(path), required(bytes, "bytes").value); });
}

sampling_status sampling_bytes_load(const char* path, sampling_bytes** out, sampling_error** err) {
  return create(out, err, [&] { return read_container(path_of(path)); });
}

void sampling_bytes_free(sampling_bytes* bytes) { delete bytes; }
