#include "core/archive.hpp"

#include <algorithm>
#include <array>

#include "core/error.hpp"

namespace sampling {

Archive Archive::writing(Sink sink, uint64_t format) {
  Archive archive;
  archive.sink_ = std::move(sink);
  archive.format_ = format;
  return archive;
}

Archive Archive::writing_to(Bytes& out, uint64_t format) {
  return writing([&out](std::span<const uint8_t> more) { out.insert(out.end(), more.begin(), more.end()); }, format);
}

Archive Archive::reading(Source source, uint64_t size, uint64_t format) {
  Archive archive;
  archive.source_ = std::move(source);
  archive.left_ = size;
  archive.format_ = format;
  return archive;
}

Archive Archive::reading(std::span<const uint8_t> in, uint64_t format) {
  const auto source = [next = in.data()](std::span<uint8_t> out) mutable {
    std::copy_n(next, out.size(), out.begin());
    next += out.size();
  };
  return reading(source, in.size(), format);
}

const std::string& Archive::next_tag() {
  if (tag_) return *tag_;
  uint8_t size = 0;
  bytes(&size, 1);
  std::string name(size, ' ');
  bytes(name.data(), size);
  return tag_.emplace(std::move(name));
}

bool Archive::has(std::string_view name) { return format_ != kUntagged && (!loading() || next_tag() == name); }

unsigned Archive::open(std::string_view name, uint8_t version) {
  if (format_ == kUntagged) return 1;
  uint8_t stored = version;
  if (loading()) {
    if (next_tag() != name) {
      fail(SAMPLING_BAD_FORMAT, "The stored data has ", tag_->empty() ? "nothing" : in_quotes(*tag_),
           " where the field ", in_quotes(name), " belongs. It is malformed, or needs a newer libsampling.");
    }
    tag_.reset();
  } else {
    auto size = static_cast<uint8_t>(name.size());
    bytes(&size, 1);
    bytes(const_cast<char*>(name.data()), size);
  }
  bytes(&stored, 1);
  if (stored > version) {
    fail(SAMPLING_BAD_FORMAT, "The stored data has version ", stored, " of the field ", in_quotes(name),
         ", and this release reads up to ", version, ". Use a newer libsampling.");
  }
  require(stored > 0, "a field has version 0");
  return stored;
}

// An unknown field is never skipped, since the object would then not be whole.
void Archive::close() {
  if (format_ == kUntagged) return;
  if (!loading()) {
    uint8_t end = 0;
    return bytes(&end, 1);
  }
  if (!next_tag().empty()) {
    fail(SAMPLING_BAD_FORMAT, "The stored data has the unknown field ", in_quotes(*tag_),
         ". It is malformed, or needs a newer libsampling.");
  }
  tag_.reset();
}

void Archive::require(bool holds, std::string_view what) {
  if (!holds) fail(SAMPLING_BAD_FORMAT, "The stored data is malformed: ", what, ".");
}

void Archive::require_room(size_t count, size_t bytes_each) const {
  require(!loading() || count <= left_ / std::max<size_t>(bytes_each, 1), "a length exceeds the data");
}

size_t Archive::length(size_t count, size_t bytes_each) {
  item(count);
  require_room(count, bytes_each);
  return count;
}

void Archive::bytes(void* data, size_t count) {
  const std::span all(static_cast<uint8_t*>(data), count);
  if (!loading()) return sink_(all);
  require(count <= left_, "it ends early");
  left_ -= count;
  source_(all);
}

void Archive::words(void* data, size_t count) {
  if constexpr (std::endian::native == std::endian::little) return bytes(data, count * kWord);
  for (auto* word = static_cast<uint8_t*>(data); count > 0; --count, word += kWord) {
    std::array<uint8_t, kWord> reversed{};
    std::reverse_copy(word, word + kWord, reversed.begin());
    bytes(reversed.data(), kWord);
    if (loading()) std::ranges::reverse_copy(reversed, word);
  }
}

}  // namespace sampling
