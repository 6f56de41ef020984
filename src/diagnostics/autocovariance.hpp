// Autocovariances of one or several series of the same length.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/progress.hpp"
#include "numeric/vector.hpp"
#include "numeric/vector_kernels.hpp"

namespace sampling {

class Autocovariance {
 public:
  // The pulse must outlive it.
  Autocovariance(size_t series, size_t length, Pulse& pulse);

  // Takes series x length values, one series after another. Each is centred on its own mean.
  void load(std::span<const double> values);

  size_t length() const { return length_; }
  std::span<const double> means() const { return means_; }

  // The mean over the series, with divisor `length`.
  double at(size_t lag);

 private:
  // Good chains need only the first few lags, which cost less as direct sums than through the FFT.
  static constexpr size_t kDirectLags = 128;

  Pulse& pulse_;
  size_t length_;
  size_t stride_;
  Vector centred_;  // each series is followed by enough zeros for any direct lag
  std::vector<double> means_;
  std::vector<double> far_products_;  // empty until a lag needs them
  const VectorKernels& kernels_ = vector_kernels();
};

// Of one series, at lags from 0. NaN if it is constant or not finite. It overwrites the series.
void autocorrelation(std::span<double> series, std::span<double> out);

}  // namespace sampling
