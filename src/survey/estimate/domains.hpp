// The rows of a sample, sorted by domain in one pass.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "numeric/vector.hpp"
#include "survey/design/design.hpp"

namespace sampling {

// The powers of two that a domain's numbers are in units of.
struct Exponents {
  int weights = 0;
  int y = 0;
  int x = 0;
};

// The rows of one domain that have no missing value.
struct Domain {
  std::span<const Index> rows;
  std::span<const Index> units;  // of the last stage
  std::span<const double> weights;
  std::span<const double> y;
  std::span<const double> x;  // empty if there is none
  Exponents exponents;

  size_t size() const { return rows.size(); }
};

class Domains {
 public:
  Domains(const Design& design, std::span<const double> y, std::span<const double> x, std::span<const int64_t> labels,
          Pulse& pulse);

  size_t size() const { return labels_.size(); }
  int64_t label(size_t domain) const { return labels_[domain]; }
  // Changes its units, so call it once for each. With `keep_y`, the values of y keep theirs.
  Domain take(size_t domain, bool keep_y, Pulse& pulse);

 private:
  std::vector<int64_t> labels_;  // ascending
  std::vector<size_t> starts_;
  std::vector<size_t> ends_;
  std::vector<Index> rows_;
  std::vector<Index> units_;
  Vector weights_;
  Vector y_;
  Vector x_;
};

}  // namespace sampling
