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

Bytes pack(Content content, const std::function<void(Archive&)>& write);

// An archive of what the bytes hold, which refers to them. Fails with SAMPLING_BAD_FORMAT unless the frame is sound.
Archive unpack(Content content, std::span<const uint8_t> bytes);

// Reads no more than the start of a file that is not a container.
Bytes read_container(const std::string& path);

}  // namespace sampling
