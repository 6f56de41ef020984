#include "diagnostics/autocovariance.hpp"

#include <algorithm>

#include "core/paced.hpp"
#include "core/real.hpp"
#include "numeric/fft.hpp"
#include "numeric/series.hpp"

namespace sampling {

Autocovariance::Autocovariance(size_t series, size_t length, Pulse& pulse)
    : pulse_(pulse),
      length_(length),
      stride_(padded(length) + padded(std::min(length, kDirectLags))),
      centred_(series * stride_),
      means_(series) {}

void Autocovariance::load(std::span<const double> values) {
  far_products_.clear();
  for (size_t index = 0; index < means_.size(); ++index) {
    const auto series = values.subspan(index * length_, length_);
    const double mean = means_[index] = quick_mean(series);
    double* const centred = &centred_[index * stride_];
    paced_for(length_, pulse_, [=](size_t t) { centred[t] = series[t] - mean; });
  }
}

double Autocovariance::at(size_t lag) {
  double products = 0;
  if (lag < kDirectLags) {
    for (size_t begin = 0; begin < centred_.size(); begin += stride_) {
      products += kernels_.dot(padded(length_), &centred_[begin], &centred_[begin + lag]);
      pulse_(length_ / 8 + 1);
    }
  } else {
    if (far_products_.empty()) far_products_ = lagged_products(centred_, length_, stride_, pulse_);
    products = far_products_[lag];
  }
  return products / real(means_.size() * length_);
}

void autocorrelation(std::span<double> series, std::span<double> out) {
  if (!all_finite(series) || is_constant(series)) return std::fill(out.begin(), out.end(), kNaN);
  standardise(series);
  Pulse unheard;
  Autocovariance autocovariance(1, series.size(), unheard);
  autocovariance.load(series);
  const double variance = autocovariance.at(0);
  for (size_t lag = 0; lag < out.size(); ++lag) out[lag] = autocovariance.at(lag) / variance;
}

}  // namespace sampling
