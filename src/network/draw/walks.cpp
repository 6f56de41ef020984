// Random walks. There is a walker for each seed, and they take turns, so row r belongs to walker r mod their number.
#include <array>
#include <utility>

#include "network/draw/method.hpp"
#include "network/lazy_shuffle.hpp"

namespace sampling {
namespace {

struct WalkRules {
  size_t size;
  double restart;      // the chance of going back to the seed
  double jump_weight;  // as if each node also had so many edges to a random one (Avrachenkov et al. 2010)
  bool metropolis;
};

class Walks final : public Explorer {
 public:
  // `spares` is the number of nodes if the seeds are random, and 0 if the caller gave them.
  Walks(const WalkRules& rules, std::vector<Node> seeds, size_t spares)
      : rules_(rules), seeds_(std::move(seeds)), spare_count_(spares) {
    spares_.restart(spares);
  }

  Ending run(Fieldwork& work) override {
    NetworkSample& sample = work.sample;
    if (work.stored) sample.make_room(rules_.size - sample.rows());
    for (size_t row = sample.rows(); row < rules_.size; ++row) {
      if (!work.stored) sample.make_room(1);
      if (row < seeds_.size()) {
        start(seeds_[row], work);
      } else if (!step(row - seeds_.size(), work)) {
        return Ending::dead_end;
      }
      work.job.advance();
    }
    return Ending::size;
  }

 private:
  enum class Way { undecided, edge, jump, restart };

  // A random seed that cannot be listed gives way to another.
  void start(Node& seed, Fieldwork& work) {
    if (spare_count_ == 0) work.require(seed);
    while (!work.ask(seed)) {
      if (spares_.done())
        fail(SAMPLING_INVALID_ARGUMENT,
             "The neighbors callback can list none of the graph's nodes, so no walk can start.");
      atomically(work.rng, [&] { seed = spares_.next(work.rng); });
      ++work.sample.unlisted;
    }
    work.sample.add(seed, -1, 0);
    spares_.restart(spare_count_);
  }

  // The choice is kept until it is recorded, in case the query for it fails.
  bool step(size_t last, Fieldwork& work) {
    NetworkSample& sample = work.sample;
    const Node here = sample.nodes[last];
    if (way_ == Way::undecided && !choose(last, work)) return false;
    const bool listed = work.ask(there_);
    const Way way = std::exchange(way_, Way::undecided);
    sample.unlisted += !listed;

    // Staying put for a node that cannot be listed keeps the stationary distribution of the others.
    bool moves = listed;
    if (moves && rules_.metropolis && way != Way::restart) {
      moves = work.rng.uniform() * weight_of(work.graph.neighbors(there_)) <= weight_of(work.graph.neighbors(here));
    }
    sample.add(moves ? there_ : here, moves && way != Way::edge ? -1 : static_cast<int64_t>(last),
               sample.waves[last] + 1);
    return true;
  }

  bool choose(size_t last, Fieldwork& work) {
    const std::span<const Node> neighbors = work.graph.neighbors(work.sample.nodes[last]);
    const bool stranded = weight_of(neighbors) == 0;
    if (rules_.restart > 0 && (stranded || work.rng.uniform() < rules_.restart)) {
      way_ = Way::restart;
      there_ = seeds_[last % seeds_.size()];
    } else if (stranded) {
      return false;
    } else if (rules_.jump_weight > 0 && work.rng.uniform() * weight_of(neighbors) <= rules_.jump_weight) {
      way_ = Way::jump;
      there_ = static_cast<Node>(work.rng.below(work.graph.node_count().value_or(1)));
    } else {
      way_ = Way::edge;
      there_ = neighbors[work.rng.below(neighbors.size())];
    }
    return true;
  }

  double weight_of(std::span<const Node> neighbors) const { return real(neighbors.size()) + rules_.jump_weight; }

  WalkRules rules_;
  std::vector<Node> seeds_;
  size_t spare_count_;
  LazyShuffle spares_;
  Way way_ = Way::undecided;
  Node there_ = 0;
};

std::unique_ptr<Explorer> walks(NetworkSample& sample, const Settings& settings, Rng& rng, bool metropolis) {
  Graph& graph = *sample.graph;
  if (!settings.has("n")) fail(SAMPLING_INVALID_OPTION, "Give the option \"n\", to say where the sample ends.");
  const WalkRules rules{settings.count("n"), settings.real("restart_probability"), settings.real("jump_weight"),
                        metropolis};
  if (rules.jump_weight > 0) known_nodes(graph, "\"jump_weight\"");
  if (metropolis && graph.directed()) {
    fail(SAMPLING_INVALID_ARGUMENT,
         "A Metropolis-Hastings walk must be able to step back, so it needs an undirected graph.");
  }
  std::vector<Node> seeds = seeds_of(graph, settings, rng);
  sample.revisits = true;
  if (rules.restart == 1) warn_if_given(settings, {"jump_weight"}, "every step is a restart", sample.idle_options);
  if (graph.directed()) {
    sample.basis.reason = "in a directed graph a node's degree does not give its chance";
  } else if (rules.restart > 0) {
    sample.basis.reason = "restarts favour the nodes near its seeds by an unknown amount";
  } else {
    sample.basis = {
        .kind = Basis::Kind::walk, .walkers = seeds.size(), .uniform = metropolis, .jump_weight = rules.jump_weight};
  }
  return std::make_unique<Walks>(rules, std::move(seeds),
                                 settings.has("seeds") ? 0 : known_nodes(graph, "random seeds"));
}

template <bool Metropolis>
std::unique_ptr<Explorer> walks_of(NetworkSample& sample, const Settings& settings, Rng& rng) {
  return walks(sample, settings, rng, Metropolis);
}

constexpr std::array kWalkOptions{
    kSeedsOption,
    kRandomSeedsOption,
    count_option("n", kNaN, 1, "The visits of all walkers together, repeats and seeds included. It must be given."),
    chance_option("restart_probability", 0,
                  "The chance at each step of going back to the seed. If it is positive, a dead end restarts too."),
    Option{.name = "jump_weight",
           .type = OptionType::real,
           .fallback = 0,
           .low = 0,
           .high = 1e15,
           .help = "For a, a walker at a node of degree d jumps to a random node with chance a / (d + a)."},
};

constexpr std::array<NetworkMethod, 2> kWalkMethods{
    {{"random_walk", kWalkOptions, walks_of<false>}, {"metropolis_walk", kWalkOptions, walks_of<true>}}};

}  // namespace

std::span<const NetworkMethod> walk_methods() { return kWalkMethods; }

}  // namespace sampling
