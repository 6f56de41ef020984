// A shortcut that errs by less than any count of draws could show must be checked directly.
#include "distributions/families/count_methods.hpp"
#include "numeric/saddle_point.hpp"
#include "support/check.h"

using namespace sampling;

namespace {

// Returns the share of ordinary tests that needed no mass.
double check_bounds(const Parabola& parabola, double mode, double sd, const auto& log_mass) {
  double computed = 0;
  const auto counted_mass = [&](double k) { return ++computed, log_mass(k); };
  for (int step = -4000; step <= 4000; ++step) {
    const double k = std::max(0.0, std::round(mode + sd * step / 500));
    const double exact = log_mass(k) - log_mass(mode);
    if (exact == -kInfinity) continue;
    assert_true(parabola.is_under(k, exact - 1e-6, log_mass));
    assert_true(!parabola.is_under(k, exact + 1e-6, log_mass));
    if (std::abs(step) < 1000) assert_true(parabola.is_under(k, exact - 0.05, counted_mass));
  }
  return 1 - computed / 4000;
}

}  // namespace

TEST(the_parabola_never_overrules_the_exact_mass_and_seldom_needs_it) {
  for (const double mean : {10.0, 37.5, 1000.1, 62500.0, 1e9, 1e15}) {
    const double mode = std::floor(mean);
    const double poisson = check_bounds({mode, mean / (mode + 1), {mode + 1}}, mode, std::sqrt(mean),
                                        [=](double k) { return poisson_log_mass(k, mean); });
    const double n = std::floor(4 * mean);
    const double middle = std::floor((n + 1) / 4);
    const double binomial =
        check_bounds({middle, (n - middle) / (middle + 1) / 3, {middle + 1, n - middle}}, middle, std::sqrt(mean),
                     [=](double k) { return k > n ? -kInfinity : binomial_log_mass(k, n - k, 0.25, 0.75); });
    if (mean > 1e4) BETWEEN(std::min(poisson, binomial), 0.99, 1);
  }
}

RUN_TESTS(CASE(the_parabola_never_overrules_the_exact_mass_and_seldom_needs_it))
