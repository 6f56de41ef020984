// Incomplete beta functions and their relatives. They come from Boost.Math, because GSL's abort on valid input.
// Invalid input gives NaN.
#pragma once

namespace sampling {

enum class Tail { lower, upper };

double log_gamma(double x);
// Its first and second derivatives.
double digamma(double x);
double trigamma(double x);

// The regularised incomplete functions.
double gamma_tail(Tail tail, double x, double shape);
double beta_tail(Tail tail, double x, double a, double b);
double student_tail(Tail tail, double x, double df);

double gamma_quantile(double p, double shape);
double beta_quantile(double p, double a, double b);
double student_quantile(double p, double df);

}  // namespace sampling
