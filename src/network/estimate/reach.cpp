// The rows are dealt into blocks, and only blocks that are far enough apart to be independent are compared. Counting
// the edges between such rows is the estimator of Kurant, Butts and Markopoulou (2012), arXiv:1210.0460.
#include "network/estimate/reach.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <deque>
#include <utility>

#include "core/paced.hpp"
#include "numeric/sums.hpp"

namespace sampling {
namespace {

// A set of blocks is a word with a bit for each.
constexpr size_t kBlocks = 30;
using PerBlock = std::array<double, kBlocks>;

// A walk lingers where it is, so it is cut into blocks of some length, and near ones are not compared.
constexpr size_t kShortestBlock = 8;
constexpr size_t kWalkGap = 4;

// To bound the cost, a node with more neighbours marks only itself.
constexpr size_t kMostMarks = 256;

struct Visit {
  size_t row;
  size_t block;
  double share;
  double ways;  // the ways in which it could meet another block
};

// Calls visit(row) for all rows, or for an even spread that falls in step with no cycle of walkers or of waves.
void for_each_kept_row(size_t rows, const auto& visit) {
  const size_t stride = rows == 0 ? 1 : (rows - 1) / kMostVisits + 1;
  constexpr uint32_t kGoldenFraction = 0x9e3779b9;  // of 2^32
  for (uint32_t i = 0; i < rows / stride; ++i) {
    const uint32_t fraction = i * kGoldenFraction;
    visit(i * stride + static_cast<size_t>(uint64_t{fraction} * stride >> 32));
  }
}

class Tracks {
 public:
  // Blocks are compared if their numbers differ by at least `gap`.
  Tracks(const NetworkSample& sample, std::vector<Visit> visits, size_t gap, Pulse& pulse)
      : sample_(sample), graph_(*sample.graph), visits_(std::move(visits)), pulse_(pulse) {
    for (size_t a = 0; a < kBlocks; ++a) {
      for (size_t b = 0; b < kBlocks; ++b) far_[a] |= uint32_t{a >= b + gap || b >= a + gap} << b;
    }
    for (const Visit& visit : visits_) {
      const uint32_t member = members_.add(sample.nodes[visit.row], pulse);
      if (member == stays_.size()) stays_.push_back({visit.row});
      stays_[member].blocks |= 1U << visit.block;
      stays_[member].shares[visit.block] += visit.share;
      shares_[visit.block] += visit.share;
    }
  }

  Reach reach() {
    const NodeCount met = by_meetings();
    // Marks are costly, and add nothing until they can cover most of the reach.
    size_t marks = 0;
    for (size_t member = 0; member < members_.size(); ++member) marks += 1 + marked_by(member).size();
    if (real(marks) < met.value) return {met, {}, members_.size()};
    const NodeCount recaptured = by_recapture();
    return {met, recaptured, marks_.size()};
  }

 private:
  // A member's visits.
  struct Stay {
    size_t row;  // one of them
    uint32_t blocks = 0;
    PerBlock shares = {};
  };

  // For each pair of blocks, the sum of the products of the shares of rows that are neighbours or the same node.
  struct Meetings {
    std::array<PerBlock, kBlocks> sums{};
    double squares = 0;  // of the products, over the pairs that are compared
  };

  static void for_each_block(uint32_t blocks, const auto& visit) {
    for (; blocks != 0; blocks &= blocks - 1) visit(static_cast<size_t>(std::countr_zero(blocks)));
  }

  bool is_recruitment(size_t a, size_t b) const {
    return std::cmp_equal(sample_.recruiters[a], b) || std::cmp_equal(sample_.recruiters[b], a);
  }

  Meetings meetings() const {
    Meetings found;
    for (size_t member = 0; member < members_.size(); ++member) {
      const Stay& own = stays_[member];
      PerBlock near{};
      PerBlock squares{};
      uint32_t met = 0;
      const auto meet = [&](const Stay& other) {
        met |= other.blocks;
        for_each_block(other.blocks, [&](size_t b) {
          near[b] += other.shares[b];
          squares[b] += square(other.shares[b]);
        });
      };
      if (sample_.revisits) meet(own);
      members_.for_each_in(graph_, graph_.neighbors(members_[member]), pulse_, [&](uint32_t other) {
        if (sample_.revisits || !is_recruitment(own.row, stays_[other].row)) meet(stays_[other]);
      });
      for_each_block(own.blocks, [&](size_t a) {
        pulse_(kBlocks);
        for_each_block(met & far_[a], [&](size_t b) {
          found.sums[a][b] += own.shares[a] * near[b];
          found.squares += square(own.shares[a]) * squares[b];
        });
      });
    }
    return found;
  }

