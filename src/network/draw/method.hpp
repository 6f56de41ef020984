// What a method of network sampling provides, and what it works with.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string_view>

#include "core/parallel.hpp"
#include "network/sample.hpp"
#include "random/rng.hpp"

namespace sampling {

// Marks which of a member's neighbours it refers, and returns the caller's code.
using Referral =
    std::function<int(int64_t id, int64_t wave, std::span<const int64_t> neighbors, std::span<uint8_t> refer)>;

// One call's worth of drawing.
struct Fieldwork {
  struct BudgetSpent : std::exception {};

  // Whether the node can be listed. It unwinds the run if that takes a query and none is left.
  bool ask(Node node) {
    if (stored) return true;
    if (graph.is_unasked(node) && budget-- == 0) throw BudgetSpent{};
    return graph.ask(node);
  }

  // The same for a node that the caller said is there.
  void require(Node node) {
    if (ask(node)) return;
    fail(SAMPLING_INVALID_ARGUMENT, "The neighbors callback cannot list node ", graph.id(node),
         ", which is a seed. Choose other seeds.");
  }

  NetworkSample& sample;
  Graph& graph;
  bool stored;
  Rng& rng;
  Job& job;
  uint64_t budget;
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

// Any query, callback or allocation can fail. The next call of `run` must then go on as if it had not.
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

// From whichever of two options is given: a number of `population` units, or a chance for each.
FirstStage first_stage(const Settings& settings, std::string_view size, std::string_view probability, size_t population,
                       std::string_view unit);

std::vector<Node> draw_nodes(FirstStage& stage, Rng& rng);

// The option "seeds", or else "seed_count" of them.
std::vector<Node> seeds_of(Graph& graph, const Settings& settings, Rng& rng);

}  // namespace sampling
