// Incomplete beta functions and their relatives. They come from Boost.Math, because GSL's abort on valid input.
// Invalid input gives NaN.
#pragma once

namespace sampling {

double beta_quantile(double p, double a, double b);
double student_quantile(double p, double df);

}  // namespace sampling
