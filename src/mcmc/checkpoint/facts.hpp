// Comparing a checkpoint with the sampler that is to load it.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "mcmc/kernel.hpp"
#include "numeric/checksum.hpp"

namespace sampling {

// The value of a fact that one side lacks.
inline constexpr std::string_view kDefault = "the default";

// A short text that differs if the items do. Stored files hold it, so it never changes.
std::string digest(auto&&... items) {
  Checksum checksum;
  Archive::writing([&](std::span<const uint8_t> bytes) { checksum.add(bytes); }, Archive::kUntagged)(items...);
  return text("#", checksum.value());
}

std::vector<Fact> domain_facts(const Domain& domain);

std::string value_of(std::span<const Fact> facts, std::string_view subject);

// Fail with SAMPLING_BAD_FORMAT, naming the first difference.
void require_same(const Fact& stored, const Fact& own);
void require_same_facts(std::span<const Fact> stored, std::span<const Fact> own);

}  // namespace sampling
