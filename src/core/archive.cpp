#include "core/archive.hpp"

#include <algorithm>

#include "core/error.hpp"

namespace sampling {
namespace {

void to_or_from_little_endian(uint8_t* data, size_t count) {
  if constexpr (std::endian::native == std::endian::little) return;
  for (size_t i = 0; i < count; ++i) std::reverse(data + i * Archive::kWord, data + (i + 1) * Archive::kWord);
}

}  // namespace

void Archive::require(bool holds, std::string_view what) {
  if (!holds) fail(SAMPLING_BAD_FORMAT, "The stored data is malformed: ", what, ".");
}

void Archive::require_room(size_t count, size_t bytes_each) const {
  require(!loading() || count <= in_.size() / std::max<size_t>(bytes_each, 1), "a length exceeds the data");
}

size_t Archive::length(size_t count, size_t bytes_each) {
  field(count);
  require_room(count, bytes_each);
  return count;
}

void Archive::bytes(void* data, size_t count) {
  auto* first = static_cast<uint8_t*>(data);
  if (out_) {
    out_->insert(out_->end(), first, first + count);
    return;
  }
  require(count <= in_.size(), "it ends early");
  std::copy_n(in_.begin(), count, first);
  in_ = in_.subspan(count);
}

void Archive::words(void* data, size_t count) {
  bytes(data, count * kWord);
  to_or_from_little_endian(out_ ? out_->data() + out_->size() - count * kWord : static_cast<uint8_t*>(data), count);
}

}  // namespace sampling
