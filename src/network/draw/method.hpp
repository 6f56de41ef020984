// What a method of network sampling provides, and what it works with.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string_view>
#include <utility>

#include "core/parallel.hpp"
#include "network/sample.hpp"
#include "random/rng.hpp"

namespace sampling {

// Marks which of a member's neighbours it refers, and returns the caller's code.
using Referral =
    std::function<int(int64_t id, int64_t wave, std::span<const int64_t> neighbors, std::span<uint8_t> refer)>;

// One call's worth of drawing.
class Fieldwork {
 public:
  struct BudgetSpent : std::exception {};

  // The job has `total` units, which are rows.
  Fieldwork(NetworkSample& drawn, Rng& generator, Job& call, uint64_t total, uint64_t budget)
      : sample(drawn),
        graph(*drawn.graph),
        stored(graph.stored() != nullptr),
        rng(generator),
        job(call),
        pulse(call),
        reported_(drawn.rows()),
        most_reported_(drawn.rows() + total - 1),
        budget_(budget) {}

  // Whether the node can be listed. It unwinds the run if that takes a query and none is left.
  bool ask(Node node) {
    if (stored) return true;
    job.pulse();  // a refused node makes no row, however long its query takes
    if (graph.is_unasked(node) && budget_-- == 0) throw BudgetSpent{};
    return graph.ask(node, pulse);
  }

  // The same for a node that the caller said is there.
  void require(Node node) {
    if (ask(node)) return;
    fail(SAMPLING_INVALID_ARGUMENT, "The neighbors callback cannot list node ", graph.id(node),
         ", which is a seed. Choose other seeds.");
  }

  // For after each new row: lists its edges and counts it. The last unit waits for the end of the run, since a job
  // that has reached its total is silent.
  void report() {
    sample.edges.catch_up(sample, pulse);
    const size_t done = std::min(sample.rows(), most_reported_);
    job.advance(done - std::exchange(reported_, done));
  }

  NetworkSample& sample;
  Graph& graph;
  bool stored;
  Rng& rng;
  Job& job;
  Pulse pulse;

 private:
  size_t reported_;
  size_t most_reported_;
  uint64_t budget_;
};

// Puts the generator back if the action fails.
void atomically(Rng& rng, const auto& action) {
  const Rng before = rng;
  try {
    action();
  } catch (...) {
    rng = before;
    throw;
  }
}

// Any query, callback, report or allocation can fail. The next call of `run` must then go on as if it had not.
class Explorer {
 public:
  virtual ~Explorer() = default;
  virtual Ending run(Fieldwork& work) = 0;
  virtual void set_referral(const Referral& /*referral*/, Basis& /*basis*/) {
    fail(SAMPLING_INVALID_ARGUMENT, "Only the method \"snowball\" takes a referral callback.");
  }
};

struct NetworkMethod {
  std::string_view name;
  OptionTable options;
  // Sets the sample's basis.
  std::unique_ptr<Explorer> (*make)(NetworkSample& sample, const Settings& settings, Rng& rng);
};

std::vector<NetworkMethod> network_methods();
std::span<const NetworkMethod> design_methods();
std::span<const NetworkMethod> referral_methods();
std::span<const NetworkMethod> walk_methods();

constexpr Option count_option(std::string_view name, double fallback, double low, std::string_view help) {
  return {.name = name, .type = OptionType::integer, .fallback = fallback, .low = low, .high = kMaxNodes, .help = help};
}

constexpr Option chance_option(std::string_view name, double fallback, std::string_view help) {
  return {.name = name, .type = OptionType::real, .fallback = fallback, .low = 0, .high = 1, .help = help};
}

inline constexpr Option kSeedsOption{.name = "seeds",
                                     .type = OptionType::integers,
                                     .help = "The ids of the nodes to start from. The default is random."};
inline constexpr Option kRandomSeedsOption =
    count_option("seed_count", 1, 1, "In place of \"seeds\", how many to draw by simple random sampling.");

// How many nodes the graph has. It fails unless they are all known, as `purpose` needs.
size_t known_nodes(const Graph& graph, std::string_view purpose);

}  // namespace sampling
