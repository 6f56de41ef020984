// A node is sampled if the first stage draws any of a set of units: itself, its edges, or itself and those who name it.
#include <map>
#include <utility>

#include "core/flat_map.hpp"
#include "network/estimate/horvitz_thompson.hpp"
#include "network/estimate/inclusion.hpp"
#include "network/stored_graph.hpp"
#include "numeric/sums.hpp"

namespace sampling {
namespace {

void for_each_unit(const NetworkSample& sample, Node node, const auto& visit) {
  const Graph& graph = *sample.graph;
  const std::span<const Node> sources = graph.stored() ? graph.stored()->sources(node) : graph.neighbors(node);
  if (sample.basis.kind != Basis::Kind::edges) visit(node);
  if (sample.basis.kind == Basis::Kind::nodes) return;
  for (const Node source : sources)
    visit(sample.basis.kind == Basis::Kind::edges ? key_of({source, node}, graph.directed()) : source);
  if (sample.basis.kind != Basis::Kind::edges || !graph.directed()) return;
  for (const Node neighbor : graph.neighbors(node)) visit(key_of({node, neighbor}, true));
}

std::vector<size_t> set_sizes(const NetworkSample& sample) {
  std::vector<size_t> sizes(sample.rows());
  for (size_t row = 0; row < sizes.size(); ++row)
    for_each_unit(sample, sample.nodes[row], [&](uint64_t) { ++sizes[row]; });
  return sizes;
}

// Each pair of rows that share a unit is a step of the variance, so a hub can make that take days.
void require_few_meetings(const NetworkSample& sample) {
  FlatMap holders;
  size_t meetings = 0;
  for (const Node node : sample.nodes)
    for_each_unit(sample, node, [&](uint64_t unit) { meetings += holders.find_or_add(unit, 0)++; });
  within_limit(meetings, size_t{1} << 35, "The number of pairs of members who share a neighbor");
}

// The sum over all pairs of rows is first taken as if no two sets met, which needs only the total for each size of set.
// Then the pairs that do meet are corrected.
class NodeTotals final : public HorvitzThompson {
 public:
  explicit NodeTotals(const NetworkSample& sample)
      : sample_(sample),
        sizes_(set_sizes(sample)),
        inclusion_(sample.basis.first, Needs::any, sizes_.empty() ? 0 : std::ranges::max(sizes_)) {
    for (const size_t size : sizes_) weights.push_back(1 / inclusion_.probability(size));
  }

  double variance(std::span<const double> scores) const override {
    if (sample_.basis.kind == Basis::Kind::one_wave) require_few_meetings(sample_);
    std::map<size_t, double> by_size;
    for (size_t row = 0; row < sizes_.size(); ++row) by_size[sizes_[row]] += scores[row];
    Sum sum;
    for (const auto& [a, total_a] : by_size) {
      for (const auto& [b, total_b] : by_size) sum += inclusion_.pair_factor(a, b, 0) * total_a * total_b;
    }
    FlatMap places;
    std::vector<double> corrections;
    for_each_meeting([&](size_t row, size_t other, size_t shared) {
      const size_t a = sizes_[row];
      const size_t b = sizes_[other];
      const auto correction = [&] { return inclusion_.pair_factor(a, b, shared) - inclusion_.pair_factor(a, b, 0); };
      const double product = (row == other ? 1 : 2) * scores[row] * scores[other];
      if (std::max(a, b) >> 21 != 0) return sum += correction() * product;
      const size_t place = places.find_or_add(a << 42 | b << 21 | shared, static_cast<uint32_t>(corrections.size()));
      if (place == corrections.size()) corrections.push_back(correction());
      sum += corrections[place] * product;
    });
    return sum.value();
  }

 private:
  // Visits each row with itself, and with each earlier one whose set shares some units with its own.
  void for_each_meeting(const auto& visit) const {
    struct Holder {
      uint32_t row;
      uint32_t earlier;  // the one before it to hold the same unit, or 0
    };
    std::vector<Holder> holders(1);
    FlatMap latest;
    std::vector<uint32_t> shared(sizes_.size());
    std::vector<uint32_t> met;
    for (uint32_t row = 0; row < sizes_.size(); ++row) {
      within_limit(holders.size() + sizes_[row], kMaxNodes, "The sum of the sample's degrees");
      for_each_unit(sample_, sample_.nodes[row], [&](uint64_t unit) {
        uint32_t& last = latest.find_or_add(unit, 0);
        holders.push_back({row, std::exchange(last, static_cast<uint32_t>(holders.size()))});
        for (uint32_t at = last; at != 0; at = holders[at].earlier) {
          if (shared[holders[at].row]++ == 0) met.push_back(holders[at].row);
        }
      });
      for (const uint32_t other : met) visit(row, other, std::exchange(shared[other], 0));
      met.clear();
    }
  }

  const NetworkSample& sample_;
  std::vector<size_t> sizes_;
  Inclusion inclusion_;
};

}  // namespace

std::unique_ptr<HorvitzThompson> over_nodes(const NetworkSample& sample) {
  return std::make_unique<NodeTotals>(sample);
}

}  // namespace sampling
