#include "network/subnetwork.hpp"

#include <array>
#include <utility>

namespace sampling {
namespace {

constexpr std::array kSubnetworkOptions{
    Option{.name = "edge_set",
           .type = OptionType::choice,
           .choices = "auto followed induced star",
           .help = "The edges to list: those drawn or followed; all between the sample's nodes; or all that leave one. "
                   "\"auto\" is \"induced\" for random nodes, and otherwise \"followed\"."},
    Option{.name = "budget",
           .type = OptionType::integer,
           .low = 0,
           .high = 1e18,
           .help = "The most calls of a graph's callback in one run. The default is no limit."},
};

}  // namespace

OptionTable subnetwork_options() { return kSubnetworkOptions; }

Subnetwork::Subnetwork(std::shared_ptr<Graph> graph, const NetworkMethod& method, uint64_t seed, const Options& options)
    : rng_(seed, 0, Purpose::network) {
  const Settings settings(options, in_quotes(method.name), {method.options, kSubnetworkOptions});
  sample_.graph = std::move(graph);
  const auto held = sample_.graph->lock();
  explorer_ = method.make(sample_, settings, rng_);

  std::string_view edges = settings.choice("edge_set");
  if (edges == "auto") edges = method.name == "nodes" ? "induced" : "followed";
  sample_.edges.choice = edges == "induced" ? EdgeChoice::induced
                         : edges == "star"  ? EdgeChoice::star
                                            : EdgeChoice::followed;
  if (sample_.graph->stored())
    warn_if_given(settings, {"budget"}, "a graph in memory has no callback", sample_.idle_options);
  if (settings.has("budget")) budget_ = settings.count("budget");
  most_rows_ = settings.has("n") ? settings.count("n") * (method.name == "edges" ? 2 : 1)
                                 : sample_.graph->node_count().value_or(kMaxNodes);
  progress_ = settings.progress();
}

void Subnetwork::set_referral(const Referral& referral) {
  if (!explorer_ || sample_.rows() > 0)
    fail(SAMPLING_INVALID_STATE, "The sample has begun. Set the callback before running it.");
  explorer_->set_referral(referral, sample_.basis);
}

void Subnetwork::run() {
  if (!explorer_) return;
  Graph& graph = *sample_.graph;
  const auto held = graph.lock();
  const uint64_t total = std::max<uint64_t>(1, most_rows_ - sample_.rows());
  Job job(progress_, total);
  Fieldwork work(sample_, rng_, job, total, budget_);
  sample_.ending = Ending::unfinished;
  try {
    job.advance(0);
    work.report();  // the last run may have been stopped among the edges of its last row
    const Ending ending = explorer_->run(work);
    sample_.edges.put_followed_first(graph, work.pulse);
    job.finish();
    sample_.ending = ending;
  } catch (const Fieldwork::BudgetSpent&) {
    sample_.ending = Ending::budget;
    return;
  }
  explorer_.reset();
  sample_.edges.close();
}

const char* Subnetwork::ending() const {
  switch (sample_.ending) {
    case Ending::unfinished: break;
    case Ending::complete: return "complete";
    case Ending::size: return "n";
    case Ending::waves: return "waves";
    case Ending::frontier: return "frontier_exhausted";
    case Ending::dead_end: return "dead_end";
    case Ending::budget: return "budget";
  }
  return "unfinished";
}

}  // namespace sampling
