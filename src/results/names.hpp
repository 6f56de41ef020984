// The names of coordinates.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>

namespace sampling {

// Only given names are stored, so a target of a million coordinates costs nothing here.
class Names {
 public:
  void set(size_t coordinate, std::string_view name);
  std::string operator[](size_t coordinate) const;

  // Fails if two of the first `dim` coordinates share a name.
  void require_distinct(size_t dim) const;

 private:
  std::map<size_t, std::string> given_;
};

}  // namespace sampling
