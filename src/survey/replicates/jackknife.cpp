// The delete-one-PSU jackknife. A replicate gives one PSU weight 0, and shares that weight among the rest of its
// stratum. Nothing is stored for each replicate, and a domain costs as much as its rows however many replicates there
// are.
#include <utility>

#include "core/real.hpp"
#include "survey/replicates/resampling.hpp"

namespace sampling {
namespace {

class Jackknife final : public Replicates {
 public:
  Jackknife(PsuLayout layout, Pulse& pulse) : Replicates(layout.centre, layout.warnings), layout_(std::move(layout)) {
    for (Index psu = 0; psu < layout_.stage().units; ++psu) {
      pulse();
      if (layout_.is_resampled(psu)) deleted_.push_back(psu);
    }
    resampled_ = deleted_.size();
    for (const size_t r : Paced(resampled_, pulse)) resampled_scale_ += scale(r);
    deleted_.insert(deleted_.end(), layout_.adjusted.begin(), layout_.adjusted.end());
  }

  size_t count() const override { return deleted_.size(); }
  double scale(size_t replicate) const override { return scale_in(layout_.stratum_of(deleted_[replicate])); }

  void weights(size_t replicate, std::span<const double> full, std::span<double> out, Pulse& pulse) const override {
    const Index deleted = deleted_[replicate];
    const Stratum& stratum = layout_.stratum_of(deleted);
    const double raised = pool(stratum) / (pool(stratum) - 1);
    for (const size_t row : Paced(full.size(), pulse)) {
      const Index psu = layout_.structure->psu_of_row(row);
      const bool shares = stratum.is_lonely() || (&layout_.stratum_of(psu) == &stratum && layout_.is_resampled(psu));
      out[row] = psu == deleted ? 0 : shares ? raised * full[row] : full[row];
    }
  }

  std::span<const Change> changes(const Scores& scores, ReplicateScratch& scratch) const override {
    const Totals all = layout_.gather(scores, scratch);
    const IndexMap& stratum_of_psu = layout_.stage().stratum_of_unit;
    std::vector<Change>& changes = scratch.changes;
    changes.clear();
    changes.reserve(scratch.psus.entries().size() + scratch.strata.entries().size() + layout_.adjusted.size() + 1);
    const auto add = [&](const Stratum& stratum, const Totals& pooled, const Totals& deleted, double replicates) {
      scratch.pulse();
      const double n = pool(stratum);
      if (replicates > 0)
        changes.push_back({(pooled - deleted * n) * (1 / (n - 1)), replicates, replicates * scale_in(stratum)});
    };
    for (const auto& [psu, totals] : scratch.psus.entries()) {
      if (layout_.is_resampled(psu))
        add(layout_.stratum_of(psu), scratch.strata[stratum_of_psu[psu]].totals, totals, 1);
    }
    Change elsewhere{{}, real(resampled_), resampled_scale_};  // deleting in a stratum that the domain does not touch
    for (const auto& [h, part] : scratch.strata.entries()) {
      const Stratum& stratum = layout_.stage().strata[h];
      add(stratum, part.totals, {}, stratum.open_units - part.psus);
      elsewhere.replicates -= stratum.open_units;
      elsewhere.scale -= stratum.open_units * scale_in(stratum);
    }
    if (elsewhere.replicates > 0) changes.push_back(elsewhere);
    for (const Index psu : layout_.adjusted) add(layout_.stratum_of(psu), all, scratch.psus[psu], 1);
    return changes;
  }

 private:
  // How many PSUs a deleted one is compared with, itself included.
  double pool(const Stratum& stratum) const {
    return stratum.is_lonely() ? real(layout_.stage().units) : stratum.open_units;
  }

  // Either way the variance of a total equals the linearised one.
  double scale_in(const Stratum& stratum) const {
    const double shrink = 1 - 1 / pool(stratum);
    return layout_.inflation * (1 - stratum.fraction) * (stratum.is_lonely() ? square(shrink) : shrink);
  }

  PsuLayout layout_;
  std::vector<Index> deleted_;  // the PSU of each replicate, with the adjusted ones last
  size_t resampled_ = 0;
  double resampled_scale_ = 0;
};

}  // namespace

std::shared_ptr<const Replicates> jackknife(PsuLayout layout, uint64_t /*seed*/, const Settings& /*settings*/,
                                            ReplicateProgress& progress) {
  return std::make_shared<const Jackknife>(std::move(layout), progress.pulse());
}

}  // namespace sampling
