#include "montecarlo/jumps.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/real.hpp"

namespace sampling {
namespace {

// The integrand along one coordinate: its mean in each of some equal cells, by each scramble. A scramble of m points
// has one in each of m cells, and the other coordinates average out as cells are joined.
class Profile {
 public:
  Profile(size_t cells, size_t scrambles) : cells_(cells), scrambles_(scrambles), means_(cells * scrambles) {}

  size_t cells() const { return cells_; }
  double& at(size_t cell, size_t scramble) { return means_[cell * scrambles_ + scramble]; }
  double at(size_t cell, size_t scramble) const { return means_[cell * scrambles_ + scramble]; }

  // For one with twice the cells.
  void join_cells_of(const Profile& finer) {
    for (size_t cell = 0; cell < cells_; ++cell) {
      for (size_t r = 0; r < scrambles_; ++r) at(cell, r) = (finer.at(2 * cell, r) + finer.at(2 * cell + 1, r)) / 2;
    }
  }

  struct Step {
    double size;
    double variance;
  };

  // From the two cells on each side of one. It equals a jump within that cell, and is 0 for any parabola.
  Step step_across(size_t cell) const {
    double sum = 0;
    double squares = 0;
    for (size_t r = 0; r < scrambles_; ++r) {
      const double step = 2 * (at(cell + 1, r) - at(cell - 1, r)) - (at(cell + 2, r) - at(cell - 2, r));
      sum += step;
      squares += square(step);
    }
    const double n = real(scrambles_);
    return {std::abs(sum) / n, (squares - square(sum) / n) / (n * (n - 1))};
  }

  // Across the cells from `first` to `last`, or the nearest that have a step, with so many standard errors added.
  double largest_step(size_t first, size_t last, double errors) const {
    double largest = 0;
    for (size_t cell = first; cell <= last; ++cell) {
      const Step step = step_across(std::clamp<size_t>(cell, 2, cells_ - 3));
      largest = std::max(largest, step.size + errors * std::sqrt(std::max(step.variance, 0.0)));
    }
    return largest;
  }

  // Of all the means in some cells.
  double variance_in(size_t first, size_t count) const {
    double sum = 0;
    double squares = 0;
    for (const double mean : std::span(means_).subspan(first * scrambles_, count * scrambles_)) {
      sum += mean;
      squares += square(mean);
    }
    return squares / real(count * scrambles_) - square(sum / real(count * scrambles_));
  }

 private:
  size_t cells_;
  size_t scrambles_;
  std::vector<double> means_;
};

// A step is a jump if the scrambles agree on it, and if it keeps its size when the cells are twice or half as wide.
// That of a kink is in proportion to the width, and that of a smooth function to its cube. Each profile has half the
// cells of the one before.
double jump_across(size_t cell, std::span<const Profile> profiles, size_t level) {
  constexpr double kStandardErrors = 5;
  constexpr double kRounding = 1e-12;
  const Profile::Step step = profiles[level].step_across(cell);
  if (step.size < kRounding || square(step.size) <= square(kStandardErrors) * step.variance) return 0;
  const bool widest = level + 1 == profiles.size();
  const double wider = widest ? step.size : profiles[level + 1].largest_step(cell / 2 - 1, cell / 2 + 1, 0);
  if (step.size < 0.7 * wider || step.size > 2.5 * wider) return 0;
  if (level > 0 && profiles[level - 1].largest_step(2 * cell - 1, 2 * cell + 2, 2) < 0.7 * step.size) return 0;
  // A jump of J for a share q of the other coordinates moves the mean by q J, and the variance by q (1 - q) J^2.
  const auto variance_in = [&](size_t wide) { return profiles.front().variance_in(wide << level, size_t{1} << level); };
  return step.size + std::abs(variance_in(cell + 1) - variance_in(cell - 1)) / step.size;
}

// Narrow cells tell a jump from a steep slope, and wide ones tell it from noise.
double largest_jump_along(std::span<Profile> profiles) {
  for (size_t level = 1; level < profiles.size(); ++level) profiles[level].join_cells_of(profiles[level - 1]);
  double largest = 0;
  for (size_t level = 0; level < std::max<size_t>(profiles.size() - 1, 1); ++level) {
    for (size_t cell = 2; cell + 2 < profiles[level].cells(); ++cell)
      largest = std::max(largest, jump_across(cell, profiles, level));
  }
  return largest;
}

}  // namespace

double largest_jump(std::span<const ScrambledSobol> scrambles, std::span<const double> values, Pulse& pulse) {
  const size_t count = values.size() / scrambles.size();
  std::vector<Profile> profiles;
  for (size_t cells = count; cells >= kLeastPointsForJumps; cells /= 2) profiles.emplace_back(cells, scrambles.size());
  std::vector<uint32_t> cells(count);
  double largest = 0;
  for (size_t coordinate = 0; coordinate < scrambles.front().dim(); ++coordinate) {
    for (size_t r = 0; r < scrambles.size(); ++r) {
      scrambles[r].locate(coordinate, cells);
      for (size_t i = 0; i < count; ++i) profiles.front().at(cells[i], r) = values[r * count + i];
    }
    largest = std::max(largest, largest_jump_along(profiles));
    pulse(2 * values.size());
  }
  return largest;
}

}  // namespace sampling