  // Two ways meet with a chance of one over the number that the whole reach has. That is its nodes times their mean.
  NodeCount by_meetings() const {
    PerBlock ways{};
    PerBlock sizes{};
    for (const Visit& visit : visits_) {
      ways[visit.block] += visit.share * visit.ways;
      sizes[visit.block] += visit.share * real(sample_.degrees[visit.row] + (sample_.revisits ? 1 : 0));
    }
    const Meetings found = meetings();
    const auto over_pairs = [&](const auto& term) {
      double sum = 0;
      for (size_t a = 0; a < kBlocks; ++a) for_each_block(far_[a], [&](size_t b) { sum += term(a, b); });
      return sum;
    };
    const double met = over_pairs([&](size_t a, size_t b) { return found.sums[a][b]; });
    const double chances = over_pairs([&](size_t a, size_t b) { return ways[a] * ways[b]; });
    if (!(met > 0 && chances > 0)) return {};
    // Meetings come in clumps, which the scatter over the pairs shows if there are enough. Each is counted both ways.
    const double scatter =
        over_pairs([&](size_t a, size_t b) { return square(found.sums[a][b] - met / chances * ways[a] * ways[b]); });
    const double variance = 2 * std::max(scatter, found.squares) / square(met) + relative_variance(sizes, shares_);
    return {chances / met * sum_of(shares_) / sum_of(sizes), std::sqrt(variance)};
  }

  // A block marks the nodes that it visits and their neighbours. The share of another block that falls on marked nodes
  // estimates their share of the reach.
  NodeCount by_recapture() {
    for (size_t member = 0; member < members_.size(); ++member) {
      mark(members_[member], stays_[member].blocks);
      for (const Node neighbor : marked_by(member)) mark(neighbor, stays_[member].blocks);
    }
    std::array<uint32_t, kBlocks> counts{};
    paced_for(marks_.size(), pulse_, [&](size_t node) {
      for (size_t a = 0; a < kBlocks; ++a) counts[a] += (marks_[node] & far_[a]) != 0;
    });
    PerBlock marked{};
    PerBlock caught{};
    double squares = 0;
    for (const Visit& visit : visits_) {
      marked[visit.block] += visit.share * counts[visit.block];
      if ((marks_[marked_.find(sample_.nodes[visit.row])] & far_[visit.block]) == 0) continue;
      caught[visit.block] += visit.share;
      squares += square(visit.share);
    }
    const double total = sum_of(caught);
    if (!(total > 0)) return {};
    // A catch is also a mark, which doubles the variance. With no miss at all, a few rows' worth may yet be unmarked.
    const double missed = 1 - total / sum_of(shares_);
    const double one_row = squares / square(total);
    const double variance = 2 * std::max(relative_variance(caught, marked), missed * one_row);
    return {sum_of(marked) / total, std::sqrt(variance) + 2 * one_row};
  }

  std::span<const Node> marked_by(size_t member) const {
    const std::span<const Node> neighbors = graph_.neighbors(members_[member]);
    return neighbors.size() > kMostMarks ? std::span<const Node>() : neighbors;
  }

  void mark(Node node, uint32_t blocks) {
    const uint32_t place = marked_.add(node, pulse_);
    if (place == marks_.size()) paced_push(marks_, 0U, pulse_);
    marks_[place] |= blocks;
  }

  // Of the ratio of two sums over the blocks.
  static double relative_variance(const PerBlock& above, const PerBlock& below) {
    const double total_above = sum_of(above);
    const double total_below = sum_of(below);
    double variance = 0;
    for (size_t a = 0; a < kBlocks; ++a) {
      const double share = below[a] / total_below;
      variance += square(above[a] / total_above - share) / (1 - share);
    }
    return variance;
  }

  const NetworkSample& sample_;
  const Graph& graph_;
  std::vector<Visit> visits_;
  Pulse& pulse_;
  std::array<uint32_t, kBlocks> far_{};  // the blocks that each is compared with
  PerBlock shares_{};
  NodeSet members_;
  std::deque<Stay> stays_;
  NodeSet marked_;
  std::vector<uint32_t> marks_;  // the blocks that marked each
};

}  // namespace

// The blocks follow the walkers' tracks, laid end to end.
Reach reach_of_walks(const NetworkSample& sample, const RowGroups& walkers, std::span<const double> shares,
                     Pulse& pulse) {
  std::vector<Visit> visits;
  for_each_kept_row(sample.rows(), [&](size_t row) {
    if (shares[row] > 0) visits.push_back({row, 0, shares[row], real(sample.degrees[row] + 1)});
  });
  if (walkers.count > 1)
    std::ranges::sort(visits, {}, [&](const Visit& visit) { return std::pair(walkers.of_row[visit.row], visit.row); });
  const size_t blocks = std::min(kBlocks, visits.size() / kShortestBlock);
  for (size_t i = 0; i < visits.size(); ++i) visits[i].block = i * blocks / visits.size();
  return Tracks(sample, std::move(visits), kWalkGap, pulse).reach();
}

// Without replacement, the edge from a member's recruiter can lead to no other part. An edge to a recruit could have,
// but only from the member's own end, so it counts as half.
Reach reach_of_referrals(const NetworkSample& sample, const RowGroups& parts, std::span<const double> shares,
                         Pulse& pulse) {
  std::vector<double> taken = paced_vector(sample.rows(), pulse, 0.0);
  paced_for(sample.rows(), pulse, [&](size_t row) {
    if (sample.recruiters[row] < 0) return;
    taken[row] += 1;
    taken[static_cast<size_t>(sample.recruiters[row])] += 0.5;
  });
  std::vector<Visit> visits;
  for_each_kept_row(sample.rows(), [&](size_t row) {
    const double ways = real(sample.degrees[row]) + (sample.revisits ? 1 : -taken[row]);
    if (shares[row] > 0) visits.push_back({row, parts.of_row[row] % kBlocks, shares[row], ways});
  });
  return Tracks(sample, std::move(visits), 1, pulse).reach();
}

}  // namespace sampling
