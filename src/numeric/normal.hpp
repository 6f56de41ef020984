// The standard normal distribution.
#pragma once

namespace sampling {

double normal_cdf(double x);
double normal_quantile(double p);

}  // namespace sampling
