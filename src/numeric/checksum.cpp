#include "numeric/checksum.hpp"

#include <boost/crc.hpp>

namespace sampling {

uint32_t checksum(std::span<const uint8_t> bytes) {
  boost::crc_32_type crc;
  crc.process_bytes(bytes.data(), bytes.size());
  return crc.checksum();
}

}  // namespace sampling
