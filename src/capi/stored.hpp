// The shims that store and load any value with `persist` and `load`.
#pragma once

#include <optional>
#include <string>

#include "capi/barrier.hpp"
#include "capi/handles.hpp"
#include "io/container.hpp"

namespace sampling {

inline std::string path_of(const char* path) { return std::string(required_text(path, "path")); }

Payload writer_of(const auto* handle, std::string_view name) {
  return [&value = required(handle, name).value](Archive& archive) { archive.save(value); };
}

// `open` gets the function that reads the payload.
template <class Handle>
sampling_status create_stored(Handle** out, sampling_error** err, const auto& open) {
  return create(out, err, [&] {
    using Value = decltype(Handle::value);
    std::optional<Value> value;
    open([&](Archive& archive) {
      value.emplace(Value::load(archive));
      archive.require_end();
    });
    return std::move(*value);
  });
}

sampling_status serialize(Content content, const auto* handle, std::string_view name, sampling_bytes** out,
                          sampling_error** err) {
  return create(out, err, [&] { return pack(content, writer_of(handle, name)); });
}

template <class Handle>
sampling_status deserialize(Content content, size_t size, const uint8_t* bytes, Handle** out, sampling_error** err) {
  return create_stored(out, err,
                       [&](const Payload& read) { unpack(content, required_array(bytes, size, "bytes"), read); });
}

}  // namespace sampling
