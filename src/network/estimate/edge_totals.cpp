// An edge is sampled if the first stage draws it, its source, either of its ends, or both. So each has a set of one or
// two units, and two sets share none, one or all.

#include "core/paced.hpp"
#include "network/estimate/horvitz_thompson.hpp"
#include "network/estimate/inclusion.hpp"
#include "network/estimate/weighing.hpp"

namespace sampling {
namespace {

// Totals of scores by a key, for the sum of their squares.
class Tally {
 public:
  explicit Tally(Pulse& pulse) : pulse_(pulse) {}

  uint32_t add(uint64_t key, double score) {
    pulse_(ShardedMap::kWork);
    const uint32_t place = places_.find_or_add(key, static_cast<uint32_t>(totals_.size()));
    if (place == totals_.size()) paced_push(totals_, 0.0, pulse_);
    totals_[place] += score;
    return place;
  }

  double squares() const { return total_of_squares(totals_, pulse_); }

 private:
  Pulse& pulse_;
  ShardedMap places_;
  std::vector<double> totals_;
};

bool is_induced(const NetworkSample& sample) {
  return sample.basis.kind == Basis::Kind::nodes && sample.edges.choice == EdgeChoice::induced;
}

class EdgeTotals final : public HorvitzThompson {
 public:
  EdgeTotals(const NetworkSample& sample, Pulse& pulse)
      : sample_(sample),
        units_(sample.basis.kind == Basis::Kind::edges || (sample.graph->directed() && !is_induced(sample)) ? 1 : 2),
        inclusion_(sample.basis.first, is_induced(sample) ? Needs::all : Needs::any, units_, pulse) {
    weights = paced_vector(sample.edges.size(), pulse, 1 / inclusion_.probability(units_));
    const size_t drawn = sample.basis.kind == Basis::Kind::nodes ? weights.size() : sample.edges.followed_count();
    paced_for(weights.size() - drawn, pulse, [&](size_t i) { weights[drawn + i] = 0; });
    if (is_induced(sample)) fewest_units = 4;
  }

  // The squares by unit count each pair of edges once for each unit that they share.
  double variance(std::span<const double> scores, Pulse& pulse) const override {
    Tally by_unit(pulse);
    Tally by_set(pulse);
    for (size_t edge = 0; edge < scores.size(); ++edge) {
      const auto end = [&](size_t k) {
        return by_unit.add(static_cast<uint64_t>(sample_.edges.ids()[2 * edge + k]), scores[edge]);
      };
      if (units_ == 2) {
        by_set.add(key_of({end(0), end(1)}, false), scores[edge]);
      } else {
        by_set.add(sample_.basis.kind == Basis::Kind::edges ? edge : end(0), scores[edge]);
      }
    }
    const double sharing_all = by_set.squares();
    const double sharing_half = units_ == 2 ? by_unit.squares() - 2 * sharing_all : 0;
    const double sharing_none = square(total_of(scores, pulse)) - sharing_all - sharing_half;
    return inclusion_.pair_factor(units_, units_, units_) * sharing_all +
           inclusion_.pair_factor(units_, units_, 1) * sharing_half +
           inclusion_.pair_factor(units_, units_, 0) * sharing_none;
  }

 private:
  const NetworkSample& sample_;
  size_t units_;
  Inclusion inclusion_;
};

}  // namespace

std::unique_ptr<HorvitzThompson> over_edges(const NetworkSample& sample, Pulse& pulse) {
  if (sample.basis.kind == Basis::Kind::nodes && sample.edges.choice == EdgeChoice::followed) {
    fail(SAMPLING_INVALID_ARGUMENT,
         "The sample lists no edges. Draw it with \"edge_set\" set to \"induced\" or \"star\".");
  }
  if (sample.unlisted > 0 && sample.edges.choice == EdgeChoice::star) {
    fail(SAMPLING_BAD_DESIGN,
         "Some nodes could not be listed, so a star's edges have unknown chances. Set \"edge_set\" to \"induced\".");
  }
  if (is_induced(sample) && std::isnan(sample.basis.first.probability) && sample.basis.first.size < 2) {
    fail(SAMPLING_BAD_DESIGN, "A sample of one node can induce no edge. Draw more, or set \"edge_set\" to \"star\".");
  }
  return std::make_unique<EdgeTotals>(sample, pulse);
}

}  // namespace sampling
