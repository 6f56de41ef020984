// The version of the library that is loaded.
#pragma once

#include <sampling/sampling.h>

#include <string>
#include <string_view>

#include "error.hpp"

namespace sampling {
inline namespace v1 {

/// "major.minor.patch". If the major version is not that of the headers, nothing else can be used.
inline std::string_view version() noexcept { return sampling_version(); }

namespace detail {

inline void require_version() {
  static const bool matches = version().substr(0, version().find('.')) == std::to_string(SAMPLING_VERSION_MAJOR);
  if (matches) return;
  throw Error(Status::invalid_state, "libsampling " + std::string(version()) +
                                         " is loaded, but this program was compiled for major version " +
                                         std::to_string(SAMPLING_VERSION_MAJOR) + ".");
}

}  // namespace detail

}  // namespace v1
}  // namespace sampling
