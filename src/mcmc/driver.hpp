// Runs groups on one thread or many, and records their draws. The way that it divides the work changes no bit.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>

#include "mcmc/draw_store.hpp"
#include "mcmc/group.hpp"
#include "mcmc/setup.hpp"

namespace sampling {

// How many more iterations a group needs.
using Shortfall = std::function<uint64_t(size_t group)>;

// Until no group falls short. The store must have room. After a failure or a stop, the same call resumes exactly.
void drive(const Setup& setup, std::span<Group> groups, DrawStore& store, const Shortfall& shortfall);

}  // namespace sampling
