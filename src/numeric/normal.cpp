#include "numeric/normal.hpp"

#include <gsl/gsl_cdf.h>

namespace sampling {

double normal_cdf(double x) { return gsl_cdf_ugaussian_P(x); }

double normal_quantile(double p) { return gsl_cdf_ugaussian_Pinv(p); }

}  // namespace sampling
