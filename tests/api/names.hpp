// The names that functions accept, read from the lists that they give in refusing an unknown one.
#pragma once

#include <string>

#include "api/world.hpp"

using Words = std::vector<std::string>;

// The list in a message, if it has one.
Words known_in(const sampling_error* error);

// A function, with one of its methods if it takes a name.
struct Use {
  const Entry* entry;
  std::string method;

  // `bag` replaces the options, unless it is null.
  Call make(World& world, sampling_options* bag = nullptr) const;

  Words keys() const;
  Words choices(const std::string& key) const;
};

std::vector<Use> uses();
