// What makes two samplers the same, so that a checkpoint is loaded only into its like.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "mcmc/kernel.hpp"

namespace sampling {

// A short text that differs if the fields do.
std::string digest_of(const Bytes& bytes);
std::string digest(auto&&... fields) {
  Bytes bytes;
  Archive::writing_to(bytes)(fields...);
  return digest_of(bytes);
}

// The method's name, its own facts, and those of its options that differ from their defaults. So an option that a later
// release adds changes nothing.
std::vector<Fact> method_facts(const Method& method, const Settings& settings, const Recipe& recipe);

std::vector<Fact> target_facts(const Target& target);

// Fails with SAMPLING_BAD_FORMAT, naming the first difference.
void require_same_facts(std::span<const Fact> stored, std::span<const Fact> own);

}  // namespace sampling
