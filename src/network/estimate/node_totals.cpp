// A node is sampled if the first stage draws any of a set of units: itself, its edges, or itself and those who name it.
#include <map>
#include <utility>

#include "core/paced.hpp"
#include "network/estimate/horvitz_thompson.hpp"
#include "network/estimate/inclusion.hpp"
#include "network/stored_graph.hpp"
#include "numeric/sums.hpp"

namespace sampling {
namespace {

void for_each_unit(const NetworkSample& sample, Node node, Pulse& pulse, const auto& visit_unit) {
  const auto visit = [&](uint64_t unit) {
    pulse(ShardedMap::kWork);
    visit_unit(unit);
  };
  const Graph& graph = *sample.graph;
  const std::span<const Node> sources = graph.stored() ? graph.stored()->sources(node) : graph.neighbors(node);
  if (sample.basis.kind != Basis::Kind::edges) visit(node);
  if (sample.basis.kind == Basis::Kind::nodes) return;
  for (const Node source : sources)
    visit(sample.basis.kind == Basis::Kind::edges ? key_of({source, node}, graph.directed()) : source);
  if (sample.basis.kind != Basis::Kind::edges || !graph.directed()) return;
  for (const Node neighbor : graph.neighbors(node)) visit(key_of({node, neighbor}, true));
}

std::vector<size_t> set_sizes(const NetworkSample& sample, Pulse& pulse) {
  std::vector<size_t> sizes = paced_vector(sample.rows(), pulse, size_t{0});
  for (size_t row = 0; row < sizes.size(); ++row)
    for_each_unit(sample, sample.nodes[row], pulse, [&](uint64_t) { ++sizes[row]; });
  return sizes;
}

// Each pair of rows that share a unit is a step of the variance, so a hub can make that take days.
void require_few_meetings(const NetworkSample& sample, Pulse& pulse) {
  ShardedMap holders;
  size_t meetings = 0;
  for (const Node node : sample.nodes)
    for_each_unit(sample, node, pulse, [&](uint64_t unit) { meetings += holders.find_or_add(unit, 0)++; });
  within_limit(meetings, size_t{1} << 35, "The number of pairs of members who share a neighbor");
}

// The sum over all pairs of rows is first taken as if no two sets met, which needs only the total for each size of set.
// Then the pairs that do meet are corrected.
class NodeTotals final : public HorvitzThompson {
 public:
  NodeTotals(const NetworkSample& sample, Pulse& pulse)
      : sample_(sample),
        sizes_(set_sizes(sample, pulse)),
        inclusion_(sample.basis.first, Needs::any, sizes_.empty() ? 0 : std::ranges::max(sizes_), pulse) {
    weights.reserve(sizes_.size());
    paced_for(sizes_.size(), pulse, [&](size_t row) { weights.push_back(1 / inclusion_.probability(sizes_[row])); });
  }

  double variance(std::span<const double> scores, Pulse& pulse) const override {
    if (sample_.basis.kind == Basis::Kind::one_wave) require_few_meetings(sample_, pulse);
    std::map<size_t, double> by_size;
    paced_for(sizes_.size(), pulse, [&](size_t row) { by_size[sizes_[row]] += scores[row]; });
    Sum sum;
    for (const auto& [a, total_a] : by_size) {
      pulse(by_size.size());
      for (const auto& [b, total_b] : by_size) sum += inclusion_.pair_factor(a, b, 0) * total_a * total_b;
    }
    ShardedMap places;
    std::vector<double> corrections;
    for_each_meeting(pulse, [&](size_t row, size_t other, size_t shared) {
      const size_t a = sizes_[row];
      const size_t b = sizes_[other];
      const auto correction = [&] { return inclusion_.pair_factor(a, b, shared) - inclusion_.pair_factor(a, b, 0); };
      const double product = (row == other ? 1 : 2) * scores[row] * scores[other];
      if (std::max(a, b) >> 21 != 0) return sum += correction() * product;
      const size_t place = places.find_or_add(a << 42 | b << 21 | shared, static_cast<uint32_t>(corrections.size()));
      if (place == corrections.size()) paced_push(corrections, correction(), pulse);
      sum += corrections[place] * product;
    });
    return sum.value();
  }

 private:
  // Visits each row with itself, and with each earlier one whose set shares some units with its own.
  void for_each_meeting(Pulse& pulse, const auto& visit) const {
    struct Holder {
      uint32_t row;
      uint32_t earlier;  // the one before it to hold the same unit, or 0
    };
    std::vector<Holder> holders(1);
    ShardedMap latest;
    std::vector<uint32_t> shared = paced_vector(sizes_.size(), pulse, uint32_t{0});
    std::vector<uint32_t> met;
    for (uint32_t row = 0; row < sizes_.size(); ++row) {
      within_limit(holders.size() + sizes_[row], kMaxNodes, "The sum of the sample's degrees");
      for_each_unit(sample_, sample_.nodes[row], pulse, [&](uint64_t unit) {
        uint32_t& last = latest.find_or_add(unit, 0);
        paced_push(holders, {row, std::exchange(last, static_cast<uint32_t>(holders.size()))}, pulse);
        for (uint32_t at = last; at != 0; at = holders[at].earlier) {
          pulse();
          if (shared[holders[at].row]++ == 0) met.push_back(holders[at].row);
        }
      });
      paced_for(met.size(), pulse, [&](size_t i) { visit(row, met[i], std::exchange(shared[met[i]], 0)); });
      met.clear();
    }
  }

  const NetworkSample& sample_;
  std::vector<size_t> sizes_;
  Inclusion inclusion_;
};

}  // namespace

std::unique_ptr<HorvitzThompson> over_nodes(const NetworkSample& sample, Pulse& pulse) {
  return std::make_unique<NodeTotals>(sample, pulse);
}

}  // namespace sampling
