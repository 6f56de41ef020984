// Random walks. There is a walker for each seed, and those that can still move take turns.
#include <array>
#include <utility>

#include "core/paced.hpp"
#include "network/draw/starts.hpp"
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
  Walks(const WalkRules& rules, Starts seeds, size_t spares)
      : rules_(rules), seeds_(std::move(seeds)), spare_count_(spares) {
    spares_.restart(spares);
  }

  Ending run(Fieldwork& work) override {
    NetworkSample& sample = work.sample;
    if (work.stored) sample.make_room(rules_.size - sample.rows(), work.pulse);
    if (work.stored && sample.edges.choice == EdgeChoice::followed) sample.edges.reserve(rules_.size, work.pulse);
    while (sample.rows() < rules_.size) {
      sample.make_room(1, work.pulse);
      paced_reserve(sample.stops, 1, work.pulse);
      for (; stops_passed_ < sample.stops.size() && sample.stops[stops_passed_] == turn_; ++stops_passed_) ++turn_;
      if (sample.rows() < seeds_.size()) {
        start(seeds_.at(sample.rows(), work), work);
      } else if (turn_ < sample.rows()) {
        step(work);
      } else if (has_moved_ || !start_afresh(work)) {
        return Ending::dead_end;
      }
      work.report();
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
      seed = spares_.next(work.rng);
      ++work.sample.unlisted;
    }
    visit(seed, -1, 0, work.sample);
    spares_.restart(spare_count_);
  }

  // If no walker could leave its random seed, another starts elsewhere. Returns whether there was a node left to try.
  bool start_afresh(Fieldwork& work) {
    if (way_ == Way::undecided) {
      if (spares_.done()) return false;
      there_ = spares_.next(work.rng);
      way_ = Way::jump;
    }
    if (work.ask(there_)) {
      visit(there_, -1, 0, work.sample);
    } else {
      ++work.sample.unlisted;
    }
    way_ = Way::undecided;
    return true;
  }

  // The choice is kept until it is recorded, in case the query for it fails.
  void step(Fieldwork& work) {
    NetworkSample& sample = work.sample;
    const Node here = sample.nodes[turn_];
    if (way_ == Way::undecided) choose(work);
    const bool listed = work.ask(there_);
    if (!listed && can_stop()) note_refusal(here, work);
    const Way way = std::exchange(way_, Way::undecided);
    sample.unlisted += !listed;

    // Staying put for a node that cannot be listed keeps the stationary distribution of the others.
    bool moves = listed;
    if (moves && rules_.metropolis && way != Way::restart) {
      moves = work.rng.uniform() * weight_of(work.graph.neighbors(there_)) <= weight_of(work.graph.neighbors(here));
    }
    has_moved_ |= moves;
    visit(moves ? there_ : here, moves && way != Way::edge ? -1 : static_cast<int64_t>(turn_), sample.waves[turn_] + 1,
          sample);
    ++turn_;
  }

  void choose(Fieldwork& work) {
    const std::span<const Node> neighbors = work.graph.neighbors(work.sample.nodes[turn_]);
    if (rules_.restart > 0 && (weight_of(neighbors) == 0 || work.rng.uniform() < rules_.restart)) {
      way_ = Way::restart;
      there_ = seeds_.at(turn_ % seeds_.size(), work);
    } else if (rules_.jump_weight > 0 && work.rng.uniform() * weight_of(neighbors) <= rules_.jump_weight) {
      way_ = Way::jump;
      there_ = static_cast<Node>(work.rng.below(work.graph.node_count().value_or(1)));
    } else {
      way_ = Way::edge;
      there_ = neighbors[work.rng.below(neighbors.size())];
    }
  }

  // A walker stops at a node that has no neighbours, or none that has not been refused.
  void visit(Node node, int64_t recruiter, int64_t wave, NetworkSample& sample) const {
    sample.add(node, recruiter, wave);
    const int64_t degree = sample.degrees.back();
    if (can_stop() && (degree == 0 || (sample.unlisted > 0 && closed_ways_.find(node) == degree)))
      sample.stops.push_back(static_cast<uint32_t>(sample.rows() - 1));
  }

  // Only this sample's own refusals count, so that it does not depend on what else the graph has been asked.
  void note_refusal(Node here, Fieldwork& work) {
    refused_.insert(there_);
    const std::span<const Node> neighbors = work.graph.neighbors(here);
    uint32_t& closed = closed_ways_.find_or_add(here, 0);
    for (; closed < neighbors.size() && refused_.contains(neighbors[closed]); ++closed) work.pulse(ShardedMap::kWork);
  }

  bool can_stop() const { return rules_.restart == 0 && rules_.jump_weight == 0; }

  double weight_of(std::span<const Node> neighbors) const { return real(neighbors.size()) + rules_.jump_weight; }

  WalkRules rules_;
  Starts seeds_;
  size_t spare_count_;
  LazyShuffle spares_;
  size_t turn_ = 0;  // the row that the next step starts from
  size_t stops_passed_ = 0;
  bool has_moved_ = false;
  ShardedMap refused_;
  ShardedMap closed_ways_;  // for a node, how many at the head of its list are known to be refused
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
  Starts seeds = Starts::of_seeds(graph, settings, rng);
  sample.revisits = true;
  if (rules.restart == 1) warn_if_given(settings, {"jump_weight"}, "every step is a restart", sample.idle_options);
  if (graph.directed()) {
    sample.basis.reason = "in a directed graph a node's degree does not give its chance";
  } else if (rules.restart > 0) {
    sample.basis.reason = "restarts favour the nodes near its seeds by an unknown amount";
  } else {
    sample.basis = {.kind = Basis::Kind::walk, .uniform = metropolis, .jump_weight = rules.jump_weight};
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
