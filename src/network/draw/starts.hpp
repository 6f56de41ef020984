// The nodes that a sample starts from: listed by the caller, or drawn with equal chances.
#pragma once

#include <vector>

#include "network/draw/method.hpp"
#include "network/lazy_shuffle.hpp"

namespace sampling {

// Hands the nodes out one at a time. A very large draw is left to the run, where it can be stopped.
class Starts {
 public:
  explicit Starts(std::vector<Node> given) : nodes_(std::move(given)), stage_{0, nodes_.size()} {}
  Starts(const FirstStage& stage, Rng& rng);

  // The option "seeds", or else "seed_count" of them.
  static Starts of_seeds(Graph& graph, const Settings& settings, Rng& rng);

  // The size of a very large Bernoulli sample is known only after `prepare`.
  const FirstStage& stage() const { return stage_; }
  size_t size() const { return stage_.size; }

  // For the start of each run.
  void prepare(Fieldwork& work);

  // Of those before this one, each must have been asked for.
  Node& at(size_t index, Fieldwork& work);

 private:
  std::vector<Node> nodes_;
  FirstStage stage_;
  size_t uncounted_ = 0;  // the units that have yet to have their chance
  LazyShuffle rest_;
};

// From whichever of two options is given: a number of `population` units, or a chance for each.
FirstStage first_stage(const Settings& settings, std::string_view size, std::string_view probability, size_t population,
                       std::string_view unit);

// How many of the `left` units to put through a Bernoulli draw between two reports of progress.
size_t bernoulli_block(size_t left, double probability);

}  // namespace sampling
