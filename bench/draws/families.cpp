// Bulk draws beside GSL, NumPy, libstdc++, rand_distr and Intel MKL.
// Usage: bench_families NUMPY_COMMAND
// The command gets a family and its parameters, and prints NumPy's nanoseconds for each value.
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>
#include <mkl_vsl.h>

#include <cstring>
#include <ext/random>
#include <numeric>

#include "../rust_peers/peers.h"
#include "timing.hpp"

namespace {

using MklFill = std::function<int(VSLStreamStatePtr, int, double*)>;

// With the faster of its two quickest generators. draw(rng) gives one value, or draw(rng, point) writes `dim` of them.
double with_gsl(const auto& draw, size_t dim = 1) {
  double best = HUGE_VAL;
  for (const gsl_rng_type* type : {gsl_rng_taus2, gsl_rng_gfsr4}) {
    gsl_rng* rng = gsl_rng_alloc(type);
    best = std::min(best, nanoseconds_each([&](std::span<double> out) {
                      for (size_t first = 0; first + dim <= out.size(); first += dim) {
                        if constexpr (requires { draw(rng); }) {
                          out[first] = static_cast<double>(draw(rng));
                        } else {
                          draw(rng, &out[first]);
                        }
                      }
                    }));
    gsl_rng_free(rng);
  }
  return best;
}

// With the fastest of these methods and of its quick generators, though most make a double from only 32 bits.
double with_mkl(std::initializer_list<MklFill> methods) {
  double best = HUGE_VAL;
  for (const int generator : {VSL_BRNG_SFMT19937, VSL_BRNG_MT19937, VSL_BRNG_MCG59, VSL_BRNG_PHILOX4X32X10}) {
    VSLStreamStatePtr stream = nullptr;
    vslNewStream(&stream, generator, 1);
    for (const MklFill& fill : methods) {
      best = std::min(best, nanoseconds_each([&](std::span<double> out) {
                        if (fill(stream, static_cast<int>(out.size()), out.data()) != VSL_STATUS_OK)
                          std::exit(EXIT_FAILURE);
                      }));
    }
    vslDeleteStream(&stream);
  }
  return best;
}

class Family {
 public:
  // A long list of parameters is named by a few numbers, from which with_numpy.py makes it again.
  Family(const char* name, const std::vector<double>& parameters, const std::vector<double>& in_short = {})
      : label(name) {
    for (const double parameter : in_short.empty() ? parameters : in_short) label += formatted(" %.10g", parameter);
    call(sampling_distribution_new, name, parameters.size(), parameters.data(), &distribution_);
  }
  Family(const Family&) = delete;
  Family& operator=(const Family&) = delete;
  ~Family() { sampling_distribution_free(distribution_); }

  double time() const { return with_ours(distribution_); }
  size_t dim() const { return sampling_distribution_dim(distribution_); }

  std::string label;

