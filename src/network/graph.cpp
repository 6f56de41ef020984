#include "network/graph.hpp"

#include <array>

namespace sampling {
namespace {

constexpr std::array kGraphOptions{
    flag_option("directed", false, "Whether an edge leads only from its first node to its second."),
    Option{.name = "loops",
           .type = OptionType::choice,
           .choices = "drop fail",
           .help = "What to do with an edge from a node to itself. The node stays."},
    Option{.name = "repeats",
           .type = OptionType::choice,
           .choices = "merge fail",
           .help = "What to do with an edge given twice. Unless the graph is directed, its reverse is the same edge."},
};

}  // namespace

OptionTable graph_options() { return kGraphOptions; }

EdgeRules::EdgeRules(const Options& options) {
  const Settings settings(options, "a graph", {kGraphOptions});
  directed = settings.flag("directed");
  refuses_loops = settings.choice("loops") == "fail";
  refuses_repeats = settings.choice("repeats") == "fail";
}

void EdgeRules::meet_loop(int64_t id) const {
  if (refuses_loops) fail(SAMPLING_INVALID_ARGUMENT, "Node ", id, " has an edge to itself, and \"loops\" is \"fail\".");
}

void EdgeRules::meet_repeat(int64_t from, int64_t to) const {
  if (!refuses_repeats) return;
  fail(SAMPLING_INVALID_ARGUMENT, "The edge from node ", from, " to node ", to,
       " is given twice, and \"repeats\" is \"fail\".");
}

}  // namespace sampling
