// Log probabilities that keep their precision for huge counts (Loader 2000, "Fast and accurate computation of binomial
// probabilities"). Counts need not be whole, so they serve the gamma and beta densities too.
#pragma once

namespace sampling {

// log(k!) less Stirling's approximation, for a positive k.
double stirling_error(double k);

// Of k >= 0 events.
double poisson_log_mass(double k, double mean);

// Of `successes` and `failures`, both >= 0, with chances p and q = 1 - p.
double binomial_log_mass(double successes, double failures, double p, double q);

}  // namespace sampling
