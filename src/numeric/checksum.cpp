#include "numeric/checksum.hpp"

#include <boost/crc.hpp>

namespace sampling {

void Checksum::add(std::span<const uint8_t> bytes) {
  boost::crc_32_type crc(remainder_);
  crc.process_bytes(bytes.data(), bytes.size());
  remainder_ = crc.get_interim_remainder();
}

uint32_t Checksum::value() const { return boost::crc_32_type(remainder_).checksum(); }

}  // namespace sampling
