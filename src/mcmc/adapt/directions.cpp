#include "mcmc/adapt/directions.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "core/error.hpp"
#include "mcmc/adapt/climb.hpp"
#include "mcmc/adapt/turn.hpp"

namespace sampling {
namespace {

// Of the greatest eigenvalue of a correlation matrix to the least.
constexpr double kMildRatio = 4;
// An axis that grew so much in a window may be far from its scale yet, and any turn would stunt it.
constexpr double kUnsettledGrowth = 1e4;

// The eigenvectors of one covariance matrix, with the variances that another gives them. Noise in the first then finds
// no support, and stays out of the result (Lam 2016, doi:10.1214/15-AOS1393).
bool add_cross_validated(const Matrix& fitted, const Matrix& unseen, Matrix& sum, Pulse& pulse) {
  const auto system = eigensystem(fitted, pulse);
  if (!system) return false;
  const Matrix images = product(system->vectors, unseen, pulse);
  for (size_t k = 0; k < sum.rows(); ++k) {
    pulse(sum.values().size());
    const auto direction = system->vectors.row(k);
    double variance = 0;
    for (size_t i = 0; i < sum.rows(); ++i) variance += direction[i] * images(k, i);
    for (size_t i = 0; i < sum.rows(); ++i) {
      for (size_t j = 0; j < sum.rows(); ++j) sum(i, j) += variance / 2 * direction[i] * direction[j];
    }
  }
  return true;
}

// The covariance that two halves share, as correlations and standard deviations.
struct Shape {
  Matrix correlations;
  std::vector<double> scales;
};

std::optional<Shape> shape_of(Matrix first, Matrix second, Pulse& pulse) {
  const size_t dim = first.rows();
  Shape shape{Matrix(dim, dim), std::vector<double>(dim)};
  for (size_t i = 0; i < dim; ++i) shape.scales[i] = std::sqrt((first(i, i) + second(i, i)) / 2);
  for (size_t i = 0; i < dim; ++i) {
    for (size_t j = 0; j < dim; ++j) {
      const double unit = shape.scales[i] * shape.scales[j];
      first(i, j) = unit > 0 ? first(i, j) / unit : real(i == j);
      second(i, j) = unit > 0 ? second(i, j) / unit : real(i == j);
    }
  }
  if (!add_cross_validated(first, second, shape.correlations, pulse)) return {};
  if (!add_cross_validated(second, first, shape.correlations, pulse)) return {};
  return shape;
}

// `conditional` has the standard deviation along each axis with the others held, as its tuned length shows it.
//
// Mild correlation is removed by the symmetric root, which keeps the axes near where they were. Strong correlation may
// be only the drift of a chain on its way to the mass. That would put the drift into every axis of the symmetric root,
// and flatten them all. Principal axes keep it in one, whose length is soon tuned back.
std::optional<Turn> turn_of(Shape shape, std::span<const double> conditional, Pulse& pulse) {
  const size_t dim = conditional.size();
  auto system = eigensystem(shape.correlations, pulse);
  if (!system) return {};
  if (system->values.back() < kMildRatio * system->values.front()) {
    for (size_t i = 0; i < dim; ++i) shape.scales[i] = std::max(shape.scales[i], conditional[i] / 2);
    const Turn turn = principal_turn(*system, shape.scales);
    const Matrix back = transposed(system->vectors);
    return Turn{product(back, turn.forward, pulse), product(back, turn.dual, pulse)};
  }
  // In these units no true covariance has an eigenvalue below 1 / dim.
  for (size_t i = 0; i < dim; ++i) shape.scales[i] = std::clamp(shape.scales[i] / conditional[i], 1.0, 1e4);
  for (size_t i = 0; i < dim; ++i) {
    for (size_t j = 0; j < dim; ++j) shape.correlations(i, j) *= shape.scales[i] * shape.scales[j];
  }
  system = eigensystem(shape.correlations, pulse);
  if (!system) return {};
  for (double& value : system->values) value = std::max(value, 1 / real(dim));
  return principal_turn(*system, conditional);
}

}  // namespace

bool learns_directions(std::optional<bool> wanted, size_t dim, std::string_view instead) {
  if (wanted.value_or(false) && dim > kMostRotated) {
    fail(SAMPLING_LIMIT_EXCEEDED, "Correlations are learned for at most ", kMostRotated,
         " coordinates, and the target has ", dim, ". Use ", in_quotes(instead), ".");
  }
  return dim > 1 && wanted.value_or(dim <= kMostRotatedByDefault);
}

void DirectionLearner::Half::add(const Point& point, const Matrix& duals, std::span<double> scratch) {
  if (count++ == 0) {
    origin.assign(point.position);
    sums.fill(0);
    std::ranges::fill(products.values(), 0);
  }
  for (size_t k = 0; k < scratch.size(); ++k) {
    scratch[k] = duals.rows() == 0 ? point.position[k] - origin[k] : 0;
    for (size_t i = 0; i < duals.rows(); ++i) scratch[k] += duals(k, i) * (point.position[i] - origin[i]);
  }
  for (size_t i = 0; i < scratch.size(); ++i) {
    sums[i] += scratch[i];
    for (size_t j = i; j < scratch.size(); ++j) products(i, j) += scratch[i] * scratch[j];
  }
}

Matrix DirectionLearner::Half::covariance() const {
  Matrix result(sums.size(), sums.size());
  for (size_t i = 0; i < sums.size(); ++i) {
    for (size_t j = i; j < sums.size(); ++j) {
      result(i, j) = result(j, i) = (products(i, j) - sums[i] * sums[j] / real(count)) / (real(count) - 1);
    }
  }
  return result;
}

DirectionLearner::DirectionLearner(const Axes& axes, size_t sweeps, size_t shortest, bool rotate, double budget)
    : dim_(axes.dim()),
      search_(budget, rotate),
      sweeps_(sweeps),
      shortest_(shortest),
      first_lengths_(axes.lengths),
      scratch_(rotate ? dim_ : 0) {
  while (rotate && halves_.size() < 2) halves_.emplace_back(dim_);
  open_window(shortest_);
}

// A window takes in the rest of the sweeps if they would make a shorter one.
void DirectionLearner::open_window(size_t length) {
  const size_t left = sweeps_ - std::min(sweep_, sweeps_);
  start_ = sweep_;
  end_ = left < shortest_ ? start_ : start_ + (left < 2 * length ? left : length);
  for (Half& half : halves_) half.count = 0;
}

void DirectionLearner::observe(const Point& point) noexcept {
  if (sweep_ == start_) first_log_density_ = point.log_density;
  last_log_density_ = point.log_density;
  if (sweep_ < end_ && !halves_.empty()) halves_[2 * sweep_ < start_ + end_ ? 0 : 1].add(point, duals_, scratch_);
  ++sweep_;
}

void DirectionLearner::turn(Axes& axes, double length, Pulse pulse) {
  for (size_t i = 0; i < dim_; ++i) {
    if (axes.lengths[i] > kUnsettledGrowth * first_lengths_[i]) return;
    scratch_[i] = axes.lengths[i] / length;
  }
  auto shape = shape_of(halves_[0].covariance(), halves_[1].covariance(), pulse);
  auto turn = shape ? turn_of(std::move(*shape), scratch_, pulse) : std::nullopt;
  if (!turn) return;
  turn->apply(axes.directions, duals_, pulse);
  std::ranges::fill(axes.lengths, length);
}

bool DirectionLearner::search(Axes& axes, double length, Point& point, Density& density) {
  auto found = search_.run(axes, length, point, density);
  if (!found) return false;
  axes = std::move(found->axes);
  duals_ = std::move(found->duals);
  for (double& each : axes.lengths) each *= length;
  std::ranges::copy(axes.lengths, first_lengths_.begin());
  return true;
}

bool DirectionLearner::renew(Axes& axes, double length, Job& job) {
  if (!due()) return false;
  if (!halves_.empty()) turn(axes, length, Pulse(job));
  std::ranges::copy(axes.lengths, first_lengths_.begin());
  const bool climbing = last_log_density_ > first_log_density_ + least_climb(dim_);
  const size_t last = end_ - start_;
  open_window(climbing ? std::min(last, shortest_ + 2 * dim_) : last + (2 * sweep_ < sweeps_ ? last / 4 : last));
  return true;
}

void DirectionLearner::persist(Archive& archive) {
  archive.field("sweep", sweep_);
  archive.field("start", start_);
  archive.field("end", end_);
  archive.field("first_log_density", first_log_density_);
  archive.field("last_log_density", last_log_density_);
  archive.field("first_lengths", std::span(first_lengths_));
  archive.open("duals");
  duals_.persist(archive, dim_);
  Archive::require(duals_.rows() % dim_ == 0, "some directions are missing");
  archive.open("halves");
  for (Half& half : halves_) archive(half.count, half.origin, half.sums, half.products.values());
  archive.added("search", search_);
}

}  // namespace sampling
