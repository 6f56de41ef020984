// Learning, from draws alone, axes along which a target is uncorrelated.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "mcmc/adapt/mass_search.hpp"
#include "mcmc/axes.hpp"
#include "model/density.hpp"

namespace sampling {

// Above the first a default is not to learn directions, since that takes O(dim^2) evaluations.
inline constexpr size_t kMostRotatedByDefault = 100;
inline constexpr size_t kMostRotated = 2048;

// Whether to learn directions, given the caller's choice if there is one. `instead` is the choice that learns none.
bool learns_directions(std::optional<bool> wanted, size_t dim, std::string_view instead);

// Cuts the sweeps of warm-up into windows, and after each turns the directions to suit its draws. A window can lengthen
// a ridge only a few times over, so they grow slowly at first, and not at all while the chain is climbing to the mass.
class DirectionLearner {
 public:
  // The windows fill `sweeps` sweeps. Without `rotate` they only mark time. `budget` is that of the MassSearch.
  DirectionLearner(const Axes& axes, size_t sweeps, size_t shortest, bool rotate, double budget);

  // The search for the mass comes before the first sweep, as a piece of a tuner's work. It returns true if it has moved
  // the point and made each axis `length` standard deviations long.
  bool is_search_due() const { return sweep_ == 0 && search_.due(); }
  bool search(Axes& axes, double length, Point& point, Density& density);

  // After each sweep.
  void observe(const Point& point) noexcept;

  // If a window has ended, begins the next and returns true. The lengths then need tuning afresh. If the axes have
  // turned, each is `length` standard deviations long. If it fails, nothing has changed.
  bool renew(Axes& axes, double length, Job& job);

  void persist(Archive& archive);

 private:
  // Sums over half a window, of the draws' displacements from its first, as multiples of the directions.
  struct Half {
    explicit Half(size_t dim) : origin(dim), sums(dim), products(dim, dim) {}

    void add(const Point& point, const Matrix& duals, std::span<double> scratch);
    Matrix covariance() const;

    size_t count = 0;
    Vector origin;
    Vector sums;
    Matrix products;  // the upper triangle
  };

  bool due() const { return end_ > start_ && sweep_ >= end_; }
  void open_window(size_t length);
  void turn(Axes& axes, double length, Pulse pulse);

  size_t dim_;
  MassSearch search_;
  size_t sweeps_;
  size_t shortest_;
  size_t sweep_ = 0;
  size_t start_ = 0;
  size_t end_ = 0;
  double first_log_density_ = 0;
  double last_log_density_ = 0;
  std::vector<double> first_lengths_;
  Matrix duals_;              // rows that measure a displacement along each direction; empty before the first turn
  std::vector<Half> halves_;  // two, or none
  std::vector<double> scratch_;
};

}  // namespace sampling
