// The rescaled bootstrap (Rao and Wu 1988; Rao, Wu and Yue 1992). A replicate draws n - 1 of a stratum's n PSUs with
// replacement. One drawn m times has its weights multiplied by 1 + sqrt(1 - f) (m n / (n - 1) - 1).
#include <algorithm>
#include <cmath>
#include <utility>

#include "core/real.hpp"
#include "random/rng.hpp"
#include "survey/replicates/resampling.hpp"

namespace sampling {
namespace {

class RaoWu final : public Replicates {
 public:
  RaoWu(PsuLayout layout, uint64_t seed, size_t count, ReplicateProgress& progress)
      : Replicates(layout.centre, layout.warnings),
        layout_(std::move(layout)),
        counts_(paced_vector<uint8_t>(checked_product({layout_.stage().units, count}, "PSUs x replicates"),
                                      progress.pulse())),
        rebalance_(paced_vector<double>(count, progress.pulse())) {
    Pulse& pulse = progress.pulse();
    const Stage& stage = layout_.stage();
    // The PSUs that are not resampled go to a last pool, which is never drawn from.
    std::vector<Index> pool_of = paced_vector<Index>(stage.units, pulse);
    for (Index psu = 0; psu < stage.units; ++psu) {
      pulse();
      pool_of[psu] = layout_.is_resampled(psu) ? stage.stratum_of_unit[psu] : static_cast<Index>(stage.strata.size());
    }
    const Members pools(stage.units, IndexMap(std::move(pool_of)), stage.strata.size() + 1, pulse);
    for (size_t r = 0; r < count; ++r) {
      Rng rng(seed, r, Purpose::replicate);
      for (size_t h = 0; h < stage.strata.size(); ++h) {
        const std::span<const Index> pool = pools[h];
        // A count is about Poisson with mean 1, so it never nears 255.
        for ([[maybe_unused]] const size_t draw : Paced(std::max<size_t>(pool.size(), 1) - 1, pulse))
          ++counts_[pool[rng.below(pool.size())] * count + r];
      }
      // An adjusted PSU is dropped or doubled, and all PSUs together make up the difference.
      for (const Index psu : layout_.adjusted) {
        pulse(16);
        counts_[psu * count + r] = rng.coin() ? 2 : 0;
        rebalance_[r] -= line_of(psu).at(counts_[psu * count + r]) / real(stage.units);
      }
      progress.advance();
    }
  }

  size_t count() const override { return rebalance_.size(); }

  double scale(size_t /*replicate*/) const override {
    return layout_.inflation / real(centre() == Centre::estimate ? count() : count() - 1);
  }

  void weights(size_t replicate, std::span<const double> full, std::span<double> out, Pulse& pulse) const override {
    for (const size_t row : Paced(full.size(), pulse)) {
      const Index psu = layout_.structure->psu_of_row(row);
      out[row] = full[row] * (1 + line_of(psu).at(counts_[psu * count() + replicate]) + rebalance_[replicate]);
    }
  }

  std::span<const Change> changes(const Scores& scores, ReplicateScratch& scratch) const override {
    const Totals all = layout_.gather(scores, scratch);
    const std::span<Change> changes = scratch.unchanged(*this);
    for (size_t r = 0; r < changes.size(); ++r) changes[r].totals = all * rebalance_[r];
    for (const auto& entry : scratch.psus.entries()) {
      const Line line = line_of(entry.group);
      const Totals totals = entry.value;
      const uint8_t* counts = &counts_[entry.group * changes.size()];
      in_pieces(changes.size(), scratch.pulse, [=](size_t first, size_t size) {
        for (size_t r = first; r < first + size; ++r) changes[r].totals += totals * line.at(counts[r]);
      });
    }
    return changes;
  }

 private:
  // The relative change in a PSU's weights, as a function of its count.
  struct Line {
    double size;
    double per_draw;

    double at(uint8_t count) const { return size * (per_draw * count - 1); }
  };

  Line line_of(Index psu) const {
    const Stratum& stratum = layout_.stratum_of(psu);
    const double size = std::sqrt(1 - stratum.fraction);
    if (layout_.is_resampled(psu)) return {size, stratum.open_units / (stratum.open_units - 1.0)};
    return {std::binary_search(layout_.adjusted.begin(), layout_.adjusted.end(), psu) ? size : 0, 1};
  }

  PsuLayout layout_;
  std::vector<uint8_t> counts_;    // [PSU][replicate]
  std::vector<double> rebalance_;  // a relative change in all weights, for each replicate
};

}  // namespace

std::shared_ptr<const Replicates> rao_wu_bootstrap(PsuLayout layout, uint64_t seed, const Settings& settings,
                                                   ReplicateProgress& progress) {
  return std::make_shared<const RaoWu>(std::move(layout), seed, settings.count("replicates"), progress);
}

}  // namespace sampling
