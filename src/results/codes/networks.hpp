// Warnings about samples of networks.
#pragma once

#include "results/codes/entry.hpp"

namespace sampling {

inline constexpr auto kNetworkWarnings = std::to_array<WarningEntry>({
    {"not_probability_sample", "",
     "The chance of each node to be sampled is unknown. The value describes the sample alone, and has no standard "
     "error or interval.",
     "The text gives the reason. Finish the sample, or draw it by a method that has an estimator."},
    {"disconnected_graph", "",
     "The graph has several components, and a crawl stays in those of its seeds. The estimate mixes them in no set "
     "proportion.",
     "Use a random walk with \"jump_weight\", which reaches every component."},
    {"limited_reach", "",
     "A walk or a respondent-driven sample meets its own tracks more often than a fair sample of the graph would. It "
     "has kept to a part of the graph, such as one community. The estimate describes that part, and the interval does "
     "not allow for the rest.",
     "Use a random walk with a \"jump_weight\" near the mean degree, or start from many more seeds, spread over the "
     "graph."},
    {"stopped_walkers", "The observations, which are rows of the sample, at which walkers stopped.",
     "Some walkers came to a node that they could not leave, and any others took over their share of the sample. An "
     "estimate leaves out those walkers and all such nodes.",
     "Give \"jump_weight\", so that a walker can leave any node."},
    {"frontier_exhausted", "", "No node was left to visit before the sample reached its size or its last wave.",
     "Start from more seeds, or let each node refer more of its neighbours."},
    {"depleted_population", "",
     "A respondent-driven sample holds over 5% of the nodes. The well connected ones are being used up, so weighting "
     "by degree overcorrects. If the number of nodes is unknown, the evidence is that members of different trees know "
     "each other, or for a sample from the field that degrees fall from wave to wave.",
     "Give the number of nodes in \"population_size\"."},
    {"short_walks", "",
     "The walkers are many and short, so the estimate may lean towards their seeds by more than its standard error.",
     "Use fewer walkers, or leave out the first half of the waves with \"first_wave\"."},
    {"few_seeds", "",
     "Too few seeds have recruits for their trees to be compared. The standard error comes from parts of the trees, "
     "and is too small if the network has communities.",
     "Start from more seeds."},
});

}  // namespace sampling
