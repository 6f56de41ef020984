// A summary as text for people.
#pragma once

#include <string>

#include "results/summary.hpp"

namespace sampling {

std::string print(const Table& table, const Warnings& warnings, Pulse& pulse);

}  // namespace sampling
