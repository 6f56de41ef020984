#include "mcmc/adapt/correlation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "mcmc/adapt/scales.hpp"
#include "numeric/linear_algebra.hpp"

namespace sampling {
namespace {

constexpr double kRidge = 1e-7;

// As shares of a leapfrog step with a cheap gradient. The first includes a margin for noise in the fit.
constexpr double kCorrectionCost = 0.2;
constexpr double kDirectionCost = 0.02;
// Up to here even a dense correction is cheap.
constexpr size_t kSmallDim = 64;

// Draws and gradients as rows, centred, and scaled so that the diagonal metric becomes the identity.
struct Sample {
  Matrix draws;
  Matrix gradients;
};

Sample sample_of(const History& history, std::span<const size_t> ages, std::span<const double> scales, Pulse& pulse) {
  Sample sample{Matrix(ages.size(), scales.size(), pulse), Matrix(ages.size(), scales.size(), pulse)};
  for (size_t i = 0; i < ages.size(); ++i) {
    pulse(2 * scales.size());
    const auto position = history.position(ages[i]);
    const auto gradient = history.gradient(ages[i]);
    for (size_t j = 0; j < scales.size(); ++j) {
      sample.draws(i, j) = position[j] / scales[j];
      sample.gradients(i, j) = gradient[j] * scales[j];
    }
  }
  centre_columns(sample.draws, pulse);
  centre_columns(sample.gradients, pulse);
  return sample;
}

// The ridge sends a direction that the sample does not reach to eigenvalue 1.
Matrix ridged_covariance(const Matrix& rows, Pulse& pulse) {
  Matrix covariance = cross_product(rows, pulse);
  for (double& entry : covariance.values()) entry /= real(rows.rows() - 1);
  for (size_t i = 0; i < covariance.rows(); ++i) covariance(i, i) += kRidge;
  return covariance;
}

// With gradients, the S with S Cov(g) S = Cov(x), which has the least Fisher divergence. For a normal target that is
// the covariance itself as soon as there are more draws than coordinates.
std::optional<Eigensystem> spectrum_of(const Sample& sample, Evidence evidence, Pulse& pulse) {
  if (evidence == Evidence::draws) return eigensystem(ridged_covariance(sample.draws, pulse), pulse);
  const auto matrix =
      solve_riccati(ridged_covariance(sample.gradients, pulse), ridged_covariance(sample.draws, pulse), pulse);
  return matrix ? eigensystem(*matrix, pulse) : std::nullopt;
}

// A few draws of many coordinates span a small space, and the fit is done within it.
std::optional<Eigensystem> spectrum_within_span(const Sample& sample, Evidence evidence, Pulse& pulse) {
  if (2 * sample.draws.rows() >= sample.draws.columns()) return spectrum_of(sample, evidence, pulse);
  const Matrix basis = orthonormal_rows(sample.draws, sample.gradients, pulse);
  if (basis.rows() == 0) return std::nullopt;
  auto spectrum = spectrum_of(
      {inner_products(sample.draws, basis, pulse), inner_products(sample.gradients, basis, pulse)}, evidence, pulse);
  if (spectrum) spectrum->vectors = product(spectrum->vectors, basis, pulse);
  return spectrum;
}

std::vector<double> variances_along(const Matrix& directions, const Matrix& rows, Pulse& pulse) {
  const Matrix projections = inner_products(directions, rows, pulse);
  std::vector<double> variances(directions.rows());
  for (size_t k = 0; k < variances.size(); ++k) {
    for (const double projection : projections.row(k)) variances[k] += square(projection) / real(rows.rows() - 1);
  }
  return variances;
}

// Few draws show structure that is not there. So each eigenvalue is measured again on draws that the fit has not seen,
// and goes only as far from 1 as both measures agree.
void confirm(Eigensystem& spectrum, const Sample& unseen, Evidence evidence, Pulse& pulse) {
  const auto of_draws = variances_along(spectrum.vectors, unseen.draws, pulse);
  const auto of_gradients = variances_along(spectrum.vectors, unseen.gradients, pulse);
  for (size_t k = 0; k < spectrum.values.size(); ++k) {
    const double again = evidence == Evidence::draws ? of_draws[k] : std::sqrt(of_draws[k] / of_gradients[k]);
    double& value = spectrum.values[k];
    value = again > 0 && value > 0 ? std::clamp(again, std::min(value, 1.0), std::max(value, 1.0)) : 1;
  }
}

void apply_ceiling(Eigensystem& spectrum, const Sample& sample, Pulse& pulse) {
  const auto variances = variances_along(spectrum.vectors, sample.draws, pulse);
  for (size_t k = 0; k < variances.size(); ++k) {
    const double ceiling = std::max(1.0, variance_ceiling(variances[k], sample.draws.rows()));
    double& value = spectrum.values[k];
    value = value > 0 ? std::min(value, ceiling) : 1;  // rounding can swamp the least of a very wide spectrum
  }
}

double distortion(double eigenvalue) { return std::abs(std::log(eigenvalue)); }

// Of eigenvalues in falling order of distortion, how many to correct for the least cost of an effective draw.
// Its leapfrog steps grow as sqrt(max L) (sum of L^-2)^(1/4) over those left uncorrected (Langmore et al.,
// arXiv:1905.09813), and each direction makes a step dearer.
size_t rank_that_pays(std::span<const double> eigenvalues, size_t dim, size_t draws) {
  // Fewer draws than coordinates show only the ends of the spectrum, and correcting all they show gains little.
  const size_t most = draws > dim || dim <= kSmallDim ? dim : draws / 4;
  // If the spectrum is still wide beyond those, their directions are blurred with the rest, which stays almost as long.
  const double beyond = most < eigenvalues.size() ? std::ranges::max(eigenvalues.subspan(most)) : 1;
  // Among many coordinates a U-turn comes before a long direction is crossed, so that takes a random walk's time.
  const double exponent = 1 - 50 / (100 + real(dim));
  size_t best_rank = 0;
  double best_cost = kInfinity;
  double largest = 1;
  double stiffness = real(dim);
  for (size_t rank = eigenvalues.size();; --rank) {
    const double overhead = rank == 0 ? 0 : kCorrectionCost + real(std::min(rank, dim / 2)) * kDirectionCost;
    const double cost =
        std::pow(std::max(largest, std::pow(beyond, 1.5)), exponent) * std::sqrt(std::sqrt(stiffness)) * (1 + overhead);
    if (rank <= most && cost <= best_cost) {
      best_cost = cost;
      best_rank = rank;
    }
    if (rank == 0) return best_rank;
    largest = std::max(largest, eigenvalues[rank - 1]);
    stiffness += 1 / square(eigenvalues[rank - 1]) - 1;
  }
}

Eigensystem chosen_directions(const Eigensystem& spectrum, MetricKind kind, size_t draws) {
  std::vector<size_t> order(spectrum.values.size());
  std::iota(order.begin(), order.end(), size_t{0});
  std::sort(order.begin(), order.end(), [&](size_t a, size_t b) {
    return std::pair(distortion(spectrum.values[a]), a) > std::pair(distortion(spectrum.values[b]), b);
  });
  Eigensystem chosen;
  for (const size_t k : order) {
    if (kind == MetricKind::low_rank && distortion(spectrum.values[k]) <= distortion(2)) break;
    chosen.values.push_back(spectrum.values[k]);
  }
  const size_t dim = spectrum.vectors.columns();
  if (kind == MetricKind::automatic) chosen.values.resize(rank_that_pays(chosen.values, dim, draws));
  chosen.vectors = Matrix(chosen.values.size(), dim);
  for (size_t k = 0; k < chosen.values.size(); ++k) {
    std::copy_n(spectrum.vectors.row(order[k]).begin(), dim, chosen.vectors.row(k).begin());
  }
  return chosen;
}

}  // namespace

std::optional<Metric> fit_metric(const History& history, size_t window, size_t count, std::span<const double> scales,
                                 MetricKind kind, Evidence evidence, Pulse& pulse) {
  const bool scarce = count < 4 * history.dim();
  ScaleEstimator diagonal(history.dim(), evidence);
  std::vector<size_t> seen;
  std::vector<size_t> unseen;
  for (size_t age = 0; age < window; ++age, pulse(2 * history.dim()))
    diagonal.add(history.position(age), history.gradient(age));
  // A fit that has seen the chain's present point suits that point too well, and the next step leaves equilibrium.
  for (size_t i = 0; i < count; ++i) {
    const size_t age = i * window / count;
    (scarce && (i % 4 == 0 || age < std::min<size_t>(8, window / 16)) ? unseen : seen).push_back(age);
  }
  std::vector<double> new_scales(scales.begin(), scales.end());
  diagonal.estimate(new_scales);

  const Sample sample = sample_of(history, seen, new_scales, pulse);
  auto spectrum = spectrum_within_span(sample, evidence, pulse);
  if (!spectrum) return std::nullopt;
  if (scarce) confirm(*spectrum, sample_of(history, unseen, new_scales, pulse), evidence, pulse);
  apply_ceiling(*spectrum, sample, pulse);
  return Metric(new_scales, chosen_directions(*spectrum, kind, seen.size()), pulse);
}

}  // namespace sampling
