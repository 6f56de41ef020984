// What a network sample holds, and what is known of how it was drawn.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "core/paced.hpp"
#include "network/edge_list.hpp"
#include "results/warning.hpp"

namespace sampling {

enum class Ending { unfinished, complete, size, waves, frontier, dead_end, budget };

// A simple random sample of `size` of `population` units, or a Bernoulli one.
struct FirstStage {
  size_t population = 0;
  size_t size = 0;
  double probability = kNaN;  // NaN if the size is fixed
};

// What estimates may rest on.
struct Basis {
  enum class Kind { none, nodes, edges, one_wave, walk, referrals };

  Kind kind = Kind::none;
  std::string reason = {};  // why there is none
  FirstStage first = {};
  bool uniform = false;  // a walk's stationary distribution is; otherwise it goes as degree plus `jump_weight`
  double jump_weight = 0;
};

struct NetworkSample {
  size_t rows() const { return ids.size(); }

  // After this, adding so many rows cannot fail.
  void make_room(size_t more, Pulse& pulse) {
    if (rows() + more > room_) grow(more, pulse);
  }

  // `recruiter` is a row, or -1.
  void add(Node node, int64_t recruiter, int64_t wave) {
    nodes.push_back(node);
    ids.push_back(graph->id(node));
    recruiters.push_back(recruiter);
    waves.push_back(wave);
    degrees.push_back(static_cast<int64_t>(graph->neighbors(node).size()));
  }

  std::shared_ptr<Graph> graph;  // null for a recruitment that the caller recorded
  Basis basis;
  Ending ending = Ending::unfinished;
  size_t unlisted = 0;  // times that a node was passed over, since the callback could not list it

  Warnings idle_options;  // of the call that made it, for its estimates to report

  std::vector<Node> nodes;
  std::vector<int64_t> ids;
  std::vector<int64_t> recruiters;
  std::vector<int64_t> waves;
  std::vector<int64_t> degrees;

  bool revisits = false;  // whether a node can have several rows. The followed edges are then the recruitments
  EdgeList edges;

  // Walkers take turns, and each drops out after its row in this list, which is ascending.
  std::vector<uint32_t> stops;

 private:
  void grow(size_t more, Pulse& pulse);

  size_t room_ = 0;
};

// A respondent-driven sample from the field. The rows may be in any order.
NetworkSample recorded_recruitment(std::span<const int64_t> recruiters, std::span<const int64_t> degrees);

// The rows in an order that puts each after its recruiter.
std::vector<uint32_t> rows_by_wave(const NetworkSample& sample, Pulse& pulse);

}  // namespace sampling
