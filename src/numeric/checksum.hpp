// The CRC-32 of zlib.
#pragma once

#include <cstdint>
#include <span>

namespace sampling {

class Checksum {
 public:
  void add(std::span<const uint8_t> bytes);
  uint32_t value() const;

 private:
  uint32_t remainder_ = UINT32_MAX;
};

}  // namespace sampling
