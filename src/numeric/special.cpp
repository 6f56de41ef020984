#include "numeric/special.hpp"

#include <boost/math/distributions/students_t.hpp>
#include <boost/math/special_functions/beta.hpp>

namespace sampling {
namespace {

namespace policies = boost::math::policies;

// No exceptions, and no long double, whose width and speed differ between processors.
constexpr policies::policy<policies::domain_error<policies::ignore_error>, policies::pole_error<policies::ignore_error>,
                           policies::overflow_error<policies::ignore_error>,
                           policies::evaluation_error<policies::ignore_error>,
                           policies::rounding_error<policies::ignore_error>, policies::promote_double<false>>
    kQuiet;

}  // namespace

double beta_quantile(double p, double a, double b) { return boost::math::ibeta_inv(a, b, p, kQuiet); }

double student_quantile(double p, double df) {
  return quantile(boost::math::students_t_distribution<double, std::remove_const_t<decltype(kQuiet)>>(df), p);
}

}  // namespace sampling
