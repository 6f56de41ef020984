// For tests that reach the library's internals. It comes after the library's headers, which cmocka's macros would
// break.
#pragma once

#include "capi/handles.hpp"
#include "io/container.hpp"
#include "mcmc/sampler.hpp"

// clang-format off
#include "support/kernels.h"
// clang-format on

// It frees the handle.
inline sampling::Target value_of(sampling_target* target) {
  const std::unique_ptr<sampling_target> owned(target);
  return std::move(owned->value);
}

inline sampling::Options bag(const char* settings) { return options(settings)->value; }

inline const sampling::Method& method_named(std::string_view name) {
  return sampling::find_named(sampling::methods(), name, "method");
}

inline sampling_draws taken(sampling::Sampler& sampler, size_t count) {
  sampler.run(count);
  return {sampler.take()};
}

inline sampling::Bytes checkpoint_of(const sampling::Sampler& sampler) {
  return pack(sampling::Content::checkpoint, [&](sampling::Archive& archive) { sampler.save(archive); });
}

inline void restore(sampling::Sampler& sampler, const sampling::Bytes& checkpoint) {
  unpack(sampling::Content::checkpoint, checkpoint, [&](sampling::Archive& archive) { sampler.restore(archive, {}); });
}
