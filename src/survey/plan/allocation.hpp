// Sharing a sample among strata.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "core/options.hpp"

namespace sampling {

enum class Allocation { proportional, equal, neyman };

struct AllocationMethod {
  std::string_view name;
  Allocation rule;
};

inline constexpr std::array<AllocationMethod, 3> kAllocationMethods{
    {{"equal", Allocation::equal}, {"proportional", Allocation::proportional}, {"neyman", Allocation::neyman}}};

// A stratum's claim on the sample.
struct Claim {
  double size;
  double sd;
  uint64_t low;
  uint64_t high;
};

// Fails, naming the stratum, if its bounds cross.
void require_ordered(const Claim& claim, std::string_view stratum);

// The counts sum to n, and no count falls when n rises. Bounds that n cannot meet are SAMPLING_BAD_DESIGN, in a
// message that ends with `where`.
std::vector<uint64_t> allocate(Allocation rule, std::span<const Claim> claims, uint64_t n, Pulse& pulse,
                               std::string_view where = "");

OptionTable allocation_options();

// The same from the caller's arguments, which it checks.
std::vector<uint64_t> allocate(Allocation rule, std::span<const int64_t> sizes, std::span<const double> sds, uint64_t n,
                               const Options& options);

}  // namespace sampling
