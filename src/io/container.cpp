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
constexpr size_t kHeaderSize = 4 * Archive::kWord;
constexpr size_t kFrameSize = kHeaderSize + Archive::kWord;
constexpr size_t kChunkSize = 1 << 14;

// What follows the magic number.
struct Header {
  uint64_t version = Archive::kFormat;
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
  Archive::reading(start.subspan(kMagic.size()), Archive::kUntagged)(header);
  if (header.version > Archive::kFormat) {
    fail(SAMPLING_BAD_FORMAT, "The stored data has format version ", header.version, ", and this release reads up to ",
         Archive::kFormat, ". Use a newer libsampling.");
  }
  Archive::require(header.version > 0 && header.size >= kFrameSize, "its header is impossible");
  return header;
}

void require_size(const Header& header, uint64_t size) {
  if (size == header.size) return;
  fail(SAMPLING_BAD_FORMAT, "The stored data is ", size < header.size ? "truncated" : "too long", ": it has ", size,
       " bytes, and its header says ", header.size, ".");
}

Header header_of(InputFile& file) {
  std::array<uint8_t, kHeaderSize> start{};
  const Header header = header_of(std::span(start).first(file.read(start)));
  require_size(header, file.size());
  file.seek(0);
  return header;
}

void read_exactly(InputFile& file, std::span<uint8_t> out) {
  if (file.read(out) < out.size()) fail(SAMPLING_BAD_FORMAT, "The stored data was truncated while it was being read.");
}

void require_sound(const Header& header, Content content, const Checksum& checksum,
                   std::span<const uint8_t> last_word) {
  uint64_t stored = 0;
  Archive::reading(last_word)(stored);
  if (stored != checksum.value()) fail(SAMPLING_BAD_FORMAT, "The stored data has been altered: its checksum is wrong.");
  if (header.content != content) {
    fail(SAMPLING_BAD_FORMAT, "The stored data holds ", name_of(header.content), ", not ", name_of(content), ".");
  }
}

uint64_t framed_size(const Payload& write) {
  uint64_t size = kFrameSize;
  Archive archive = Archive::writing([&](std::span<const uint8_t> bytes) { size += bytes.size(); });
  write(archive);
  return size;
}

void write_framed(Content content, uint64_t size, const Payload& write, const Archive::Sink& sink) {
  Checksum checksum;
  const Archive::Sink summed = [&](std::span<const uint8_t> bytes) {
    checksum.add(bytes);
    sink(bytes);
  };
  summed(kMagic);
  Archive::writing(summed, Archive::kUntagged)(Header{.content = content, .size = size});
  Archive archive = Archive::writing(summed);
  write(archive);
  Archive::writing(sink)(checksum.value());
}

}  // namespace

Bytes pack(Content content, const Payload& write) {
  const uint64_t size = framed_size(write);
  Bytes all;
  all.reserve(size);
  write_framed(content, size, write,
               [&](std::span<const uint8_t> bytes) { all.insert(all.end(), bytes.begin(), bytes.end()); });
  return all;
}

void save(Content content, const std::string& path, const Payload& write) {
  const uint64_t size = framed_size(write);
  ReplacingFile file(path);
  write_framed(content, size, write, [&](std::span<const uint8_t> bytes) { file.write(bytes); });
  file.commit();
}

void unpack(Content content, std::span<const uint8_t> bytes, const Payload& read) {
  const Header header = header_of(bytes);
  require_size(header, bytes.size());
  Checksum checksum;
  checksum.add(bytes.first(bytes.size() - Archive::kWord));
  require_sound(header, content, checksum, bytes.last(Archive::kWord));
  Archive archive = Archive::reading(bytes.subspan(kHeaderSize, bytes.size() - kFrameSize), header.version);
  read(archive);
}

void load(Content content, const std::string& path, const Payload& read) {
  InputFile file(path);
  const Header header = header_of(file);
  Checksum checksum;
  Bytes chunk;
  for (uint64_t left = header.size - Archive::kWord; left > 0; left -= chunk.size()) {
    chunk.resize(std::min<uint64_t>(left, kChunkSize));
    read_exactly(file, chunk);
    checksum.add(chunk);
  }
  chunk.resize(Archive::kWord);
  read_exactly(file, chunk);
  require_sound(header, content, checksum, chunk);

  file.seek(kHeaderSize);
  Archive archive = Archive::reading([&](std::span<uint8_t> out) { read_exactly(file, out); }, header.size - kFrameSize,
                                     header.version);
  read(archive);
}

Bytes read_container(const std::string& path) {
  InputFile file(path);
  Bytes bytes(header_of(file).size);
  read_exactly(file, bytes);
  return bytes;
}

}  // namespace sampling
