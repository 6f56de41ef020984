#include "diagnostics/screen.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <numeric>
#include <utility>

#include "diagnostics/convergence.hpp"
#include "diagnostics/coordinate.hpp"

namespace sampling {
namespace {

constexpr size_t kSideBySide = 504;  // coordinates, whose sums then fit the first-level cache without colliding
constexpr size_t kScreenProbes = 64;
constexpr size_t kBatchesInHalf = 10;
// A pass needs this many times the ESS that a warning asks for, and under half of the variance between half chains
// that would make R-hat 1.01.
constexpr double kEssMargin = 2;
constexpr double kMostBetweenHalves = 0.008;

// Ranks need a sort, so these stand in for them: the draw cut to its tails' thresholds, the square of that, and whether
// the draw is in each tail.
constexpr size_t kFeatures = 4;
using Columns = std::array<double, kSideBySide>;
using FeatureSums = std::array<Columns, kFeatures>;

class Screen {
 public:
  Screen(const Draws& draws, size_t first, Pulse& pulse)
      : draws_(draws),
        first_(first),
        width_(std::min(kSideBySide, draws.dim() - first)),
        batch_(draws.count / 2 / kBatchesInHalf) {
    place_thresholds();
    for (size_t half = 0; half < 2 * draws.chains; ++half) {
      const size_t begin = half / 2 * draws.count + half % 2 * (draws.count - kBatchesInHalf * batch_);
      for (size_t batch = 0; batch < kBatchesInHalf; ++batch) {
        for (size_t draw = 0; draw < batch_; ++draw) {
          add_draw(row(begin + batch * batch_ + draw));
          pulse(width_);
        }
        pool(of_batch_, of_half_, batch_squares_);
      }
      pool(of_half_, totals_, half_squares_);
    }
  }

  bool passes(size_t column) const {
    const double halves = 2 * real(draws_.chains);
    const double batches = halves * kBatchesInHalf;
    const double n = batches * real(batch_);
    const std::array squares{totals_[1][column], fourth_powers_[column], totals_[2][column], totals_[3][column]};
    for (size_t f = 0; f < kFeatures; ++f) {
      const auto variance_of_means = [&](double sum_of_squared_sums, double groups) {
        return (sum_of_squared_sums * groups - square(totals_[f][column])) / square(n) * groups / (groups - 1);
      };
      const double variance = variance_of_means(squares[f], n);
      const double ess = batches * variance / variance_of_means(batch_squares_[f][column], batches);
      const double between = variance_of_means(half_squares_[f][column], halves) / variance - halves / n;
      if (!(ess > kEssMargin * real(kLeastEssPerChain * draws_.chains) && between < kMostBetweenHalves)) return false;
    }
    return true;
  }

 private:
  const double* row(size_t draw) const { return draws_.point(draw).data() + first_; }

  // The third least and third greatest of some draws are near the quantiles at 5% and 95%.
  void place_thresholds() {
    for (const double sign : {1, -1}) {
      std::array<Columns, 3> least{};
      for (Columns& each : least) each.fill(kInfinity);
      for (size_t probe = 0; probe < kScreenProbes; ++probe) {
        const double* values = row(probe * draws_.size() / kScreenProbes);
        for (size_t i = 0; i < width_; ++i) {
          const double value = sign * values[i];
          least[2][i] = std::min(least[2][i], std::max(least[1][i], value));
          least[1][i] = std::min(least[1][i], std::max(least[0][i], value));
          least[0][i] = std::min(least[0][i], value);
        }
      }
      for (size_t i = 0; i < width_; ++i) {
        centres_[i] += sign * least[2][i] / 2;
        units_[i] -= least[2][i] / 2;
      }
    }
    for (size_t i = 0; i < width_; ++i) units_[i] = 1 / units_[i];
  }

  // It has no comparison, which would keep the loop from being vectorised.
  void add_draw(const double* __restrict values) {
    for (size_t i = 0; i < width_; ++i) {
      const double scaled = (values[i] - centres_[i]) * units_[i];
      const double cut = (std::abs(scaled + 1) - std::abs(scaled - 1)) / 2;
      of_batch_[0][i] += cut;
      of_batch_[1][i] += square(cut);
      fourth_powers_[i] += square(square(cut));
      of_batch_[2][i] += 0.5 - std::copysign(0.5, scaled + 1);
      of_batch_[3][i] += 0.5 + std::copysign(0.5, scaled - 1);
    }
  }

  // Empties the part.
  void pool(FeatureSums& part, FeatureSums& sums, FeatureSums& squares) const {
    for (size_t f = 0; f < kFeatures; ++f) {
      for (size_t i = 0; i < width_; ++i) {
        sums[f][i] += part[f][i];
        squares[f][i] += square(std::exchange(part[f][i], 0));
      }
    }
  }

  const Draws& draws_;
  size_t first_;
  size_t width_;
  size_t batch_;
  Columns centres_{};
  Columns units_{};
  Columns fourth_powers_{};
  FeatureSums of_batch_{};
  FeatureSums of_half_{};
  FeatureSums totals_{};
  FeatureSums batch_squares_{};
  FeatureSums half_squares_{};
};

bool ends_where_it_began(const Draws& draws, size_t coordinate) {
  for (size_t first = 0; first < draws.size(); first += draws.count) {
    if (draws.point(first)[coordinate] == draws.point(first + draws.count - 1)[coordinate]) return true;
  }
  return false;
}

}  // namespace

std::vector<size_t> doubtful_coordinates(const Draws& draws, Pulse pulse) {
  std::vector<size_t> doubtful;
  if (real(draws.count) < kEssMargin * kLeastEssPerChain) {
    doubtful.resize(draws.dim());
    std::iota(doubtful.begin(), doubtful.end(), size_t{0});
    return doubtful;
  }
  for (size_t first = 0; first < draws.dim(); first += kSideBySide) {
    const auto screen = std::make_unique<const Screen>(draws, first, pulse);
    for (size_t i = first; i < std::min(first + kSideBySide, draws.dim()); ++i) {
      if (!screen->passes(i - first) || ends_where_it_began(draws, i) || on_separate_lattices(draws, i))
        doubtful.push_back(i);
    }
  }
  return doubtful;
}

}  // namespace sampling
