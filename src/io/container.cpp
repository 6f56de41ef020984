#include "io/container.hpp"

#include <algorithm>
#include <array>
#include <string_view>

#include "core/error.hpp"
#include "io/file.hpp"
#include "numeric/checksum.hpp"

namespace sampling {
namespace {

// As in PNG, the first byte and the line ends show a copy that was made as text.
constexpr std::array<uint8_t, Archive::kWord> kMagic{0x89, 'S', 'M', 'P', '\r', '\n', 0x1a, '\n'};
constexpr uint64_t kVersion = 1;
constexpr size_t kHeaderSize = 4 * Archive::kWord;
constexpr size_t kFrameSize = kHeaderSize + Archive::kWord;

// What follows the magic number.
struct Header {
  uint64_t version = kVersion;
  Content content = Content::checkpoint;
  uint64_t size = 0;  // of the whole container

  void persist(Archive& archive) { archive(version, content, size); }
};

std::string_view name_of(Content content) {
  switch (content) {
    case Content::checkpoint: return "a checkpoint";
    case Content::draws: return "draws";
    case Content::reservoir: return "a reservoir";
    case Content::moments: return "moments";
  }
  return "something unknown";
}

Header header_of(std::span<const uint8_t> start) {
  const size_t compared = std::min(start.size(), kMagic.size());
  if (!std::equal(start.begin(), start.begin() + static_cast<ptrdiff_t>(compared), kMagic.begin())) {
    fail(SAMPLING_BAD_FORMAT,
         "The data was not stored by libsampling, or was copied as text: its magic number is wrong.");
  }
  if (start.size() < kHeaderSize) {
    fail(SAMPLING_BAD_FORMAT, "The stored data is truncated: it has only ", counted(start.size(), "byte"), ".");
  }
  Header header;
  Archive::reading(start.subspan(kMagic.size()))(header);
  if (header.version > kVersion) {
    fail(SAMPLING_BAD_FORMAT, "The stored data has format version ", header.version, ", and this release reads up to ",
         kVersion, ". Use a newer libsampling.");
  }
  Archive::require(header.version > 0 && header.size >= kFrameSize, "its header is impossible");
  return header;
}

void require_size(const Header& header, uint64_t size) {
  if (size == header.size) return;
  fail(SAMPLING_BAD_FORMAT, "The stored data is ", size < header.size ? "truncated" : "too long", ": it has ", size,
       " bytes, and its header says ", header.size, ".");
}

}  // namespace

Bytes pack(Content content, const std::function<void(Archive&)>& write) {
  Bytes bytes(kHeaderSize);
  Archive archive = Archive::writing_to(bytes);
  write(archive);
  Bytes header(kMagic.begin(), kMagic.end());
  Archive::writing_to(header)(Header{.content = content, .size = bytes.size() + Archive::kWord});
  std::ranges::copy(header, bytes.begin());
  archive(checksum(bytes));
  return bytes;
}

Archive unpack(Content content, std::span<const uint8_t> bytes) {
  const Header header = header_of(bytes);
  require_size(header, bytes.size());
  uint64_t stored = 0;
  Archive::reading(bytes.last(Archive::kWord))(stored);
  if (stored != checksum(bytes.first(bytes.size() - Archive::kWord))) {
    fail(SAMPLING_BAD_FORMAT, "The stored data has been altered: its checksum is wrong.");
  }
  if (header.content != content) {
    fail(SAMPLING_BAD_FORMAT, "The stored data holds ", name_of(header.content), ", not ", name_of(content), ".");
  }
  return Archive::reading(bytes.subspan(kHeaderSize, bytes.size() - kFrameSize));
}

Bytes read_container(const std::string& path) {
  InputFile file(path);
  Bytes bytes(kHeaderSize);
  bytes.resize(file.read(bytes));
  const Header header = header_of(bytes);
  require_size(header, file.size());
  bytes.resize(header.size);
  require_size(header, kHeaderSize + file.read(std::span(bytes).subspan(kHeaderSize)));
  return bytes;
}

}  // namespace sampling