 private:
  sampling_distribution* distribution_ = nullptr;
};

void compare_continuous(const std::string& numpy, const Family& family, double shape, const auto& gsl, auto standard,
                        std::initializer_list<MklFill> mkl) {
  __gnu_cxx::sfmt19937_64 quick;  // the fastest of its engines
  const Contest contest(
      3,
      {[&] { return family.time(); }, [&] { return with_gsl(gsl); },
       [&] { return number_from(numpy + " " + family.label); },
       [&] { return one_by_one([&] { return standard(quick); }); },
       [&] {
         return nanoseconds_each(
             [&](std::span<double> out) { rand_distr_fill(family.label[0], shape, out.size(), out.data()); });
       },
       [&] { return with_mkl(mkl); },
       [] { return nanoseconds_each([](std::span<double> out) { std::memset(out.data(), 1, out.size_bytes()); }); }});
  std::printf("| %s | %.2f | %.1f | %.1f | %.1f | %.1f | %s | %.2f | %s | %.0f |\n", family.label.c_str(),
              contest.cost(0), contest.cost(1), contest.cost(2), contest.cost(3), contest.cost(4),
              contest.ratio({1, 2, 3, 4}).c_str(), contest.cost(5), contest.ratio({5}).c_str(),
              contest.cost(0) / contest.cost(6));
}

// `gsl` is nullptr where GSL lacks the family.
template <class Draw>
void compare_other(const std::string& numpy, const Family& family, const Draw& gsl) {
  constexpr bool kHasGsl = !std::is_null_pointer_v<Draw>;
  const auto of_gsl = [&] {
    if constexpr (kHasGsl) return with_gsl(gsl, family.dim());
    return HUGE_VAL;
  };
  const Contest contest(
      3, {[&] { return family.time(); }, of_gsl, [&] { return number_from(numpy + " " + family.label); }});
  std::printf("| %s | %.1f | %s | %.1f | %s |\n", family.label.c_str(), contest.cost(0),
              kHasGsl ? formatted("%.1f", contest.cost(1)).c_str() : "", contest.cost(2),
              contest.ratio({1, 2}).c_str());
}

void compare_continuous_families(const std::string& numpy) {
  std::puts(
      "\n| Family | ns | GSL | NumPy | libstdc++ | rand_distr | Ratio to the fastest | MKL | Ratio | Times `memset` |");
  std::puts("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
  compare_continuous(numpy, {"uniform", {0, 1}}, 0, [](gsl_rng* rng) { return gsl_rng_uniform(rng); },
                     std::uniform_real_distribution(),
                     {[](auto... to) { return vdRngUniform(VSL_RNG_METHOD_UNIFORM_STD_ACCURATE, to..., 0, 1); }});
  compare_continuous(numpy, {"normal", {0, 1}}, 0, [](gsl_rng* rng) { return gsl_ran_gaussian_ziggurat(rng, 1); },
                     std::normal_distribution(),
                     {[](auto... to) { return vdRngGaussian(VSL_RNG_METHOD_GAUSSIAN_ICDF, to..., 0, 1); },
                      [](auto... to) { return vdRngGaussian(VSL_RNG_METHOD_GAUSSIAN_BOXMULLER2, to..., 0, 1); }});
  compare_continuous(numpy, {"exponential", {1}}, 0, [](gsl_rng* rng) { return gsl_ran_exponential(rng, 1); },
                     std::exponential_distribution(), {[](auto... to) {
                       return vdRngExponential(VSL_RNG_METHOD_EXPONENTIAL_ICDF_ACCURATE, to..., 0, 1);
                     }});
  for (const double shape : {0.5, 2.5, 100.0}) {
    compare_continuous(numpy, {"gamma", {shape, 1}}, shape, [=](gsl_rng* rng) { return gsl_ran_gamma(rng, shape, 1); },
                       std::gamma_distribution(shape), {[=](auto... to) {
                         return vdRngGamma(VSL_RNG_METHOD_GAMMA_GNORM_ACCURATE, to..., shape, 0, 1);
                       }});
  }
}

// Neither peer has the logarithms, so they take those of their draws, which underflow at smaller shapes than these.
void compare_shapes(const std::string& numpy) {
  const std::pair<double, double> pairs[] = {{0.01, 0.01}, {0.5, 0.5}, {1, 1}, {0.5, 1},
                                             {0.2, 4},     {1, 3},     {2, 5}, {300, 700}};
  for (const auto& pair : pairs) {
    compare_other(numpy, {"beta", {pair.first, pair.second}},
                  [&](gsl_rng* rng) { return gsl_ran_beta(rng, pair.first, pair.second); });
  }
  for (const double shape : {0.05, 1.0})
    compare_other(numpy, {"gamma", {shape, 1}}, [=](gsl_rng* rng) { return gsl_ran_gamma(rng, shape, 1); });
  for (const double shape : {0.1, 2.5}) {
    compare_other(numpy, {"log_gamma", {shape, 1}},
                  [=](gsl_rng* rng) { return std::log(gsl_ran_gamma(rng, shape, 1)); });
    compare_other(numpy, {"log_beta", {shape, 2}}, [=](gsl_rng* rng) { return std::log(gsl_ran_beta(rng, shape, 2)); });
  }
  for (const std::vector<double>& shapes : {std::vector{0.1, 0.3, 0.5}, {1, 1, 1}, {2, 3, 4, 5, 6, 7, 8, 9}}) {
    const auto gsl = [&](gsl_rng* rng, double* point) { gsl_ran_dirichlet(rng, shapes.size(), shapes.data(), point); };
    compare_other(numpy, {"dirichlet", shapes}, gsl);
    compare_other(numpy, {"log_dirichlet", shapes}, [&](gsl_rng* rng, double* point) {
      gsl(rng, point);
      for (size_t i = 0; i < shapes.size(); ++i) point[i] = std::log(point[i]);
    });
  }
}

void compare_locations_and_scales(const std::string& numpy) {
  compare_other(numpy, {"lognormal", {0, 1}}, [](gsl_rng* rng) { return gsl_ran_lognormal(rng, 0, 1); });
  compare_other(numpy, {"cauchy", {0, 1}}, [](gsl_rng* rng) { return gsl_ran_cauchy(rng, 1); });
  for (const double df : {1.5, 2.0, 5.0, 100.0})
    compare_other(numpy, {"student_t", {df}}, [=](gsl_rng* rng) { return gsl_ran_tdist(rng, df); });
  for (const double low : {0.5, 3.0}) {
    compare_other(numpy, {"truncated_normal", {0, 1, low, HUGE_VAL}},
                  [=](gsl_rng* rng) { return gsl_ran_ugaussian_tail(rng, low); });
  }
  for (const double reach : {0.5, 2.0}) compare_other(numpy, {"truncated_normal", {0, 1, -reach, reach}}, nullptr);
}

// The correlation of coordinates i and j is 2^-|i - j|. Every entrant factors the matrix before it is timed.
void compare_ellipses(const std::string& numpy, size_t dim) {
  std::vector<double> parameters(dim);
  for (size_t at = 0; at < dim * dim; ++at)
    parameters.push_back(std::ldexp(1, -std::abs(static_cast<int>(at / dim) - static_cast<int>(at % dim))));
  std::vector<double> copy = parameters;
  const gsl_vector_view means = gsl_vector_view_array(copy.data(), dim);
  gsl_matrix_view factor = gsl_matrix_view_array(&copy[dim], dim, dim);
  gsl_linalg_cholesky_decomp1(&factor.matrix);
  compare_other(numpy, {"multivariate_normal", parameters, {static_cast<double>(dim)}},
                [&](gsl_rng* rng, double* point) {
                  gsl_vector_view out = gsl_vector_view_array(point, dim);
                  gsl_ran_multivariate_gaussian(rng, &means.vector, &factor.matrix, &out.vector);
                });
  parameters.insert(parameters.begin(), 5);
  compare_other(numpy, {"multivariate_t", parameters, {static_cast<double>(dim), 5}}, nullptr);
}

void compare_counts(const std::string& numpy) {
  compare_other(numpy, {"bernoulli", {0.3}}, [](gsl_rng* rng) { return gsl_ran_bernoulli(rng, 0.3); });
  for (const size_t size : {size_t{5}, size_t{1000}}) {
    std::vector<double> weights(size);
    std::iota(weights.begin(), weights.end(), 1);
    gsl_ran_discrete_t* table = gsl_ran_discrete_preproc(size, weights.data());
    compare_other(numpy, {"categorical", weights, {weights.back()}},
                  [=](gsl_rng* rng) { return gsl_ran_discrete(rng, table); });
    gsl_ran_discrete_free(table);
  }
  for (const unsigned trials : {10U, 1000U, 100000000U}) {
    compare_other(numpy, {"binomial", {1.0 * trials, 0.3}},
                  [=](gsl_rng* rng) { return gsl_ran_binomial(rng, 0.3, trials); });
  }
  for (const double mean : {0.05, 2.0, 50.0, 1e8})
    compare_other(numpy, {"poisson", {mean}}, [=](gsl_rng* rng) { return gsl_ran_poisson(rng, mean); });
  compare_other(numpy, {"hypergeometric", {100, 300, 60}},
                [](gsl_rng* rng) { return gsl_ran_hypergeometric(rng, 100, 300, 60); });
  compare_other(numpy, {"hypergeometric", {1e8, 3e8, 6e7}}, nullptr);  // GSL takes a step for each ball
}

void compare_other_families(const std::string& numpy) {
  std::puts("\n| Family | ns | GSL | NumPy | Ratio to the faster |\n|---|--:|--:|--:|--:|");
  compare_shapes(numpy);
  compare_locations_and_scales(numpy);
  for (const size_t dim : {size_t{2}, size_t{10}, size_t{100}}) compare_ellipses(numpy, dim);
  compare_counts(numpy);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) {
    std::fprintf(stderr, "Usage: bench_families NUMPY_COMMAND\n");
    return EXIT_FAILURE;
  }
  compare_continuous_families(argv[1]);
  compare_other_families(argv[1]);
}
