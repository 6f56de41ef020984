// What Sobol's points are made from.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace sampling {

inline constexpr size_t kSobolMaxDim = 3667;
inline constexpr size_t kSobolBits = 32;

// The direction numbers of Joe and Kuo (2008) as 64-bit fractions, [bit][coordinate]. GSL has only 40 coordinates.
std::vector<uint64_t> sobol_directions(size_t dim);

}  // namespace sampling
