#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace sampling {

// The CRC-32 of zlib, PNG and Ethernet.
uint32_t checksum(std::span<const uint8_t> bytes);

}  // namespace sampling
