// The frame around every stored object. docs/storage.md gives the format.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>

#include "core/archive.hpp"

namespace sampling {

// The numbers are part of the format.
enum class Content : uint64_t { checkpoint = 1, draws = 2, reservoir = 3, moments = 4 };

// Lists the payload. For saving it is called twice, the first time to measure.
using Payload = std::function<void(Archive&)>;

Bytes pack(Content content, const Payload& write);
void save(Content content, const std::string& path, const Payload& write);

// Call `read` once the frame is known to be sound, and otherwise fail with SAMPLING_BAD_FORMAT. A file is read twice,
// the first time for its checksum, so that it need not be held in memory.
void unpack(Content content, std::span<const uint8_t> bytes, const Payload& read);
void load(Content content, const std::string& path, const Payload& read);

// Reads no more than the start of a file that is not a container.
Bytes read_container(const std::string& path);

}  // namespace sampling
