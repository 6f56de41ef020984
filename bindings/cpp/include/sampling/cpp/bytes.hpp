// A serialised object. See bytes.h.
#pragma once

#include <sampling/sampling.h>

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <utility>

#include "detail/scope.hpp"

namespace sampling {
inline namespace v1 {

/// An immutable range of bytes. Copies share them.
class Bytes {
 public:
  explicit Bytes(std::shared_ptr<sampling_bytes> handle) noexcept : handle_(std::move(handle)) {}

  /// Reads a file that save wrote.
  static Bytes load(const std::filesystem::path& path) {
    return Bytes(detail::make<sampling_bytes>(sampling_bytes_load, path.string()));
  }

  /// Replaces the file atomically.
  void save(const std::filesystem::path& path) const { detail::call(sampling_bytes_save, handle_, path.string()); }

  const std::uint8_t* data() const noexcept { return sampling_bytes_data(handle_.get()); }
  std::size_t size() const noexcept { return sampling_bytes_size(handle_.get()); }
  const std::uint8_t* begin() const noexcept { return data(); }
  const std::uint8_t* end() const noexcept { return data() + size(); }

 private:
  std::shared_ptr<sampling_bytes> handle_;
};

}  // namespace v1
}  // namespace sampling
