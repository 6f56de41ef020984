// Plain facts about a series of values.
#pragma once

#include <span>

namespace sampling {

// Exactly: a quantity of size 1e-20 is as good as any other.
bool is_constant(std::span<const double> values);

// Precise to a few roundings of the spread, where mean_of is to one of the mean.
double quick_mean(std::span<const double> values);

struct Standardisation {
  double mean;
  int exponent;  // the values became (value - mean) / 2^exponent
};

// Centres finite values and brings them below 4 in size, so that no fourth power of their spread overflows or vanishes.
Standardisation standardise(std::span<double> values);

// Interpolates linearly at position (n - 1) p, which is R's type 7.
double quantile_of_sorted(std::span<const double> sorted, double p);

}  // namespace sampling
