#include "survey/bootstrap/piles.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "core/real.hpp"
#include "numeric/normal.hpp"

namespace sampling {
namespace {

// What some resamples, the rarer kind of those inside and outside a pile, have of each row.
class RowTally {
 public:
  // More resamples than this tell little more.
  static constexpr size_t kEnough = 500;

  RowTally(const Resampler& resampler, Pulse& pulse)
      : resampler_(resampler),
        pulse_(pulse),
        drawn_(paced_vector<int64_t>(resampler.rows(), pulse)),
        rows_(paced_vector<Row>(resampler.rows(), pulse)) {}

  size_t resamples() const { return resamples_; }

  void add(size_t replicate) {
    resampler_.draw(replicate, drawn_, pulse_);
    for (const size_t i : Paced(drawn_.size(), pulse_)) {
      Row& row = rows_[static_cast<size_t>(drawn_[i])];
      ++row.copies;
      if (row.streak == resamples_) ++row.streak;
    }
    ++resamples_;
  }

  // Whether a few rows decide which resamples fall in the pile. The tally is of the share `share` of all resamples.
  //
  // If a pile needs enough copies of k rows out of n, the mean number of copies of each moves away from 1 by about
  // z sqrt(1 / k - 1 / n), where z is the mean of a normal tail of that share. A maximum has k = 1 but for ties, and a
  // tied median has k near n / 2. `least_pull` is the least value of that root that counts as few.
  bool shows_few_rows(bool inside, double share, double least_pull) const {
    const double count = real(resamples_);
    const double rows = real(rows_.size());
    const auto shift_of = [&](const Row& row) { return (inside ? 1 : -1) * (real(row.copies) / count - 1); };
    double shift = 0;
    bool needed = false;
    for (const size_t i : Paced(rows_.size(), pulse_)) {
      const Row& row = rows_[i];
      shift = std::max(shift, shift_of(row));
      // The only row of a stratum is in every resample just once.
      needed = needed || (inside ? row.streak == resamples_ && row.copies > resamples_ : row.copies == 0);
    }
    // By chance a resample lacks a given row once in e times. Few resamples outside a pile mean an interval of hardly
    // any width, so less evidence will do there.
    const double lacks = 1 / std::numbers::e;
    needed = needed && rows * std::pow(inside ? 1 - lacks : lacks, count) < (inside ? 0.001 : 0.05);
    if (needed && !inside) return true;

    const double z = std::exp(-square(normal_quantile(share)) / 2) / std::sqrt(2 * std::numbers::pi) / share;
    const double noise = 1 / std::sqrt(count);
    const bool pulled = shift > noise * (2 + std::sqrt(2 * std::log(rows))) && shift - noise > least_pull * z;
    if (!needed && !pulled) return false;

    // In a small sample a few tied rows can carry even the median to an edge, but only by filling half a resample.
    double filled = 0;
    for (const size_t i : Paced(rows_.size(), pulse_)) {
      if (shift_of(rows_[i]) > shift / 3) filled += inside ? real(rows_[i].copies) / count : 1;
    }
    return filled < 0.42 * rows;
  }

 private:
  struct Row {
    Index copies;
    Index streak;  // how many resamples from the first on all have it
  };

  const Resampler& resampler_;
  Pulse& pulse_;
  std::vector<int64_t> drawn_;
  std::vector<Row> rows_;
  size_t resamples_ = 0;
};

}  // namespace

Piles::Piles(std::span<const double> sorted, double estimate)
    : sorted_(sorted),
      estimate_(estimate),
      rounding_(1e-10 * sorted[sorted.size() - 1 - sorted.size() / 10] - 1e-10 * sorted[sorted.size() / 10]) {}

Piles::Pile Piles::pile_at(double value) const {
  return {static_cast<size_t>(std::ranges::lower_bound(sorted_, value - rounding_) - sorted_.begin()),
          static_cast<size_t>(std::ranges::upper_bound(sorted_, value + rounding_) - sorted_.begin())};
}

double Piles::share_below_estimate() const {
  const Pile pile = pile_at(estimate_);
  return real(pile.first + pile.last) / real(2 * sorted_.size());
}

bool Piles::estimate_is_atom() const {
  const Pile pile = pile_at(estimate_);
  if (pile.size() < 2) return false;
  if (pile.first == 0 || pile.last == sorted_.size()) return true;
  return 10 * pile.size() >= sorted_.size() &&
         pile.size() > pile_at(sorted_[pile.first - 1]).size() + pile_at(sorted_[pile.last]).size();
}

// Where rows set an edge, the next rows set the next value, so that is a pile too.
bool Piles::is_continuous_beside(Pile edge) const {
  constexpr size_t kLooked = 5;
  if (sorted_.size() - edge.size() < kLooked) return false;
  const auto beside = sorted_.subspan(edge.first == 0 ? edge.last : edge.first - kLooked, kLooked);
  return std::ranges::adjacent_find(beside, [this](double a, double b) { return b - a <= rounding_; }) == beside.end();
}

bool Piles::stop_at_edge_of_sample(double tail, const Draws& replicates, size_t output, const Resampler& resampler,
                                   size_t& spare_resamples, Pulse& pulse) const {
  constexpr size_t kFewestToTell = 20;
  if (sorted_.size() < kFewestToTell) return false;
  for (const double side : {-1.0, 1.0}) {
    const double edge = side < 0 ? sorted_.front() : sorted_.back();
    const Pile pile = pile_at(edge);
    const double share = real(pile.size()) / real(sorted_.size());
    const double beyond = side * (estimate_ - edge);
    // No resample passes the estimate, and hardly any reaches it, as with a count of distinct values.
    if (beyond > rounding_ || (beyond >= -rounding_ && share < 0.05)) return true;
    // A limit is already held back by a pile that it does not quite reach. A small pile may be last only by chance.
    if (pile.size() < kFewestToTell || share < 0.4 * tail || is_continuous_beside(pile)) continue;
    if (spare_resamples == 0 && beyond < -rounding_) continue;

    const bool inside = share < 0.5;
    RowTally tally(resampler, pulse);
    for (size_t r = 0; r < replicates.count && tally.resamples() < RowTally::kEnough; ++r) {
      const double value = replicates.point(r)[output];
      pulse();
      if (std::isfinite(value) && (std::abs(value - edge) <= rounding_) == inside) tally.add(r);
    }
    // About 5 rows, or 10 where the estimate is itself at the edge: a range needs those of both ends.
    if (tally.shows_few_rows(inside, std::min(share, 1 - share), beyond >= -rounding_ ? 0.31 : 0.45)) return true;
    spare_resamples -= std::min(spare_resamples, tally.resamples());
  }
  return false;
}

}  // namespace sampling
