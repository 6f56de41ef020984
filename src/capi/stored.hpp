// The shims that store and load any value with `persist` and `load`.
#pragma once

#include "capi/barrier.hpp"
#include "capi/handles.hpp"
#include "io/container.hpp"

namespace sampling {

sampling_status serialize(Content content, const auto* handle, std::string_view name, sampling_bytes** out,
                          sampling_error** err) {
  return create(out, err,
                [&] { return pack(content, [&](Archive& archive) { archive.save(required(handle, name).value); }); });
}

template <class Handle>
sampling_status deserialize(Content content, size_t size, const uint8_t* bytes, Handle** out, sampling_error** err) {
  return create(out, err, [&] {
    Archive archive = unpack(content, required_array(bytes, size, "bytes"));
    auto value = decltype(Handle::value)::load(archive);
    archive.require_end();
    return value;
  });
}

}  // namespace sampling
