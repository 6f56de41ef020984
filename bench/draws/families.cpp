// Bulk draws beside GSL, NumPy, libstdc++, rand_distr and Intel MKL.
// Usage: bench_families NUMPY_COMMAND
// The command gets a family and its parameters, and prints NumPy's nanoseconds for each draw.
#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>
#include <mkl_vsl.h>

#include <cstring>
#include <ext/random>

#include "../rust_peers/peers.h"
#include "timing.hpp"

namespace {

using GslDraw = std::function<double(gsl_rng*)>;
using MklFill = std::function<int(VSLStreamStatePtr, int, double*)>;

// With the faster of its two quickest generators.
double with_gsl(const auto& draw) {
  double best = HUGE_VAL;
  for (const gsl_rng_type* type : {gsl_rng_taus2, gsl_rng_gfsr4}) {
    gsl_rng* rng = gsl_rng_alloc(type);
    best = std::min(best, one_by_one([&] { return draw(rng); }));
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
  Family(const char* name, const std::vector<double>& parameters) : label(name) {
    for (const double parameter : parameters) label += formatted(" %.10g", parameter);
    call(sampling_distribution_new, name, parameters.size(), parameters.data(), &distribution_);
  }
  Family(const Family&) = delete;
  Family& operator=(const Family&) = delete;
  ~Family() { sampling_distribution_free(distribution_); }

  double time() const { return with_ours(distribution_); }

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

void compare_other(const std::string& numpy, const Family& family, const GslDraw& gsl) {
  const Contest contest(3, {[&] { return family.time(); }, [&] { return gsl ? with_gsl(gsl) : HUGE_VAL; },
                            [&] { return number_from(numpy + " " + family.label); }});
  std::printf("| %s | %.1f | %s | %.1f | %s |\n", family.label.c_str(), contest.cost(0),
              gsl ? formatted("%.1f", contest.cost(1)).c_str() : "", contest.cost(2), contest.ratio({1, 2}).c_str());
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

void compare_other_families(const std::string& numpy) {
  std::puts("\n| Family | ns | GSL | NumPy | Ratio to the faster |\n|---|--:|--:|--:|--:|");
  compare_other(numpy, {"beta", {2, 5}}, [](gsl_rng* rng) { return gsl_ran_beta(rng, 2, 5); });
  for (const unsigned trials : {10U, 1000U, 100000000U}) {
    compare_other(numpy, {"binomial", {1.0 * trials, 0.3}},
                  [=](gsl_rng* rng) { return gsl_ran_binomial(rng, 0.3, trials); });
  }
  for (const double mean : {2.0, 50.0, 1e8})
    compare_other(numpy, {"poisson", {mean}}, [=](gsl_rng* rng) { return gsl_ran_poisson(rng, mean); });
  compare_other(numpy, {"hypergeometric", {100, 300, 60}},
                [](gsl_rng* rng) { return gsl_ran_hypergeometric(rng, 100, 300, 60); });
  compare_other(numpy, {"hypergeometric", {1e8, 3e8, 6e7}}, nullptr);  // GSL takes a step for each ball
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
